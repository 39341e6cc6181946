/** A grid as the bytes of a file for GMT, in batches so that no second copy of it is held. */
import { rangeOf } from "../../../ffi/grid.ts";
import type { GridData } from "../../../ffi/types.ts";
import { nodesBetween } from "./nodes.ts";

/** Rows are written in batches of about this many values. */
const BATCH = 1 << 16;

const encoder = new TextEncoder();

function* batchesOfRows(data: GridData, fromNorth: boolean): Generator<Uint8Array<ArrayBuffer>> {
  const { columns, rows, z } = data;
  const step = Math.max(1, Math.floor(BATCH / columns));
  for (let first = 0; first < rows; first += step) {
    const batch = new Float32Array(Math.min(step, rows - first) * columns);
    for (let i = 0; i * columns < batch.length; i++) {
      const row = !!data.northFirst === fromNorth ? first + i : rows - 1 - first - i;
      batch.set(z.subarray(row * columns, (row + 1) * columns), i * columns);
    }
    yield new Uint8Array(batch.buffer);
  }
}

const NATIVE_HEADER_BYTES = 892;

/** GMT's native binary format, `=bf`: a header, then the rows from the north. */
export function* nativeFile(data: GridData): Generator<Uint8Array> {
  const header = new Uint8Array(NATIVE_HEADER_BYTES);
  const view = new DataView(header.buffer);
  [data.columns, data.rows, Number(data.pixel)].forEach((it, i) => view.setUint32(4 * i, it, true));
  [...data.region, ...rangeOf(data.z), ...data.spacing, 1, 0]
    .forEach((value, i) => view.setFloat64(12 + 8 * i, value, true));
  const units = data.geographic
    ? ["longitude [degrees_east]", "latitude [degrees_north]"]
    : ["x", "y"];
  [...units, "z"].forEach((unit, i) => header.set(encoder.encode(unit), 92 + 80 * i));
  yield header;
  yield* batchesOfRows(data, true);
}

/** The tags and type codes of netCDF's classic format. */
const NC = { char: 2, int: 4, float: 5, double: 6, dimensions: 10, variables: 11, attributes: 12 };

const int = (
  value: number,
): number[] => [value >>> 24, value >>> 16 & 255, value >>> 8 & 255, value & 255];
const text = (
  value: string,
): number[] => [
  ...int(value.length),
  ...encoder.encode(value),
  ...Array(-value.length & 3).fill(0),
];
const list = (
  tag: number,
  items: number[][],
): number[] => [...int(tag), ...int(items.length), ...items.flat()];

function doubles(values: ArrayLike<number>): Uint8Array {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  for (let i = 0; i < values.length; i++) view.setFloat64(8 * i, values[i]);
  return new Uint8Array(view.buffer);
}

/** Classic netCDF with 64-bit offsets, laid out as GMT writes it: x, y, then the rows from the south. */
export function* netcdfFile(data: GridData): Generator<Uint8Array> {
  const { columns, rows, pixel, geographic, region: [west, east, south, north] } = data;
  const word = (name: string, value: string) => [...text(name), ...int(NC.char), ...text(value)];
  const range = (
    values: number[],
  ) => [...text("actual_range"), ...list(NC.double, [[...doubles(values)], []])];
  const axis = (name: string, units: string) =>
    geographic ? [word("long_name", name), word("units", units)] : [];
  const [x, y] = geographic ? ["lon", "lat"] : ["x", "y"];
  const variables = [
    [x, [0], [...axis("longitude", "degrees_east"), range([west, east])], NC.double, 8 * columns],
    [y, [1], [...axis("latitude", "degrees_north"), range([south, north])], NC.double, 8 * rows],
    ["z", [1, 0], [range(rangeOf(data.z))], NC.float, 4 * rows * columns],
  ] as const;
  const header = (start: number) => [
    ...encoder.encode("CDF\x02"),
    ...int(0),
    ...list(NC.dimensions, [[...text(x), ...int(columns)], [...text(y), ...int(rows)]]),
    ...list(NC.attributes, [[...text("node_offset"), ...list(NC.int, [int(Number(pixel))])]]),
    ...list(
      NC.variables,
      variables.map(([name, dimensions, attributes, type, bytes]) => [
        ...text(name),
        ...[dimensions.length, ...dimensions].flatMap(int),
        ...list(NC.attributes, [...attributes]),
        ...[type, Math.min(bytes, 2 ** 32 - 1), 0, (start += bytes) - bytes].flatMap(int),
      ]),
    ),
  ];
  yield Uint8Array.from(header(header(0).length));
  yield doubles(nodesBetween(west, east, columns, pixel));
  yield doubles(nodesBetween(south, north, rows, pixel));
  for (const batch of batchesOfRows(data, false)) {
    const view = new DataView(batch.buffer);
    for (let at = 0; at < batch.length; at += 4) view.setUint32(at, view.getUint32(at, true));
    yield batch;
  }
}
