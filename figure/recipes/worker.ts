/** The program of a worker process. Its arguments are its token, and the libgmt to load. */
import { library, useLibrary } from "../../ffi/library.ts";
import { onWarning } from "../../ffi/warnings.ts";
import { warmUp } from "../export/mod.ts";
import { GMTRecipeError } from "./errors.ts";
import { failureOf, nextJob, type Reply } from "./protocol.ts";
import { runJob } from "./run.ts";
import * as host from "../system/host.ts";
import { toBase64 } from "../system/base64.ts";

/** Where this file is, whether that is a checkout, a server or a package that has renamed it. */
export const WORKER_URL: string = import.meta.url;

/** Renders the jobs on standard input until it ends. */
export async function serve([token, libgmt]: readonly string[]): Promise<never> {
  function send(reply: Reply): void {
    const bytes = new TextEncoder().encode(`${token}${JSON.stringify(reply)}\n`);
    try {
      host.writeStdout(bytes);
    } catch {
      host.exit(1); // The pool has gone.
    }
  }

  try {
    if (libgmt) useLibrary(libgmt);
    warmUp();
    library();
  } catch (error) {
    send({ kind: "unusable", error: failureOf(error) });
    host.exit(1);
  }
  onWarning((warning) => send({ kind: "warning", warning }));
  send({ kind: "ready" });
  for (let job; (job = await nextJob());) {
    try {
      send({ kind: "step", where: "" });
      const bytes = await runJob(job, { onStep: (where) => send({ kind: "step", where }) });
      send({ kind: "done", memory: host.residentMemory(), base64: bytes && toBase64(bytes) });
    } catch (error) {
      const { step, fault, reason, message, cause } = error as GMTRecipeError;
      send({
        kind: "failed",
        memory: host.residentMemory(),
        where: step,
        fault,
        reason,
        detail: message.slice(new GMTRecipeError(job.name, step, fault, "").message.length),
        error: failureOf(cause),
      });
    }
  }
  host.exit(0);
}

if (import.meta.main) await serve(host.args());
