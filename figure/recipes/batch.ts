/** Turns recipes and rows into jobs, and checks them all before anything is drawn. */
import { basename, dirname, isAbsolute, join, relative, resolve } from "node:path";
import { GMTOptionError } from "../system/errors.ts";
import { GMTRecipeError } from "./errors.ts";
import { type Cells, UnknownPlaceholder } from "./fill.ts";
import { type Job, jobOf, load, type Loaded } from "./job.ts";
import { readFile, statOf, writeWhole } from "../system/files.ts";
import { scratchPath } from "../system/scratch.ts";
import { cellOf, readRows } from "./rows.ts";
import * as host from "../system/host.ts";
import * as fs from "../system/fs.ts";

/** What makes a batch of some recipes. */
export interface BatchOptions {
  /** The table with a row for each figure, or `-` for standard input. */
  each?: string;
  /** How to read that table. */
  read?: [string, string][];
  /** Values for every row. */
  set?: [string, string][];
  /** Part `index`, from 1, of a batch that is split `count` ways. */
  shard?: { index: number; count: number };
}

/** A job, or why there is none. A recipe that cannot be read has the same error for every row. */
export type Entry = Job | GMTRecipeError;

/** A path as a person would give it: from the working folder, if it lies below that. */
export function shortPath(path: string): string {
  const near = relative(host.cwd(), path);
  return /^\.\.([\\/]|$)/.test(near) || isAbsolute(near) ? path : near;
}

/** Gives a file's one name, however it is reached. Each folder is looked at once. */
function realNames(): (path: string) => string {
  const folders = new Map<string, string>();
  const folderOf = (folder: string): string => {
    let real = folders.get(folder);
    if (real !== undefined) return real;
    try {
      real = fs.realPath(folder);
    } catch {
      real = dirname(folder) === folder ? folder : nameOf(folder);
    }
    folders.set(folder, real);
    return real;
  };
  const nameOf = (path: string): string => join(folderOf(dirname(path)), basename(path));
  return nameOf;
}

/**
 * The recipes, each once, in the order of their real paths. That order is the same whatever the
 * order of the arguments, the working folder, the locale and the place where the disk is mounted.
 */
function inOrder(names: readonly string[]): [path: string, name: string][] {
  const nameOf = realNames();
  const paths = new Map(names.map((name) => [name === "-" ? name : nameOf(resolve(name)), name]));
  const key = (path: string) => path.replaceAll("\\", "/").normalize("NFC");
  return [...paths].sort(([a], [b]) => key(a) < key(b) ? -1 : key(a) > key(b) ? 1 : 0);
}

/** The rows are read more than once, which a pipe does not allow. */
async function rowsOf({ each, read }: BatchOptions): Promise<Cells[]> {
  const info = each === "-" ? undefined : statOf(each!);
  if (each !== "-" && (!info || info.isFile || info.isDirectory)) return readRows(each!, read);
  const copy = scratchPath();
  writeWhole(copy, each === "-" ? await host.readAllStdin() : readFile(each!));
  return readRows(copy, read);
}

async function loadOrFail(path: string, name: string): Promise<Loaded | GMTRecipeError> {
  try {
    return path === "-"
      ? await load({ name, path, folder: host.cwd() }, await host.readAllStdin())
      : await load({ name, path });
  } catch (error) {
    if (error instanceof GMTRecipeError) return error;
    throw error;
  }
}

function entryOf(recipe: Loaded, file: string, cells: Cells, row?: number): Entry {
  const name = row === undefined ? file : `${file}, row ${row + 1}`;
  try {
    const job = jobOf(recipe, name, cells);
    return row === undefined
      ? job
      : { ...job, name: `${name} (${shortPath(job.outputs[0].path)})` };
  } catch (error) {
    if (!(error instanceof GMTRecipeError)) throw error;
    if (!(error.cause instanceof UnknownPlaceholder)) return error;
    throw new GMTRecipeError(file, error.step, error.fault, error.reason, error.cause);
  }
}

function refuseSharedFiles(entries: readonly Entry[], each: boolean): void {
  const nameOf = realNames();
  const ignoresCase = host.WINDOWS || host.os === "darwin";
  const writers = new Map<string, Job>();
  for (const job of entries) {
    if (job instanceof Error) continue;
    for (const path of [...job.outputs.map((output) => output.path), ...job.written]) {
      const key = ignoresCase ? nameOf(path).normalize("NFC").toLowerCase() : nameOf(path);
      const other: Job = writers.get(key) ?? job;
      writers.set(key, job);
      if (other === job) continue;
      const [first, second] = [other, job].map(({ name }) =>
        name.replace(/(?<=, row \d+) \(.*/s, "")
      );
      const advice = job.written.includes(path)
        ? '. Give each its own file, or keep the result in memory with "as"'
        : each
        ? '. Put a column that tells the rows apart in "output", as in "{{name}}.png"'
        : "";
      throw new GMTOptionError(
        `Cannot render: ${first} and ${second} would both write ` +
          `${JSON.stringify(shortPath(path))}${advice}`,
      );
    }
  }
}

/** The entries of the whole batch, or of one shard of it. */
export async function planBatch(recipes: readonly string[], flags: BatchOptions): Promise<Entry[]> {
  const { each, set = [], shard = { index: 1, count: 1 } } = flags;
  const fixed = set.map(([name, text]) => [name, cellOf(text)] as const);
  const rows = (each === undefined ? [new Map()] : await rowsOf(flags))
    .map((row): Cells => new Map([...row, ...fixed]));
  const entries: Entry[] = [];
  for (const [path, given] of inOrder(recipes)) {
    const name = given === "-" ? "standard input" : JSON.stringify(given);
    const recipe = await loadOrFail(path, name);
    // A recipe that cannot be read keeps its places, so that mending it moves no other job.
    rows.forEach((cells, i) =>
      entries.push(
        recipe instanceof Error ? recipe : entryOf(recipe, name, cells, each ? i : undefined),
      )
    );
    if (!rows.length && recipe instanceof Error) throw recipe;
  }
  refuseSharedFiles(entries, each !== undefined);
  return entries.filter((_, i) => i % shard.count === shard.index - 1);
}
