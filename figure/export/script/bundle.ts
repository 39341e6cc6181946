/** The data files that go with a script. */
import type { Snapshot } from "../../gmt/operands/operand.ts";
import { extensionOf, readFile, statOf } from "../../system/files.ts";

/** Files that belong with one of the same stem: the parts of a shapefile, and world files. */
const COMPANIONS = [".shx", ".dbf", ".prj", ".cpg", ".tfw", ".pgw", ".jgw", ".wld", ".hdr"];

function joined(pieces: Iterable<Uint8Array>): Uint8Array {
  const all = [...pieces];
  const bytes = new Uint8Array(all.reduce((sum, { length }) => sum + length, 0));
  all.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
  return bytes;
}

function same(a: Uint8Array, b: Uint8Array): boolean {
  return a.length === b.length && a.every((byte, i) => byte === b[i]);
}

/** Files under names that are safe in GMT and in a shell. Equal content is stored once. */
export class Bundle {
  readonly files: Map<string, Uint8Array> = new Map();
  readonly #stem: string;

  /** Every name starts with `stem`, so that several scripts can share a folder. */
  constructor(stem: string) {
    this.#stem = stem;
  }

  /** Adds a file and returns its name. */
  add(content: Uint8Array, extension: string): string {
    for (const [name, stored] of this.files) {
      if (name.endsWith(extension) && same(stored, content)) return name;
    }
    const name = `${this.#stem}-${this.files.size + 1}${extension}`;
    this.files.set(name, content);
    return name;
  }

  /** What stands for an input on the script's command line. */
  nameOf(input: Snapshot): string {
    if ("name" in input) return input.name;
    if ("content" in input) {
      return this.add(joined(input.content()), input.extension) + (input.suffix ?? "");
    }
    const extension = /^\.\w+$/.exec(extensionOf(input.path))?.[0] ?? "";
    const name = this.add(readFile(input.path), extension || ".dat");
    for (const companion of extension ? COMPANIONS : []) {
      const [from, to] = [input.path, name].map((it) => it.slice(0, -extension.length) + companion);
      if (statOf(from)) this.files.set(to, readFile(from));
    }
    return name + input.suffix;
  }
}
