/** Contours from a named palette. */
import { classesOf } from "../../../formats/cpt/reshape.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { namedPalette } from "../../../inputs/palettes/named.ts";
import { rampOf, spreadColors } from "../../../inputs/palettes/ramp.ts";
import { usePalette } from "./fit.ts";
import { ownText } from "./shown.ts";

/** Between about 5 and 12 round steps that hold a range. */
function roundSteps([low, high]: readonly number[]): number[] {
  const power = 10 ** Math.floor(Math.log10((high - low) / 10));
  const step = power * [1, 2, 5, 10].find((it) => (high - low) / (it * power) <= 12)!;
  const first = Math.floor(low / step);
  const length = Math.ceil(high / step) - first + 1;
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** If `levels` names a palette, gives that round steps over the range of the values. */
export function fitLevels(
  command: CallCommand<{ levels?: unknown }>,
  range: () => readonly number[] | undefined,
): void {
  const { levels } = command.given;
  const named = typeof levels === "string" && /^[a-z]/i.test(levels) && namedPalette(levels);
  if (!named) {
    // A file may list levels, and no colours.
    const text = /\.cpt$/.test(`${levels}`) ? ownText(levels) : undefined;
    if (text) command.colorsBy = { text };
    return;
  }
  const found = range();
  if (!found || !(found[0] < found[1])) return;
  const limits = roundSteps(found);
  const paints = spreadColors(command.call, rampOf(named), limits.length - 1);
  usePalette(command, classesOf(limits, paints), named.name);
}
