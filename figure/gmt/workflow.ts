/**
 * A modern-mode workflow: the folder in which GMT keeps a figure's PostScript, settings, history
 * and current palette. Each figure has one to itself, so figures cannot touch each other, there is
 * nothing to switch, and removing the folder leaves no trace.
 */
import { GMTFileError } from "../system/errors.ts";
import * as fs from "../system/fs.ts";
import { exists, remove, scratchFolder } from "../system/scratch.ts";
import { inWorkFolder, writeScratch } from "./work_files.ts";

/** The files of a workflow that is not yet drawn in, by name. */
export type Seed = ReadonlyMap<string, Uint8Array>;

/** The unfinished PostScript. */
const PAGE = "gmt_0.ps-";

/** A file of more bytes than this is read each time. */
const MOST_KEPT = 1 << 16;

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/** One workflow folder. */
export class Workflow implements Disposable {
  readonly name: string;
  readonly folder: string;
  /** The path of the unfinished PostScript. */
  readonly page: string;
  /** What has been read since the folder last changed. One call asks for it a dozen times. */
  #names?: readonly string[];
  readonly #contents = new Map<string, Uint8Array>();

  /**
   * Makes the folder from `source`: some files, or another workflow to copy. With no source there
   * is no folder, and GMT is in classic mode.
   */
  constructor(name: string, source?: Seed | Workflow) {
    this.name = name;
    this.folder = `${scratchFolder()}/gmt_session.${name}`;
    this.page = `${this.folder}/${PAGE}`;
    if (!source) return;
    try {
      inWorkFolder(() => {
        fs.mkdir(this.folder);
        if (!(source instanceof Workflow)) {
          return source.forEach((it, file) => this.write(file, it));
        }
        for (const file of source.names()) {
          fs.copy(`${source.folder}/${file}`, `${this.folder}/${file}`);
        }
      });
    } catch (error) {
      remove(this.folder);
      throw error;
    }
  }

  /** Has the folder read afresh. Call it when anything but this object may have changed it. */
  forget(): void {
    this.#names = undefined;
    this.#contents.clear();
  }

  /** Forgets what was read if a cleaner of temporary files has been here since. */
  checkIsThere(): void {
    const watched = this.#names?.filter((name) => name === PAGE || name === "gmt.conf");
    if (watched && !this.has(watched)) this.forget();
  }

  /** The names of the files here. */
  names(): readonly string[] {
    try {
      return this.#names ??= fs.list(this.folder).map(({ name }) => name);
    } catch (cause) {
      throw new GMTFileError(
        `Cannot use the figure: its work files in ${
          JSON.stringify(this.folder)
        } have been removed, ` +
          "perhaps by a cleaner of temporary files. Draw it again on a new Figure",
        { cause },
      );
    }
  }

  /** Whether all of some files are here. */
  has(names: Iterable<string>): boolean {
    return [...names].every((name) => exists(`${this.folder}/${name}`));
  }

  /** Whether anything has been drawn. */
  isDrawnOn(): boolean {
    return this.names().includes(PAGE);
  }

  /** The text of a file, if it is there. */
  read(name: string): string | undefined {
    try {
      return this.names().includes(name) ? decoder.decode(this.#bytes(name)) : undefined;
    } catch {
      return undefined;
    }
  }

  #bytes(name: string): Uint8Array {
    const bytes = this.#contents.get(name) ?? fs.readBytes(`${this.folder}/${name}`);
    if (bytes.length <= MOST_KEPT) this.#contents.set(name, bytes);
    return bytes;
  }

  /** Writes a file. */
  write(name: string, content: string | Uint8Array): void {
    this.#contents.delete(name);
    if (!this.#names?.includes(name)) this.#names = undefined;
    writeScratch(`${this.folder}/${name}`, content);
  }

  /** Removes a file, if it is there. */
  remove(name: string): void {
    if (this.#names && !this.#names.includes(name)) return;
    this.forget();
    remove(`${this.folder}/${name}`);
  }

  /** The content of every file but the PostScript. */
  files(names: readonly string[] = this.names()): Seed {
    const small = names.filter((name) => name !== PAGE);
    return new Map(small.map((name) => [name, this.#bytes(name)]));
  }

  /**
   * The levels that GMT looks through for settings and palettes, innermost first, as they appear
   * in file names: the inset, the panel, the subplot, and the figure itself.
   */
  levels(): string[] {
    const names = this.names();
    const panel = this.read("gmt.panel.0")?.split(" ", 2).join("-");
    return [
      ...names.includes("gmt.inset.0") ? [".inset"] : [],
      ...names.includes("gmt.subplot.0")
        ? [...panel ? [`.0.panel.${panel}`] : [], ".0.subplot"]
        : [],
      "",
    ];
  }

  /** The text of `gmt.conf` or `gmt.history` that holds at the present level. */
  inForce(name: string): string {
    return this.levels().map((level) => this.read(name + level)).find((it) => it !== undefined) ??
      "";
  }

  /** The text of the current palette, if there is one. */
  currentPalette(): string | undefined {
    const levels = [...this.levels().slice(0, -1), ".0", ""];
    return levels.map((level) => this.read(`gmt${level}.cpt`)).find((it) => it !== undefined);
  }

  /**
   * Notes how things stand, and returns a function that puts them back. A module that fails may
   * leave half an object in the PostScript, and its faulty options in the history.
   */
  checkpoint(): (afterFailure?: boolean) => void {
    const names = this.names();
    // A subplot has one of these for each panel, and they never change.
    const files = this.files(names.filter((name) => !name.startsWith("gmt.B.")));
    const length = names.includes(PAGE) ? fs.stat(this.page).size : undefined;
    return (afterFailure = true) => {
      this.forget();
      for (const name of this.names()) if (!names.includes(name)) this.remove(name);
      if (length !== undefined) fs.truncate(this.page, length);
      if (length !== undefined && afterFailure) this.#replacePage();
      for (const [name, content] of files) {
        if (afterFailure || !this.#holds(name, content)) this.write(name, content);
      }
    };
  }

  #holds(name: string, content: Uint8Array): boolean {
    const bytes = this.names().includes(name) ? this.#bytes(name) : undefined;
    return bytes?.length === content.length && bytes.every((byte, i) => byte === content[i]);
  }

  /** A module that fails may leave the page open with bytes unwritten. They must not land in it. */
  #replacePage(): void {
    const copy = `${this.page}~`;
    try {
      fs.copy(this.page, copy);
      fs.rename(copy, this.page);
    } catch {
      remove(copy);
    }
  }

  [Symbol.dispose](): void {
    this.forget();
    remove(this.folder);
  }
}
