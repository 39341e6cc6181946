/**
 * Small workloads, repeated, beside PyGMT and the `gmt` command. See peers.ts.
 *
 * PyGMT is whichever `$PYTHON` (by default `python3`) imports. The sides take turns, a few runs at
 * a time, so that a change in the machine's speed meets them all. Their outputs must be equal.
 */
import { cpus } from "node:os";
import { createInterface } from "node:readline";
import { Readable } from "node:stream";
import { ENCODINGS } from "../figure/animate/video.ts";
import * as gmt from "../mod.ts";
import { writeData } from "./data.ts";
import { checkFiles, checkResult } from "./equal.ts";
import {
  digits,
  geometricMean,
  median,
  printHead,
  printRow,
  time,
  type Timing,
  watchLibgmt,
  workInTemporaryFolder,
} from "./measure.ts";
import { FIGURES, FUNCTIONS, type Workload } from "./workloads.ts";

const TURNS = 3;

const root = workInTemporaryFolder();
for (const name of ["data", "pygmt", "shell"]) Deno.mkdirSync(name);
writeData("data");
watchLibgmt();

const python = new Deno.Command(Deno.env.get("PYTHON") ?? "python3", {
  args: [`${import.meta.dirname}/peer.py`, `${root}/data`, ...ENCODINGS.mp4],
  cwd: "pygmt",
  stdin: "piped",
  stdout: "piped",
}).spawn();
const requests = python.stdin.getWriter();
const answers = createInterface({ input: Readable.from(python.stdout) })[Symbol.asyncIterator]();
const pygmtVersion: string | undefined = (await answers.next()).value;
if (!pygmtVersion) console.error("PyGMT cannot be imported, so its column is empty. Set PYTHON.");

async function timePyGMT({ name }: Workload): Promise<number> {
  await requests.write(new TextEncoder().encode(`${name}\n`));
  const { value } = await answers.next();
  if (!value) throw new Error(`PyGMT failed at ${name}`);
  return Number(value);
}

function timeShell({ shell }: Workload): number {
  const env = { DATA: `${root}/data`, GMT_END_SHOW: "off", GMT_SESSION_NAME: `bench${Deno.pid}` };
  const began = performance.now();
  const { success } = new Deno.Command("sh", {
    args: ["-ec", shell!],
    cwd: "shell",
    env,
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`${shell} failed`);
  return performance.now() - began;
}

/** Runs each side once, which also warms it, and compares what they made. */
async function check(workload: Workload): Promise<void> {
  const result = await workload.run();
  if (pygmtVersion) await timePyGMT(workload);
  if (workload.shell) timeShell(workload);
  for (const folder of [...pygmtVersion ? ["pygmt"] : [], ...workload.shell ? ["shell"] : []]) {
    if (!workload.files) checkResult(result, folder);
    for (const file of workload.files ?? []) checkFiles(file, `${folder}/${file}`);
  }
}

/** Prints a workload's row, and returns its speed in times PyGMT's. */
async function measure(workload: Workload): Promise<number> {
  await check(workload);
  const [ours, theirs, shell]: [Timing[], number[], number[]] = [[], [], []];
  const each = Math.ceil(workload.rounds / TURNS);
  for (let turn = 0; turn < TURNS; turn++) {
    for (let i = 0; i < each; i++) ours.push(await time(workload.run));
    for (let i = 0; pygmtVersion && i < each; i++) theirs.push(await timePyGMT(workload));
    for (let i = 0; workload.shell && i < Math.min(each, 5); i++) shell.push(timeShell(workload));
  }
  const [total, libgmt, ghostscript] = (["total", "libgmt", "ghostscript"] as const)
    .map((part) => median(ours.map((timing) => timing[part])));
  const ratio = median(theirs) / total;
  const png = workload.files?.find((file) => pygmtVersion && file.endsWith(".png"));
  printRow(
    workload.title,
    ...[total, libgmt, ghostscript >= 0.5 ? ghostscript : 0, median(theirs), median(shell)].map(
      digits,
    ),
    `**${digits(ratio)}**`,
    workload.files
      ? digits(png ? Deno.statSync(png).size / Deno.statSync(`pygmt/${png}`).size : 0)
      : `${Math.round(100 * median(ours.map((it) => 1 - it.libgmt / it.total)))}%`,
  );
  return ratio;
}

const gs = new TextDecoder().decode(
  new Deno.Command("gs", { args: ["--version"] }).outputSync().stdout,
);
console.log(
  `GMT ${gmt.gmtVersion().text}, Ghostscript ${gs.trim()}, PyGMT ${pygmtVersion ?? "missing"}, ` +
    `Deno ${Deno.version.deno}; ${navigator.hardwareConcurrency} cores of ${cpus()[0].model}. ` +
    "Medians in milliseconds.",
);
const all: number[] = [];
for (const [group, last] of [[FIGURES, "PNG size"], [FUNCTIONS, "Our share"]] as const) {
  const chosen = group.filter(({ name }) => name.includes(Deno.args[0] ?? ""));
  if (!chosen.length) continue;
  console.log();
  printHead(
    "Work",
    "gmtts",
    "In libgmt",
    "In Ghostscript",
    "PyGMT",
    "`gmt`",
    "Times PyGMT",
    last,
  );
  const ratios: number[] = [];
  for (const workload of chosen) ratios.push(await measure(workload));
  console.log(`\nGeometric mean: ${digits(geometricMean(ratios))}`);
  all.push(...ratios);
}
console.log(`\nGeometric mean of all: ${digits(geometricMean(all))}`);
await requests.close().catch(() => {});
await python.status;
