/** `deno task bench:isolate [ROUNDS]`: the gallery's figures in a warm process, with and without `isolate`. */
import * as gmt from "../mod.ts";
import { digits, median, printHead, printRow, workInTemporaryFolder } from "./measure.ts";

const NAMES = "earthquakes geoid trenches volcano rainfall slab section compass keeling seasons";
const rounds = Number(Deno.args[0] ?? 3);

workInTemporaryFolder();
let runs = 0;

/** The milliseconds that an example takes. A new query has its module run again. */
async function run(name: string): Promise<number> {
  const start = performance.now();
  await import(`../examples/${name}.ts?${runs++}`);
  return performance.now() - start;
}

async function timed(name: string, isolated: boolean): Promise<number> {
  using _ = isolated ? gmt.isolate() : undefined;
  await run(name);
  const times: number[] = [];
  while (times.length < rounds) times.push(await run(name));
  return median(times);
}

printHead("Figure", "In process, ms", "Isolated, ms", "Ratio");
const ratios: number[] = [];
for (const name of NAMES.split(" ")) {
  const [plain, isolated] = [await timed(name, false), await timed(name, true)];
  ratios.push(isolated / plain);
  printRow(name, digits(plain), digits(isolated), (isolated / plain).toFixed(2));
}
const mean = Math.exp(ratios.reduce((sum, it) => sum + Math.log(it), 0) / ratios.length);
printRow("Geometric mean", "", "", mean.toFixed(2));
