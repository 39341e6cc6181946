/** Draws and saves one job, in this process. */
import { dirname, resolve } from "node:path";
import { onWarning, type WarningHandler } from "../../ffi/warnings.ts";
import { engine } from "../gmt/engine.ts";
import { GMTOptionError } from "../system/errors.ts";
import { SAVEFIG, type SaveOptions } from "../export/options.ts";
import { planSave } from "../export/plan.ts";
import { canvasOf, Figure } from "../figure.ts";
import { isPlain } from "../options/mod.ts";
import type { Theme } from "../page/themes.ts";
import { show } from "../system/describe.ts";
import { fileError } from "../system/file_error.ts";
import { extensionOf, statOf, within } from "../system/files.ts";
import { BLOCKS, CALLS, LASTING } from "./calls.ts";
import { checkCommand } from "./confine/commands.ts";
import { NotAllowed } from "./confine/filled.ts";
import { type CheckedStep, checkStep } from "./confine/mod.ts";
import { forgetListings } from "./confine/paths.ts";
import { mayQuote } from "./confine/secrecy.ts";
import { GMTRecipeError } from "./errors.ts";
import type { Cell } from "./fill.ts";
import { type Job, writtenBy } from "./job.ts";
import type { Step } from "./outline.ts";

import * as fs from "../system/fs.ts";

/** Who follows a job. */
export interface Watchers {
  signal?: AbortSignal;
  onWarning?: WarningHandler;
  /** Hears of each step, and of the saving, as it starts. */
  onStep?(where: string): void;
}

/** Settings are the process's own, so a recipe that waits for tiles keeps the next from drawing. */
let drawing: Promise<unknown> = Promise.resolve();

function makeFolderFor(path: string): void {
  try {
    fs.mkdir(dirname(path), { recursive: true });
  } catch (error) {
    throw fileError("make the folder", dirname(path), error);
  }
}

/** The calls that fetch tiles use their paths after a wait, when the working folder is back. */
function withWholePaths(options: Record<string, unknown>, folder: string): object {
  const { cache, shading } = options;
  return {
    ...options,
    ...typeof cache === "string" && { cache: resolve(folder, cache) },
    ...typeof shading === "string" && statOf(resolve(folder, shading))?.isFile &&
      { shading: resolve(folder, shading) },
  };
}

/** One job on its way. */
class Run {
  /** What is being done, for errors. */
  where = "";
  readonly #cells: Map<string, Cell>;
  readonly #settings: Disposable[] = [];
  readonly #started: CheckedStep[] = [];
  /** The step that is running, or that failed. */
  #step?: CheckedStep;
  /** Whether a step's own code is running, and not another part of the program. */
  #inCall = false;

  constructor(readonly job: Job, readonly watchers: Watchers) {
    this.#cells = new Map(job.cells);
  }

  reach(where: string): void {
    this.watchers.signal?.throwIfAborted();
    this.where = where;
    this.#step = undefined;
    this.watchers.onStep?.(where);
  }

  /** The options of a step, once they are filled and allowed. */
  #check(step: Step): Record<string, unknown> {
    const checked = checkStep(step, this.#cells, this.job.folder);
    // Rows pass from step to step as results.
    checked.hasValueRows ||= checked.usesResult && this.#started.some((it) => it.hasValueRows);
    this.#started.push(this.#step = checked);
    return checked.options;
  }

  /** The job's error. A client is not told what is in a file, nor anyone in one that a value chose. */
  failure(thrown: unknown): GMTRecipeError {
    const { name, hasClient } = this.job;
    const error = thrown instanceof Error ? thrown : new Error(String(thrown));
    const namedBy = hasClient && mayQuote(error, this.#started, this.#step);
    const reason = namedBy
      ? `the data could not be used as asked (${error.name}). This error's cause says why`
      : error.message;
    const fault = error instanceof NotAllowed ? "invalid" : "failed";
    const detail = namedBy === "value" ? reason : error.message;
    return new GMTRecipeError(name, this.where, fault, reason, thrown, detail);
  }

  /** Runs some steps. It yields only where a call is asynchronous, and is sent the call's result. */
  *#steps(figure: Figure, steps: readonly Step[]): Generator<Promise<unknown>, void, unknown> {
    const { folder } = this.job;
    const open: [Step, Disposable][] = [];
    const end = (step: Step, block: Disposable) => {
      this.reach(step.where);
      within(folder, () => block[Symbol.dispose]());
    };
    for (const step of steps) {
      this.reach(step.where);
      const filled = this.#check(step);
      const options = /tilemap/i.test(step.call) ? withWholePaths(filled, folder) : filled;
      writtenBy(step.call, options, folder).forEach(makeFolderFor);
      const call = CALLS.get(step.call)!;
      // GMT itself opens files that no option names, such as a picture in a legend's specification
      // or a custom symbol, so no rewriting of options would find every path.
      let result = within(folder, () => {
        this.#inCall = true;
        using _ = { [Symbol.dispose]: () => void (this.#inCall = false) };
        const made = call.run(figure, options);
        if (step.call === "config") this.#settings.push(made as Disposable);
        // A setting or a palette that was left waiting would go to some other figure.
        if (!call.draws) canvasOf(figure).settle();
        return made;
      });
      if (result instanceof Promise) result = yield result;
      if (step.as && result === undefined) {
        throw new GMTOptionError(`it writes a file, and so has no result to name "${step.as}"`);
      }
      if (step.as) {
        this.#cells.set(step.as, {
          value: typeof result === "string" ? result.trim() : result,
          trusted: true,
          isResult: true,
        });
      }
      if (step.steps) {
        yield* this.#steps(figure, step.steps);
        end(step, result as Disposable);
      } else if (BLOCKS.has(step.call) && !LASTING.has(step.call)) {
        open.unshift([step, result as Disposable]);
      }
    }
    for (const [step, block] of open) end(step, block);
  }

  /** The empty figure. A theme's settings are held to what the step `config` may do. */
  #newFigure(): Figure {
    this.where = "figure";
    const { folder, figure } = this.job;
    const allowed = (call: string, options: Record<string, unknown>) =>
      checkStep({ call, options }, this.#cells, folder).options;
    const { theme, ...page } = figure;
    const themes = [theme ?? []].flat().map((it) =>
      isPlain(it) ? allowed("config", it) : allowed("Figure", { theme: it }).theme
    );
    return new Figure({ ...allowed("Figure", page), theme: themes as Theme[] });
  }

  /** Makes the figure. It comes first, so that no setting of the recipe's becomes every figure's. */
  async draw(): Promise<Figure> {
    const { onWarning: handler } = this.watchers;
    using _ = handler && onWarning(handler);
    forgetListings();
    const figure = this.#newFigure();
    // A call that fetches tiles draws after a wait, during which the program may draw other figures.
    engine().beforeRun = (command, args, workflow) => {
      const isOurs = this.#inCall || workflow === canvasOf(figure).workflow;
      if (isOurs && this.#step) checkCommand(command, args, this.#step);
    };
    try {
      const steps = this.#steps(figure, this.job.steps);
      for (let next = steps.next(); !next.done;) next = steps.next(await next.value);
      return figure;
    } catch (error) {
      figure[Symbol.dispose]();
      throw error;
    } finally {
      engine().beforeRun = undefined;
      for (const setting of this.#settings) setting[Symbol.dispose]();
    }
  }

  async render(): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const { outputs, bytes } = this.job;
    // A wrong format should cost no drawing, and leave none of the other outputs.
    for (const { path, options } of outputs) {
      this.where = "output";
      planSave(
        SAVEFIG.parse(options),
        options,
        extensionOf(path),
        `the extension of ${show(path)}`,
      );
    }
    this.where = "";
    const drawn = drawing.then(() => this.draw());
    drawing = Promise.allSettled([drawn]);
    using figure = await drawn;
    this.reach("output");
    if (bytes) return await figure.toBytes(bytes.format, bytes.options as SaveOptions);
    for (const { path } of outputs) makeFolderFor(path);
    const saves = outputs.map(({ path, options }) => figure.savefig(path, options));
    for (const save of await Promise.allSettled(saves)) {
      if (save.status === "rejected") throw save.reason;
    }
  }
}

/** Renders a job. The result is the figure's bytes, if the job asks for them. */
export async function runJob(
  job: Job,
  watchers: Watchers,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  const run = new Run(job, watchers);
  try {
    return await run.render();
  } catch (error) {
    if (watchers.signal?.aborted && error === watchers.signal.reason) throw error;
    throw run.failure(error);
  }
}
