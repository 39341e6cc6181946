/** A job is a recipe with its values: checked, with its outputs known, and ready for any process. */
import { camelCase } from "../system/names.ts";
import { dirname, resolve } from "node:path";
import { GMTError, GMTOptionError } from "../system/errors.ts";
import type { Format } from "../export/mod.ts";
import { fileError } from "../system/file_error.ts";
import { isWritten } from "./calls.ts";
import { GMTRecipeError } from "./errors.ts";
import { type Cell, type Cells, cellsOf, fillPath, optionsOf, PENDING_RESULT } from "./fill.ts";
import { checkStep } from "./confine/mod.ts";
import { checkWritten } from "./confine/paths.ts";
import { allSteps, type Outline, outlineOf, type Output, type Step } from "./outline.ts";
import { readRecipe } from "./parse.ts";
import type { Request } from "./request.ts";
import * as fs from "../system/fs.ts";

/** One figure to make. It is plain data. */
export interface Job {
  /** What errors call it. */
  name: string;
  /** The absolute path of the folder that its paths are relative to. */
  folder: string;
  /** The options of `new Figure`. */
  figure: Outline["figure"];
  steps: Step[];

  cells: Cells;
  /** The files to save, by absolute path. */
  outputs: Output[];
  /** The absolute paths of the files that its steps write. */
  written: string[];
  /** Whether its values are from a caller of the library, who may pass its errors on to a client. */
  hasClient?: boolean;
  /** What to return, in place of saving. */
  bytes?: { format: Format; options: Output["options"] };
}

/** A recipe that has been read. */
export interface Loaded {
  outline: Outline;
  folder: string;
}

/** The absolute paths of the files that a call with these options writes. */
export function writtenBy(call: string, options: object, folder: string): string[] {
  return Object.entries(options)
    .filter(([key, value]) => typeof value === "string" && isWritten(call, camelCase(key)))
    .map(([, path]) => resolve(folder, path));
}

/** Reads and checks the recipe of a request. `bytes` stand in for its file. */
export async function load(
  { name, path, data, folder }: Omit<Request, "values">,
  bytes?: Uint8Array,
): Promise<Loaded> {
  const outline = outlineOf(path === undefined ? data : await readRecipe(path, name, bytes), name);
  folder ??= dirname(path!);
  try {
    return { outline, folder: fs.realPath(folder) };
  } catch (error) {
    const cause = fileError("work in", folder, error);
    throw new GMTRecipeError(name, "", "invalid", cause.message, cause);
  }
}

/** Makes the job for some cells, and finds what is wrong with its placeholders. */
export function jobOf({ outline, folder }: Loaded, name: string, row: Cells, format?: Format): Job {
  const cells = new Map<string, Cell>([...cellsOf(outline.values, true), ...row]);
  const { figure, steps } = outline;
  const job: Job = { name, folder, figure, steps, cells, outputs: [], written: [] };
  const saving = (options: Output["options"]) =>
    checkStep({ call: "savefig", options }, cells, folder).options;
  let where = "";
  try {
    const known = new Map(cells);
    for (const step of allSteps(outline.steps)) {
      where = step.where;
      job.written.push(...writtenBy(step.call, optionsOf(step, known), folder));
      if (step.as) known.set(step.as, PENDING_RESULT);
    }
    where = "";
    if (format !== undefined) {
      return { ...job, bytes: { format, options: saving(outline.options) } };
    }
    if (!outline.outputs.length) throw new GMTOptionError('it needs "output": the file to write');
    where = "output";
    for (const { path, options } of outline.outputs) {
      const filled = fillPath("output", path, cells);
      checkWritten(filled, folder);
      const target = resolve(folder, filled.text);
      if (job.outputs.some((other) => other.path === target)) {
        throw new GMTOptionError(`got ${JSON.stringify(target)} twice`);
      }
      job.outputs.push({ path: target, options: saving(options) });
    }
    return job;
  } catch (error) {
    if (!(error instanceof GMTError)) throw error;
    throw new GMTRecipeError(name, where, "invalid", error.message, error);
  }
}

/** The job that a caller of the library asks for. */
export async function jobFor(request: Request, format?: Format): Promise<Job> {
  request.signal?.throwIfAborted();
  const cells = cellsOf(request.values);
  return { ...jobOf(await load(request), request.name, cells, format), hasClient: cells.size > 0 };
}
