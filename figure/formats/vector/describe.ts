/** Says what a vector file holds. */
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { columnsOf, withIds, withJsonTypes } from "./feature_data.ts";
import { openVector } from "./read.ts";
import type { LayerSummary, VectorLayer } from "./source.ts";

function summaryByReading({ name, read }: VectorLayer): LayerSummary {
  const data = withJsonTypes(withIds(read()));
  const types = new Set(data.geometries.flatMap((geometry) => geometry?.type ?? []));
  return {
    name,
    count: data.geometries.length,
    geometry: [...types].sort().join(", ") || "Geometry",
    crs: data.crs,
    columns: columnsOf(data, {}, () => {}).map(({ name, kind }) => ({ name, kind })),
  };
}

/** The format of a vector file, and what each of its layers holds. */
export function describeVector(path: string): { format: string; layers: LayerSummary[] } {
  const source = openVector(path);
  if (!source) throw new GMTDataError(`Cannot read ${show(path)}: it holds no features`);
  const layers = source.layers.map((layer) => layer.summary?.() ?? summaryByReading(layer));
  return { format: source.format, layers };
}
