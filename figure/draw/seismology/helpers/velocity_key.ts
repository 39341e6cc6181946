/** The key arrow of `velo`, for which GMT makes no entry. */
import type { Table } from "../../../data/table/mod.ts";
import { type Canvas, Command, contentInput } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import { type LengthUnit, toPoints } from "../../../style/length.ts";
import { protectLabel } from "../../../text/mod.ts";
import { inkOf } from "../../helpers/ink.ts";
import { expandLastEntry } from "../../helpers/legend/entries.ts";
import { nameSize, roundSize, sizeNamedBy } from "../../helpers/legend/key_arrow.ts";
import { NO_ROWS } from "../../helpers/unseen_rows.ts";

/** The options of `velo` that its key depends on. */
type Look =
  & { spec: string }
  & Partial<Record<"label" | "scale" | "fill" | "pen" | "vector", unknown>>;

/** Leaves an arrow for the legend. `load` gives the rows, with east and north third and fourth. */
export function addKeyArrow(canvas: Canvas, given: Look, load: () => Table): void {
  const { spec, scale = 1, fill, pen, vector } = given;
  const label = String(given.label);
  const unit = canvas.map().setting("PROJ_LENGTH_UNIT")?.[0] as LengthUnit;
  const perUnit = toPoints(/^[er]([^/+]+)\//.exec(spec)?.[1], unit) *
    (scale === true ? NaN : Number(scale));
  if (!(perUnit > 0)) {
    throw opt.wrongCall(
      "velo",
      '"label" needs arrows of one scale, from a "spec" such as "e0.2/0.95"',
    );
  }
  const lengths = () => {
    const [east, north] = load().columns.slice(2).map(({ values }) => values as Float64Array);
    return Float64Array.from(east ?? [], (it, i) => Math.hypot(it, north[i]));
  };
  const named = sizeNamedBy(label);
  const size = named ?? roundSize(lengths());
  const head = /\+g([^+]+)/.exec(`${vector}`)?.[1] ?? opt.word(fill) ?? inkOf(canvas, pen);
  // A layer with no rows makes the entry, whose symbol is then changed.
  const blank = new Command("plot").set("-S", "c1p").set("-G", head).set("-l", protectLabel(label));
  blank.set("-W", opt.word(pen)?.replace(/\+c[lf]?/, "") ?? "");
  canvas.run(blank.input(contentInput("", ".txt", "<table>")), NO_ROWS);
  const arrow = { symbol: "v", size: `${(size * perUnit).toFixed(2)}p` };
  expandLastEntry(canvas, (entry) => ({ entries: [{ ...entry, ...arrow }] }));
  if (!named) nameSize(canvas, label, size);
}
