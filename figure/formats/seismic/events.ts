/** The columns that catalogues of earthquakes have in common, named as `meca` takes them. */
import type { TypedEntry } from "../columns/from_memory.ts";

/** An earthquake. What is not known is `NaN` or `""`. */
export interface Quake {
  longitude: number;
  latitude: number;
  /** In km. */
  depth: number;
  magnitude: number;
  time: number;
  magnitudeType: string;
  id: string;
  region: string;
  mechanism?: Mechanism;
}

/** How the ground moved. */
export interface Mechanism {
  /** Mrr, Mtt, Mff, Mrt, Mrf and Mtf, in dyne-cm times ten to the `exponent`. */
  tensor: number[];
  exponent: number;
  /** The strike, dip and rake of one nodal plane, then of the other. */
  planes: number[];
}

const TENSOR = ["mrr", "mtt", "mff", "mrt", "mrf", "mtf"];
const PLANES = ["strike1", "dip1", "rake1", "strike2", "dip2", "rake2"];

/** The moment magnitude of a scalar moment in dyne-cm, by the IASPEI standard. */
export const momentMagnitude = (moment: number): number => (Math.log10(moment) - 16.1) / 1.5;

/** The place comes first, so that a call that takes columns in order draws a map. */
export function quakeEntries(quakes: readonly Quake[]): TypedEntry[] {
  const numbers = (name: string, pick: (quake: Quake) => number | undefined): TypedEntry => [
    name,
    Float64Array.from(quakes, (quake) => pick(quake) ?? NaN),
    name === "time" ? "time" : "number",
  ];
  const entries = [
    ...(["longitude", "latitude", "depth", "magnitude", "time"] as const)
      .map((name) => numbers(name, (quake) => quake[name])),
    ...(["magnitudeType", "id", "region"] as const)
      .map((name): TypedEntry => [name, quakes.map((quake) => quake[name]), "text"]),
  ];
  if (!quakes.some(({ mechanism }) => mechanism)) return entries;
  return [
    ...entries,
    ...TENSOR.map((name, i) => numbers(name, ({ mechanism }) => mechanism?.tensor[i])),
    numbers("exponent", ({ mechanism }) => mechanism?.exponent),
    ...PLANES.map((name, i) => numbers(name, ({ mechanism }) => mechanism?.planes[i])),
  ];
}
