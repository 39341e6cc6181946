/** Lets a number of tasks run at once, and the rest in the order in which they came. */
export class Semaphore {
  #free: number;
  readonly #waiting = new Set<() => void>();

  constructor(width: number) {
    this.#free = width;
  }

  /** Runs `task` when there is room. `signal` takes it out of the queue. */
  async run<T>(task: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    signal?.throwIfAborted();
    if (this.#free > 0) this.#free--;
    else {
      const { promise, resolve, reject } = Promise.withResolvers<void>();
      const abort = () => this.#waiting.delete(resolve) && reject(signal!.reason);
      this.#waiting.add(resolve);
      signal?.addEventListener("abort", abort);
      await promise.finally(() => signal?.removeEventListener("abort", abort));
    }
    try {
      return await task();
    } finally {
      const [next] = this.#waiting;
      if (this.#waiting.delete(next)) next();
      else this.#free++;
    }
  }
}
