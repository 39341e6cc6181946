import { type PathLike, writeWhole } from "../system/files.ts";

/** A colour palette table (CPT). Any `cmap` option takes one. */
export class Palette {
  readonly #text: string;

  /** Makes a palette from the text of a CPT file. */
  constructor(text: string) {
    this.#text = text;
  }

  /** The text of the CPT file. */
  toString(): string {
    return this.#text;
  }

  /** Writes the CPT file, whole or not at all. */
  save(path: PathLike): void {
    writeWhole(path, this.#text);
  }
}
