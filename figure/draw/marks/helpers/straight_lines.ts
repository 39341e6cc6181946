/** What hlines and vlines share. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { type Canvas, type Operand, tableInput } from "../../../gmt/mod.ts";
import { type CallCommand, chosenColumns } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Common, Given, Pen } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { stepsFor } from "../../helpers/steps.ts";

/** The options that {@linkcode Figure.hlines} and {@linkcode Figure.vlines} have in common. */
export interface StraightLineOptions extends Common<"label" | "perspective" | "transparency"> {
  /** The pen, such as `"1p,red,dashed"`. */
  pen?: Pen | boolean;
  /** Draws the parts that fall outside the frame too. */
  noClip?: boolean;
}

/** The rules for `StraightLineOptions`. */
export const STRAIGHT: opt.Rules<StraightLineOptions> = {
  ...opt.common("label", "perspective", "transparency"),
  pen: opt.orTrue(opt.pen("-W")),
  noClip: opt.toggle("-N"),
};

/** A script has to read the angles from a file, so it says that they are plain numbers. */
function unwrapped(input: Operand): Operand {
  return { ...input, snapshot: () => ({ ...input.snapshot!(), coltypes: "i0f" }) };
}

/** Draws lines that run along one axis, each at a level on the other. */
export function drawStraight(canvas: Canvas, command: CallCommand, along: "x" | "y"): void {
  const { call } = command;
  const given = command.given as Given;
  const across = along === "x" ? "y" : "x";
  const read = (name: string) => chosenColumns(call, [[name, given[name]]], {})[0];
  const levels = read(across);
  const count = levels.values.length;
  const ends = [`${along}min`, `${along}max`].map((name) => {
    const end = name in given ? read(name) : undefined;
    if (!end || end.values.length === 1 || end.values.length === count) return end;
    throw new GMTDataError(
      `Cannot run ${call}: "${name}" has ${end.values.length} values, ` +
        `expected one, or ${count} as "${across}" has`,
    );
  });
  if (!count) return;
  const timed = ends.some((end) => end?.kind === "time");
  const sides = ends.includes(undefined) ? canvas.map().limits().slice(along === "x" ? 0 : 2) : [];
  const at = (side: number, line: number) => {
    const end = ends[side];
    const value = end ? end.values[line % end.values.length] as number : sides[side];
    return timed && end?.kind !== "time" ? value * 1000 : value;
  };
  // Between two longitudes GMT takes the shorter way, so a parallel goes in three parts.
  const points = along === "x" ? 4 : 2;
  stepsFor(canvas, command.set("-A", along), along);
  const polar = canvas.map(command).projection?.code === "P";
  // A run for each line keeps it in memory. Quirk: polarAnglesWrapInFiles
  canvas.atomically(() => {
    for (let line = 0; line < count; line++) {
      const [from, to] = [at(0, line), at(1, line)];
      const step = (to - from) / (points - 1);
      const run = new Float64Array(points).map((_, i) => i === points - 1 ? to : from + i * step);
      const level = new Float64Array(points).fill(levels.values[line] as number);
      if (Number.isNaN(from + to + level[0])) continue;
      const columns: Column[] = [
        { name: along, kind: timed ? "time" : "number", values: run },
        { name: across, kind: levels.kind === "time" ? "time" : "number", values: level },
      ];
      const table = Table.fromColumns(along === "x" ? columns : columns.reverse());
      canvas.run(command.copy().input(polar ? unwrapped(tableInput(table)) : tableInput(table)));
      command.delete("-l");
    }
  });
}
