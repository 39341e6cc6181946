/** `gmtts run`: one run of a script, with this process as far out of its way as it can be. */
import { guardProcess } from "../../figure/system/scratch.ts";
import { paint, say } from "../output.ts";
import { describeCrash, findScript, launch, type Script } from "./launch.ts";
import { projectOf } from "./project.ts";

const SIGNALS: readonly Deno.Signal[] = Deno.build.os === "windows"
  ? ["SIGINT"]
  : ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGUSR1", "SIGUSR2"];

/** Passes signals on, until disposed. */
function relaySignals(send: (signal: Deno.Signal) => void): Disposable {
  const stack = new DisposableStack();
  const onTerminal = [Deno.stdin, Deno.stdout, Deno.stderr].some((it) => it.isTerminal());
  for (const signal of SIGNALS) {
    // A terminal sends the signals of its keys to the script as well, which must get them once.
    const isKey = onTerminal && (signal === "SIGINT" || signal === "SIGQUIT");
    const relay = () => isKey || send(signal);
    Deno.addSignalListener(signal, relay);
    stack.defer(() => Deno.removeSignalListener(signal, relay));
  }
  return stack;
}

async function supervise(script: Script, args: readonly string[]): Promise<Deno.CommandStatus> {
  using project = projectOf(script.folder);
  using _relay = relaySignals((signal) => {
    try {
      child.kill(signal);
    } catch {
      // It has just ended.
    }
  });
  const child = launch(script, args, project);
  using _guard = guardProcess(child.pid);
  return await child.status;
}

/** Runs a script to its end, and returns its exit status. */
export async function runOnce(
  name: string,
  args: readonly string[],
  isolate = false,
): Promise<number> {
  const status = await supervise({ ...findScript(name), isolate }, args);
  const crash = describeCrash(status);
  if (crash) say(`${paint("red", "error")}: ${crash}`);
  else if (status.signal === "SIGINT" || status.signal === "SIGTERM") {
    // A shell leaves its loop only if the program died of the signal.
    globalThis.dispatchEvent(new Event("unload"));
    Deno.kill(Deno.pid, status.signal);
    await new Promise((resume) => setTimeout(resume, 200));
  }
  return status.code;
}
