/** Where a feature's label goes. */
import { between, boundsOfPath, type Geometry, type Path, type Position } from "./geometry.ts";
import { shapesOf, signedArea } from "./geometry.ts";

function largest<Item>(items: Item[], size: (item: Item) => number): Item {
  const sizes = items.map(size);
  return items[sizes.reduce((best, it, i) => it > sizes[best] ? i : best, 0)];
}

/** The middle of the widest stretch within rings, at the latitudes near the middle of the first. */
function inside(rings: Path[]): Position {
  const [, , south, north] = boundsOfPath(rings[0]);
  const stretches = [0.5, 0.4, 0.6, 0.3, 0.7].flatMap((part) => {
    const y = south + part * (north - south);
    const crossings = rings.flatMap((ring) =>
      ring.flatMap((b, i) => {
        const a = ring.at(i - 1)!;
        return a[1] > y === b[1] > y ? [] : [between(a, b, (y - a[1]) / (b[1] - a[1]))[0]];
      })
    ).sort((a, b) => a - b);
    const weight = 1 - 2 * Math.abs(part - 0.5);
    return crossings.flatMap((x, i) =>
      i % 2 ? [{ at: [(x + crossings[i - 1]) / 2, y], score: weight * (x - crossings[i - 1]) }] : []
    );
  });
  return largest(stretches, ({ score }) => score)?.at ?? rings[0][0];
}

const stepsOf = (line: Path) =>
  line.slice(1).map(([x, y], i) => Math.hypot(x - line[i][0], y - line[i][1]));
const lengthOf = (line: Path) => stepsOf(line).reduce((sum, step) => sum + step, 0);

function halfway(line: Path): Position {
  let left = lengthOf(line) / 2;
  for (const [i, step] of stepsOf(line).entries()) {
    if (step >= left && step > 0) return between(line[i], line[i + 1], left / step);
    left -= step;
  }
  return line[0];
}

/** A point within the largest polygon, or halfway along the longest line. Points stay as they are. */
export function labelPoint(geometry: Geometry | null): Geometry | null {
  const shapes = shapesOf(geometry);
  const polygons: Path[][] = [];
  for (const { kind, positions, hole } of shapes) {
    if (hole) polygons.at(-1)?.push(positions);
    else if (kind === "polygon") polygons.push([positions]);
  }
  const lines = shapes.filter(({ kind }) => kind === "line").map(({ positions }) => positions);
  if (!polygons.length && !lines.length) return geometry;
  const coordinates = polygons.length
    ? inside(largest(polygons, ([outline]) => Math.abs(signedArea(outline))))
    : halfway(largest(lines, lengthOf));
  return { type: "Point", coordinates };
}
