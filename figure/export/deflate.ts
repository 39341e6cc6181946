/** zlib's compression and checksum, by the quicker of Deno's two ways to them. */

/** Level 1 is hardly quicker, and makes maps four times as large. */
export const QUICK = 2;
/** zlib's default level. */
export const THOROUGH = 6;
export const CHUNK_BYTES = 1 << 16;

let loaded: typeof import("node:zlib") | undefined;

/** The first use loads much of Deno's Node layer, which takes longer than a simple export. */
export function zlib(): typeof import("node:zlib") {
  return loaded ??= process.getBuiltinModule("node:zlib");
}

/** Some bytes as a zlib stream. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  return zlib().deflateSync(bytes, { level, chunkSize: CHUNK_BYTES });
}

/**
 * Needs nothing loaded, but has only the thorough level, which is slow on detail. Each piece is
 * used up before the next is asked for.
 */
export async function deflateByStream(
  pieces: Iterable<Uint8Array<ArrayBuffer>>,
): Promise<Uint8Array[]> {
  const { readable, writable } = new CompressionStream("deflate");
  const compressed = Array.fromAsync(readable);
  const writer = writable.getWriter();
  for (const piece of pieces) await writer.write(piece);
  await writer.close();
  return await compressed;
}

let table: Int32Array | undefined;

/** The CRC-32 of some bytes. A few are not worth loading zlib for. */
export function crc32(bytes: Uint8Array): number {
  if (loaded || bytes.length > 1 << 20) return zlib().crc32(bytes);
  const steps = table ??= new Int32Array(256).map((_, value) => {
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? 0xedb88320 ^ value >>> 1 : value >>> 1;
    return value;
  });
  let sum = -1;
  for (let i = 0; i < bytes.length; i++) sum = steps[(sum ^ bytes[i]) & 255] ^ sum >>> 8;
  return ~sum >>> 0;
}
