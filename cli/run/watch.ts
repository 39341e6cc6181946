/** `gmtts run --watch`: runs a script again at every change, and keeps a page up to date. */
import { GMTFileError } from "../../figure/system/errors.ts";
import { openInViewer } from "../../figure/system/viewer.ts";
import { pathOf } from "../../figure/system/files.ts";
import { STATUS } from "../command.ts";
import { paint, say } from "../output.ts";
import { Changes } from "./changes.ts";
import { findScript } from "./launch.ts";
import { PreviewServer } from "./server.ts";
import { WatchedRun } from "./watched_run.ts";

/** The options of `gmtts run`. */
export interface RunFlags {
  watch?: boolean;
  port?: number;
  open?: boolean;
  isolate?: boolean;
}

/** The time between looks at the files, and the time that a save is given to finish. */
const POLL_MS = 80;
const SETTLE_MS = 30;

const ENDINGS: Partial<Record<Deno.Signal, number>> = Deno.build.os === "windows"
  ? { SIGINT: STATUS.interrupted }
  : { SIGINT: STATUS.interrupted, SIGTERM: 143, SIGHUP: 129 };

const pause = (ms: number): Promise<void> => new Promise((resume) => setTimeout(resume, ms));

/** Watches a script until a signal comes, and returns the exit status. */
export async function watch(name: string, args: string[], flags: RunFlags): Promise<number> {
  const script = { ...findScript(name), isolate: flags.isolate };
  if (script.url.protocol !== "file:") {
    throw new GMTFileError(`Cannot watch ${JSON.stringify(name)}: got a URL, expected a file`);
  }
  await using stack = new AsyncDisposableStack();
  const server = stack.use(new PreviewServer(name, flags.port));
  let status: number | undefined;
  for (const [signal, code] of Object.entries(ENDINGS) as [Deno.Signal, number][]) {
    const end = () => status = code;
    Deno.addSignalListener(signal, end);
    stack.defer(() => Deno.removeSignalListener(signal, end));
  }
  const changes = new Changes();
  changes.add(pathOf(script.url), "code");
  function start(): WatchedRun {
    changes.begin();
    const next: WatchedRun = new WatchedRun(script, args, changes, () => server.show(next));
    server.show(next);
    return next;
  }
  say(`Watching ${name}. Its figures are at ${paint("bold", server.url)} (Ctrl-C stops)`);
  let run = start();
  stack.defer(() => run.stop());
  if (flags.open) await openInViewer(server.url, 0.2);

  let wasRunning = true;
  while (status === undefined) {
    await pause(POLL_MS);
    const { running } = run;
    const changed = changes.poll();
    // The script records a write before it makes it, so this look comes second.
    run.catchUp();
    const matters = changes.matter(changed, wasRunning);
    wasRunning = running;
    if (!matters) continue;
    await Promise.all([run.stop(), pause(SETTLE_MS)]);
    say(paint("dim", `${changed[0].replace(`${Deno.cwd()}/`, "")} changed`));
    run = start();
    wasRunning = true;
  }
  return status;
}
