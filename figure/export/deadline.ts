/**
 * Timers for the way to a first picture. The first `setTimeout` of a program loads Deno's Node
 * timers, which takes as long as drawing a small map. `AbortSignal.timeout` loads nothing. It cannot
 * be cancelled, but it keeps the program alive only while it has a listener.
 */

/** Runs `action` once the thread has nothing else to do. */
export function soon(action: () => void): void {
  AbortSignal.timeout(0).addEventListener("abort", () => action());
}

/** If our own thread was busy, the answer may be waiting unread: it gets this much longer. */
const GRACE = 100;

/**
 * A time limit for one job after another, which keeps the program alive while it is set. Jobs share
 * a timer until it runs out, so that those that cannot be cancelled do not pile up.
 */
export class Deadline {
  #job: { due: number; late: () => void; graced: boolean } | undefined;
  #timer: { signal: AbortSignal; fires: number } | undefined;

  /** Calls `late` in so many milliseconds, unless it is cleared or set again before. */
  set(milliseconds: number, late: () => void): void {
    this.clear();
    this.#job = { due: performance.now() + milliseconds, late, graced: false };
    this.#wakeBy(this.#job.due);
  }

  clear(): void {
    this.#job = undefined;
    this.#timer?.signal.removeEventListener("abort", this.#look);
  }

  #wakeBy(time: number): void {
    if (!this.#timer || this.#timer.signal.aborted || this.#timer.fires > time) {
      const wait = Math.max(0, Math.ceil(time - performance.now()));
      this.#timer = { signal: AbortSignal.timeout(wait), fires: time };
    }
    this.#timer.signal.addEventListener("abort", this.#look);
  }

  readonly #look = (): void => {
    const job = this.#job!;
    const now = performance.now();
    if (now < job.due) return this.#wakeBy(job.due);
    if (job.graced) return job.late();
    job.graced = true;
    this.#wakeBy(now + GRACE);
  };
}
