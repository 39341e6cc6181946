/** Base64, which Node 22 has only on its `Buffer`. */

const buffer = () => process.getBuiltinModule("node:buffer").Buffer;

export function toBase64(bytes: Uint8Array): string {
  return bytes.toBase64?.() ?? buffer().from(bytes).toString("base64");
}

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.fromBase64?.(text) ?? new Uint8Array(buffer().from(text, "base64"));
}
