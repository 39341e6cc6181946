/** zlib, loaded when it is first needed. */

/** Level 1 is hardly quicker, and makes maps four times as large. */
export const QUICK = 2;
/** zlib's default level. */
export const THOROUGH = 6;
export const CHUNK_BYTES = 1 << 16;

/**
 * The first use loads much of Deno's Node layer. `CompressionStream` would not, but it has only the
 * thorough level, and each one outlives V8's quick collections, which makes the heap grow.
 */
export function zlib(): typeof import("node:zlib") {
  return process.getBuiltinModule("node:zlib");
}

/** Some bytes as a zlib stream. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  // Most pictures shrink a hundredfold, and the unused rest of a chunk is garbage.
  const chunkSize = Math.min(CHUNK_BYTES, 1024 + (bytes.length >> 8));
  return zlib().deflateSync(bytes, { level, chunkSize });
}
