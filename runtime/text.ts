/**
 * A `TextDecoder` for every encoding of the standard. Node and Bun each lack some, and Node reads
 * Windows-1252 as Latin-1, which loses its euro sign and its dashes.
 */
import { createRequire } from "node:module";
import type * as Standard from "npm:@exodus/bytes@1.16.0/encoding.js";

const standard = (): typeof Standard => createRequire(import.meta.url)("@exodus/bytes/encoding.js");

export function TextDecoder(label = "utf-8", options?: TextDecoderOptions): object {
  const Decoder = label === "utf-8" ? globalThis.TextDecoder : standard().TextDecoder;
  return new Decoder(label, options);
}
