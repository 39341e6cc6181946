/**
 * GMT records a GeoTIFF's registration only if it has a coordinate system, and reads one with no
 * record as gridline. This adds the record to a file of pixels.
 */
import * as fs from "../../system/fs.ts";

const GEO_KEY_DIRECTORY = 34735;
const SHORT = 3;
const ENTRY_BYTES = 12;

/** Version 1.1.0 with one key: the raster's type (1025) is "pixel is area" (1). */
const KEYS = [1, 1, 0, 1, 1025, 0, 1, 1];

/** Marks a classic little-endian TIFF that has no GeoTIFF keys. Any other is left as it is. */
export function markAsCells(path: string): void {
  using file = fs.open(path, { read: true, write: true });
  function read(at: number, length: number): DataView {
    const bytes = new Uint8Array(length);
    file.read(bytes, at);
    return new DataView(bytes.buffer);
  }
  const head = read(0, 8);
  if (head.getUint32(0) !== 0x49492a00) return;
  const start = head.getUint32(4, true);
  const count = read(start, 2).getUint16(0, true);
  const entries = read(start + 2, count * ENTRY_BYTES + 4);
  const tags = Array.from({ length: count }, (_, i) => entries.getUint16(i * ENTRY_BYTES, true));
  if (tags.includes(GEO_KEY_DIRECTORY)) return;

  // The keys go at the end of the file, and after them a copy of the directory with one more entry.
  const end = 2 * Math.ceil(file.stat().size / 2);
  const entry = new DataView(new ArrayBuffer(ENTRY_BYTES));
  entry.setUint16(0, GEO_KEY_DIRECTORY, true);
  entry.setUint16(2, SHORT, true);
  entry.setUint32(4, KEYS.length, true);
  entry.setUint32(8, end, true);
  const place = ENTRY_BYTES * tags.filter((tag) => tag < GEO_KEY_DIRECTORY).length;
  const pieces = [
    Uint16Array.of(...KEYS, count + 1).buffer,
    entries.buffer.slice(0, place),
    entry.buffer,
    entries.buffer.slice(place),
  ];
  file.seek(end);
  for (const piece of pieces) file.write(new Uint8Array(piece));
  file.write(new Uint8Array(Uint32Array.of(end + 2 * KEYS.length).buffer), 4);
}
