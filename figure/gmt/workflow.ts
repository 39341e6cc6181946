/**
 * A modern-mode workflow: the folder in which GMT keeps a figure's PostScript, settings, history
 * and current palette. Each figure has one to itself, so figures cannot touch each other, there is
 * nothing to switch, and removing the folder leaves no trace.
 */
import { library } from "../../ffi/library.ts";
import { Session } from "../../ffi/session.ts";
import { fileError } from "../system/file_error.ts";
import { remove, scratchFolder } from "../system/scratch.ts";
import { execute, inTurn, writeScratch } from "./execute.ts";
import { homeEnvironment } from "./home.ts";
import type { Argument } from "./operand.ts";

/** The files of a workflow that is not yet drawn in, by name. */
export type Seed = ReadonlyMap<string, Uint8Array>;

/** The unfinished PostScript. */
const PAGE = "gmt_0.ps-";

let count = 0;
let begun: Seed | undefined;

/** Level 4, the default, reads some modern options in their old sense. */
export const COMPATIBILITY = "GMT_COMPATIBILITY=6";

/** A workflow that `gmt begin` makes. It takes in the user's own `gmt.conf`, unless told `-C`. */
export function begin(options: readonly string[] = []): Workflow {
  library();
  const workflow = new Workflow();
  workflow.session((session) => session.call("begin", ["gmtts", ...options]));
  workflow.run("gmtset", [COMPATIBILITY]);
  return workflow;
}

/** What `gmt begin` leaves. It runs once, and every workflow is a copy. */
export function defaultSeed(): Seed {
  if (begun) return begun;
  using workflow = begin();
  return begun = workflow.files();
}

/** One workflow folder. */
export class Workflow implements Disposable {
  readonly #name = `w${(count++).toString(36)}`;
  readonly folder: string = `${scratchFolder()}/gmt_session.${this.#name}`;
  /** The path of the unfinished PostScript. */
  readonly page: string = `${this.folder}/${PAGE}`;

  /** Makes the folder from `seed`. Without one there is no folder, and GMT is in classic mode. */
  constructor(seed?: Seed) {
    if (!seed) return;
    try {
      Deno.mkdirSync(this.folder);
      for (const [name, content] of seed) this.write(name, content);
    } catch (error) {
      remove(this.folder);
      throw fileError("write GMT's work files in", scratchFolder(), error);
    }
  }

  /** Another workflow with the same files. */
  copy(): Workflow {
    const other = new Workflow(new Map());
    try {
      for (const name of this.names()) {
        Deno.copyFileSync(`${this.folder}/${name}`, `${other.folder}/${name}`);
      }
    } catch (error) {
      remove(other.folder);
      throw fileError("write GMT's work files in", scratchFolder(), error);
    }
    return other;
  }

  /** Opens a session that works here. */
  open(history = false): Session {
    const workflow = { folder: scratchFolder(), name: this.#name };
    return new Session({ workflow, environment: homeEnvironment(), history });
  }

  /** Runs `action` in a new session, so that nothing lingers in libgmt from an earlier call. */
  session<T>(action: (session: Session) => T, history = false): T {
    return inTurn(() => {
      using session = this.open(history);
      return action(session);
    });
  }

  /** Runs a module without history. */
  run(module: string, args: readonly Argument[]): void {
    this.session((session) => execute(session, module, args));
  }

  /** The names of the files here. */
  names(): string[] {
    return Array.from(Deno.readDirSync(this.folder), ({ name }) => name);
  }

  /** Whether anything has been drawn. */
  isDrawnOn(): boolean {
    return this.names().includes(PAGE);
  }

  /** The text of a file, if it is there. */
  read(name: string): string | undefined {
    try {
      return Deno.readTextFileSync(`${this.folder}/${name}`);
    } catch {
      return undefined;
    }
  }

  /** Writes a file. */
  write(name: string, content: string | Uint8Array): void {
    writeScratch(`${this.folder}/${name}`, content);
  }

  /** The content of every file but the PostScript. */
  files(names: string[] = this.names()): Seed {
    const small = names.filter((name) => name !== PAGE);
    return new Map(small.map((name) => [name, Deno.readFileSync(`${this.folder}/${name}`)]));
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

  /**
   * Notes how things stand, and returns a function that puts them back. A module that fails may
   * leave half an object in the PostScript, and its faulty options in the history.
   */
  checkpoint(): () => void {
    const names = this.names();
    // A subplot has one of these for each panel, and they never change.
    const files = this.files(names.filter((name) => !name.startsWith("gmt.B.")));
    const length = names.includes(PAGE) ? Deno.statSync(this.page).size : undefined;
    return () => {
      for (const name of this.names()) if (!names.includes(name)) remove(`${this.folder}/${name}`);
      if (length !== undefined) this.#cutPage(length);
      for (const [name, content] of files) this.write(name, content);
    };
  }

  #cutPage(length: number): void {
    Deno.truncateSync(this.page, length);
    // The module may have left the file open with bytes unwritten. They must not land in the page.
    const copy = `${this.page}~`;
    try {
      Deno.copyFileSync(this.page, copy);
      Deno.renameSync(copy, this.page);
    } catch {
      remove(copy);
    }
  }

  [Symbol.dispose](): void {
    remove(this.folder);
  }
}
