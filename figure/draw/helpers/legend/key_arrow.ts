/** The arrow in a legend that shows the scale of vectors. */
import type { Canvas } from "../../../gmt/mod.ts";
import { unmark } from "../../../text/mod.ts";
import { expandLastEntry, numberLabel, roundBelow } from "./entries.ts";

/** A unit of speed or transport, such as `m/s`, `mm yr@+-1@+` or `knots`. */
const UNIT = String
  .raw`(?:[a-zµ]{1,3}(?: ?/ ?[a-z]{1,4}| [a-z]{1,4}(?:@\+[-−]1@\+|[-−]1|⁻¹))|kts?|kn|knots?|mph|[cm]?m)`;
const AMOUNT = new RegExp(String.raw`^(\d*\.?\d+) ?${UNIT}(?=$|\+[A-Za-z])`, "i");
const BARE_UNIT = new RegExp(String.raw`^${UNIT}(?=$|\+[A-Za-z])`, "i");

/** The size that a label such as `"10 m/s"` names. */
export function sizeNamedBy(label: string): number | undefined {
  return Number(AMOUNT.exec(unmark(label))?.[1]) || undefined;
}

/** A round size like that of the longer vectors. */
export function roundSize(lengths: Float64Array): number {
  const sorted = lengths.filter((it) => it > 0 && it < Infinity).sort();
  return sorted.length ? roundBelow(1.2 * sorted[Math.floor(0.9 * sorted.length)]) : 1;
}

/** Has the last entry say the size of its arrow: before a label that is a unit, or under any other. */
export function nameSize(canvas: Canvas, given: string, size: number): void {
  expandLastEntry(
    canvas,
    (entry) =>
      BARE_UNIT.test(unmark(given))
        ? { entries: [{ ...entry, label: `${numberLabel(size)} ${entry.label}` }] }
        : { heading: entry.label, entries: [{ ...entry, label: numberLabel(size) }] },
  );
}
