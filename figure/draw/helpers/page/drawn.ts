/** What is on a page, in points from its corner. */
import type { Bounds } from "../../../geo/geometry.ts";

/** A line or a ring, as x and y in turn. */
export type Trace = number[];

/** A symbol or a text. */
export interface Thing {
  bounds: Bounds;
  /** Whether it is the circle within its bounds. */
  round?: boolean;
  /** Whether it hides what is under it, as a legend does. */
  opaque?: boolean;
}

/** A piece of text. */
export interface DrawnText extends Thing {
  text: string;
  /** Where its baseline starts. */
  x: number;
  y: number;
  font: string;
  size: number;
  /** How many symbols its layer drew before it. */
  symbolsBefore: number;
}

/** What one run of a module drew. */
export interface DrawnLayer {
  module: string;
  /** Its arguments, with the region and the size of the map filled in by GMT. */
  args: string[];
  /** The lower left corner of its map. */
  origin: [number, number];
  /** The first path that it was confined to, which for most modules is the map's outline. */
  outline?: Trace;
  symbols: Thing[];
  texts: DrawnText[];
  lines: Trace[];
  /** The rings of each filled shape, and its red, green and blue from 0 to 1. */
  fills: { rings: Trace[]; color: number[] }[];
}

/** The least box that holds a trace. */
export function boundsOfTrace(trace: Trace): Bounds {
  let [west, east, south, north] = [Infinity, -Infinity, Infinity, -Infinity];
  for (let i = 0; i < trace.length; i += 2) {
    if (trace[i] < west) west = trace[i];
    if (trace[i] > east) east = trace[i];
    if (trace[i + 1] < south) south = trace[i + 1];
    if (trace[i + 1] > north) north = trace[i + 1];
  }
  return [west, east, south, north];
}

/** The least box that holds some others. */
export function union(boxes: readonly Bounds[]): Bounds {
  return boundsOfTrace(boxes.flatMap(([west, east, south, north]) => [west, south, east, north]));
}

/** A box with a margin all round. */
export function padded([west, east, south, north]: Bounds, margin: number): Bounds {
  return [west - margin, east + margin, south - margin, north + margin];
}

/** The middle of a box. */
export function centerOf([west, east, south, north]: Bounds): [number, number] {
  return [(west + east) / 2, (south + north) / 2];
}

/** The least box that holds all that a layer drew. */
export function extentOfLayer({ symbols, texts, lines, fills }: DrawnLayer): Bounds {
  const traces = [...lines, ...fills.flatMap(({ rings }) => rings)];
  return union([
    ...[...symbols, ...texts].map(({ bounds }) => bounds),
    ...traces.map(boundsOfTrace),
  ]);
}
