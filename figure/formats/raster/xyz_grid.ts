/** A grid as rows of x, y and z in text, in any order. Nodes that have no row are NaN. */
import type { PlacedGrid } from "../../geo/placed.ts";
import { GMTFileError } from "../../system/errors.ts";
import { readBytes } from "../source_file.ts";
import { decode } from "../text/decode.ts";
import { parseText } from "../text/parse_text.ts";

/** A grid that is emptier than this is taken for scattered points. */
const LEAST_FILLED = 0.02;

/** The even nodes that some coordinates lie on. They may have been rounded. */
function nodesUnder(
  values: Float64Array,
): { first: number; step: number; count: number } | undefined {
  const sorted = Float64Array.from(new Set(values)).sort();
  const [first, span] = [sorted[0], sorted.at(-1)! - sorted[0]];
  const gaps = sorted.subarray(1).map((value, i) => value - sorted[i]);
  const least = gaps.reduce((a, b) => Math.min(a, b), span);
  const steps = gaps.reduce((sum, gap) => sum + Math.round(gap / least), 0);
  const step = span / steps;
  const fits = sorted.every((it) =>
    Math.abs((it - first) / step - Math.round((it - first) / step)) < 0.1
  );
  return fits ? { first, step, count: steps + 1 } : undefined;
}

/** Reads such a file. Its first three columns of numbers are x, y and z, unless their names say otherwise. */
export function readXyzGrid(path: string): PlacedGrid {
  const refuse = (why: string) => new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`);
  const columns = parseText(decode(readBytes(path), path), path, { options: {}, numeric: true })
    .columns.filter((column) => column.kind === "number");
  if (columns.length < 3) throw refuse("it is not a grid; expected rows of x, y and z");
  const named = [/^(x$|lon|lng|east)/i, /^(y$|lat|north)/i]
    .flatMap((pattern) => columns.find(({ name }) => pattern.test(name)) ?? []);
  if (named.length === 2) {
    columns.sort((a, b) => (named.indexOf(a) + 3) % 3 - (named.indexOf(b) + 3) % 3);
  }
  const [xs, ys, zs] = columns.map(({ values }) => Float64Array.from(values));
  const lost = xs.findIndex((it, i) => !Number.isFinite(it + ys[i]));
  if (lost >= 0) throw refuse(`its row ${lost + 1} has no position`);
  const [x, y] = [xs, ys].map(nodesUnder);
  if (!x || !y || zs.length < LEAST_FILLED * x.count * y.count) {
    throw refuse("it is not a grid: its rows are not on even nodes. Use surface or nearneighbor");
  }
  const z = new Float32Array(x.count * y.count).fill(NaN);
  zs.forEach((value, i) => {
    const node = Math.round((ys[i] - y.first) / y.step) * x.count +
      Math.round((xs[i] - x.first) / x.step);
    if (!Number.isNaN(z[node]) && z[node] !== Math.fround(value)) {
      throw refuse(`it has two values at ${xs[i]}, ${ys[i]}. Use xyz2grd or blockmean`);
    }
    z[node] = value;
  });
  const [[west, east], [south, north]] = [x, y].map((
    it,
  ) => [it.first, it.first + it.step * (it.count - 1)]);
  return {
    region: [west, east, south, north],
    spacing: [x.step, y.step],
    columns: x.count,
    rows: y.count,
    pixel: false,
    geographic: /^lon/i.test(columns[0].name) && /^lat/i.test(columns[1].name),
    z,
  };
}
