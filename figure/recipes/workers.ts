/** Shares jobs out among worker processes, in the order in which they came. */
import { cores } from "../system/host.ts";
import { Semaphore } from "../system/semaphore.ts";
import type { Job } from "./job.ts";
import type { Watchers } from "./run.ts";
import type { RenderPoolOptions } from "./types.ts";
import { JobNotStarted, WorkerProcess } from "./worker_process.ts";

/** libgmt leaks about 40 KB a figure, and far more for some. A worker may grow by this much. */
const MOST_GROWTH = 512 * 2 ** 20;

/** The processes of one pool. */
export class Workers {
  /** The most jobs that run at once. */
  readonly width: number;
  readonly #timeout: number | undefined;
  readonly #renewAfter: number;
  readonly #all = new Set<WorkerProcess>();
  readonly #semaphore: Semaphore;
  #idle: WorkerProcess[] = [];

  constructor({ jobs, timeout, renewAfter = 500 }: RenderPoolOptions) {
    this.width = jobs ?? cores();
    this.#semaphore = new Semaphore(this.width);
    this.#timeout = timeout;
    this.#renewAfter = renewAfter;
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

  #release(worker: WorkerProcess): void {
    if (!worker.usable) return;
    if (worker.jobs < this.#renewAfter && worker.growth < MOST_GROWTH) this.#idle.push(worker);
    else worker.end();
  }

  /** Renders a job when a worker is free. The result is its bytes, if it asks for them. */
  run(job: Job, watchers: Watchers): Promise<Uint8Array<ArrayBuffer> | undefined> {
    return this.#semaphore.run(async () => {
      for (;;) {
        watchers.signal?.throwIfAborted();
        const worker = this.#take();
        try {
          return await worker.run(job, watchers, this.#timeout);
        } catch (error) {
          if (!(error instanceof JobNotStarted)) throw error;
        } finally {
          this.#release(worker);
        }
      }
    }, watchers.signal);
  }

  /** Ends every process. Call it when no job is left. */
  async close(): Promise<void> {
    await Promise.all(Array.from(this.#all, (worker) => worker.end()));
  }
}
