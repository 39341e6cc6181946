/** Where a colour lies in a picture. */
import type * as gmt from "../../mod.ts";
import { decode, picture } from "./mod.ts";

/** A picture's size, and its pixels near a colour as [x, y] from the top left. */
export async function spotsOf(draw: (fig: gmt.Figure) => unknown, color = [255, 0, 0]) {
  const { width, height, data } = decode(await picture(draw));
  const spots: number[][] = [];
  for (let i = 0; i < width * height; i++) {
    if (color.every((it, k) => Math.abs(data[4 * i + k] - it) < 60)) {
      spots.push([i % width, Math.floor(i / width)]);
    }
  }
  return { width, height, spots };
}

/** The least and greatest x, then y, of the red pixels. */
export async function redBox(draw: (fig: gmt.Figure) => unknown): Promise<number[]> {
  const { spots } = await spotsOf(draw);
  return [0, 1].flatMap((axis) => {
    const sorted = spots.map((it) => it[axis]).sort((a, b) => a - b);
    return [sorted[0], sorted.at(-1)!];
  });
}
