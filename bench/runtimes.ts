/**
 * Node and Bun, on the npm package, beside Deno on the source: `deno task bench:runtimes`.
 * They take turns, so that a change in the machine's speed meets them all.
 */
import { copyScript, findRuntime, installPackage, RUNTIMES } from "../tools/runtimes.ts";
import { digits, median, printHead, printRow, workInTemporaryFolder } from "./measure.ts";
import type { Cost } from "./runtime_work.ts";

const TURNS = 3;
const START = "A new process, to its first PNG";

const folder = workInTemporaryFolder();
installPackage(folder);
const script = copyScript("bench/runtime_work.ts", folder);

const sides = new Map([
  ["deno", [Deno.execPath(), "run", "-A", "--no-config", `${import.meta.dirname}/runtime_work.ts`]],
]);
for (const name of RUNTIMES) {
  const program = findRuntime(name);
  if (program) sides.set(name, [program, script]);
  else console.error(`There is no ${name} that is new enough, so it has no column.`);
}

function run([program, ...args]: string[]): string {
  const cwd = import.meta.dirname;
  const { success, stdout } = new Deno.Command(program, { args, cwd, stderr: "inherit" })
    .outputSync();
  if (!success) throw new Error(`${program} failed`);
  return new TextDecoder().decode(stdout);
}

const turns = new Map([...sides.keys()].map((name) => [name, [] as Record<string, Cost>[]]));
for (let turn = 0; turn < TURNS; turn++) {
  for (const [name, words] of sides) {
    const times = JSON.parse(run(words));
    const began = performance.now();
    const cpu = Number(run([...words, "start"]));
    turns.get(name)!.push({ ...times, [START]: { clock: performance.now() - began, cpu } });
  }
}

for (const [kind, heading] of [["clock", "Clock, ms"], ["cpu", "CPU, ms"]] as const) {
  printHead(heading, ...sides.keys());
  for (const title of Object.keys(turns.get("deno")![0])) {
    const medians = [...turns.values()].map((all) => median(all.map((it) => it[title][kind])));
    printRow(title, ...medians.map(digits));
  }
  console.log();
}
