/** Writing a path as the program of one glyph of a Type 1 font. */

const OPERATORS = { moveTo: 21, lineTo: 5, bezierCurveTo: 8, closePath: 9 } as const;
const SET_WIDTH = 13;
const END = 14;

function bytesOf(value: number): number[] {
  const size = Math.abs(value);
  if (size <= 107) return [value + 139];
  if (size <= 1131) return [(value > 0 ? 247 : 251) + ((size - 108) >> 8), (size - 108) & 255];
  return [255, ...[24, 16, 8, 0].map((shift) => (value >> shift) & 255)];
}

/** A glyph under construction, in whole units. */
export class Charstring {
  readonly #bytes: number[] = [];
  readonly #point = [0, 0];

  /** Adds a step of a path, named and given as for a canvas. */
  add(command: string, points: readonly number[]): void {
    if (command === "quadraticCurveTo") {
      const [[x, y], [cx, cy, ex, ey]] = [this.#point, points];
      const controls = [x + 2 * cx, y + 2 * cy, ex + 2 * cx, ey + 2 * cy].map((sum) => sum / 3);
      return this.add("bezierCurveTo", [...controls, ex, ey]);
    }
    points.map(Math.round).forEach((value, i) => {
      this.#bytes.push(...bytesOf(value - this.#point[i % 2]));
      this.#point[i % 2] = value;
    });
    this.#bytes.push(OPERATORS[command as keyof typeof OPERATORS]);
  }

  /** The program in hex, under the cipher that the format requires. */
  finish(width: number): string {
    const start = [0, 0, 0, 0, ...bytesOf(0), ...bytesOf(Math.round(width)), SET_WIDTH];
    let key = 4330;
    return [...start, ...this.#bytes, END].map((plain) => {
      const cipher = plain ^ (key >> 8);
      key = ((cipher + key) * 52845 + 22719) % 65536;
      return cipher.toString(16).padStart(2, "0");
    }).join("");
  }
}
