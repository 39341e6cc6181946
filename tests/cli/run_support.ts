/** Running `gmtts run` and `gmtts view` from outside the checkout. */
import assert from "node:assert/strict";
import { ROOT, run } from "../support/mod.ts";

const FLAGS = ["run", "-A", "--quiet", "--no-config", "--node-modules-dir=none"];

/** Runs the command to its end. */
export function gmtts(args: string[], cwd: string, env: Record<string, string> = {}) {
  return run(Deno.execPath(), [...FLAGS, `${ROOT}/cli/main.ts`, ...args], { cwd, env });
}

/** Waits until `check` gives something, and returns that. */
export async function until<T>(what: string, check: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const end = Date.now() + 90_000; Date.now() < end;) {
    const found = await check();
    if (found) return found;
    await new Promise((resume) => setTimeout(resume, 40));
  }
  assert.fail(`gave up waiting for ${what}`);
}

/** Whether a process exists and is no zombie. */
export function isAlive(pid: number): boolean {
  if (Deno.build.os === "linux") {
    return /\) [^Z]/.test(run("cat", [`/proc/${pid}/stat`]).stdout);
  }
  return /^\s*[^Z\s]/.test(run("ps", ["-o", "stat=", "-p", String(pid)]).stdout);
}

/** Starts the command. Disposing ends it. */
export function start(
  args: string[],
  cwd: string,
  { main = `${ROOT}/cli/main.ts`, env = {} } = {},
) {
  const child = new Deno.Command(Deno.execPath(), {
    args: [...FLAGS, main, ...args],
    cwd,
    env: { NO_COLOR: "1", ...env },
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const said = { stdout: "", stderr: "" };
  const reading = (["stdout", "stderr"] as const).map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) said[name] += text;
  });
  const ended = Promise.all([child.status, ...reading]).then(([status]) => status);
  return {
    child,
    said,
    ended,
    async [Symbol.asyncDispose]() {
      try {
        child.kill("SIGTERM");
      } catch {
        // It has ended.
      }
      await child.stdin.close().catch(() => {});
      await ended;
    },
  };
}
