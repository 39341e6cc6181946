/** The data that the fuzzer's cases name. Each case is a line of code in which these are in scope. */
import * as gmt from "../../../mod.ts";

export { gmt };

/** `count` scattered rows within 0 to 10, with `width` columns. */
export function rows(count = 12, width = 3): number[][] {
  return Array.from({ length: count }, (_, row) =>
    Array.from(
      { length: width },
      (_, column) =>
        Math.round(90 * ((row + 1) * Math.sqrt([2, 3, 5, 7, 11][column % 5]) % 1)) / 10 + 0.5,
    ));
}

/** Rows whose first column rises. */
export function series(count = 12, width = 3): number[][] {
  return rows(count, width).map((row, i) => row.with(0, i * 0.8));
}

/** The same rows with `value` in a column: in every row, or in one. */
export function put(data: number[][], column: number, value: number, only?: number): number[][] {
  return data.map((row, i) => (only ?? i) === i ? row.with(column % row.length, value) : row);
}

/** The same rows, with a column multiplied. */
export function scaled(data: number[][], column: number, factor: number): number[][] {
  return data.map((row) =>
    row.map((value, i) => i === column % row.length ? value * factor : value)
  );
}

let files = 0;

/** Rows as a text file, with a segment's header before every so many. */
export function file(data: unknown[][], every = Infinity): string {
  const lines = data.map((row, i) => (i && i % every === 0 ? ">\n" : "") + `${row.join(" ")}\n`);
  const path = `rows${files++ % 8}.txt`;
  Deno.writeTextFileSync(path, lines.join(""));
  return path;
}

/** A grid of `steps` cells each way. */
export function grid(
  z: (x: number, y: number) => number = (x, y) => 5 + 4 * Math.sin(x / 2) * Math.cos(y / 3),
  region = [0, 10, 0, 10],
  more: object = {},
  steps = 10,
): gmt.Grid {
  const spacing = [(region[1] - region[0]) / steps, (region[3] - region[2]) / steps];
  return gmt.Grid.fromFunction({ region, spacing, ...more }, z);
}

/** A grid as a netCDF file. */
export function saved(data: gmt.Grid): string {
  const path = `grid${files++ % 8}.nc`;
  data.save(path);
  return path;
}

/** Polygons as GeoJSON, each with the property `v`. */
export function polygons(...rings: number[][][]): object {
  const features = rings.map((ring, v) => ({
    type: "Feature",
    properties: { v },
    geometry: { type: "Polygon", coordinates: [ring.map((row) => row.slice(0, 2))] },
  }));
  return { type: "FeatureCollection", features };
}

/** A closed square. */
export const square = [[2, 2], [7, 2], [7, 7], [2, 7], [2, 2]];

/** A small picture's file. */
export function picture(): string {
  const data = new Uint8Array(12).map((_, i) => 20 * i);
  const place = { region: [0, 2, 0, 2], spacing: [1, 1], pixel: true, geographic: false } as const;
  gmt.Image.fromData({ ...place, columns: 2, rows: 2, bands: 3, data }).save("picture.png");
  return "picture.png";
}

/** A seismogram's file, of `count` samples. */
export function seismogram(count = 50, step = 0.2): string {
  const words = new Float32Array(158 + count).fill(-12345, 0, 70);
  const whole = new Int32Array(words.buffer).fill(-12345, 70, 105);
  [words[0], words[5], words[6], whole[76], whole[79]] = [step, 0, count * step, 6, count];
  [whole[85], whole[105]] = [1, 1];
  for (let i = 0; i < count; i++) words[158 + i] = 5 + Math.sin(i / 3);
  Deno.writeFileSync("trace.sac", new Uint8Array(words.buffer));
  return "trace.sac";
}

/** A tag of x2sys for tracks of x, y and z. */
export function tag(): string {
  gmt.x2sysInit({ tag: "LINES", fmtfile: "xyz", force: true });
  return "LINES";
}
