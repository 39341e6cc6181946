/** PNG and JPEG, through packages that load at first use. */
import { GMTDataError } from "../../system/errors.ts";
import { lazyPackage } from "../../system/npm.ts";

/** Pixels as RGBA, from the top. */
export interface Bitmap {
  width: number;
  height: number;
  data: Uint8Array;
}

interface Png {
  PNG: {
    sync: { read(bytes: Uint8Array): Bitmap; write(bitmap: Bitmap, options: object): Uint8Array };
  };
}

interface Jpeg {
  decode(bytes: Uint8Array, options: object): Bitmap;
  encode(bitmap: Bitmap, quality: number): { data: Uint8Array };
}

const png = lazyPackage<Png>(
  () => import.meta.resolve("npm:pngjs@7.0.0"),
  () => import("npm:pngjs@7.0.0"),
);

const jpeg = lazyPackage<Jpeg>(
  () => import.meta.resolve("npm:jpeg-js@0.4.4"),
  () => import("npm:jpeg-js@0.4.4"),
);

/** PNG's code for each number of bands. */
const COLOR_TYPES = { 1: 0, 3: 2, 4: 6 };

/** A PNG of pixels that have `bands` bytes each. */
export function encodePng(bitmap: Bitmap, bands: 1 | 3 | 4): Uint8Array {
  const type = COLOR_TYPES[bands];
  const options = { colorType: type, inputColorType: type, inputHasAlpha: bands === 4 };
  return png().PNG.sync.write(bitmap, options);
}

/** A JPEG of RGBA pixels. */
export function encodeJpeg(bitmap: Bitmap): Uint8Array {
  return jpeg().encode(bitmap, 92).data;
}

/** The pixels of a PNG or a JPEG that is at most `side` pixels each way. */
export function decodeBitmap(bytes: Uint8Array, side: number): Bitmap {
  if (bytes[0] === 0xff && bytes[1] === 0xd8) {
    return jpeg().decode(bytes, { useTArray: true, maxResolutionInMP: side * side / 1e6 });
  }
  if (bytes[0] !== 0x89 || bytes[1] !== 0x50 || bytes.length < 24) {
    const start = JSON.stringify(new TextDecoder().decode(bytes.subarray(0, 40)));
    throw new GMTDataError(`got data that start with ${start}, expected a PNG or a JPEG`);
  }
  const buffer = process.getBuiltinModule("node:buffer").Buffer.from(bytes);
  const [width, height] = [buffer.readUInt32BE(16), buffer.readUInt32BE(20)];
  if (Math.max(width, height) > side) {
    throw new GMTDataError(`got ${width} by ${height} pixels, expected at most ${side} each way`);
  }
  return png().PNG.sync.read(buffer);
}

/** Grey, RGB or RGBA pixels as opaque RGB or RGBA, with what is clear laid over white. */
export function opaque(data: Uint8Array, bands: number, wanted: 3 | 4): Uint8Array {
  const result = new Uint8Array(data.length / bands * wanted).fill(255);
  const next = bands === 1 ? 0 : 1;
  for (let from = 0, to = 0; from < data.length; from += bands, to += wanted) {
    const cover = bands === 4 ? data[from + 3] / 255 : 1;
    for (let band = 0; band < 3; band++) {
      result[to + band] = 255.5 + (data[from + band * next] - 255) * cover;
    }
  }
  return result;
}
