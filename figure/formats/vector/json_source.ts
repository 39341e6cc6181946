/** GeoJSON and TopoJSON as layers. */
import { show } from "../../system/describe.ts";
import type { FeatureOptions } from "../columns/types.ts";
import type { FeatureData } from "./feature_data.ts";
import { parseGeoJSON, readAlready } from "./geojson.ts";
import { oneLayer, readSource, stemOf, type VectorSource } from "./source.ts";
import { isTopology, parseTopology, topologyLayers } from "./topojson.ts";

/** The layers of parsed JSON. That of GeoJSON is called `name`. */
export function jsonSource(json: object, name: string): VectorSource {
  if (!isTopology(json)) {
    return oneLayer("GeoJSON", name, () => readAlready.get(json) ?? parseGeoJSON(json));
  }
  const layers = topologyLayers(json).map((name) => (
    { name, read: () => parseTopology(json, name) }
  ));
  return { format: "TopoJSON", layers };
}

/** The features of GeoJSON, TopoJSON or `Features`. `path` is the file that it came from. */
export function featuresOfJson(json: object, options: FeatureOptions, path?: string): FeatureData {
  const source = jsonSource(json, stemOf(path ?? ""));
  return readSource(source, path ? show(path) : source.format, options);
}
