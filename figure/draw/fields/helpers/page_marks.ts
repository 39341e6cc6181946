/** Marks that are laid out on the page, and handed to GMT as the positions that lie there. */
import { between, type Path, subdivided } from "../../../geo/geometry.ts";
import * as opt from "../../../options/mod.ts";
import { toPoints } from "../../../style/length.ts";
import { type PageMap, type Points, pointsOf } from "../../helpers/page_map.ts";
import type { Shape } from "../../helpers/shapes.ts";

/** More points than any page can show. */
const MOST_POINTS = 2e6;

/** A `Length` on the page, which the call reads with `toPoints`. */
export function pageLength(): opt.Rule {
  return opt.own('a length above 0, such as "3mm"', (it) => toPoints(it) > 0);
}

/** Throws if a spacing would fill a map with too many points. */
export function checkSpacing(call: string, page: PageMap, spacing: number, pointsEach = 1): void {
  if (page.width * page.height / spacing ** 2 * pointsEach < MOST_POINTS) return;
  throw opt.wrongCall(
    call,
    `a "spacing" of ${Number(spacing.toPrecision(2))} points is too fine for a map of this size`,
  );
}

/** Points in rows over the middle of a map. `staggered` rows make triangles, and others squares. */
export function latticeOn({ width, height }: PageMap, spacing: number, staggered = false): Points {
  const along = (length: number, step: number) => {
    const count = Math.max(1, Math.round(length / step));
    return Array.from({ length: count }, (_, i) => length / 2 + (i - (count - 1) / 2) * step);
  };
  const xs = along(width, spacing);
  const shift = (row: number) => staggered ? spacing * (row % 2 - 0.5) / 2 : 0;
  return pointsOf(
    along(height, staggered ? spacing * Math.sqrt(0.75) : spacing)
      .flatMap((y, row) => xs.map((x) => [x + shift(row), y])),
  );
}

/** The runs of two or more positions in a path that have a place. */
export function unbroken(path: Path): Path[] {
  const runs: Path[number][][] = [[]];
  for (const position of path) {
    if (Number.isNaN(position[0])) runs.push([]);
    else runs.at(-1)!.push(position);
  }
  return runs.filter(({ length }) => length > 1);
}

/** Each shape with the positions that lie at its points of the page. */
function inverted(page: PageMap, shapes: readonly Shape[]): Shape[] {
  const [x, y] = page.fromPage(pointsOf(shapes.flatMap(({ path }) => path)));
  let row = 0;
  return shapes.map(({ path, header }) => ({ path: path.map(() => [x[row], y[row++]]), header }));
}

const isOnMap = ({ path }: Shape) => path.every(([x]) => !Number.isNaN(x));

/** Lines on the page as lines on the map, cut at its edge. They are to be drawn straight. */
export function linesOnMap(page: PageMap, lines: readonly Shape[]): Shape[] {
  const placed = inverted(page, lines);
  const leaving = lines.filter((_, i) => !isOnMap(placed[i])).map(({ path, header }) => ({
    path: subdivided(path, (a, b) => 2 * Math.hypot(b[0] - a[0], b[1] - a[1])),
    header,
  }));
  const cut = inverted(page, leaving)
    .flatMap(({ path, header }) => unbroken(path).map((path) => ({ path, header })));
  return [...placed.filter(isOnMap), ...cut];
}

/** Small triangles on the page as polygons on the map. One that its edge cuts keeps what is on it. */
export function trianglesOnMap(page: PageMap, triangles: readonly Shape[]): Shape[] {
  const placed = inverted(page, triangles);
  const leaving = triangles.filter((_, i) => !isOnMap(placed[i])).map(({ path, header }) => ({
    path: path.flatMap((a, i) =>
      [0, 0.2, 0.4, 0.6, 0.8].map((t) => between(a, path[(i + 1) % 3], t))
    ),
    header,
  }));
  const cut = inverted(page, leaving)
    .map(({ path, header }) => ({ path: path.filter(([x]) => !Number.isNaN(x)), header }));
  // GMT would take one that holds a pole for a cap.
  const holdsPole = ({ path }: Shape) =>
    page.geographic && Math.abs(path.reduce((sum, [lon], i) => {
        const turn = path[(i + 1) % path.length][0] - lon;
        return sum + turn - 360 * Math.round(turn / 360);
      }, 0)) > 180;
  return [...placed.filter(isOnMap), ...cut].filter((it) => it.path.length > 2 && !holdsPole(it));
}
