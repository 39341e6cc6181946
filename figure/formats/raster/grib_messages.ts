/**
 * The messages of a GRIB file, and the grid that each is on. GDAL decodes their values, but takes all
 * to be on the first one's grid, and misplaces Gaussian and rotated ones.
 */
import { nodesBetween } from "../../geo/lattice.ts";
import { GMTFileError } from "../../system/errors.ts";
import * as fs from "../../system/fs.ts";

/** Messages that follow one another and are on one grid. */
export interface GribRun {
  start: number;
  length: number;
  edition: number;
  /** The bytes of the section that defines the grid. */
  definition: Uint8Array;
}

/** A bulletin's heading, or a computer's own header, may stand before a message. */
const LONGEST_HEADING = 1 << 15;

function unsigned(bytes: Uint8Array, at: number, length: number): number {
  return bytes.subarray(at, at + length).reduce((sum, byte) => sum * 256 + byte, 0);
}

/** GRIB keeps the sign in the first bit. */
function signed(bytes: Uint8Array, at: number, length: number): number {
  const [value, sign] = [unsigned(bytes, at, length), 2 ** (8 * length - 1)];
  return value >= sign ? sign - value : value;
}

/** The next message from `from`, and whether it ends where it says. */
function nextMessage(file: fs.OpenFile, from: number) {
  for (const reach of [16, LONGEST_HEADING]) {
    const bytes = file.readAt(from, reach);
    for (let at = -1; (at = bytes.indexOf(0x47, at + 1)) >= 0;) {
      const edition = at + 16 <= bytes.length ? bytes[at + 7] : 0;
      if (unsigned(bytes, at, 4) !== 0x47524942 || edition !== 1 && edition !== 2) continue;
      const length = edition === 1 ? unsigned(bytes, at + 4, 3) : unsigned(bytes, at + 8, 8);
      const start = from + at;
      const whole = length > 16 && length < 2 ** 40 &&
        unsigned(file.readAt(start + length - 4, 4), 0, 4) === 0x37373737;
      return { start, length, edition, whole };
    }
  }
}

/** Whether a file is GRIB. */
export function isGrib(path: string): boolean {
  using file = fs.open(path);
  const first = nextMessage(file, 0);
  return !!first && (first.whole || !first.start);
}

function definitionOf(file: fs.OpenFile, start: number, edition: number): Uint8Array {
  let at = start + (edition === 1 ? 8 : 16);
  if (edition === 1) {
    const product = file.readAt(at, 8);
    // With no definition, the grid is one of a centre's numbered ones.
    if (!(product[7] & 128)) return product.subarray(6, 7);
    return file.readAt(at + unsigned(product, 0, 3), 42).fill(0, 0, 5);
  }
  for (let sections = 0; sections < 3; sections++) {
    const head = file.readAt(at, 5);
    if (head[4] === 3) return file.readAt(at, Math.min(100, unsigned(head, 0, 4)));
    at += unsigned(head, 0, 4);
  }
  return new Uint8Array();
}

/** The file's messages, in runs. One that is cut short is refused. */
export function gribRuns(path: string): GribRun[] {
  using file = fs.open(path);
  const runs: GribRun[] = [];
  for (let at = 0, count = 1, message; (message = nextMessage(file, at)); count++) {
    const { start, length, edition, whole } = message;
    if (!whole) {
      throw new GMTFileError(
        `Cannot read ${JSON.stringify(path)}: its message ${count} is damaged or cut short`,
      );
    }
    const [definition, last] = [definitionOf(file, start, edition), runs.at(-1)];
    if (edition === 1 && ![10, 14].includes(definition[5])) {
      definition.fill(0, 32 + 2 * +(definition[5] === 3));
    }
    at = start + length;
    if (last?.definition.join() === definition.join()) last.length = at - last.start;
    else runs.push({ start, length, edition, definition });
  }
  return runs;
}

/** The latitudes of a Gaussian grid with `count` from pole to pole, from the north. */
function gaussianLatitudes(count: number): Float64Array {
  return new Float64Array(count).map((_, i) => {
    // Newton's method, on the Legendre polynomial.
    let x = Math.cos(Math.PI * (i + 0.75) / (count + 0.5));
    for (let round = 0; round < 4; round++) {
      let [before, value] = [1, x];
      for (let n = 2; n <= count; n++) {
        [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
      }
      x -= value * (x * x - 1) / (count * (x * value - before));
    }
    return Math.asin(x) * 180 / Math.PI;
  });
}

/** Where the fields of a grid of angles lie in each edition's definition, and their length. */
const LAYOUTS = [
  { size: 3, unit: 1e3, counts: 6, first: 10, last: 17, parallels: 25, scan: 27, pole: 32 },
  { size: 4, unit: 1e6, counts: 30, first: 46, last: 55, parallels: 67, scan: 71, pole: 72 },
];

/** Each edition's numbers for the kinds of grid that are read here, or that cannot be read. */
const KINDS: Readonly<Record<number, string>>[] = [
  { 0: "regular", 4: "Gaussian", 10: "rotated", 50: "spectral" },
  { 0: "regular", 40: "Gaussian", 1: "rotated", 50: "spectral", 101: "unstructured" },
];

/** The nodes of a grid of angles, from the north-west as GDAL gives them. */
export interface GribGrid {
  x: Float64Array;
  y: Float64Array;
  /** That of a rotated pole. */
  crs?: string;
}

/** A run's grid if it is one of angles, or the words for a kind that cannot be read. */
export function gribGrid({ edition, definition: bytes }: GribRun): GribGrid | string | undefined {
  if (bytes.length === 1) return "a grid that is given only by its number";
  const kind = KINDS[edition - 1][edition === 1 ? bytes[5] : unsigned(bytes, 12, 2)];
  if (!kind) return undefined;
  if (kind === "spectral") return "spherical harmonics";
  if (kind === "unstructured") return "an unstructured grid";
  const { size, unit, counts, first, last, parallels, scan, pole } = LAYOUTS[edition - 1];
  const [columns, rows] = [0, 1].map((i) => unsigned(bytes, counts + i * 2 * edition, 2 * edition));
  if (columns === 256 ** (2 * edition) - 1) return `a reduced ${kind} grid`;
  if (columns * rows > 2 ** 31 || rows > 2 ** 16) return `${columns} by ${rows} nodes`;
  const [basic, parts] = edition === 2 ? [38, 42].map((at) => signed(bytes, at, 4)) : [];
  const angle = (at: number) =>
    signed(bytes, at, size) / (basic > 0 && parts > 0 ? parts / basic : unit);
  let [west, east] = [angle(first + size), angle(last + size)];
  if (bytes[scan] & 128) [west, east] = [east, west];
  if (east < west || east === west && columns > 1) {
    if (west >= 180) west -= 360;
    else east += 360;
  }
  // The last longitude is rounded, which would leave a global grid a little short of the globe.
  const closed = west + 360 - 360 / columns;
  const x = nodesBetween(west, Math.abs(east - closed) < 0.002 ? closed : east, columns, false);
  const [south, north] = [angle(first), angle(last)].sort((a, b) => a - b);
  let y = nodesBetween(north, south, rows, false);
  const count = kind === "Gaussian" ? 2 * unsigned(bytes, parallels, 2 * edition) : 0;
  const gaussian = gaussianLatitudes(count < 2 ** 14 ? count : 0)
    .filter((it) => it > south - 0.002 && it < north + 0.002);
  if (gaussian.length === rows) y = gaussian;
  if (kind !== "rotated") return { x, y };
  const crs = `+proj=ob_tran +o_proj=longlat +o_lon_p=0 +o_lat_p=${-angle(pole)} ` +
    `+lon_0=${angle(pole + size)} +R=6371229`;
  return { x, y, crs };
}
