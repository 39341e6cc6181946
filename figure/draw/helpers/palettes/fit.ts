/** Gives a named palette the range of the values that it colours. */
import type { Column } from "../../../data/table/mod.ts";
import { categoriesOf, stretched, withEndsBeyond } from "../../../formats/cpt/reshape.ts";
import { type PaletteTable, spanOf } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { Command, compute, contentInput, type Operand, READING } from "../../../gmt/mod.ts";
import { type CallCommand, tableOutput } from "../../../inputs/mod.ts";
import { colorsOf, type NamedPalette, namedPalette } from "../../../inputs/palettes/named.ts";
import { rampOf, spreadColors } from "../../../inputs/palettes/ramp.ts";
import { GMTModuleError } from "../../../system/errors.ts";
import { rangeOf } from "../../../system/range.ts";
import { ownText } from "./shown.ts";

/** Values to be coloured. Times are in milliseconds. */
export interface Values {
  values: ArrayLike<number>;
  kind?: Column["kind"];
}

/** Whether a palette's own range, such as 0 to 1, holds some values and tells them apart. */
export function suits([start, end]: readonly number[], [low, high]: readonly number[]): boolean {
  return low >= start && high <= end && (low === high || high - low >= (end - start) / 5);
}

/** The different values among some, rising. It stops looking once it has more than `most`. */
export function distinct(values: ArrayLike<number>, most: number): number[] {
  const found = new Set<number>();
  for (let i = 0; i < values.length && found.size <= most; i++) {
    if (values[i] !== values[i - 1] && Number.isFinite(values[i])) found.add(values[i]);
  }
  return [...found].sort((a, b) => a - b);
}

/** A category for each value. Values that are all keys of the palette keep their own colours. */
export function fitCategories(
  call: string,
  table: PaletteTable,
  values: ArrayLike<number>,
): PaletteTable {
  const keys = distinct(values, 10_000);
  if (!keys.length) return table;
  const paints = keys.every((key) => table.slices[key])
    ? keys.map((key) => table.slices[key].from)
    : spreadColors(call, { table }, keys.length);
  const labels = keys.map((it) => String(Number.isInteger(it) ? it : Number(it.toPrecision(7))));
  return categoriesOf(paints, keys, labels);
}

/** A named palette over a range, with GMT's modifiers for a hinge (`+h`) and for rounding (`+i`). */
export function fitRange(named: NamedPalette, [least, most]: readonly number[]): PaletteTable {
  const modifier = (letter: string) => {
    const text = new RegExp(`\\+${letter}([^+]*)`).exec(named.modifiers)?.[1];
    return text === undefined ? undefined : parseFloat(text) || 0;
  };
  const step = modifier("i");
  let [low, high] = step
    ? [Math.floor(least / step) * step, Math.ceil(most / step) * step]
    : [least, most];
  if (high - low <= 1e-11 * Math.abs(high)) {
    [low, high] = [-1, 1].map((side) => low + side * (Math.abs(low) / 10 || 1));
  }
  const table = named.source === "colors"
    ? stretched(rampOf(named).table, [-1, 1])
    : colorsOf(named);
  const hinge = modifier("h") ?? (table.notes.includes("HARD_HINGE") ? 0 : undefined);
  return { ...stretched(table, [low, high], hinge), notes: ["ENABLE_B_OPTION"] };
}

/** Has a command colour by a palette, which a key to `name` then shows. */
export function usePalette(command: Command, table: PaletteTable, name?: string): void {
  const text = writePalette(table);
  command.set("-C", contentInput(text, ".cpt", name ?? "<palette>")).colorsBy = { text, name };
}

/**
 * Fits the command's `cmap` to some values, if it is a name or a list of colours whose own range
 * does not suit them. `read` is called only then. Any `cmap` becomes the one that a key shows.
 */
export function fitPalette(
  command: CallCommand<{ cmap?: unknown }>,
  read: () => Values | undefined,
): void {
  if (!command.has("-C")) return;
  const { cmap } = command.given;
  const named = namedPalette(cmap);
  if (!named) return void (command.colorsBy = { text: ownText(cmap) });
  const table = colorsOf(named);
  const { values = [], kind } = read() ?? {};
  if (table.categorical) {
    return usePalette(command, fitCategories(command.call, table, values), named.name);
  }
  const times = kind === "time";
  const [low, high] = rangeOf(values).map((it) => times ? it / 1000 : it);
  const [start, end] = spanOf(table);
  // A list's colours stand for 0, 1, 2 and so on, and those of relief for metres.
  const hasUnits = named.source === "colors"
    ? Array.prototype.every.call(values, (it) => !(it % 1))
    : end - start > 100;
  const stays = hasUnits ? low >= start && high <= end : suits([start, end], [low, high]);
  if (low > high || stays && !times && !named.modifiers) {
    return void (command.colorsBy = { text: writePalette(table), name: named.name });
  }
  // A time is written to the millisecond, which must tell the slices apart.
  const range = times && high - low < 1 ? [low - 1, high + 1] : [low, high];
  usePalette(command, { ...withEndsBeyond(fitRange(named, range)), times }, named.name);
}

/** The table of a command's inputs as GMT will read it, or none if it cannot. */
export function readInputs(command: Command, inputs: Operand[] = command.operands("")) {
  const output = tableOutput();
  try {
    compute(new Command("convert", command.shared(READING)).input(...inputs).output(output));
  } catch (error) {
    // The command itself will say what is wrong.
    if (!(error instanceof GMTModuleError)) throw error;
  }
  return output.value;
}

/** As `fitPalette`, to one of the columns that the command reads. */
export function fitPaletteToColumn(command: CallCommand<{ cmap?: unknown }>, index: number): void {
  fitPalette(command, () => {
    const column = readInputs(command)?.columns[index];
    return column?.kind === "text" ? undefined : column;
  });
}
