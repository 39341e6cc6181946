import { encodePng, type Raster } from "../export/png.ts";
import { fileError } from "../system/file_error.ts";
import { absolute, Draft } from "../system/files.ts";
import type { Sink } from "./sink.ts";
import * as fs from "../system/fs.ts";

/** The last `%d` or `%04d` in a file's name. */
const NUMBER = /%(?:0?(\d+))?d(?=[^%/\\]*$)/;

/** Numbered PNG files. They wait in a hidden folder until the last is there. */
export class PngSeries implements Sink {
  readonly #nameOf: (index: number) => string;
  readonly #dpi: number;
  readonly #waiting: Draft;
  #count = 0;

  constructor(path: string, frames: number, dpi: number) {
    const full = absolute(path);
    const pattern = NUMBER.test(full)
      ? full
      : full.replace(/(?=\.png$)/i, `-%0${String(frames - 1).length}d`);
    this.#nameOf = (index) =>
      pattern.replace(NUMBER, (_, width = 0) => String(index).padStart(width, "0"));
    this.#dpi = dpi;
    // A draft's name is guarded against a sudden end, whether it is a file's or a folder's.
    this.#waiting = new Draft(this.#nameOf(0));
    try {
      fs.remove(this.#waiting.path);
      fs.mkdir(this.#waiting.path);
    } catch (error) {
      this.#waiting[Symbol.dispose]();
      throw this.#waiting.failure(error);
    }
  }

  async write(frame: Raster): Promise<void> {
    const index = this.#count++;
    const png = await encodePng(frame, this.#dpi);
    try {
      fs.write(`${this.#waiting.path}/${index}`, png);
    } catch (error) {
      throw fileError("write", this.#nameOf(index), error);
    }
  }

  finish(): void {
    for (let index = 0; index < this.#count; index++) {
      using draft = new Draft(this.#nameOf(index));
      draft.take(`${this.#waiting.path}/${index}`).commit();
    }
  }

  [Symbol.dispose](): void {
    this.#waiting[Symbol.dispose]();
  }
}
