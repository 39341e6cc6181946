/** Where a legend goes when the figure decides. */
import type { Bounds } from "../../../geo/geometry.ts";
import type { Command } from "../../../gmt/mod.ts";
import { extentOfLayer, padded, union } from "../page/drawn.ts";
import type { DrawnMap } from "../page/drawn_map.ts";
import { Density, obstaclesOn } from "../placement/obstacles.ts";

/** The room between a legend and the frame: 2 mm, in points. */
const MARGIN = 5.67;
/** The corners from the best to the worst, each as how far across and up it lies. */
const CORNERS = [[1, 1], [0, 1], [1, 0], [0, 0]];
/** How many places are tried along each side. */
const STEPS = 12;

/** Gives a legend's `-D` another place, and keeps its size and spacing. */
export function moveTo(command: Command, place: string): void {
  command.rewrite("-D", (text) => place + (text.match(/\+[wl][^+]*/g)?.join("") ?? ""));
}

/** How much it matters to cover each part of a map. */
function importanceOn(map: DrawnMap): Density {
  const { texts, marks, lines, background, areas } = obstaclesOn(map);
  const density = new Density(map.bounds);
  for (const line of background) density.addLine(line, 0.3);
  for (const rings of areas) density.addArea(rings, 1);
  for (const line of [...lines, map.outline]) density.addLine(line, 6);
  for (const { bounds } of marks) density.addBox(bounds, 10);
  for (const { bounds } of texts) density.addBox(bounds, 30);
  return density;
}

/** Moves a legend to the place along the frame where it covers the least. Corners come first. */
export function placeClear(command: Command, map: DrawnMap): void {
  const boxed = command.copy().set("-F", "+p0p");
  moveTo(boxed, "jBL");
  const [left, right, bottom, top] = extentOfLayer(map.tryOut(boxed));
  const [width, height] = [right - left, top - bottom];
  const [west, east, south, north] = padded(map.bounds, -MARGIN);
  const spare = [east - west - width, north - south - height].map((it) => Math.max(0, it));
  const along = Array.from({ length: STEPS - 1 }, (_, i) => (i + 1) / STEPS)
    .sort((a, b) => Math.abs(a - 0.5) - Math.abs(b - 0.5));
  const places = [...CORNERS, ...along.flatMap((it) => [[1, it], [0, it], [it, 1], [it, 0]])];
  const importance = importanceOn(map);
  const costs = places.map(([across, up], i) => {
    const [x, y] = [west + across * spare[0], south + up * spare[1]];
    const covered = importance.meanIn(padded([x, x + width, y, y + height], 1));
    return (i < CORNERS.length ? covered : 1.25 * covered + 0.02) + 1e-5 * i;
  });
  const best = places[costs.indexOf(Math.min(...costs))];
  const offset = best.map((part, i) =>
    `${(MARGIN + Math.min(part, 1 - part) * spare[i]).toFixed(2)}p`
  );
  moveTo(command, `j${best[1] > 0.5 ? "T" : "B"}${best[0] > 0.5 ? "R" : "L"}+o${offset.join("/")}`);
}

/** How far the numbers, labels and colour bars under a subplot reach below it, in points. */
export function depthBelow({ layers, bounds }: DrawnMap): number {
  // A subplot begins with a blank layer of its whole size.
  const isStart = ({ args, origin }: typeof layers[number]) =>
    args.includes("--GMT_HISTORY=readonly") && args.includes("-Jx1i") &&
    Math.hypot(origin[0] - bounds[0], origin[1] - bounds[2]) < 1;
  const own = layers.slice(Math.max(0, layers.findIndex(isStart)));
  const boxes: Bounds[] = own.flatMap((layer) =>
    /^(legend|colorbar|scale)$/.test(layer.module)
      ? [extentOfLayer(layer)]
      : layer.texts.map((it) => it.bounds)
  );
  return bounds[2] - union([bounds, ...boxes.filter((it) => it[0] <= it[1])])[2];
}
