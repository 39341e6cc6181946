/** The progress bar, which is drawn on a terminal only. */
import { isTerminal, paint, writeError } from "../output.ts";

const CLEAR = "\r\x1b[K";

/** A time such as `42 s`, `3 min` or `1.5 h`. */
export function duration(seconds: number): string {
  if (seconds < 100) return `${seconds.toFixed(seconds < 10 ? 1 : 0)} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

function columns(): number {
  try {
    return Deno.consoleSize().columns || 80;
  } catch {
    return 80;
  }
}

/** One line at the foot of standard error. */
export class Progress implements Disposable {
  /** Whether the bar is drawn. */
  readonly shown: boolean;
  readonly #total: number;
  readonly #start = performance.now();
  readonly #timer: ReturnType<typeof setInterval> | undefined;
  #done = 0;
  #failed = 0;

  constructor(total: number, wanted: boolean) {
    this.#total = total;
    this.shown = wanted && total > 1 && isTerminal();
    if (this.shown) this.#timer = setInterval(() => this.#draw(), 100);
    this.#draw();
  }

  #draw(): void {
    if (!this.shown) return;
    const share = this.#done / this.#total;
    const spent = (performance.now() - this.#start) / 1000;
    const words = ` ${this.#done}/${this.#total}` +
      (this.#failed ? `, ${this.#failed} failed` : "") +
      (share > 0 && share < 1 ? `, ${duration(spent / share - spent)} left` : "");
    // A line that wrapped could not be drawn over.
    const room = columns() - 1;
    const width = Math.max(0, Math.min(30, room - words.length));
    const full = Math.round(share * width);
    const bar = paint("green", "█".repeat(full)) + paint("dim", "░".repeat(width - full));
    writeError(CLEAR + bar + words.slice(0, room));
  }

  /** Counts one job. */
  advance(failed: boolean): void {
    this.#done++;
    if (failed) this.#failed++;
    if (this.#done === this.#total) this.#draw();
  }

  /** Runs `print` with the bar out of its way. */
  above(print: () => void): void {
    if (this.shown) writeError(CLEAR);
    print();
    this.#draw();
  }

  [Symbol.dispose](): void {
    clearInterval(this.#timer);
    if (this.shown) writeError(CLEAR);
  }
}
