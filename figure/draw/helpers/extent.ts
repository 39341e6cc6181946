/** What GMT is asked about a table before it is drawn. */
import type { Table } from "../../data/table/mod.ts";
import {
  type Canvas,
  Command,
  compute,
  type Operand,
  READING,
  regionOf,
  textOutput,
} from "../../gmt/mod.ts";
import { type CallCommand, tableOutput } from "../../inputs/mod.ts";
import { word } from "../../options/mod.ts";
import { rangeOf } from "../../system/range.ts";
import { GMTDataError, GMTModuleError } from "../../system/errors.ts";

/** The table as GMT reads it. The flags that said how are taken out. */
export function readByGMT(command: Command, inputs: Operand[]): Table {
  const read = tableOutput();
  compute(new Command("convert", command.shared(READING)).input(...inputs).output(read));
  command.drop("binary", "nodata", "find", "header", "incols");
  return read.value!;
}

/** The least and greatest x and y, as GMT spells them. */
function extentOf(command: Command, inputs: Operand[]): string[] {
  const extent = textOutput();
  const info = new Command("info", command.shared(READING)).input(...inputs).set("-C");
  info.settings = {
    FORMAT_DATE_OUT: "yyyy-mm-dd",
    FORMAT_CLOCK_OUT: "hh:mm:ss.xxx",
    FORMAT_GEO_OUT: "D",
    IO_COL_SEPARATOR: "tab",
  };
  try {
    compute(info.output(extent));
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

/** Limits for a logarithmic axis, each 1, 2 or 5 times a power of ten. */
function logLimits(low: number, high: number): number[] {
  const near = (value: number) =>
    [0.5, 1, 2, 5, 10, 20].map((it) =>
      Number((it * 10 ** Math.floor(Math.log10(value))).toPrecision(1))
    );
  return [near(low).findLast((it) => it < low)!, near(high).find((it) => it > high)!];
}

/**
 * Checks the data if the region is to come from it, and sets that region for times, for log axes, or `always`.
 * Quirks: regionFromNoPointsCrashes, regionFromTimesIsNumbers, logRegionStartsAtZero
 */
export function fitRegion(
  canvas: Canvas,
  command: CallCommand,
  inputs: () => Operand[],
  always = false,
): void {
  const map = canvas.map(command);
  const fit = map.region ? map.region.fromData : "rounded";
  if (!fit) return;
  const cells = extentOf(command, inputs());
  const [west, east, south, north] = cells.map(valueOf);
  if (!(west <= east && south <= north && Number.isFinite(west + east + south + north))) {
    throw new GMTDataError(
      `Cannot run ${command.call}: got no points to fit a region to, expected some, or a "region"`,
    );
  }
  const sizes = map.projection?.code === "X" ? map.projection.parameters : [];
  const isLog = [sizes[0], sizes[1] ?? sizes[0]].map((size) => /l$/.test(size ?? ""));
  if (!always && !isLog.includes(true) && (!cells.some(isTime) || command.uses("wrap"))) return;
  const [exact, pole] = [fit === "exact", map.geographic ? 90 : Infinity];
  const sides = [0, 1].flatMap((axis): (string | number)[] => {
    const range = cells.slice(2 * axis, 2 * axis + 2);
    if (!isLog[axis]) return roundLimits(range, exact, axis ? pole : Infinity);
    let [low, high] = range.map(Number);
    if (low <= 0) {
      [low, high] = rangeOf(
        readByGMT(command.copy(), inputs()).numbers(axis).filter((it) => it > 0),
      );
    }
    if (low <= high) return exact && low < high ? [low, high] : logLimits(low, high);
    throw new GMTDataError(
      `Cannot run ${command.call}: got no ${"xy"[axis]} above 0, expected some for a log axis`,
    );
  });
  command.region = regionOf(sides);
}
