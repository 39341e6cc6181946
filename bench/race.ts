/**
 * Recorded figures beside PyGMT, to PNG at 300 dpi. For each case, each side starts a process and
 * draws that case and the next. "Script" is from the start of the process to the first case's last
 * file. "Warm" is the second case, which that process has not drawn before.
 */
import { globSync } from "node:fs";
import { basename, dirname } from "node:path";
import { checkFiles } from "./equal.ts";
import { digits, geometricMean, printHead, printRow, workInTemporaryFolder } from "./measure.ts";

/** What a side prints for each case: clocks, and for gmtts its floor, all in milliseconds. */
interface Lap {
  start: number;
  end: number;
  libgmt?: number;
  ghostscript?: number;
}

const OURS = [Deno.execPath(), "run", "-A", "--no-config", `${import.meta.dirname}/race_gmtts.ts`];
const THEIRS = [Deno.env.get("PYTHON") ?? "python3", `${import.meta.dirname}/race_pygmt.py`];

function run([program, ...args]: string[], cases: string[]) {
  const began = Date.now();
  const { success, stdout, stderr } = new Deno.Command(program, { args: [...args, ...cases] })
    .outputSync();
  const [printed, errors] = [stdout, stderr].map((it) => new TextDecoder().decode(it).trim());
  if (!success) throw new Error(`${basename(program)} failed: ${errors.split("\n").at(-1)}`);
  const [first, second]: Lap[] = printed.split("\n").slice(-2).map((line) => JSON.parse(line));
  return { ...second, script: first.end - began, warm: second.end - second.start };
}

/** Whether the two sides' last pictures have the same pixels. */
function samePictures(): boolean {
  try {
    checkFiles("gmtts.png", "pygmt.png");
    return true;
  } catch {
    return false;
  }
}

/** Races every so many of the cases under `folder` that save a picture, from number `first` on. */
export function race(folder: string, every: number, first: number): void {
  const cases = globSync("**/case.json", { cwd: folder }).map((it) => `${folder}/${it}`).sort()
    .filter((path) => Deno.readTextFileSync(path).includes('"picture"')).map(dirname)
    .filter((_, i) => i % every === first);
  if (cases.length < 2) throw new Error(`Expected two recorded figures or more in ${folder}`);
  workInTemporaryFolder();
  // Fills the caches of the system, Deno and Python.
  for (const side of [OURS, THEIRS]) run(side, cases.slice(0, 2));
  const pairs: [ReturnType<typeof run>, ReturnType<typeof run>][] = [];
  let unequal = 0;
  printHead("Script", "gmtts", "PyGMT", "Times", "Warm", "gmtts", "PyGMT", "Times", "Pixels");
  for (const [i, path] of cases.entries()) {
    const both = [path, cases[(i + 1) % cases.length]];
    try {
      const [ours, theirs] = [run(OURS, both), run(THEIRS, both)];
      const cells = (["script", "warm"] as const).flatMap((key, at) => [
        basename(both[at]),
        ...[ours[key], theirs[key], theirs[key] / ours[key]].map(digits),
      ]);
      const same = samePictures();
      printRow(...cells, same ? "equal" : "DIFFER");
      unequal += Number(!same);
      pairs.push([ours, theirs]);
    } catch (error) {
      printRow(basename(path), (error as Error).message);
    }
  }
  console.log(`\n${pairs.length} of ${cases.length} ran; ${unequal} differ. Geometric means:\n`);
  printHead("Work", "gmtts", "PyGMT", "Times PyGMT", "Worst", "Best");
  for (const key of ["script", "warm"] as const) {
    const ratios = pairs.map(([ours, theirs]) => theirs[key] / ours[key]);
    const means = [0, 1].map((side) => geometricMean(pairs.map((pair) => pair[side][key])));
    const range = [Math.min(...ratios), Math.max(...ratios)];
    printRow(key, ...[...means, geometricMean(ratios), ...range].map(digits));
  }
  const share = (part: "libgmt" | "ghostscript") =>
    Math.round(100 * pairs.reduce((sum, [it]) => sum + it[part]! / it.warm, 0) / pairs.length);
  console.log(
    `\nOf a warm figure, ${share("libgmt")}% is in libgmt and ${
      share("ghostscript")
    }% in Ghostscript.`,
  );
  if (pairs.length < cases.length || unequal) Deno.exitCode = 1;
}
