/** Shares jobs out among worker processes, in the order in which they came. */
import type { Job } from "./job.ts";
import type { Watchers } from "./run.ts";
import type { RenderPoolOptions } from "./types.ts";
import { Untouched, WorkerProcess } from "./worker_process.ts";

/** libgmt leaks about 40 KB a figure, and far more for some. A worker may grow by this much. */
const MOST_GROWTH = 512 * 2 ** 20;

/** The processes of one pool. */
export class Workers {
  /** The most jobs that run at once. */
  readonly width: number;
  readonly #timeout: number | undefined;
  readonly #renewAfter: number;
  readonly #all = new Set<WorkerProcess>();
  readonly #waiting = new Set<() => void>();
  #idle: WorkerProcess[] = [];
  #busy = 0;

  constructor({ jobs, timeout, renewAfter = 500 }: RenderPoolOptions) {
    this.width = jobs ?? (navigator.hardwareConcurrency || 1);
    this.#timeout = timeout;
    this.#renewAfter = renewAfter;
  }

  async #turn(signal: AbortSignal | undefined): Promise<void> {
    signal?.throwIfAborted();
    if (this.#busy < this.width) return void this.#busy++;
    const { promise, resolve, reject } = Promise.withResolvers<void>();
    const abort = () => this.#waiting.delete(resolve) && reject(signal!.reason);
    this.#waiting.add(resolve);
    signal?.addEventListener("abort", abort);
    await promise.finally(() => signal?.removeEventListener("abort", abort));
  }

  #passTurn(): void {
    const [next] = this.#waiting;
    if (!next) return void this.#busy--;
    this.#waiting.delete(next);
    next();
  }

  #take(): WorkerProcess {
    this.#idle = this.#idle.filter(({ usable }) => usable);
    const warm = this.#idle.pop();
    if (warm) return warm;
    const worker = new WorkerProcess();
    this.#all.add(worker);
    worker.ended.then(() => this.#all.delete(worker));
    return worker;
  }

  #rest(worker: WorkerProcess): void {
    if (!worker.usable) return;
    if (worker.jobs < this.#renewAfter && worker.growth < MOST_GROWTH) this.#idle.push(worker);
    else worker.end();
  }

  /** Renders a job when a worker is free. The result is its bytes, if it asks for them. */
  async run(job: Job, watchers: Watchers): Promise<Uint8Array<ArrayBuffer> | undefined> {
    await this.#turn(watchers.signal);
    try {
      for (;;) {
        watchers.signal?.throwIfAborted();
        const worker = this.#take();
        try {
          return await worker.run(job, watchers, this.#timeout);
        } catch (error) {
          if (!(error instanceof Untouched)) throw error;
        } finally {
          this.#rest(worker);
        }
      }
    } finally {
      this.#passTurn();
    }
  }

  /** Ends every process. Call it when no job is left. */
  async close(): Promise<void> {
    await Promise.all(Array.from(this.#all, (worker) => worker.end()));
  }
}
