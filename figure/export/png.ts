/** A quick PNG encoder. Nearly all of its time is zlib's. */
import { soon } from "./deadline.ts";
import { CHUNK_BYTES, deflate, QUICK, THOROUGH, zlib } from "./deflate.ts";
import type { Size } from "./geometry.ts";
import { NONE, PAETH, type RowReader, Scanlines, UP } from "./scanlines.ts";

const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
/** A picture of more bytes than this is read and compressed in bands. */
const BAND_BYTES = 24 << 20;
/** For a picture of up to this many, trying each filter on the whole costs next to nothing. */
const SMALL_BYTES = 256 << 10;

/** Kept between pictures: touching fresh memory costs more than compressing it. */
let workspace = new Uint8Array(0);

function makeRoom(bytes: number): void {
  if (workspace.length < bytes && bytes <= BAND_BYTES) workspace = new Uint8Array(bytes).fill(1);
}

let zlibComing = false;

/** Loads zlib and takes the memory for a picture of this size, while Ghostscript is at work. */
export function prepareEncoder(size?: Size): void {
  if (!zlibComing) soon(zlib);
  zlibComing = true;
  const bytes = size ? size.height * (3 * size.width + 1) : 0;
  if (workspace.length < bytes && bytes <= BAND_BYTES) soon(() => makeRoom(bytes));
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  for (let i = 0; i < 4; i++) bytes[4 + i] = type.charCodeAt(i);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, zlib().crc32(bytes.subarray(4, -4)));
  return bytes;
}

function words(numbers: number[], ...bytes: number[]): Uint8Array {
  return Uint8Array.from([...numbers.flatMap((n) => [n >>> 24, n >>> 16, n >>> 8, n]), ...bytes]);
}

function compressSmall(lines: Scanlines, all: Uint8Array): Uint8Array {
  return ([NONE, UP, PAETH] as const)
    .map((filter) => deflate(lines.filter(all.slice(), filter), THOROUGH))
    .reduce((best, tried) => tried.length < best.length ? tried : best);
}

async function compressLarge(lines: Scanlines, height: number): Promise<Uint8Array[]> {
  const pieces: Uint8Array[] = [];
  const stream = zlib().createDeflate({ level: QUICK, chunkSize: CHUNK_BYTES })
    .on("data", (piece) => pieces.push(piece));
  const ended = new Promise((resolve, reject) => stream.on("end", resolve).on("error", reject));
  const rows = Math.ceil(BAND_BYTES / 4 / lines.stride);
  const room = new Uint8Array(rows * lines.stride);
  for (let first = 0; first < height; first += rows) {
    const band = lines.load(room.subarray(0, (height - first) * lines.stride), first);
    lines.filter(band, lines.choose(band).filter);
    await new Promise((written) => stream.write(band, written));
    // Lets other exports go on to their next pass.
    await new Promise((resume) => setTimeout(resume));
  }
  stream.end();
  await ended;
  return pieces;
}

async function compress(lines: Scanlines, height: number): Promise<Uint8Array[]> {
  const bytes = height * lines.stride;
  if (bytes > BAND_BYTES) return await compressLarge(lines, height);
  makeRoom(bytes);
  const all = lines.load(workspace.subarray(0, bytes), 0);
  if (bytes <= SMALL_BYTES) return [compressSmall(lines, all)];
  const { filter, level } = lines.choose(all);
  return [deflate(lines.filter(all, filter), level)];
}

/** A PNG file, in pieces, from rows that are read as they are needed. */
export async function pngPieces(
  read: RowReader,
  { width, height }: Size,
  channels: 3 | 4,
  dpi?: number,
): Promise<Uint8Array[]> {
  const compressed = await compress(new Scanlines(read, width, channels), height);
  const perMetre = Math.round((dpi ?? 0) / 0.0254);
  return [
    SIGNATURE,
    chunk("IHDR", words([width, height], 8, channels === 3 ? 2 : 6, 0, 0, 0)),
    ...perMetre ? [chunk("pHYs", words([perMetre, perMetre], 1))] : [],
    ...compressed.map((piece) => chunk("IDAT", piece)),
    chunk("IEND", new Uint8Array(0)),
  ];
}

/** Pieces of bytes, one after another. */
export function joined(pieces: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(pieces.reduce((sum, { length }) => sum + length, 0));
  pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

/** Pixels by rows from the top: RGB or RGBA, a byte a channel. */
export interface Raster extends Size {
  data: Uint8Array;
}

/** A PNG file of a raster, which is left as it was. */
export async function encodePng(raster: Raster, dpi?: number): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height, data } = raster;
  const channels = data.length / (width * height);
  if (channels !== 3 && channels !== 4) {
    throw new RangeError(`${data.length} bytes are not RGB or RGBA of ${width} x ${height} pixels`);
  }
  const read: RowReader = (into, row) =>
    into.set(data.subarray(row * width * channels).subarray(0, into.length));
  return joined(await pngPieces(read, raster, channels, dpi));
}
