/** The rows of a PNG, and the filters that help them compress. */
import { deflate, QUICK, THOROUGH } from "./deflate.ts";

/** Fills `into` with the pixels from the start of `row` on. The top row is 0. */
export type RowReader = (into: Uint8Array, row: number) => void;

type Filter = 0 | 2 | 4;
export const NONE = 0, UP = 2, PAETH = 4;
const [STRIPS, STRIP_ROWS] = [5, 8];

/** For the strips. It is kept between pictures, as dropped buffers linger until V8 next collects. */
let room = new Uint8Array(0);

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
export class Scanlines {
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

  /** The filter and level that suit a few strips best. A slower one has to be clearly better. */
  choose(lines: Uint8Array): { filter: Filter; level: number } {
    const { stride } = this;
    const spare = lines.length / stride - STRIP_ROWS - 1;
    if (spare < 0) return { filter: NONE, level: QUICK };
    const strip = STRIP_ROWS * stride;
    if (room.length < (STRIPS + 2) * strip) room = new Uint8Array((STRIPS + 2) * strip);
    const sample = room.subarray(0, STRIPS * strip);
    // Each strip is filtered with the row above it.
    const taken = room.subarray(sample.length, sample.length + strip + stride);
    const cost = (filter: Filter, level = QUICK): number => {
      for (let i = 0; i < STRIPS; i++) {
        const at = Math.floor(spare * (i + 0.4) / STRIPS) * stride;
        taken.set(lines.subarray(at, at + taken.length));
        sample.set(this.filter(taken, filter).subarray(stride), i * strip);
      }
      return deflate(sample, level).length;
    };
    const [plain, up] = [cost(NONE), cost(UP)];
    const least = Math.min(plain, up);
    const dense = least > sample.length / 16;
    if (dense && cost(PAETH) < 0.8 * least) return { filter: PAETH, level: QUICK };
    // The quick level misses the long repeats of a pattern.
    if (!dense && cost(UP, THOROUGH) < 0.5 * least) return { filter: UP, level: THOROUGH };
    return { filter: up < 0.7 * plain ? UP : NONE, level: QUICK };
  }
}
