/**
 * Replays recorded PyGMT cases through gmtts and compares pictures and numbers.
 *
 *   deno task parity DIR [PART_OF_A_NAME] [--runtime node|bun]
 *
 * Each case runs in a process of its own. docs/development.md describes the cases.
 */
import { basename, dirname, join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { copyScript, findRuntime, installPackage, RUNTIMES } from "../../tools/runtimes.ts";

const CASE_TIMEOUT_MS = 120_000;

/** A closed port on this machine, so that a case which names a remote file never calls out. */
const NO_SERVER = "http://127.0.0.1:1";

/** Cases in which PyGMT's own picture is wrong. docs/from-pygmt.md gives the reason for each. */
const DRAWN_RIGHT_HERE = new Set([
  "tests/config_map_grid_pen",
  "tests/config_map_tick_pen",
  "tests/text_nonascii_Standard",
]);

function* caseFolders(folder: string): Generator<string> {
  for (const entry of Deno.readDirSync(folder)) {
    if (entry.name === "case.json") yield folder;
    else if (entry.isDirectory) yield* caseFolders(join(folder, entry.name));
  }
}

/** The command that replays a case. Node and Bun get the npm package, in a temporary project. */
function replayer(runtime: string): string[] {
  const script = join(import.meta.dirname!, "replay_case.ts");
  if (runtime === "deno") return [Deno.execPath(), "run", "-A", "--no-config", script];
  const found = RUNTIMES.filter((it) => it === runtime).map(findRuntime)[0];
  if (!found) {
    console.error(`Cannot find the runtime "${runtime}": expected deno, or a recent node or bun`);
    Deno.exit(2);
  }
  const project = Deno.makeTempDirSync({ prefix: "parity-" });
  addEventListener("unload", () => Deno.removeSync(project, { recursive: true }));
  installPackage(project);
  copyScript("tests/parity/decode.ts", project);
  return [found, copyScript("tests/parity/replay_case.ts", project)];
}

/** Runs one case in a child process; resolves to why it failed, or to nothing. */
async function failureOf(folder: string): Promise<string | undefined> {
  const cwd = Deno.makeTempDirSync({ prefix: "parity-" });
  const { success, signal, stderr } = await new Deno.Command(program, {
    args: [...start, folder],
    env: { GMT_DATA_UPDATE_INTERVAL: "off", GMT_DATA_SERVER: NO_SERVER, NO_COLOR: "1" },
    cwd,
    signal: AbortSignal.timeout(CASE_TIMEOUT_MS),
  }).output();
  if (success) return void Deno.removeSync(cwd, { recursive: true });
  return signal
    ? `ended by ${signal}`
    : new TextDecoder().decode(stderr).trim().split("\n").at(-1) || "failed silently";
}

const { values, positionals: [cases, part = ""] } = parseArgs({
  args: Deno.args,
  options: { runtime: { type: "string", default: "deno" } },
  allowPositionals: true,
});
if (!cases) {
  console.error("Usage: deno task parity DIR [PART_OF_A_NAME] [--runtime node|bun]");
  Deno.exit(2);
}
const [program, ...start] = replayer(values.runtime);
const queue = [...caseFolders(resolve(Deno.env.get("INIT_CWD") ?? ".", cases))]
  .filter((folder) => basename(folder).includes(part)).sort();
const count = { passed: 0, failed: 0, skipped: 0 };

/** Why a failure does not count, if it does not. */
function excuse(name: string, failure: string): string | undefined {
  if (/Unable to obtain remote file/.test(failure)) return "it needs a file in GMT's cache";
  const differs = /\(picture\).*(differ|expected)/.test(failure);
  return differs && DRAWN_RIGHT_HERE.has(name) ? "PyGMT's picture is wrong" : undefined;
}

await Promise.all(Array.from({ length: navigator.hardwareConcurrency }, async () => {
  for (let folder; (folder = queue.shift());) {
    const name = `${basename(dirname(folder))}/${basename(folder)}`;
    const failure = await failureOf(folder);
    const why = failure && excuse(name, failure);
    count[why ? "skipped" : failure ? "failed" : "passed"]++;
    if (failure) console.log(`${why ? `SKIP (${why})` : "FAIL"} ${name}: ${failure.slice(0, 300)}`);
  }
}));
const skipped = count.skipped ? `, ${count.skipped} skipped` : "";
console.log(`parity: ${count.passed} passed, ${count.failed} failed${skipped}`);
Deno.exit(count.failed || !count.passed ? 1 : 0);
