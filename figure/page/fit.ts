/**
 * Fits a figure to its page. Text keeps its size, so only drawing shows how much room is left for
 * the maps: the figure is drawn, measured, and drawn again until it fits.
 */
import type { BoundingBox } from "../export/geometry.ts";
import { PostScript } from "../export/postscript.ts";
import { type Layout, Room } from "../gmt/room.ts";
import { GMTExportError } from "../system/errors.ts";
import type { Journal, Pass, Shifts } from "./journal.ts";
import { boxRound, partsOf } from "./parts.ts";
import { aspectsOf, spacingFor } from "./spacing.ts";

/** The size of a page within its margins, in points. With no height, it is as high as what is drawn. */
export interface PageSize {
  width: number;
  height?: number;
  margin: number;
}

/** A figure that fits. */
export interface Fitted {
  pass: Pass;
  /** Round what is drawn. */
  drawn: BoundingBox;
  /** The page. */
  box: BoundingBox;
}

/** Yields a page with the lengths at which its parts end, and is sent the box round each part. */
export type Fitting = Generator<[PostScript, number[]], Fitted, (BoundingBox | undefined)[]>;

/** How much of a side may stay empty, and how far a gap may be off, in points. */
const TOLERANCE = 1;
const MOST_PASSES = 8;
/** The narrowest map, in points. */
const LEAST_WIDTH = 20;
/** The least that graphs are flattened to, before the maps beside them shrink too. */
const LEAST_STRETCH = 0.3;

/** The layout that a figure is first drawn with. */
export function firstRoom({ width }: PageSize): Room {
  return new Room({ width: Math.max(width - 36, width * 0.75), stretch: 1, subplots: [] }, width);
}

const widthOf = (box: BoundingBox): number => box.x1 - box.x0;
const heightOf = (box: BoundingBox): number => box.y1 - box.y0;
const inMm = (points: number): string => `${Number((points * 25.4 / 72).toFixed(1))} mm`;

/** How many times over a free size counts towards a whole, as for maps side by side. */
const timesIn = (whole: number, free: number): number => Math.max(1, Math.floor(whole / free));

function tooLarge(page: PageSize, drawn: BoundingBox, { used }: Room): GMTExportError {
  const [got, most, side] = widthOf(drawn) > page.width
    ? [widthOf(drawn), page.width, "wide"]
    : [heightOf(drawn), page.height!, "high"];
  const advice = used
    ? "Shorten its longest text, legend or colour bar, or use smaller fonts"
    : 'Leave the size of its maps to the page, as in projection: "M?", and give subplot no size';
  return new GMTExportError(
    `Cannot fit the figure to its page: it is ${inMm(got)} ${side}, expected at most ${
      inMm(most)
    }. ${advice}`,
  );
}

/** The width and stretch at which a figure that would measure `size` fits. */
function resized(room: Room, size: [number, number], page: PageSize): Omit<Layout, "subplots"> {
  const { width, stretch } = room.layout;
  const [wide, high] = size;
  const lack = (side: number, now: number) => side - TOLERANCE / 2 - now;
  const byWidth = width + lack(page.width, wide) / timesIn(wide, width);
  if (!page.height) return { width: byWidth, stretch };
  const { graphHeight } = room;
  const inStacks = graphHeight && !room.subplots.length ? timesIn(high, graphHeight) : 1;
  const graphs = graphHeight * inStacks;
  // Maps grow in step with the width. Their labels are taken to be a tenth of the rest.
  const perWidth = 0.9 * (high - graphs) / width;
  const left = lack(page.height, high + (graphs > high / 2 ? 0 : perWidth * (byWidth - width)));
  const wanted = graphs ? stretch * (1 + left / graphs) : 0;
  if (wanted >= LEAST_STRETCH) return { width: byWidth, stretch: wanted };
  const saved = graphs * (1 - LEAST_STRETCH / stretch);
  const byHeight = width + lack(page.height, high - saved) / perWidth;
  return { width: Math.min(byWidth, byHeight), stretch: graphs ? LEAST_STRETCH : stretch };
}

/** Fits a figure as it is now. Its first pass must have something drawn on it. */
export function* fit(journal: Journal, page: PageSize): Fitting {
  const count = journal.length;
  const gap = Math.min(14, Math.max(5, page.width / 70));
  let [pass, shifts]: [Pass, Shifts] = [journal.firstPass(), new Map()];
  const redraw = (layout: Layout) => journal.replay(count, new Room(layout, page.width), shifts);

  // The shapes of the maps are known without measuring, and move all else.
  const shapes = pass.room.subplots.map((it, i) => ({
    ...it,
    aspects: aspectsOf(partsOf(pass), i),
  }));
  if (shapes.some(({ aspects }) => aspects.flat().some(Boolean))) {
    pass = redraw({ ...pass.room.layout, subplots: shapes });
  }

  let best: { pass: Pass; drawn: BoundingBox; miss: number } | undefined;
  for (let turn = 1;; turn++) {
    const { room } = pass;
    const parts = partsOf(pass);
    const boxes = yield [new PostScript(pass.postscript), parts.map(({ end }) => end)];
    parts.forEach((part, i) => part.box = boxes[i]);
    const drawn = boxRound(parts);
    if (!drawn) {
      throw new GMTExportError(
        "Cannot export the figure: nothing that was drawn is visible. Is it outside the region?",
      );
    }
    const spacing = spacingFor(parts, room.subplots, shifts, gap);
    const spare = [page.width - widthOf(drawn), (page.height ?? Infinity) - heightOf(drawn)];
    const empty = page.height && room.graphHeight ? Math.max(...spare) : Math.min(...spare);
    const miss = Math.max(spacing.change, room.used ? empty : 0);
    const fits = Math.min(...spare) >= 0;
    if (fits && (!best || miss < best.miss)) best = { pass, drawn, miss };

    const [x, y] = spacing.growth;
    const next = resized(room, [widthOf(drawn) + x, heightOf(drawn) + y], page);
    const isStuck = !room.used && spacing.change <= TOLERANCE ||
      next.width < LEAST_WIDTH && room.layout.width <= LEAST_WIDTH;
    if (fits && miss <= TOLERANCE || isStuck || turn >= MOST_PASSES + (best ? 0 : 4)) {
      if (!best) throw tooLarge(page, drawn, room);
      break;
    }
    // Labels that come and go with the size can keep it from settling. Then it gives way.
    const width = Math.max(LEAST_WIDTH, next.width - (turn >= MOST_PASSES ? 2 * turn : 0));
    shifts = spacing.shifts;
    pass = redraw({ ...next, width, subplots: spacing.subplots });
  }

  const { drawn } = best;
  journal.passOn(best.pass);
  const [width, height] = [page.width, page.height ?? heightOf(drawn)].map((it) =>
    it + 2 * page.margin
  );
  const x0 = (drawn.x0 + drawn.x1 - width) / 2;
  const y0 = (drawn.y0 + drawn.y1 - height) / 2;
  return { pass: best.pass, drawn, box: { x0, y0, x1: x0 + width, y1: y0 + height } };
}
