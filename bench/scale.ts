/** How time and memory grow: `deno task bench:scale [PART_OF_A_NAME]`. Each trial has a process. */
import { scratchFolder } from "../figure/system/scratch.ts";
import * as gmt from "../mod.ts";
import { hills, points } from "./data.ts";
import {
  digits,
  ghostscripts,
  median,
  peakMemory,
  printHead,
  printRow,
  time,
  workInTemporaryFolder,
} from "./measure.ts";
import { drawFrame } from "./workloads.ts";

const MB = 1 << 20;
const GRAPH = { region: [0, 10, 0, 10], projection: "X10c", frame: true };

async function saveFrame(i: number, path: string): Promise<void> {
  using fig = new gmt.Figure();
  drawFrame(fig, i);
  await fig.savefig(path);
}

function filesIn(folder: string): number {
  return [...Deno.readDirSync(folder)]
    .reduce(
      (sum, { name, isDirectory }) => sum + 1 + (isDirectory ? filesIn(`${folder}/${name}`) : 0),
      0,
    );
}

/** Trials that print one line each. */
const TRIALS: Record<string, () => string | Promise<string>> = {
  async figures() {
    const times: number[] = [];
    const marks: { memory: number; files: number }[] = [];
    for (let i = 1; i <= 1600; i++) {
      times.push((await time(() => saveFrame(i, "figure.png"))).total);
      if (i !== 100 && i !== 1600) continue;
      await new Promise((resume) => setTimeout(resume, 100));
      marks.push({ memory: Deno.memoryUsage().rss, files: filesIn(scratchFolder()) });
    }
    const [first, last] = marks;
    return `1,500 figures after 100 to warm up: the last 200 take ` +
      `${digits(median(times.slice(-200)) / median(times.slice(100, 300)))} times the first 200; ` +
      `memory grows by ${digits((last.memory - first.memory) / 1500 / 1024)} KB a figure; ` +
      `the work folder goes from ${first.files} to ${last.files} files`;
  },
  calls() {
    const data = points(10);
    let right = 0;
    for (let i = 0; i < 300_000; i++) {
      data.z[0] = 1000 + i;
      if (gmt.info({ data, perColumn: true })[5] === 1000 + i) right++;
    }
    return `300,000 calls with data in memory: ${right.toLocaleString("en")} right; ` +
      `peak memory ${digits(peakMemory() / MB)} MB`;
  },
  async queue() {
    await saveFrame(0, "first.png");
    const before = peakMemory();
    await Promise.all(Array.from({ length: 1000 }, (_, i) => saveFrame(i, `queued${i}.png`)));
    return `1,000 savefig calls at once: peak memory goes from ${digits(before / MB)} to ` +
      `${digits(peakMemory() / MB)} MB, with ${ghostscripts().length} Ghostscript processes`;
  },
};

/** Work that grows: a title, the larger size, and a function that prepares one size's work. */
const GROWING: Record<string, [string, number, (size: number) => () => unknown]> = {
  plot: ["`plot`, points", 1e7, (size) => {
    const { x, y } = points(size);
    return () => new gmt.Figure().plot({ ...GRAPH, x, y, style: "p" });
  }],
  select: ["`select`, rows", 1e7, (size) => {
    const data = points(size);
    return () => gmt.select({ data, region: [2, 8, 2, 8] });
  }],
  blockmean: ["`blockmean`, rows", 1e7, (size) => {
    const data = points(size);
    return () => gmt.blockmean({ data, region: GRAPH.region, spacing: 0.5 });
  }],
  grdgradient: ["`grdgradient`, nodes", 1e7, (size) => {
    const grid = hills(Math.round(Math.sqrt(size)));
    return () => gmt.grdgradient({ grid, azimuth: 45 });
  }],
  picture: ["`savefig` to PNG, pixels", 1e8, (size) => {
    const fig = new gmt.Figure();
    fig.grdimage({ grid: hills(200), projection: "X10i", cmap: "viridis" });
    return () => fig.savefig("picture.png", { dpi: Math.round(Math.sqrt(size) / 10) });
  }],
};

async function growth(name: string, size: number): Promise<string> {
  const prepare = GROWING[name][2];
  await prepare(10_000)();
  const inUse = () =>
    [undefined, ...ghostscripts()].reduce((sum, pid) => sum + (peakMemory(pid) || 0), 0);
  const before = inUse();
  const work = prepare(size);
  let most = 0;
  const watch = setInterval(() => most = Math.max(most, inUse()), 10);
  const { total } = await time(work);
  clearInterval(watch);
  return JSON.stringify([total, (Math.max(most, inUse()) - before) / MB]);
}

function inChild(...args: string[]): string {
  const { success, stdout } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", import.meta.filename!, "--trial", ...args],
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`the trial ${args.join(" ")} failed`);
  return new TextDecoder().decode(stdout).trim();
}

if (Deno.args[0] === "--trial") {
  const [, name, size] = Deno.args;
  workInTemporaryFolder();
  console.log(await (size ? growth(name, Number(size)) : TRIALS[name]()));
} else {
  const chosen = (all: object) =>
    Object.keys(all).filter((name) => name.includes(Deno.args[0] ?? ""));
  for (const name of chosen(TRIALS)) console.log(`- ${inChild(name)}.`);
  console.log();
  printHead(
    "Work",
    "Size",
    "Time (ms)",
    "Memory (MB)",
    "Time, against a tenth",
    "Memory, against a tenth",
  );
  for (const name of chosen(GROWING)) {
    const [title, size] = GROWING[name];
    const [small, large]: number[][] = [size / 10, size].map((it) =>
      JSON.parse(inChild(name, String(it)))
    );
    printRow(title, ...[size, ...large, large[0] / small[0], large[1] / small[1]].map(digits));
  }
}
