/** What is already on a map, for labels, beachballs and legends to keep clear of. */
import type { Bounds } from "../../../geo/geometry.ts";
import { boundsOfTrace, type DrawnLayer, extentOfLayer, padded } from "../page/drawn.ts";
import { type Thing, type Trace, union } from "../page/drawn.ts";
import type { DrawnMap } from "../page/drawn_map.ts";
import { overlaps } from "./plane.ts";

/** The things on a map, by how much it matters to cover them. */
export interface Obstacles {
  /** Text, legends, insets and the like. */
  texts: Thing[];
  marks: Thing[];
  /** Lines of data, and the edges of its polygons. */
  lines: Trace[];
  /** Shores, borders and gridlines. */
  background: Trace[];
  /** The rings of each filled polygon of data. */
  areas: Trace[][];
}

const PANELS = /^(legend|colorbar|scale|inset|image|logo|gmtlogo)$/;

/** Whether the shapes that a layer fills are symbols, and not polygons of data. */
function fillsSymbols({ module, args }: DrawnLayer): boolean {
  return /^(meca|coupe|velo|polar|grdvector|histogram)$/.test(module) ||
    /^(plot|plot3d|xy|xyz)$/.test(module) && args.some((it) => /^'?-S(?![fq~])/.test(it));
}

/** Sorts what has been drawn within a map. */
export function obstaclesOn(map: DrawnMap): Obstacles {
  const found: Obstacles = { texts: [], marks: [], lines: [], background: [], areas: [] };
  const [west, east, south, north] = map.bounds;
  const whole = { bounds: padded(map.bounds, -0.5) };
  const shows = (thing: Thing) => overlaps(thing, whole);
  // What holds the whole map, as an inset's box does, lies behind it.
  const isBehind = ([left, right, bottom, top]: Bounds) =>
    left <= west + 1 && right >= east - 1 && bottom <= south + 1 && top >= north - 1;
  const add = (list: Thing[], thing: Thing) =>
    shows(thing) && !isBehind(thing.bounds) && list.push(thing);
  const addLine = (list: Trace[], line: Trace) =>
    shows({ bounds: boundsOfTrace(line) }) && list.push(line);

  const hidden = map.layers.findLastIndex((it) => it.module === "inset" && isBehind(panelOf(it)));
  for (const layer of map.layers.slice(hidden + 1)) {
    if (PANELS.test(layer.module)) {
      add(found.texts, { bounds: panelOf(layer), opaque: true });
      continue;
    }
    const isBase = /^(coast|basemap)$/.test(layer.module);
    for (const text of layer.texts) add(found.texts, text);
    for (const symbol of layer.symbols) add(found.marks, symbol);
    for (const line of layer.lines) addLine(isBase ? found.background : found.lines, line);
    const areSymbols = fillsSymbols(layer);
    for (const { rings } of isBase ? [] : layer.fills) {
      const thing = { bounds: union(rings.map(boundsOfTrace)) };
      if (!areSymbols) shows(thing) && !isBehind(thing.bounds) && found.areas.push(rings);
      // The quadrants of a beachball lie within its circle.
      else if (!/^(meca|coupe)$/.test(layer.module)) add(found.marks, thing);
    }
  }
  return found;
}

/** The box of a layer that is one block. An inset with no box still has its clip. */
function panelOf(layer: DrawnLayer): Bounds {
  const clip = layer.module === "inset" && layer.outline;
  return clip ? boundsOfTrace(clip) : extentOfLayer(layer);
}

/** How much of something lies in any box of a map, to the nearest cell. */
export class Density {
  readonly #columns: number;
  readonly #rows: number;
  readonly #cells: Float32Array;
  #sums?: Float64Array;
  /** The side of a cell, in points. */
  readonly cell: number;

  constructor(readonly bounds: Bounds) {
    const [width, height] = [bounds[1] - bounds[0], bounds[3] - bounds[2]];
    this.cell = Math.max(1.5, Math.max(width, height) / 600);
    [this.#columns, this.#rows] = [width, height].map((it) => Math.ceil(it / this.cell) + 1);
    this.#cells = new Float32Array(this.#columns * this.#rows);
  }

  #column = (x: number) => Math.floor((x - this.bounds[0]) / this.cell);
  #row = (y: number) => Math.floor((y - this.bounds[2]) / this.cell);

  #raise(column: number, row: number, weight: number): void {
    if (column < 0 || column >= this.#columns || row < 0 || row >= this.#rows) return;
    const at = row * this.#columns + column;
    if (this.#cells[at] < weight) this.#cells[at] = weight;
  }

  addLine(line: Trace, weight: number): void {
    for (let i = 2; i < line.length; i += 2) {
      const x = line[i - 2], y = line[i - 1], dx = line[i] - x, dy = line[i + 1] - y;
      const steps = Math.min(4000, Math.ceil((Math.abs(dx) + Math.abs(dy)) / this.cell));
      for (let k = 0; k < steps; k++) {
        this.#raise(this.#column(x + dx * k / steps), this.#row(y + dy * k / steps), weight);
      }
    }
  }

  addBox([west, east, south, north]: Bounds, weight: number): void {
    const [right, top] = [
      Math.min(this.#column(east), this.#columns),
      Math.min(this.#row(north), this.#rows),
    ];
    for (let row = Math.max(0, this.#row(south)); row <= top; row++) {
      for (let i = Math.max(0, this.#column(west)); i <= right; i++) this.#raise(i, row, weight);
    }
  }

  /** Adds the inside of some rings. */
  addArea(rings: readonly Trace[], weight: number): void {
    const crossings = new Map<number, number[]>();
    for (const ring of rings) {
      for (let i = 0, last = ring.length - 2; i < ring.length; last = i, i += 2) {
        const [x0, y0, x1, y1] = [ring[last], ring[last + 1], ring[i], ring[i + 1]];
        const top = Math.min(this.#rows, this.#row(Math.max(y0, y1)));
        for (let row = Math.max(0, this.#row(Math.min(y0, y1))); row <= top; row++) {
          const y = this.bounds[2] + (row + 0.5) * this.cell;
          if (y0 > y === y1 > y) continue;
          const x = x0 + (y - y0) / (y1 - y0) * (x1 - x0);
          if (!crossings.get(row)?.push(x)) crossings.set(row, [x]);
        }
      }
    }
    for (const [row, all] of crossings) {
      const y = this.bounds[2] + (row + 0.5) * this.cell;
      all.sort((a, b) => a - b);
      for (let i = 1; i < all.length; i += 2) this.addBox([all[i - 1], all[i], y, y], weight);
    }
  }

  /** The mean weight within a box. Nothing may be added once this has been asked. */
  meanIn(box: Bounds): number {
    const stride = this.#columns + 1;
    if (!this.#sums) {
      const sums = this.#sums = new Float64Array(stride * (this.#rows + 1));
      for (let row = 0; row < this.#rows; row++) {
        for (let i = 0, run = 0; i < this.#columns; i++) {
          run += this.#cells[row * this.#columns + i];
          sums[(row + 1) * stride + i + 1] = sums[row * stride + i + 1] + run;
        }
      }
    }
    const within = (value: number, most: number) => Math.max(0, Math.min(most, value));
    const left = within(this.#column(box[0]), this.#columns);
    const right = within(this.#column(box[1]) + 1, this.#columns);
    const bottom = within(this.#row(box[2]), this.#rows) * stride;
    const top = within(this.#row(box[3]) + 1, this.#rows) * stride;
    const sums = this.#sums;
    const total = sums[top + right] - sums[top + left] - sums[bottom + right] + sums[bottom + left];
    return total / ((right - left) * (top - bottom) / stride || 1);
  }
}
