/** Features: in memory and in files. */
export { type FeatureGroups, Features } from "./features.ts";
export { readFeatures } from "./read_features.ts";
export type { FeatureCollection } from "../../formats/vector/geojson.ts";
export type { Geometry } from "../../geo/geometry.ts";
