/** The program of a worker process. Its arguments are its token, and the libgmt to load. */
import { library, useLibrary } from "../../ffi/library.ts";
import { onWarning } from "../../ffi/warnings.ts";
import { warmUp } from "../export/mod.ts";
import type { GMTRecipeError } from "./errors.ts";
import { failureOf, nextJob, type Reply } from "./protocol.ts";
import { runJob } from "./run.ts";

/** Where this file is, whether that is a checkout, a server or a package that has renamed it. */
export const WORKER_URL: string = import.meta.url;

/** Renders the jobs on standard input until it ends. */
export async function serve([token, libgmt]: readonly string[]): Promise<never> {
  function send(reply: Reply): void {
    const bytes = new TextEncoder().encode(`${token}${JSON.stringify(reply)}\n`);
    try {
      for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
    } catch {
      Deno.exit(1); // The pool has gone.
    }
  }

  try {
    if (libgmt) useLibrary(libgmt);
    warmUp();
    library();
  } catch (error) {
    send({ kind: "unusable", error: failureOf(error) });
    Deno.exit(1);
  }
  onWarning((warning) => send({ kind: "warning", warning }));
  send({ kind: "ready" });
  for (let job; (job = await nextJob());) {
    try {
      send({ kind: "step", where: "" });
      const bytes = await runJob(job, { onStep: (where) => send({ kind: "step", where }) });
      send({ kind: "done", memory: Deno.memoryUsage().rss, base64: bytes?.toBase64() });
    } catch (error) {
      const { step, cause } = error as GMTRecipeError;
      send({
        kind: "failed",
        memory: Deno.memoryUsage().rss,
        where: step,
        error: failureOf(cause),
      });
    }
  }
  Deno.exit(0);
}

if (import.meta.main) await serve(Deno.args);
