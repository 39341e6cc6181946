/** Palettes made from colours, and from other palettes. */
import { parseColor } from "./color.ts";
import { type Paint, paintWithin, type PaletteTable, spanOf } from "./table.ts";

/** What a palette has when nothing else is said. */
function plain(): Omit<PaletteTable, "slices" | "beyond"> {
  return { categorical: false, cyclic: false, blendsHues: false, times: false, notes: [] };
}

const ends = (paints: readonly Paint[]) => ({
  B: paints[0],
  F: paints.at(-1)!,
  N: parseColor("127.5")!,
});

/** A palette that blends from each paint to the next. Values beyond it get those at its ends. */
export function blendOf(values: readonly number[], paints: readonly Paint[]): PaletteTable {
  const slices = values.slice(1)
    .map((high, i) => ({ low: values[i], high, from: paints[i], to: paints[i + 1] }));
  return { ...plain(), slices, beyond: ends(paints) };
}

/** A palette with one paint between each limit and the next. */
export function classesOf(limits: readonly number[], paints: readonly Paint[]): PaletteTable {
  const slices = paints.map((from, i) => ({ low: limits[i], high: limits[i + 1], from, to: from }));
  return { ...plain(), slices, beyond: ends(paints), notes: ["CLASSES"] };
}

/** A palette with one paint for each of some rising values, or for 0, 1, 2 and so on. */
export function categoriesOf(
  paints: readonly Paint[],
  values: readonly number[] = [...paints.keys()],
  labels: readonly string[] = [],
): PaletteTable {
  const slices = values
    .map((low, i) => ({ low, high: low, from: paints[i], to: paints[i], label: labels[i] }));
  return { ...plain(), slices, beyond: { N: ends(paints).N }, categorical: true };
}

/** The same palette with the colours at its ends for the values beyond them. */
export function withEndsBeyond(table: PaletteTable): PaletteTable {
  const { slices, beyond } = table;
  return { ...table, beyond: { ...beyond, B: slices[0].from, F: slices.at(-1)!.to } };
}

/** The same range, with the colours the other way round. */
export function mirrored(table: PaletteTable): PaletteTable {
  const { slices, beyond } = table;
  const [least, most] = spanOf(table);
  const across = (value: number) => Number((least + most - value).toPrecision(14));
  const turned = slices.toReversed().map(({ low, high, from, to }, i) =>
    table.categorical
      ? { ...slices[i], from, to }
      : { low: across(high), high: across(low), from: to, to: from }
  );
  return { ...table, slices: turned, beyond: { ...beyond, B: beyond.F, F: beyond.B } };
}

/** The part of a palette between two of its values. */
export function partOf(table: PaletteTable, from: number, to: number): PaletteTable {
  const sliver = 1e-9 * (to - from);
  const slices = table.slices.filter(({ low, high }) => high > from + sliver && low < to - sliver)
    .map((slice) => {
      const [low, high] = [Math.max(slice.low, from), Math.min(slice.high, to)];
      return {
        low,
        high,
        from: paintWithin(table, slice, low),
        to: paintWithin(table, slice, high),
      };
    });
  return { ...table, slices };
}

/** The same colours over another range. With `hinge`, that value gets the palette's colour at 0. */
export function stretched(
  table: PaletteTable,
  [least, most]: readonly number[],
  hinge?: number,
): PaletteTable {
  const [start, end] = spanOf(table);
  if (hinge !== undefined && start < 0 && end > 0) {
    const below = stretched(partOf(table, start, 0), [least, Math.min(hinge, most)]).slices;
    const above = stretched(partOf(table, 0, end), [Math.max(hinge, least), most]).slices;
    const slices = [...least < hinge ? below : [], ...hinge < most ? above : []];
    return { ...table, slices, notes: [] };
  }
  const moved = (it: number) =>
    it === end ? most : least + (most - least) * (it - start) / (end - start);
  const slices = table.slices
    .map(({ low, high, from, to }) => ({ low: moved(low), high: moved(high), from, to }));
  return { ...table, slices, notes: [] };
}

/** The paint at a fraction of the way along a palette. */
export function paintAlong(table: PaletteTable, fraction: number): Paint {
  const { slices } = table;
  if (table.categorical) return slices[Math.round(fraction * (slices.length - 1))].from;
  const [least, most] = spanOf(table);
  const value = least + fraction * (most - least);
  return paintWithin(table, slices.find(({ high }) => value < high) ?? slices.at(-1)!, value);
}
