/** The bins of a histogram that is given none. */
import type { Table } from "../../../data/table/mod.ts";
import * as opt from "../../../options/mod.ts";
import { multiplesOver, niceStep } from "../../helpers/nice_steps.ts";

const MOST_BINS = 100;

/** GMT's `-T` for round bins: the narrower of Sturges's and of Freedman and Diaconis's. */
export function binsFor(table: Table): string {
  const column = table.columns.find(({ kind }) => kind !== "text");
  const values = column?.kind === "number"
    ? Float64Array.from(column.values).filter(Number.isFinite).sort()
    : [];
  if (!values.length) {
    throw opt.wrongCall(
      "histogram",
      'it needs "series", since the data has no numbers to find bins from',
    );
  }
  const at = (share: number) => values[Math.round(share * (values.length - 1))];
  const span = at(1) - at(0) || Math.abs(at(0)) || 1;
  const byQuartiles = span * Math.cbrt(values.length) / (2 * (at(0.75) - at(0.25)) || Infinity);
  const count = Math.min(MOST_BINS, Math.max(Math.log2(values.length) + 1, byQuartiles));
  // A round step is up to 2.5 times as wide as was asked for.
  const round = niceStep(span, 1.5 * count);
  const step = values.every(Number.isInteger) ? Math.max(1, round) : round;
  // GMT leaves out a value on the last edge.
  const edges = multiplesOver(at(0), at(1) + step / 1e6, step);
  return [edges[0], edges.at(-1), step].join("/");
}
