/** Ghostscript's TIFF files, which are also how it hands over bare pixels. */
import { GMTExportError } from "../system/errors.ts";
import type { Size } from "./geometry.ts";
import * as fs from "../system/fs.ts";

/** Uncompressed TIFF is written a strip at a time. `ppmraw` makes a system call for every 4 KB. */
export const BARE_PIXELS: readonly string[] = [
  "tiff24nc",
  "-sCompression=none",
  "-dMaxStripSize=262144",
];

const [WIDTH, HEIGHT, STRIP_OFFSETS, ROWS_PER_STRIP, PAGE_NUMBER] = [256, 257, 273, 278, 297];
const SHORT = 3;

function readAt(file: fs.OpenFile, at: number, length: number): DataView {
  const bytes = file.readAt(at, length);
  return new DataView(bytes.buffer, 0, bytes.length);
}

/** The first value of each tag, and where in the file it stands. */
function readTags(
  file: fs.OpenFile,
): { little: boolean; tags: Map<number, number>; places: Map<number, number> } {
  const header = readAt(file, 0, 8);
  const little = header.getUint8(0) === 0x49;
  const start = header.getUint32(4, little);
  const directory = readAt(file, start, 512);
  const [tags, places] = [new Map<number, number>(), new Map<number, number>()];
  for (let i = 0, at = 2; i < directory.getUint16(0, little); i++, at += 12) {
    const tag = directory.getUint16(at, little);
    const get = directory.getUint16(at + 2, little) === SHORT ? "getUint16" : "getUint32";
    tags.set(tag, directory[get](at + 8, little));
    places.set(tag, start + at + 8);
  }
  return { little, tags, places };
}

/** Makes a TIFF file page 0. Ghostscript numbers it by all the pages that its process has drawn. */
export function resetPageNumber(path: string): void {
  using file = fs.open(path, { read: true, write: true });
  const place = readTags(file).places.get(PAGE_NUMBER);
  if (place === undefined) return;
  file.write(new Uint8Array(2), place);
}

/** Where the pixels start, if they are all there, in one run. Throws if the file is cut short. */
function startOf(file: fs.OpenFile, { width, height }: Size): number | undefined {
  const { little, tags } = readTags(file);
  if (tags.get(WIDTH) !== width || tags.get(HEIGHT) !== height) return undefined;
  const rows = tags.get(ROWS_PER_STRIP)!;
  const strips = Math.ceil(height / rows);
  let start = tags.get(STRIP_OFFSETS)!;
  if (strips > 1) {
    const offsets = readAt(file, start, 4 * strips);
    start = offsets.getUint32(0, little);
    const last = offsets.getUint32(4 * (strips - 1), little);
    if (last !== start + 3 * width * rows * (strips - 1)) return undefined;
  }
  return start && file.stat().size >= start + 3 * width * height ? start : undefined;
}

/** The output of `BARE_PIXELS`, open for reading. */
export class Pixels implements Disposable {
  readonly #file: fs.OpenFile;
  readonly #start: number;
  readonly #rowBytes: number;

  constructor(path: string, size: Size) {
    this.#file = fs.open(path);
    this.#rowBytes = 3 * size.width;
    let start: number | undefined, cause: unknown;
    try {
      start = startOf(this.#file, size);
    } catch (error) {
      cause = error;
    }
    if (start === undefined) {
      this.#file.close();
      throw new GMTExportError(
        `Cannot export the figure: Ghostscript did not deliver ${size.width} x ${size.height} ` +
          "pixels. Is the disk of the temporary folder full?",
        { cause },
      );
    }
    this.#start = start;
  }

  /** Fills `into` with RGB from the start of `row` on. */
  read(into: Uint8Array, row: number): void {
    this.#file.read(into, this.#start + row * this.#rowBytes);
  }

  [Symbol.dispose](): void {
    this.#file.close();
  }
}
