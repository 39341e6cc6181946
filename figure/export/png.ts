/** A quick PNG encoder. Nearly all of its time is zlib's. */
import { soon } from "./deadline.ts";
import { crc32, deflateByStream, zlib, ZLIB_OPTIONS } from "./deflate.ts";
import type { Size } from "./geometry.ts";

/** Fills `into` with the pixels from the start of `row` on. The top row is 0. */
export type RowReader = (into: Uint8Array, row: number) => void;

type Filter = 0 | 2 | 4;
const [NONE, UP, PAETH] = [0, 2, 4] as const;
const SIGNATURE = Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10);
/** A picture of more bytes than this is read and compressed in bands. */
const BAND_BYTES = 24 << 20;
const [STRIPS, STRIP_ROWS] = [5, 8];

/** Kept between pictures: touching fresh memory costs more than compressing it. */
let workspace = new Uint8Array(0);

function makeRoom(bytes: number): void {
  if (workspace.length < bytes && bytes <= BAND_BYTES) workspace = new Uint8Array(bytes).fill(1);
}

let zlibComing = false;

/** Loads zlib and takes the memory for a picture of this size, while Ghostscript is at work. */
export function prepareEncoder(simple: boolean, size?: Size): void {
  if (!simple && !zlibComing) soon(zlib);
  zlibComing ||= !simple;
  const bytes = size ? size.height * (3 * size.width + 1) : 0;
  if (workspace.length < bytes) soon(() => makeRoom(bytes));
}

function chunk(type: string, data: Uint8Array): Uint8Array {
  const bytes = new Uint8Array(data.length + 12);
  const view = new DataView(bytes.buffer);
  view.setUint32(0, data.length);
  for (let i = 0; i < 4; i++) bytes[4 + i] = type.charCodeAt(i);
  bytes.set(data, 8);
  view.setUint32(data.length + 8, crc32(bytes.subarray(4, -4)));
  return bytes;
}

function words(numbers: number[], ...bytes: number[]): Uint8Array {
  return Uint8Array.from([...numbers.flatMap((n) => [n >>> 24, n >>> 16, n >>> 8, n]), ...bytes]);
}

/** Takes from each byte the one above it, four at a time. */
function subtractAbove(view: DataView, at: number, length: number): void {
  const [end, above] = [at + length, length + 1];
  for (; at + 4 <= end; at += 4) {
    const a = view.getInt32(at, true), b = view.getInt32(at - above, true);
    view.setInt32(at, ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080), true);
  }
  for (; at < end; at++) view.setUint8(at, view.getUint8(at) - view.getUint8(at - above));
}

function subtractPaeth(bytes: Uint8Array, at: number, length: number, channels: number): void {
  const above = length + 1;
  let i = at + length - 1;
  for (; i >= at + channels; i--) {
    const a = bytes[i - channels], b = bytes[i - above], c = bytes[i - above - channels];
    const pa = Math.abs(b - c), pb = Math.abs(a - c), pc = Math.abs(a + b - 2 * c);
    bytes[i] -= pa <= pb && pa <= pc ? a : pb <= pc ? b : c;
  }
  for (; i >= at; i--) bytes[i] -= bytes[i - above];
}

/** The rows of one picture, laid out as PNG wants them: each after a byte that names its filter. */
class Scanlines {
  readonly stride: number;

  constructor(readonly read: RowReader, width: number, readonly channels: number) {
    this.stride = width * channels + 1;
  }

  /** Fills `into` with unfiltered rows from `first` on. */
  load(into: Uint8Array, first: number): Uint8Array {
    const { stride } = this;
    const rows = into.length / stride;
    this.read(into.subarray(rows), first);
    for (let row = 0, from = rows; row < rows; row++, from += stride - 1) {
      into.copyWithin(row * stride + 1, from, from + stride - 1);
      into[row * stride] = NONE;
    }
    return into;
  }

  /** Filters all rows but the first in place, from the bottom up. */
  filter(lines: Uint8Array, filter: Filter): Uint8Array {
    if (filter === NONE) return lines;
    const { stride, channels } = this;
    const view = new DataView(lines.buffer, lines.byteOffset, lines.length);
    for (let at = lines.length - stride; at > 0; at -= stride) {
      lines[at] = filter;
      if (filter === UP) subtractAbove(view, at + 1, stride - 1);
      else subtractPaeth(lines, at + 1, stride - 1, channels);
    }
    return lines;
  }

  /** Applies the filter that suits a few strips best. A slower one has to be clearly better. */
  filterWell(lines: Uint8Array): Uint8Array {
    const rows = lines.length / this.stride;
    const strip = Math.min(rows, STRIP_ROWS) * this.stride;
    const sample = new Uint8Array(STRIPS * strip);
    const cost = (filter: Filter): number => {
      for (let i = 0; i < STRIPS; i++) {
        const at = Math.floor(Math.max(0, rows - STRIP_ROWS) * (i + 0.4) / STRIPS) * this.stride;
        sample.set(lines.subarray(at, at + strip), i * strip);
        this.filter(sample.subarray(i * strip, (i + 1) * strip), filter);
      }
      return zlib().deflateSync(sample, ZLIB_OPTIONS).length;
    };
    const [plain, up] = [cost(NONE), cost(UP)];
    const least = Math.min(plain, up);
    const dense = least > sample.length / 16;
    if (dense && cost(PAETH) < 0.8 * least) return this.filter(lines, PAETH);
    return this.filter(lines, up < 0.8 * plain ? UP : NONE);
  }
}

/** Flat colour and a few lines compress quickly at any level, and gain little from a filter. */
async function compressSimple(lines: Scanlines, bytes: number): Promise<Uint8Array[]> {
  makeRoom(bytes);
  // The stream reads it later, so no other picture may have it meanwhile.
  const room = workspace;
  workspace = new Uint8Array(0);
  try {
    const rows = room.subarray(0, bytes);
    lines.load(rows, 0);
    return [joined(await deflateByStream(rows))];
  } finally {
    if (room.length > workspace.length) workspace = room;
  }
}

async function compress(lines: Scanlines, height: number, simple: boolean): Promise<Uint8Array[]> {
  const bytes = height * lines.stride;
  if (simple && bytes <= BAND_BYTES) return await compressSimple(lines, bytes);
  if (bytes <= BAND_BYTES) {
    makeRoom(bytes);
    return [
      zlib().deflateSync(
        lines.filterWell(lines.load(workspace.subarray(0, bytes), 0)),
        ZLIB_OPTIONS,
      ),
    ];
  }
  const pieces: Uint8Array[] = [];
  const stream = zlib().createDeflate(ZLIB_OPTIONS).on("data", (piece) => pieces.push(piece));
  const ended = new Promise((resolve, reject) => stream.on("end", resolve).on("error", reject));
  const rows = Math.ceil(BAND_BYTES / 4 / lines.stride);
  const band = new Uint8Array(rows * lines.stride);
  for (let first = 0; first < height; first += rows) {
    const loaded = lines.load(band.subarray(0, (height - first) * lines.stride), first);
    await new Promise((written) => stream.write(lines.filterWell(loaded), written));
    // Lets other exports go on to their next pass.
    await new Promise((resume) => setTimeout(resume));
  }
  stream.end();
  await ended;
  return pieces;
}

/**
 * A PNG file, in pieces, from rows that are read as they are needed. `simple` says that the picture
 * has little detail; it changes the time and the bytes, never the pixels.
 */
export async function pngPieces(
  read: RowReader,
  { width, height }: Size,
  channels: 3 | 4,
  dpi?: number,
  simple = false,
): Promise<Uint8Array[]> {
  const compressed = await compress(new Scanlines(read, width, channels), height, simple);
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
