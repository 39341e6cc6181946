/** Clocks: the whole time of some work, and its floor in libgmt and Ghostscript. */
import { library } from "../ffi/library.ts";

/** One run, in milliseconds. */
export interface Timing {
  total: number;
  /** Spent inside libgmt's functions. */
  libgmt: number;
  /** The processor time of Ghostscript, over all its processes. NaN except on Linux. */
  ghostscript: number;
}

let inLibgmt = 0;

/** Puts a clock round each of libgmt's functions. */
export function watchLibgmt(): void {
  const loaded = library();
  const timed = Object.entries(loaded.symbols).filter(([name]) => name.startsWith("GMT_")).map((
    [name, symbol],
  ) => [name, (...args: unknown[]) => {
    const began = performance.now();
    const result = (symbol as (...args: unknown[]) => unknown)(...args);
    inLibgmt += performance.now() - began;
    return result;
  }]);
  loaded.symbols = Object.fromEntries(timed);
}

function read(path: string): string {
  try {
    return Deno.readTextFileSync(path);
  } catch {
    return "";
  }
}

/** The ids of this process's Ghostscripts. */
export function ghostscripts(): string[] {
  return read(`/proc/self/task/${Deno.pid}/children`).trim().split(" ")
    .filter((pid) => read(`/proc/${pid}/comm`) === "gs\n");
}

/** The most memory that a process has held, in bytes. NaN except on Linux. */
export function peakMemory(pid: string = "self"): number {
  return 1024 * Number(/VmHWM:\s*(\d+)/.exec(read(`/proc/${pid}/status`))?.[1]);
}

function processorTimes(): Map<string, number> {
  return new Map(
    ghostscripts().map((pid) => [pid, parseInt(read(`/proc/${pid}/schedstat`)) / 1e6 || 0]),
  );
}

/** Times one run. */
export async function time(work: () => unknown): Promise<Timing> {
  const [before, libgmt] = [processorTimes(), inLibgmt];
  const began = performance.now();
  await work();
  const total = performance.now() - began;
  const used = [...processorTimes()].reduce(
    (sum, [pid, now]) => sum + now - (before.get(pid) ?? 0),
    0,
  );
  return { total, libgmt: inLibgmt - libgmt, ghostscript: Deno.build.os === "linux" ? used : NaN };
}

/** The middle value. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The mean that suits ratios. */
export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

/** A number to three digits, or a dash for none. */
export function digits(value: number | undefined): string {
  return value
    ? Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 3 })
    : "–";
}

/** Prints a row of a Markdown table. */
export function printRow(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

/** Prints the head of a Markdown table. */
export function printHead(...cells: string[]): void {
  printRow(...cells);
  printRow(...cells.map((_, i) => i ? "--:" : "---"));
}

/** Makes a new temporary folder the working one, until the program ends. */
export function workInTemporaryFolder(): string {
  const folder = Deno.makeTempDirSync({ prefix: "bench-" });
  Deno.env.set("GMT_DATA_UPDATE_INTERVAL", "off");
  Deno.chdir(folder);
  globalThis.addEventListener("unload", () => Deno.removeSync(folder, { recursive: true }));
  return folder;
}
