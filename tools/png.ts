/** PNGs for the manual. */
import { Buffer } from "node:buffer";
import { crc32 } from "node:zlib";

/** A PNG in 256 colours, which takes about a third of the room. */
export async function shrink(png: Uint8Array<ArrayBuffer>): Promise<Uint8Array> {
  const { default: UPNG } = await import("npm:upng-js@2.1.0");
  const image = UPNG.decode(png.slice().buffer);
  return new Uint8Array(UPNG.encode(UPNG.toRGBA8(image), image.width, image.height, 256));
}

/** The length of a PNG's signature and header. */
const HEAD = 33;

/** A PNG with a comment after its header. */
export function withComment(png: Uint8Array, comment: string): Uint8Array {
  const chunk = Buffer.from(`....tEXtComment\0${comment}....`, "latin1");
  chunk.writeUInt32BE(chunk.length - 12);
  chunk.writeUInt32BE(crc32(chunk.subarray(4, -4)), chunk.length - 4);
  return Buffer.concat([png.subarray(0, HEAD), chunk, png.subarray(HEAD)]);
}

/** The comment that `withComment` wrote. */
export function commentOf(png: Buffer): string | undefined {
  const chunk = png.toString("latin1", HEAD + 4, HEAD + 8 + png.readUInt32BE(HEAD));
  return /^tEXtComment\0(.*)$/.exec(chunk)?.[1];
}
