/** Where the examples' data is: the npm package vega-datasets, which Deno fetches at first use. */
import "npm:vega-datasets@3.3.1";
import { feature } from "npm:topojson-client@3.1.0";

/** One of the package's files. */
export function dataFile(name: string): URL {
  return new URL(`../data/${name}`, import.meta.resolve("npm:vega-datasets@3.3.1"));
}

/** The content of one of its JSON files. */
export function dataJson<T>(name: string): T {
  return JSON.parse(Deno.readTextFileSync(dataFile(name)));
}

/** A GeoJSON feature with a number for its id. */
export interface Shape {
  type: "Feature";
  id: number;
  geometry: { type: string; coordinates: unknown[] } | null;
}

/** One layer of one of its TopoJSON files, as GeoJSON features. */
export function dataShapes(name: string, layer: string): Shape[] {
  const topology = dataJson<{ objects: Record<string, unknown> }>(name);
  return feature(topology, topology.objects[layer]).features;
}

/** Its week of earthquakes, the strongest first. Depths are in km. */
export function dataQuakes(): { lon: number; lat: number; depth: number; mag: number }[] {
  type Quake = { properties: { mag: number }; geometry: { coordinates: number[] } };
  return dataJson<{ features: Quake[] }>("earthquakes.json").features
    .map(({ properties: { mag }, geometry: { coordinates: [lon, lat, depth] } }) => (
      { lon, lat, depth, mag }
    ))
    .sort((a, b) => b.mag - a.mag);
}
