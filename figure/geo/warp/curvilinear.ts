/**
 * Puts values whose nodes each have their own longitude and latitude, as an ocean model's or a
 * satellite swath's do, on even nodes. The work is done on the sphere, which has no seam and no pole.
 */
import { rangeOf } from "../../system/range.ts";
import type { PlacedGrid, Shape } from "../placed.ts";
import { longitudeSpan, median, turn } from "./footprint.ts";
import { lonLatShapeOver, nodesOfShape } from "./reproject.ts";
import { type Cells, sampleGrid } from "./sample.ts";

const RADIAN = Math.PI / 180;

/** A side this many times the usual one joins nodes that are not neighbours on the globe. */
const LONGEST = 10;

/** The source's nodes, with a ring round them at the outer edges of its cells. */
interface Mesh {
  width: number;
  height: number;
  /** A unit vector for each node. */
  vectors: Float64Array;
  lon: Float64Array;
  lat: Float64Array;
}

function meshOf(columns: number, rows: number, lons: Float64Array, lats: Float64Array): Mesh {
  const [width, height] = [columns + 2, rows + 2];
  const vectors = new Float64Array(3 * width * height);
  for (let k = 0; k < lons.length; k++) {
    const at = 3 * ((Math.floor(k / columns) + 1) * width + k % columns + 1);
    const [lon, lat] = [lons[k] * RADIAN, Math.abs(lats[k]) <= 90.001 ? lats[k] * RADIAN : NaN];
    vectors[at] = Math.cos(lat) * Math.cos(lon);
    vectors[at + 1] = Math.cos(lat) * Math.sin(lon);
    vectors[at + 2] = Math.sin(lat + 0 * lon);
  }
  function extend(node: number, inward: number): void {
    const [near, far] = [3 * (node + inward), 3 * (node + 2 * inward)];
    const beyond = [0, 1, 2].map((k) => 1.5 * vectors[near + k] - 0.5 * vectors[far + k]);
    vectors.set(beyond.map((it) => it / Math.hypot(...beyond)), 3 * node);
  }
  for (let i = 1; i <= rows; i++) extend(i * width, 1), extend((i + 1) * width - 1, -1);
  for (let j = 0; j < width; j++) extend(j, width), extend((height - 1) * width + j, -width);
  const lon = new Float64Array(width * height)
    .map((_, k) => Math.atan2(vectors[3 * k + 1], vectors[3 * k]) / RADIAN);
  const lat = lon.map((_, k) => Math.asin(Math.max(-1, Math.min(1, vectors[3 * k + 2]))) / RADIAN);
  return { width, height, vectors, lon, lat };
}

/** The distance between two nodes, in degrees if it is small. */
function distance({ vectors: v }: Mesh, a: number, b: number): number {
  const [x, y, z] = [v[3 * a] - v[3 * b], v[3 * a + 1] - v[3 * b + 1], v[3 * a + 2] - v[3 * b + 2]];
  return Math.sqrt(x * x + y * y + z * z) / RADIAN;
}

/** The usual lengths of a cell's two sides. */
function usualSides(mesh: Mesh): number[] {
  const inner = (mesh.width - 3) * (mesh.height - 3);
  const nodes = Array.from({ length: Math.min(inner, 5000) }, (_, i) => {
    const k = inner <= 5000 ? i : Math.floor(i * 0.6180339887 % 1 * inner);
    return (Math.floor(k / (mesh.width - 3)) + 1) * mesh.width + k % (mesh.width - 3) + 1;
  });
  return [1, mesh.width].map((next) =>
    median(nodes.map((k) => distance(mesh, k, k + next) || NaN))
  );
}

/** Even nodes over the mesh, fine enough to show the shape of its cells. */
function shapeFor(mesh: Mesh, sides: number[]): Shape {
  const reach = Math.max(...sides);
  const isJoined = (k: number, next: number) =>
    [k - next, k + next].map((it) => distance(mesh, k, it)).some((it) =>
      it > 0 && it < LONGEST * reach
    );
  const [lon, lat] = [mesh.lon, mesh.lat]
    .map((all) => all.filter((_, k) => isJoined(k, 1) && isJoined(k, mesh.width)));
  const [least, most] = rangeOf(lat);
  const shrink = Math.max(0.2, Math.cos(median(lat) * RADIAN));
  const [west, east] = longitudeSpan(lon, 3 * reach / shrink);
  const round = east - west === 360;
  const [south, north] = [
    round && least < reach - 90 ? -90 : least,
    round && most > 90 - reach ? 90 : most,
  ];
  const step = Math.min(Math.min(...sides) / 2, (north - south) / 100);
  const steps = [step / shrink, step];
  return lonLatShapeOver(
    [west, east, south, north],
    steps,
    undefined,
    Math.max(2e6, 3 * mesh.lon.length),
  );
}

/** For each node of `target`, its column and row in the mesh's source, or NaN. */
function locateAll(mesh: Mesh, target: Shape, longest: number): [Float32Array, Float32Array] {
  const { width, height, vectors: v, lon, lat } = mesh;
  const { columns, rows, region: [west, east, south], spacing: [dx, dy] } = target;
  const [xs, ys] = nodesOfShape(target);
  const [cosX, sinX, cosY, sinY] = [xs, ys]
    .flatMap((axis) => [Math.cos, Math.sin].map((of) => axis.map((it) => of(it * RADIAN))));
  const across = new Float32Array(columns * rows).fill(NaN);
  const up = across.slice();
  const normals = new Float64Array(9);
  const place = (index: number, count: number) => Math.max(-0.5, Math.min(index - 1, count - 2.5));

  function fillTriangle(a: number, b: number, c: number): void {
    const side = Math.max(distance(mesh, a, b), distance(mesh, b, c), distance(mesh, c, a));
    if (!(side < longest)) return;
    // A corner's weight at a point is the point's distance from the plane of the opposite side.
    for (let corner = 0; corner < 3; corner++) {
      const p = 3 * (corner === 0 ? b : corner === 1 ? c : a);
      const q = 3 * (corner === 0 ? c : corner === 1 ? a : b);
      normals[3 * corner] = v[p + 1] * v[q + 2] - v[p + 2] * v[q + 1];
      normals[3 * corner + 1] = v[p + 2] * v[q] - v[p] * v[q + 2];
      normals[3 * corner + 2] = v[p] * v[q + 1] - v[p + 1] * v[q];
    }
    const volume = normals[0] * v[3 * a] + normals[1] * v[3 * a + 1] + normals[2] * v[3 * a + 2];
    const [toB, toC] = [turn(lon[b] - lon[a]), turn(lon[c] - lon[a])];
    const [from, to] = [Math.min(0, toB, toC), Math.max(0, toB, toC)];
    const atPole = to - from >= 170 ||
      Math.max(Math.abs(lat[a]), Math.abs(lat[b]), Math.abs(lat[c])) > 89.999;
    // A side bows towards the pole.
    const bow = atPole ? side : side * (to - from) * RADIAN / 4;
    const bottom = Math.max(
      0,
      Math.ceil((Math.min(lat[a], lat[b], lat[c]) - bow - south) / dy - 0.5),
    );
    const top = Math.min(rows - 1, (Math.max(lat[a], lat[b], lat[c]) + bow - south) / dy - 0.5);
    const start = turn(lon[a] - (west + east) / 2) + (east - west) / 2;
    const first = atPole ? 0 : Math.ceil((start + from) / dx - 0.5001);
    const last = atPole ? columns - 1 : (start + to) / dx - 0.4999;
    for (let i = bottom; i <= top; i++) {
      for (let at = first; at <= last; at++) {
        const j = east - west === 360 ? (at + columns) % columns : at;
        const [x, y, z] = [cosY[i] * cosX[j], cosY[i] * sinX[j], sinY[i]];
        const wa = (normals[0] * x + normals[1] * y + normals[2] * z) / volume;
        const wb = (normals[3] * x + normals[4] * y + normals[5] * z) / volume;
        const wc = (normals[6] * x + normals[7] * y + normals[8] * z) / volume;
        const sum = wa + wb + wc;
        if (!(wa > -1e-4 && wb > -1e-4 && wc > -1e-4 && sum < 2)) continue;
        across[i * columns + j] = (wa * place(a % width, width) + wb * place(b % width, width) +
          wc * place(c % width, width)) / sum;
        up[i * columns + j] = (wa * place(Math.floor(a / width), height) +
          wb * place(Math.floor(b / width), height) + wc * place(Math.floor(c / width), height)) /
          sum;
      }
    }
  }

  // The ring goes first, so that true cells win where a mesh meets itself round the globe.
  for (const ring of [true, false]) {
    for (let i = 0; i < height - 1; i++) {
      for (let j = 0, k = i * width; j < width - 1; j++, k++) {
        if (ring !== (i === 0 || j === 0 || i === height - 2 || j === width - 2)) continue;
        fillTriangle(k, k + 1, k + width + 1);
        fillTriangle(k, k + width + 1, k + width);
      }
    }
  }
  return [across, up];
}

/** The grid of such values, unless their positions enclose no area. */
export function gridFromPositions(
  source: Cells<Float32Array>,
  { lon, lat }: { lon: Float64Array; lat: Float64Array },
  nearest: boolean,
): PlacedGrid | undefined {
  if (source.columns < 2 || source.rows < 2) return undefined;
  const mesh = meshOf(source.columns, source.rows, lon, lat);
  const sides = usualSides(mesh);
  if (!(Math.min(...sides) > 0)) return undefined;
  const target = shapeFor(mesh, sides);
  const found = locateAll(mesh, target, LONGEST * Math.max(...sides));
  const z = sampleGrid(source, target, (row, ...into) => {
    const [start, end] = [row * target.columns, (row + 1) * target.columns];
    into.forEach((it, axis) => it.set(found[axis].subarray(start, end)));
  }, nearest);
  return { ...target, z, warped: true };
}
