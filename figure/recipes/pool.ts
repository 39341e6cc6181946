import { GMTStateError } from "../system/errors.ts";
import type { Format } from "../export/mod.ts";
import { own, type Rules } from "../options/mod.ts";
import type { PathLike } from "../system/files.ts";
import type { Job } from "./job.ts";
import { checked, type Request, requestOf } from "./request.ts";
import type { Recipe, RenderOptions, RenderPoolOptions, RenderResult } from "./types.ts";
import type { Workers } from "./workers.ts";

/** Loaded once, and in turn: Deno 2.8 loses `node:` modules among imports that run at once. */
const load = async () => [await import("./job.ts"), await import("./workers.ts")] as const;
let modules: ReturnType<typeof load> | undefined;

interface Done {
  job: Job;
  bytes: Uint8Array<ArrayBuffer> | undefined;
}

const COUNT = own("a whole number from 1 up", (it) => Number.isInteger(it) && (it as number) > 0);
const POOL: Rules<RenderPoolOptions> = {
  jobs: COUNT,
  timeout: own("a number of seconds above 0", (it) => typeof it === "number" && it > 0),
  renewAfter: COUNT,
};

/**
 * Renders recipes in worker processes. One that fails, hangs or crashes libgmt rejects with a
 * `GMTRecipeError`, and the others go on. Workers start when they are needed and are renewed as they
 * age. Idle ones never keep a script alive, and none outlives it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * await using pool = new gmt.RenderPool({ jobs: 2, timeout: 60 });
 * const recipe: gmt.Recipe = {
 *   dpi: 100,
 *   steps: [{ basemap: { region: "g", projection: "N8c", frame: { title: "{{title}}" } } }],
 * };
 * const png = await pool.toBytes(recipe, "png", { values: { title: "a@b.org" } });
 * ```
 */
export class RenderPool implements AsyncDisposable {
  readonly #options: RenderPoolOptions;
  readonly #pending = new Set<Promise<unknown>>();
  #workers: Workers | undefined;
  #closed = false;

  /** Makes a pool. It starts no process yet. */
  constructor(options?: RenderPoolOptions) {
    this.#options = checked("RenderPool", POOL, options);
  }

  /** Renders a recipe, or the JSON or YAML file of one, and writes its outputs. */
  async render(recipe: Recipe | PathLike, options?: RenderOptions): Promise<RenderResult> {
    const { job } = await this.#submit(requestOf("render", recipe, options));
    return { outputs: job.outputs.map(({ path }) => path) };
  }

  /** The bytes of a recipe's figure in a format, by default PNG. Its outputs are not written. */
  async toBytes(
    recipe: Recipe | PathLike,
    format: Format = "png",
    options?: RenderOptions,
  ): Promise<Uint8Array<ArrayBuffer>> {
    return (await this.#submit(requestOf("toBytes", recipe, options), format)).bytes!;
  }

  #submit(request: Request, format?: Format): Promise<Done> {
    if (this.#closed) throw new GMTStateError(`Cannot render ${request.name}: the pool is closed`);
    const work = this.#run(request, format);
    const settled: Promise<unknown> = Promise.allSettled([work]).then(() =>
      this.#pending.delete(settled)
    );
    this.#pending.add(settled);
    return work;
  }

  async #run(request: Request, format?: Format): Promise<Done> {
    const [{ jobFor }, { Workers }] = await (modules ??= load());
    const job = await jobFor(request, format);
    this.#workers ??= new Workers(this.#options);
    return { job, bytes: await this.#workers.run(job, request) };
  }

  /** Takes no more recipes, waits for those that it has, and ends the workers. It is safe twice. */
  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all(this.#pending);
    await this.#workers?.close();
  }

  /** The same as `close`, for `await using`. */
  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
