/** A grid that is drawn with the user's own palette of categories. */
import { writePalette } from "../../../formats/cpt/write.ts";
import { type Canvas, contentInput, warn } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { distinct } from "./fit.ts";
import { givenText, tableOf } from "./shown.ts";

/** Categories have a key and one colour on a line, and ranges at least four words. */
const CATEGORY_LINE = /^[-\d.]+[ \t]+[^\s;]+([ \t]+[LUB])?[ \t]*(;.*)?$/m;

/** The most values of a grid that its categories may lack. */
const MOST_UNKNOWN = 256;

/**
 * If the palette is one of categories, keeps the nodes from being interpolated, and gives the values
 * that have no category the colour for no data. Quirk: unknownCategoryHangs
 */
export function keepClassesApart(
  canvas: Canvas,
  command: CallCommand<{ cmap?: unknown }>,
  readNodes: () => ArrayLike<number>,
): void {
  const text = givenText(canvas, command);
  const table = text && CATEGORY_LINE.test(text) ? tableOf(text) : undefined;
  if (!table?.categorical || table.cyclic || table.slices[0].key !== undefined) return;
  if (!command.has("-n")) command.set("-n", "n+a");
  const keys = new Set(table.slices.map(({ low }) => low));
  const unknown = distinct(readNodes(), keys.size + MOST_UNKNOWN).filter((it) => !keys.has(it));
  if (!unknown.length) return;
  const some = unknown.slice(0, 5).map((it) => Number(it.toPrecision(7))).join(", ");
  if (unknown.length > MOST_UNKNOWN) {
    throw new GMTDataError(
      `Cannot run ${command.call}: got hundreds of values that are no category of the palette, ` +
        `such as ${some}, expected classes. For ranges of values, give makecpt "breaks"`,
    );
  }
  const more = unknown.length > 5 ? ` and ${unknown.length - 5} more` : "";
  warn(command.call, `The palette has no category ${some}${more}: drawn in its colour for NaN`);
  const { N } = table.beyond;
  const added = unknown.map((low) => ({ low, high: low, from: N, to: N }));
  const slices = [...table.slices, ...added].sort((a, b) => a.low - b.low);
  const whole = contentInput(writePalette({ ...table, slices }), ".cpt", "<palette>");
  command.set("-C", { ...whole, palette: text });
}
