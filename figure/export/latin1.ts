/** Bytes as text, one character each. `node:buffer` does this too, but is slow to load. */

const STEP = 8192;

export function bytesOfText(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function textOf(bytes: Uint8Array, start: number, end: number): string {
  let text = "";
  for (let at = start; at < end; at += STEP) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, Math.min(at + STEP, end)));
  }
  return text;
}

/** Where `text` first stands from `from` on, or -1. It is found by its `%` or `_`, which are rare. */
export function find(bytes: Uint8Array, text: string, from = 0): number {
  const anchor = Math.max(0, text.search(/[%_]/));
  const rare = text.charCodeAt(anchor);
  for (let at = from + anchor - 1; (at = bytes.indexOf(rare, at + 1)) >= 0;) {
    let i = 0;
    while (i < text.length && bytes[at - anchor + i] === text.charCodeAt(i)) i++;
    if (i === text.length) return at - anchor;
  }
  return -1;
}
