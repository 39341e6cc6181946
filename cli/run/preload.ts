/** Runs in the script's process, before the script. Anywhere else, importing it does nothing. */
import { environment } from "../../figure/system/host.ts";
import { reportFaults } from "./faults.ts";

/** What the command asks of the script's process. */
export interface Orders {
  libgmt?: string;
  /** Whether to run libgmt in a helper process. */
  isolate?: boolean;
  /** The folder in which to record figures and files, for `--watch`. */
  journal?: string;
}

/** The environment variable that holds the orders, as JSON. */
export const ORDERS_VARIABLE = "GMTTS_RUN_ORDERS";

/** This module, for `deno run --preload`. */
export const PRELOAD_URL: string = import.meta.url;

const text = environment(ORDERS_VARIABLE);
if (text) {
  Deno.env.delete(ORDERS_VARIABLE);
  const { libgmt, isolate, journal } = JSON.parse(text) as Orders;
  if (libgmt) (await import("../../mod.ts")).useLibrary(libgmt);
  if (isolate) (await import("../../mod.ts")).isolate();
  reportFaults();
  if (journal) (await import("./record.ts")).record(journal);
}
