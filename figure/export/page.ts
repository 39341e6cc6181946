/** A figure's PostScript, held as it was at one moment. */
import { GMTExportError } from "../system/errors.ts";
import { fileError } from "../system/file_error.ts";
import { statOf } from "../system/files.ts";
import { remove, scratchPath } from "../system/scratch.ts";
import type { BoundingBox } from "./geometry.ts";
import { PostScript } from "./postscript.ts";
import * as fs from "../system/fs.ts";

/** What a figure hands to the export. */
export type Page =
  /** The figure's unfinished PostScript, which only grows. It is missing until a layer is drawn. */
  | { path: string }
  /** The PostScript of a figure that has been fitted to its page, and that page. */
  | { postscript: Uint8Array; box: BoundingBox };

/** A page as it was at one moment. */
export interface Snapshot extends Disposable {
  read(): PostScript;
}

/** Holds a page as it is now. */
export function snapshotOf(page: Page): Snapshot {
  if ("path" in page) return new FileSnapshot(page);
  return { read: () => new PostScript(page.postscript, page.box), [Symbol.dispose]() {} };
}

/** The most PostScript that one figure may hold, in bytes. */
const MAX_BYTES = 2 ** 31 - 1;

/**
 * The file only grows, so a second name for it and its present length are
 * enough: an export that waits for its turn holds no memory and no open file.
 */
class FileSnapshot implements Snapshot {
  readonly #path: string;
  readonly #size: number;

  constructor(page: { path: string }) {
    this.#size = statOf(page.path)?.size ?? 0;
    if (this.#size === 0) {
      if (!statOf(page.path.replace(/[^/]*$/, "gmt.conf"))) {
        throw new GMTExportError(
          "Cannot export the figure: its work files have been removed, perhaps by a cleaner of " +
            "temporary files. Draw it again on a new Figure",
        );
      }
      throw new GMTExportError("Cannot export the figure: nothing has been drawn on it");
    }
    if (this.#size > MAX_BYTES) {
      throw new GMTExportError(
        `Cannot export the figure: got ${this.#size} bytes of PostScript, expected under 2 GiB`,
      );
    }
    this.#path = scratchPath(".ps-");
    try {
      fs.link(page.path, this.#path);
    } catch {
      try {
        fs.copy(page.path, this.#path);
      } catch (error) {
        remove(this.#path);
        throw fileError("write", this.#path, error);
      }
    }
  }

  /** Loads the page. */
  read(): PostScript {
    using file = fs.open(this.#path);
    return new PostScript(file.readAt(0, this.#size));
  }

  [Symbol.dispose](): void {
    remove(this.#path);
  }
}
