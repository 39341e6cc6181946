/** Tilts a mechanism by too little to see, where GMT would swap its quadrants. Quirk: equalPlungesSwap */
import { Table } from "../../../data/table/mod.ts";

const RADIAN = Math.PI / 180;
const [SIN, COS] = [Math.sin(0.05 * RADIAN), Math.cos(0.05 * RADIAN)];

/** A vector, as up, south and east, after three turns that together suit no round strike or dip. */
function turned(vector: readonly number[]): number[] {
  const out = [...vector];
  for (const [i, j] of [[0, 1], [0, 2], [0, 2]]) {
    [out[i], out[j]] = [COS * out[i] - SIN * out[j], SIN * out[i] + COS * out[j]];
  }
  return out;
}

/** The squared sines of the plunges of a tensor's T and P axes. */
function steepness([rr, tt, ff, rt, rf, tf]: readonly number[]): number[] {
  const mean = (rr + tt + ff) / 3;
  const [a, b, c] = [rr - mean, tt - mean, ff - mean];
  const size = Math.sqrt((a * a + b * b + c * c + 2 * (rt * rt + rf * rf + tf * tf)) / 6);
  const determinant = a * (b * c - tf * tf) - rt * (rt * c - tf * rf) + rf * (rt * tf - b * rf);
  const angle = Math.acos(Math.max(-1, Math.min(1, determinant / 2 / size ** 3))) / 3;
  return [0, 2 * Math.PI / 3].map((turn) => {
    const value = 2 * size * Math.cos(angle + turn);
    return ((value - b) * (value - c) - tf * tf) / (3 * (value * value - size * size));
  });
}

function tiltedTensor([rr, tt, ff, rt, rf, tf]: readonly number[]): number[] {
  const half = [[rr, rt, rf], [rt, tt, tf], [rf, tf, ff]].map(turned);
  const [r, t, f] = [0, 1, 2].map((i) => turned(half.map((row) => row[i])));
  return [r[0], t[1], f[2], r[1], r[2], t[2]];
}

function tiltedAxes(axes: readonly number[]): number[] {
  return [0, 3, 6].flatMap((i) => {
    const [azimuth, plunge] = [axes[i + 1] * RADIAN, axes[i + 2] * RADIAN];
    const level = Math.cos(plunge);
    const vector = turned([
      -Math.sin(plunge),
      -level * Math.cos(azimuth),
      level * Math.sin(azimuth),
    ]);
    const [down, north, east] = vector.map((it, k) =>
      (k < 2 ? -it : it) * (vector[0] > 0 ? -1 : 1)
    );
    return [axes[i], (Math.atan2(east, north) / RADIAN + 360) % 360, Math.asin(down) / RADIAN];
  });
}

/** How many parameters make the shape, for the conventions that GMT finds nodal planes from. */
const COUNTS: Readonly<Record<string, number>> = { m: 6, x: 9 };

/** A row of place and parameters, tilted if it has to be. A section turns every ball, so there all are. */
function tilted(call: string, code: string, row: readonly number[]): number[] | undefined {
  const shape = row.slice(3, 3 + COUNTS[code]);
  if (!shape.every(Number.isFinite)) return undefined;
  const [t, p] = code === "m"
    ? steepness(shape)
    : [2, 8].map((i) => Math.sin(shape[i] * RADIAN) ** 2);
  if (call !== "coupe" && !(Math.abs(t - p) < 1e-5)) return undefined;
  return [...row.slice(0, 3), ...code === "m" ? tiltedTensor(shape) : tiltedAxes(shape)];
}

/** A table of mechanisms, with those tilted that have to be. */
export function tiltRows(call: string, code: string, table: Table): Table {
  if (!COUNTS[code]) return table;
  const numbers = table.columns.slice(0, 3 + COUNTS[code])
    .map(({ name, values }) => ({
      name,
      kind: "number" as const,
      values: Float64Array.from(values as number[] & Float64Array),
    }));
  for (let row = 0; row < table.length; row++) {
    tilted(call, code, numbers.map(({ values }) => values[row]))
      ?.forEach((value, i) => numbers[i].values[row] = value);
  }
  return Table.fromColumns(table.columns.toSpliced(3, COUNTS[code], ...numbers.slice(3)));
}

/** The same for the lines of a file, which are read only if need be. There is no result if none is tilted. */
export function tiltLines(
  call: string,
  code: string,
  read: () => string[] | undefined,
): string[] | undefined {
  const lines = COUNTS[code] ? read() : undefined;
  const changed = lines?.map((line) => {
    const cells = line.split(/\s+/);
    const row = tilted(call, code, cells.map(Number));
    return row ? cells.toSpliced(3, COUNTS[code], ...row.slice(3).map(String)).join(" ") : line;
  });
  return changed?.some((line, i) => line !== lines![i]) ? changed : undefined;
}
