/**
 * Notices changes to a script's files. It looks at each in turn, which unlike the system's events
 * also works for a save by renaming, through a link, and on a network's disk.
 */

/** The most files to look at. */
const MAX_FILES = 2000;

/** After this many runs in a row that a data file cut short, the script must be writing it. */
const STRIKES = 2;

function look(path: string): { stamp: string; changed: number } {
  try {
    const { isFile, ino, size, mtime, ctime } = Deno.statSync(path);
    if (isFile) {
      return { stamp: `${ino} ${size} ${Number(mtime)} ${Number(ctime)}`, changed: Number(mtime) };
    }
  } catch {
    // A file that is missing is watched for its coming.
  }
  return { stamp: "", changed: 0 };
}

/** The files that a script depends on. */
export class Changes {
  readonly #stamps = new Map<string, string>();
  readonly #code = new Set<string>();
  readonly #written = new Set<string>();
  readonly #strikes = new Map<string, number>();
  #started = Date.now();

  /** Takes the files as they are now for the ones that a new run sees. */
  begin(): void {
    this.#started = Date.now();
    for (const path of this.#written) if (!this.#code.has(path)) this.#stamps.delete(path);
    this.#written.clear();
    for (const path of this.#stamps.keys()) this.#stamps.set(path, look(path).stamp);
  }

  /** Adds a module or a data file of the present run. */
  add(path: string, kind: "code" | "data"): void {
    if (kind === "code") this.#code.add(path);
    if (this.#stamps.has(path) || kind === "data" && this.#stamps.size >= MAX_FILES) return;
    const { stamp, changed } = look(path);
    // It may have been saved since the run read it.
    this.#stamps.set(path, changed > this.#started && changed <= Date.now() ? "stale" : stamp);
  }

  /** Notes that the script itself writes a file. */
  wrote(path: string): void {
    this.#written.add(path);
  }

  /** The files that have changed since the last look. */
  poll(): string[] {
    return [...this.#stamps].flatMap(([path, before]) => {
      const { stamp } = look(path);
      this.#stamps.set(path, stamp);
      return stamp === before ? [] : [path];
    });
  }

  /** Whether changes call for a new run. `running` is whether the script could have made them. */
  matter(paths: readonly string[], running: boolean): boolean {
    const others = paths.filter((path) => !this.#written.has(path));
    if (!running || others.some((path) => this.#code.has(path))) {
      if (others.length) this.#strikes.clear();
      return others.length > 0;
    }
    // What the script writes through another program, or through GMT itself, is not recorded.
    const strike = (path: string) => this.#strikes.set(path, (this.#strikes.get(path) ?? 0) + 1);
    return others.filter((path) => strike(path).get(path)! <= STRIKES).length > 0;
  }
}
