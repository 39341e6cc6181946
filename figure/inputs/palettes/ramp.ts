/** Any palette as a run of colours, from which to take some for classes or categories. */
import { brewerColors } from "../../formats/cpt/collections.ts";
import { blendOf, paintAlong, stretched } from "../../formats/cpt/reshape.ts";
import { isStepped, type Paint, type PaletteTable } from "../../formats/cpt/table.ts";
import { GMTDataError } from "../../system/errors.ts";
import { colorsOf, type NamedPalette } from "./named.ts";

/** Colours in order, whatever values they stood for. */
export interface Ramp {
  /** All of them, with any hinge in the middle. */
  table: PaletteTable;
  /** The colours that were chosen for this many classes, if there are such. */
  chosen?(count: number): Paint[] | undefined;
}

/** A stepped palette with more colours than this is a gradient. */
const MOST_STEPS = 63;

/** The ramp of a palette. A few flat colours are a list: for as many classes, or else to blend. */
export function rampOfTable(table: PaletteTable): Ramp {
  const paints = table.slices.map(({ from }) => from);
  if (table.categorical) return { table };
  if (!isStepped(table) || paints.length > MOST_STEPS || paints.length < 2) {
    return { table: stretched(table, [-1, 1], table.notes.includes("HARD_HINGE") ? 0 : undefined) };
  }
  return {
    table: { ...blendOf([...paints.keys()], paints), beyond: table.beyond },
    chosen: (count) => count === paints.length ? paints : undefined,
  };
}

/** The ramp of a named palette. */
export function rampOf(named: NamedPalette): Ramp {
  const ramp = rampOfTable(colorsOf(named));
  if (named.source !== "collection" || ramp.table.categorical) return ramp;
  const chosen = (count: number) => {
    const colors = brewerColors(named.base, count);
    return named.reversed ? colors?.reverse() : colors;
  };
  return { ...ramp, chosen };
}

/** Some colours that differ as much as the ramp allows: from end to end, or its first categories. */
export function spreadColors(call: string, { table, chosen }: Ramp, count: number): Paint[] {
  const { slices, categorical, cyclic } = table;
  if (categorical) {
    if (count <= slices.length) return slices.slice(0, count).map(({ from }) => from);
    throw new GMTDataError(
      `Cannot run ${call}: got ${count} categories, expected at most the ${slices.length} ` +
        "colours of the palette",
    );
  }
  const place = (i: number) => {
    // The two ends of a cycle are one colour.
    const endsMeet = cyclic || isSame(paintAlong(table, 0), paintAlong(table, 1));
    return endsMeet || count === 1 ? (i + 0.5) / count : i / (count - 1);
  };
  return chosen?.(count) ?? Array.from({ length: count }, (_, i) => paintAlong(table, place(i)));
}

function isSame(a: Paint, b: Paint): boolean {
  if (!a || !b || typeof a === "string" || typeof b === "string") return a === b;
  return a.rgb.every((it, i) => Math.abs(it - b.rgb[i]) < 0.02);
}
