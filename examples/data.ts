/** Where the examples' data is: the npm package vega-datasets, which Deno fetches at first use. */
import "npm:vega-datasets@3.3.1";

/** One of the package's files. */
export function dataFile(name: string): URL {
  return new URL(`../data/${name}`, import.meta.resolve("npm:vega-datasets@3.3.1"));
}

/** The content of one of its JSON files. */
export function dataJson<T>(name: string): T {
  return JSON.parse(Deno.readTextFileSync(dataFile(name)));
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
