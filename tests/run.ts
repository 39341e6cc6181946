/**
 * `deno task test [FILTER…]`: runs each test file in a process of its own, several at once, since
 * tests change the environment and the working folder, and a process has one libgmt.
 *
 * A filter that is part of a test file's path, such as `tests/draw` or `plot_test`, chooses files.
 * Any other, or the value of `--filter`, chooses tests by name. `--jobs N` sets how many files run
 * at once, and `--renew` renews snapshots.
 */
import { globSync } from "node:fs";
import { relative } from "node:path";
import { parseArgs, stripVTControlCharacters } from "node:util";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
/** These start first, so that the run does not end with one of them alone. */
const LONGEST = /^tests\/(install|examples|docs|release|export\/pixels|render|fuzz)/;
/** A file that takes longer hangs. */
const MINUTES = 15;

interface Outcome {
  passed: number;
  failed: number;
  /** The names of the tests that did not run. */
  skipped: string[];
  /** All that the process printed. */
  log: string;
}

function usage(message: string): never {
  console.error(message);
  Deno.exit(2);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { filter: { type: "string" }, jobs: { type: "string" }, renew: { type: "boolean" } },
});
const jobs = Number(values.jobs ?? navigator.hardwareConcurrency + 1);
if (!(jobs >= 1)) usage(`Cannot run ${values.jobs} jobs: expected a number from 1 up`);

const all = globSync("tests/**/*_test.ts", { cwd: ROOT }).map((it) => it.replaceAll("\\", "/"));
const filesOf = (word: string) =>
  all.filter((file) => file.includes(word) || `${file}/`.startsWith(`${relative(ROOT, word)}/`));
const paths = positionals.filter((word) => filesOf(word).length);
const names = [...positionals.filter((word) => !paths.includes(word)), ...[values.filter ?? []]]
  .flat();
const lost = names.find((word) => /^(\.\/)?tests\/|\.ts$/.test(word));
if (lost) usage(`Cannot find a test file in ${lost}`);
if (names.length > 1) usage(`Cannot choose tests by more than one name: got ${names.join(", ")}`);
const files = [...new Set(paths.length ? paths.flatMap(filesOf) : all)].sort()
  .sort((a, b) => Number(LONGEST.test(b)) - Number(LONGEST.test(a)));

/** What the files of this run share. Nothing is kept from one run to the next. */
const shared = Deno.makeTempDirSync({ prefix: "tests-" });

async function runFile(file: string): Promise<Outcome> {
  // A file and not a pipe, which a process that a test left behind would hold open.
  const logPath = `${shared}/${file.replaceAll("/", "_")}.log`;
  const filter = names.flatMap((name) => ["--filter", name]);
  const { code, signal } = await new Deno.Command("sh", {
    args: ["-c", 'exec "$@" >"$0" 2>&1', logPath, Deno.execPath(), "test", "-A", "--no-check"]
      .concat(filter, file),
    cwd: ROOT,
    env: {
      GMTTS_TEST_SHARED: shared,
      GMTTS_CACHE: "off",
      ...values.renew && { GMTTS_RENEW_SNAPSHOTS: "1" },
    },
    stdin: "null",
    signal: AbortSignal.timeout(MINUTES * 60_000),
  }).spawn().status;
  let log = stripVTControlCharacters(Deno.readTextFileSync(logPath));
  const summary = [...log.matchAll(/^(?:ok|FAILED) \| (\d+) passed.*?\| (\d+) failed/gm)].at(-1);
  if (!summary) log += `\nThe process ended with ${signal ?? code} before its tests did.`;
  else if (code !== 0 && summary[2] === "0") {
    log += `\nThen the process ended with ${signal ?? code}.`;
  }
  const failed = Math.max(Number(summary?.[2] ?? 1), code === 0 ? 0 : 1);
  const skipped = [...log.matchAll(/^ *(.*) \.\.\. ignored \(/gm)].map(([, name]) => name);
  return { passed: Number(summary?.[1] ?? 0), failed, skipped, log };
}

const outcomes = new Map<string, Outcome>();
const waiting = files.values();
await Promise.all(Array.from({ length: jobs }, async () => {
  for (const file of waiting) {
    const start = performance.now();
    const outcome = await runFile(file);
    outcomes.set(file, outcome);
    const { passed, failed, skipped, log } = outcome;
    const seconds = ((performance.now() - start) / 1000).toFixed(1);
    if (passed || failed || skipped.length) {
      console.log(`${failed ? "FAIL" : "ok  "} ${file} (${passed + failed} in ${seconds} s)`);
    }
    if (failed) console.log(log.replace(/^.* \.\.\. ok \(.*\n/gm, ""));
  }
}));
Deno.removeSync(shared, { recursive: true });

const total = { passed: 0, failed: 0, skipped: 0 };
console.log();
for (const [file, { passed, failed, skipped, log }] of outcomes) {
  total.passed += passed;
  total.failed += failed;
  total.skipped += skipped.length;
  for (const name of skipped) console.log(`skipped: ${file}: ${name}`);
  const listed = log.split(/^ FAILURES $/m)[1] ?? "";
  const named = [...listed.matchAll(/^(.*) => \S+$/gm)].map(([, name]) => `: ${name}`);
  if (failed) {
    for (const name of named.length ? named : [""]) console.log(`failed: ${file}${name}`);
  }
}
const { passed, failed, skipped } = total;
if (!passed && !failed && !skipped) usage(`Cannot find a test named ${names[0]}`);
console.log(`${passed} passed, ${failed} failed${skipped ? `, ${skipped} skipped` : ""}`);
Deno.exit(failed ? 1 : 0);
