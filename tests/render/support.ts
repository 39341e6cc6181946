/** What the tests of recipes share. */
import assert from "node:assert/strict";
import { closeSync, constants, openSync } from "node:fs";
import * as gmt from "../../mod.ts";
import { DPI, ROOT, run } from "../support/mod.ts";

/** The arguments with which Deno runs `gmtts render`. */
export const RENDER = ["run", "-A", "--quiet", "--no-config", `${ROOT}/cli/main.ts`, "render"];

/** Runs `gmtts render` to its end. */
export function render(args: string[], cwd: string, env?: Record<string, string>) {
  return run(Deno.execPath(), [...RENDER, ...args], { cwd, env });
}

/** A small map. */
export const MAP = { region: [0, 10, 0, 10], projection: "X4c", frame: true };

/** A recipe that writes `output`: the small map, and then `steps`. */
export function recipe(output: unknown, ...steps: unknown[]) {
  return { output, dpi: DPI, steps: [{ basemap: MAP }, ...steps] } as gmt.Recipe;
}

/** Every file below a folder, by its path from there. */
export function filesIn(folder: string): string[] {
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? filesIn(`${folder}/${name}`).map((it) => `${name}/${it}`) : [name]
  ).sort();
}

/** A named pipe: a step that reads it hangs. */
export function fifo(path: string): string {
  assert.equal(run("mkfifo", [path]).code, 0);
  return path;
}

/** Resolves once a process has opened the pipe to read, and holds it there. */
export async function whenRead(path: string): Promise<Deno.FsFile> {
  // An open that waits for the reader would, on some versions of Deno, hold up this whole process.
  for (const end = Date.now() + 120_000;;) {
    try {
      const probe = openSync(path, constants.O_WRONLY | constants.O_NONBLOCK);
      const file = Deno.openSync(path, { write: true });
      closeSync(probe);
      return file;
    } catch (error) {
      if (Date.now() > end) throw error;
      await new Promise((resume) => setTimeout(resume, 20));
    }
  }
}

/** For each process: its id, its parent's, its state and its command. Linux may have no `ps`. */
function processLines(): string[] {
  if (Deno.build.os !== "linux") {
    return run("ps", ["-A", "-ww", "-o", "pid=,ppid=,stat=,args="]).stdout.trim().split("\n");
  }
  return [...Deno.readDirSync("/proc")].filter(({ name }) => /^\d+$/.test(name)).flatMap(
    ({ name }) => {
      try {
        const [state, parent] = Deno.readTextFileSync(`/proc/${name}/stat`).split(") ").at(-1)!
          .split(" ");
        return `${name} ${parent} ${state} ${Deno.readTextFileSync(`/proc/${name}/cmdline`)}`;
      } catch {
        return []; // It has just ended.
      }
    },
  );
}

function processes() {
  return processLines().map((line) => {
    const [pid, parent, state] = line.trim().split(/\s+/);
    return { pid: Number(pid), parent: Number(parent), state, line };
  }).filter(({ state }) => state[0] !== "Z");
}

/** The worker processes that are children of a process. */
export function workersOf(pid: number): number[] {
  return processes().filter(({ parent, line }) => parent === pid && /recipes\/worker\./.test(line))
    .map((it) => it.pid);
}

/** The children of some processes. */
export function childrenOf(pids: number[]): number[] {
  return processes().filter(({ parent }) => pids.includes(parent)).map((it) => it.pid);
}

/** Waits until some processes have all gone. */
export async function assertGone(pids: number[]): Promise<void> {
  assert.ok(pids.length, "there is no process to wait for");
  const left = () => processes().filter(({ pid }) => pids.includes(pid)).map(({ line }) => line);
  for (let tries = 0; tries < 300 && left().length; tries++) {
    await new Promise((resume) => setTimeout(resume, 100));
  }
  assert.deepEqual(left(), []);
}

/** The error with which some work rejects. */
export async function failure(work: Promise<unknown>): Promise<gmt.GMTRecipeError> {
  const error = await work.then(() => undefined, (thrown) => thrown);
  assert.ok(error instanceof gmt.GMTRecipeError, `got ${error}`);
  return error;
}
