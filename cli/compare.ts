/** The differences between two pictures. */
import { Buffer } from "node:buffer";
import { PNG } from "npm:pngjs@7.0.0";
import { GMTDataError } from "../figure/system/errors.ts";
import { extensionOf, readFile, statOf, writeWhole } from "../figure/system/files.ts";
import { UsageError } from "./command.ts";
import { print } from "./output.ts";

/** The options of `gmtts compare`. */
export interface CompareOptions {
  output?: string;
  threshold?: number;
  allow?: { amount: number; percent: boolean };
  json?: boolean;
  quiet?: boolean;
}

/** Red, green, blue and alpha, by rows from the top. */
interface Picture {
  width: number;
  height: number;
  data: Uint8Array;
}

interface Differences {
  /** How many pixels differ, or lie in one picture only. */
  differing: number;
  /** How many lie in either picture. */
  total: number;
  /** The most that a channel differs by, where both pictures reach. */
  largest: number;
  /** The rectangle that holds the pixels which differ. */
  box: { left: number; top: number; right: number; bottom: number } | null;
}

const MOST_PIXELS = 400e6;
const RED = [230, 0, 0, 255];
const BLUE = [60, 120, 255, 255];

function load(path: string): Picture {
  const bytes = Buffer.from(readFile(path).buffer);
  const refuse = (why: string) => new GMTDataError(`Cannot read ${JSON.stringify(path)}: ${why}`);
  if (bytes.length < 24 || bytes.toString("latin1", 0, 4) !== "\x89PNG") {
    throw refuse("it is not a PNG file");
  }
  const [width, height] = [bytes.readUInt32BE(16), bytes.readUInt32BE(20)];
  if (width * height > MOST_PIXELS) {
    throw refuse(`got ${width} × ${height} pixels, expected ${MOST_PIXELS / 1e6} million at most`);
  }
  try {
    return PNG.sync.read(bytes);
  } catch (error) {
    throw refuse(`the PNG is damaged or cut short (${(error as Error).message})`);
  }
}

/** The most that any channel differs by. The colour of a clear pixel does not count. */
function distance(a: Uint8Array, i: number, b: Uint8Array, j: number): number {
  let most = Math.abs(a[i + 3] - b[j + 3]);
  if (!a[i + 3] || !b[j + 3]) return most;
  for (let c = 0; c < 3; c++) most = Math.max(most, Math.abs(a[i + c] - b[j + c]));
  return most;
}

/** Lays the pictures on each other at their top left corners, and paints `marks` if given. */
function differences(a: Picture, b: Picture, threshold: number, marks?: Picture): Differences {
  const result: Differences = { differing: 0, total: 0, largest: 0, box: null };
  for (let y = 0; y < Math.max(a.height, b.height); y++) {
    const [inA, inB] = [a, b].map((it) => y < it.height ? it.width : 0);
    for (let x = 0; x < Math.max(inA, inB); x++, result.total++) {
      const i = 4 * (y * a.width + x);
      const at = 4 * (y * (marks?.width ?? 0) + x);
      const both = x < inA && x < inB;
      const apart = both ? distance(a.data, i, b.data, 4 * (y * b.width + x)) : 0;
      if (apart > result.largest) result.largest = apart;
      if (both && apart <= threshold) {
        const ink = (765 - a.data[i] - a.data[i + 1] - a.data[i + 2]) / 3 * a.data[i + 3] / 255;
        if (marks) marks.data[at] = marks.data[at + 1] = marks.data[at + 2] = 255 - ink / 4;
        continue;
      }
      marks?.data.set(both ? RED : BLUE, at);
      result.differing++;
      const box = result.box ??= { left: x, top: y, right: x, bottom: y };
      box.left = Math.min(box.left, x);
      box.right = Math.max(box.right, x);
      box.bottom = y;
    }
  }
  return result;
}

function checkOutput(output: string, inputs: readonly string[]): void {
  const refuse = (expected: string) =>
    new UsageError(`Cannot use --output: got ${JSON.stringify(output)}, expected ${expected}`);
  if (extensionOf(output).toLowerCase() !== ".png") throw refuse("a name that ends in .png");
  const real = (path: string) => statOf(path)?.isFile ? Deno.realPathSync(path) : path;
  if (inputs.map(real).includes(real(output))) throw refuse("another file than those compared");
}

/** Compares two files, says how they differ, and returns 1 if they do. */
export function compareFiles(paths: readonly string[], options: CompareOptions): number {
  const { output, threshold = 0, allow } = options;
  if (output !== undefined) checkOutput(output, paths);
  const [a, b] = paths.map(load);
  const [width, height] = [Math.max(a.width, b.width), Math.max(a.height, b.height)];
  const marks = output === undefined
    ? undefined
    : { width, height, data: Buffer.alloc(4 * width * height, 255) };
  const found = differences(a, b, threshold, marks);
  if (marks) {
    writeWhole(output!, PNG.sync.write(Object.assign(new PNG(), marks), { filterType: 2 }));
  }
  const { differing, total, largest, box } = found;
  const sameSize = a.width === b.width && a.height === b.height;
  const allowed = allow?.percent ? total * allow.amount / 100 : allow?.amount ?? 0;
  const same = sameSize && differing <= allowed;
  if (options.json) {
    const sizes = [a, b].map(({ width, height }) => ({ width, height }));
    print(JSON.stringify({ same, sizes, ...found }));
  } else if (box && !options.quiet) {
    const share = Number((100 * differing / total).toPrecision(3));
    const how = sameSize
      ? `by up to ${largest} of 255, within x ${box.left} to ${box.right} and y ${box.top} to ${box.bottom}`
      : `and their sizes are ${a.width} × ${a.height} and ${b.width} × ${b.height}`;
    print(`${paths.join(" and ")} differ in ${differing} of ${total} pixels (${share}%), ${how}`);
  }
  return same ? 0 : 1;
}
