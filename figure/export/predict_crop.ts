/**
 * Overlaps drawing with measuring. Maps in a series nearly always have the same bounding box, so once
 * a frame has given one box twice, the next map is drawn with it while its own is measured.
 */
import { remove } from "../system/scratch.ts";
import type { Settings } from "./devices.ts";
import { hasSpareCore } from "./pool.ts";
import type { PostScript, View } from "./postscript.ts";
import { viewOf } from "./passes.ts";

let last: { frame: string; view: View; repeated: boolean } | undefined;

function same(a: View, b: View): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** Has `make` write `output` for the page's view. What was made on a wrong guess is thrown away. */
export async function drawWhileMeasuring(
  page: PostScript,
  crop: boolean,
  settings: Settings,
  output: string,
  make: (view: View) => Promise<unknown>,
): Promise<View> {
  const { frame } = page;
  // A page of its own needs no measuring.
  crop &&= !page.box;
  const guess = crop && last?.frame === frame && last.repeated && hasSpareCore() && last.view;
  const early = guess ? make(guess) : undefined;
  const [measured, made] = await Promise.allSettled([viewOf(page, crop, settings), early]);
  if (measured.status === "rejected") throw measured.reason;
  const view = measured.value;
  if (crop) last = { frame, view, repeated: last?.frame === frame && same(last.view, view) };
  if (guess && same(guess, view)) {
    if (made.status === "rejected") throw made.reason;
    return view;
  }
  if (guess) remove(output);
  await make(view);
  return view;
}
