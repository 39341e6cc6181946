import assert from "node:assert/strict";
import { GMTError, onWarning } from "../../mod.ts";
import { readTable, type ResolveOptions, resolveTable } from "../../figure/data/table/mod.ts";
import type { Cell, ReadOptions, Table, TableSource } from "../../figure/data/table/mod.ts";

/** Runs `use` on a file that holds `content`, and removes the file. */
export function withFile<Result>(
  content: string | Uint8Array,
  use: (path: string) => Result,
  name = "table.txt",
): Result {
  const folder = Deno.makeTempDirSync();
  try {
    const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
    Deno.writeFileSync(`${folder}/${name}`, bytes);
    return use(`${folder}/${name}`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}

export const read = (content: string | Uint8Array, options?: ReadOptions, name?: string): Table =>
  withFile(content, (path) => readTable(path, options), name);

export const rows = (content: string | Uint8Array, options?: ReadOptions): Cell[][] =>
  read(content, options).toRows<Cell>();

export const resolve = (
  content: string | Uint8Array,
  more?: Partial<ResolveOptions>,
): TableSource => withFile(content, (path) => resolveTable(path, { call: "test", ...more }));

export function utf16(text: string, littleEndian = true): Uint8Array {
  const view = new DataView(new ArrayBuffer(text.length * 2));
  for (let i = 0; i < text.length; i++) view.setUint16(2 * i, text.charCodeAt(i), littleEndian);
  return new Uint8Array(view.buffer);
}

/** `text` in a legacy code page, found by turning its decoder round. */
export function encode(text: string, label: string): Uint8Array {
  const decoder = new TextDecoder(label);
  const codes = new Map<string, number[]>();
  const add = (...bytes: number[]) => {
    const character = decoder.decode(Uint8Array.from(bytes));
    if (!codes.has(character)) codes.set(character, bytes);
  };
  for (let a = 0; a < 256; a++) add(a);
  if (/jis|gbk|kr|big5/.test(label)) {
    for (let a = 0x81; a < 0xff; a++) for (let b = 0x40; b < 0xff; b++) add(a, b);
  }
  return Uint8Array.from([...text].flatMap((character) => codes.get(character)!));
}

/** The messages of the warnings that `use` gives. */
export function warningsOf(use: () => unknown): string[] {
  const seen: string[] = [];
  using _ = onWarning(({ message }) => seen.push(message));
  use();
  return seen;
}

/** Asserts that `use` throws a `GMTError` with such a message. */
export function refuses(use: () => unknown, message: RegExp): void {
  assert.throws(use, (error) => {
    assert.ok(error instanceof GMTError, error as Error);
    assert.match(error.message, message);
    return true;
  });
}
