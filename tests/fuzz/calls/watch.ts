/** Runs lines of code in a child process, many at a time, and watches for crashes and hangs. */
import { fileURLToPath } from "node:url";

/** Past these a case hangs, or runs away with memory. Without /proc only the clock is watched. */
const LIMITS = { seconds: 120, megabytes: 900 };
/** libgmt leaks, so a child is renewed after this many. */
const LINES_A_CHILD = 1000;
const CHILD = fileURLToPath(new URL("child.ts", import.meta.url));

function usageOf(pid: number): { cpuSeconds: number; megabytes: number } {
  try {
    const fields = Deno.readTextFileSync(`/proc/${pid}/stat`).split(") ").at(-1)!.split(" ").map(
      Number,
    );
    return { cpuSeconds: (fields[11] + fields[12]) / 100, megabytes: fields[21] / 256 };
  } catch {
    return { cpuSeconds: 0, megabytes: 0 };
  }
}

/** How some of the lines end. The last is a fault if the child did not outlive it. */
async function runChild(
  folder: string,
  from: number,
  to: number,
  patience: number,
): Promise<string[]> {
  const [notes, cwd] = [`${folder}/notes`, Deno.makeTempDirSync({ dir: folder })];
  Deno.writeTextFileSync(notes, "");
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--no-config", CHILD, `${folder}/lines`, `${from}`, `${to}`, notes],
    env: { GMT_DATA_SERVER: "http://127.0.0.1:1", X2SYS_HOME: cwd, OMP_WAIT_POLICY: "passive" },
    ...{ cwd, stdin: "null", stdout: "null", stderr: "null" } as const,
  }).spawn();
  let last = { size: 0, cpuSeconds: 0, time: Date.now() };
  let why: string | undefined;
  const timer = setInterval(() => {
    const [{ size }, { cpuSeconds, megabytes }] = [Deno.statSync(notes), usageOf(child.pid)];
    if (size !== last.size) last = { size, cpuSeconds, time: Date.now() };
    if (megabytes > LIMITS.megabytes) why ??= "runs away with memory";
    if (size && cpuSeconds - last.cpuSeconds > patience) why ??= "hangs";
    if (Date.now() - last.time > 1000 * LIMITS.seconds) why ??= "hangs, idle";
    if (why) child.kill("SIGKILL"), clearInterval(timer);
  }, 100);
  const { signal, code } = await child.status;
  clearInterval(timer);
  Deno.removeSync(cwd, { recursive: true });
  const [ready, ...ends] = Deno.readTextFileSync(notes).split("\n").filter(Boolean).map((it) =>
    JSON.parse(it)
  );
  if (!ready) throw new Error("Cannot fuzz: the child process does not start");
  if (ends.length < to - from) {
    ends.push(`fault: ${why ?? (signal ? `crashes (${signal})` : `exits (${code})`)}`);
  }
  return ends;
}

/** How each line ends: `result`, a `GMTError` with its message, or `fault: ...`. One hangs after `patience` seconds of CPU time. */
export async function* runLines(lines: readonly string[], patience = 1.5): AsyncGenerator<string> {
  const folder = Deno.makeTempDirSync({ prefix: "fuzz-" });
  try {
    Deno.writeTextFileSync(`${folder}/lines`, lines.join("\n"));
    for (let done = 0; done < lines.length;) {
      const ends = await runChild(
        folder,
        done,
        Math.min(lines.length, done + LINES_A_CHILD),
        patience,
      );
      done += ends.length;
      yield* ends;
    }
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
