/** What GMT is asked about a table before it is drawn. */
import type { Table } from "../../data/table/mod.ts";
import { type Argument, type Canvas, compute, type Operand } from "../../gmt/mod.ts";
import { tableOutput, textOutput } from "../../gmt/mod.ts";
import { GMTDataError, GMTModuleError } from "../../system/errors.ts";
import { type Arguments, word } from "../../options/mod.ts";
import { inForce, isGeographic } from "./map_state.ts";

/** The arguments of a call that say how its table is read. */
export function readingFlags(args: Arguments<object>): Argument[] {
  return args.list().filter((it) => typeof it === "string" && /^-[bdefhi]/.test(it));
}

/** The table as GMT reads it. The arguments that said how are taken out. */
export function readByGMT(args: Arguments<object>, inputs: Operand[]): Table {
  const read = tableOutput();
  compute("convert", [...inputs, ...readingFlags(args), ["->", read]]);
  for (const flag of ["-b", "-d", "-e", "-h", "-i"]) args.delete(flag);
  return read.value!;
}

const AS_ISO = ["FORMAT_DATE_OUT=yyyy-mm-dd", "FORMAT_CLOCK_OUT=hh:mm:ss.xxx", "FORMAT_GEO_OUT=D"];

/** The least and greatest x and y, as GMT spells them. */
function extentOf(args: Arguments<object>, inputs: Operand[]): string[] {
  const extent = textOutput();
  const settings = [...AS_ISO, "IO_COL_SEPARATOR=tab"].map((it) => `--${it}`);
  try {
    compute("info", [...inputs, ...readingFlags(args), "-C", ...settings, ["->", extent]]);
  } catch (error) {
    if (!(error instanceof GMTModuleError && /No input data/.test(error.message))) throw error;
  }
  return (/^[^#\n].*/m.exec(extent.value)?.[0] ?? "").split("\t").slice(0, 4);
}

const isTime = (cell: string) => cell.includes("T");
const valueOf = (cell: string) => isTime(cell) ? Date.parse(`${cell}Z`) : parseFloat(cell);

/** Limits that hold a range: round numbers, or for times a small margin. */
export function roundLimits(cells: string[], exact = false, most = Infinity): string[] {
  const [low, high] = cells.map(valueOf);
  if (exact && low < high) return cells;
  if (isTime(cells[0])) {
    const margin = Math.ceil((high - low) / 50) || 86_400_000;
    return [low - margin, high + margin].map((time) => word(new Date(time))!);
  }
  const step = 10 ** Math.floor(Math.log10((high - low || Math.abs(low) || 1) / 2));
  const spare = low === high ? 1 : 0;
  return [Math.floor(low / step) - spare, Math.ceil(high / step) + spare]
    .map((steps) => word(Math.max(-most, Math.min(most, Number((steps * step).toPrecision(12)))))!);
}

/**
 * Checks the data if the region is to come from it, since GMT crashes when it finds no position.
 * GMT also gives a range of times as plain numbers, so that one is set here, as any is with `always`.
 */
export function fitRegion(
  canvas: Canvas,
  args: Arguments<object>,
  inputs: () => Operand[],
  always = false,
): void {
  const region = inForce(canvas, args, "R") ?? "";
  if (!/^(a|e|auto|exact|)$/.test(region)) return;
  const cells = extentOf(args, inputs());
  const [west, east, south, north] = cells.map(valueOf);
  if (!(west <= east && south <= north && Number.isFinite(west + east + south + north))) {
    throw new GMTDataError(
      `Cannot run ${args.call}: got no points to fit a region to, expected some, or a "region"`,
    );
  }
  if (!always && (!cells.some(isTime) || args.has("-w"))) return;
  const [exact, pole] = [region[0] === "e", isGeographic(canvas, args) ? 90 : Infinity];
  const sides = [
    ...roundLimits(cells.slice(0, 2), exact),
    ...roundLimits(cells.slice(2), exact, pole),
  ];
  args.set("-R", sides.join("/"));
}
