/** Contour levels where a step and a list are given together. Quirk: contourStepIsDropped */
import type { Command } from "../../gmt/mod.ts";
import * as opt from "../../options/mod.ts";

/** The most levels that a step is written out as. */
const MOST = 2000;

/** The multiples of a step within a range. */
function multiples(step: number, [low, high]: readonly number[]): number[] {
  const first = Math.ceil(low / step);
  const length = Math.min(MOST, Math.floor(high / step) - first + 1);
  return Array.from({ length }, (_, i) => Number(((first + i) * step).toPrecision(12)));
}

/** Writes out a step as a list, if the other of `levels` and `annotation` is one. */
export function listBothLevels(
  command: Command,
  { levels, annotation }: { levels?: unknown; annotation?: unknown },
  range: () => readonly number[] | undefined,
): void {
  const spelled = (value: unknown) =>
    opt.isList(value) ? `${opt.words(value)},` : opt.word(value) ?? "";
  const [, labelled, modifiers] = /^([^+]*)(.*)$/s.exec(spelled(annotation))!;
  const plain = spelled(levels);
  const isList = (text: string) => /^[-+\d.e,]*,[-+\d.e,]*$/.test(text);
  const [flag, step] = isList(labelled)
    ? ["-C", Number(plain)]
    : ["-A", isList(plain) ? Number(labelled) : 0];
  const found = step > 0 ? range() : undefined;
  const list = found ? multiples(step, found) : [];
  if (list.length) command.set(flag, `${opt.words(list)},`, flag === "-A" ? modifiers : "");
}
