/**
 * Prints how many times faster `gmtts render --jobs 2` is than `--jobs 1`, on figures whose time
 * goes to GMT: each grids scattered points and contours the result. The target is 1.7.
 *
 *     deno run -A bench/jobs.ts [FIGURES] [ROUNDS]
 */
import { fileURLToPath } from "node:url";
import type { Recipe } from "../mod.ts";

const [figures = 12, rounds = 3] = Deno.args.map(Number);
const main = fileURLToPath(new URL("../cli/main.ts", import.meta.url));

const recipe: Recipe = {
  output: "out/{{n}}.png",
  dpi: 100,
  steps: [
    {
      surface: {
        data: "points.txt",
        region: [0, 10, 0, 10],
        spacing: 0.025,
        tension: "{{tension}}",
      },
      as: "grid",
    },
    { grdcontour: { grid: "{{grid}}", projection: "X10c", levels: 0.25, frame: true } },
  ],
};

/** The seconds that the whole command takes, from its start to its end. */
function time(folder: string, jobs: number, ...flags: string[]): number {
  const args = ["render", "recipe.json", "--each", "rows.csv", "--jobs", String(jobs), ...flags];
  const start = performance.now();
  const { success, stdout, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--no-config", main, ...args],
    cwd: folder,
  }).outputSync();
  const seconds = (performance.now() - start) / 1000;
  const made = new TextDecoder().decode(stdout).trim().split("\n").length;
  if (!success || !flags.length && made !== figures) {
    throw new Error(new TextDecoder().decode(stderr));
  }
  return seconds;
}

function median(values: number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

const folder = Deno.makeTempDirSync();
try {
  // One point in each of 40 by 40 cells, so that no two share a node.
  const points = Array.from({ length: 1600 }, (_, i) => {
    const x = (i % 40 + 0.1 + 0.8 * (i * 0.7548776662 % 1)) / 4;
    const y = (Math.floor(i / 40) + 0.1 + 0.8 * (i * 0.5698402910 % 1)) / 4;
    return `${x} ${y} ${Math.sin(x) * Math.cos(y)}\n`;
  });
  const rows = Array.from({ length: figures }, (_, n) => `${n},${0.2 + n % 5 / 100}\n`);
  Deno.writeTextFileSync(`${folder}/points.txt`, points.join(""));
  Deno.writeTextFileSync(`${folder}/rows.csv`, `n,tension\n${rows.join("")}`);
  Deno.writeTextFileSync(`${folder}/recipe.json`, JSON.stringify(recipe));
  time(folder, 1, "--shard", `1/${figures}`); // Fills Deno's caches and the disk's.
  const pairs = Array.from({ length: rounds }, () => [time(folder, 1), time(folder, 2)]);
  const [one, two] = [0, 1].map((i) => median(pairs.map((pair) => pair[i])));
  console.log(`${figures} figures, median of ${rounds}, ${navigator.hardwareConcurrency} cores`);
  console.log(`--jobs 1: ${one.toFixed(2)} s`);
  console.log(`--jobs 2: ${two.toFixed(2)} s`);
  console.log(`ratio:    ${(one / two).toFixed(2)} (target 1.7)`);
} finally {
  Deno.removeSync(folder, { recursive: true });
}
