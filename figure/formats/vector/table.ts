/** A vector file as a table with a row for each position. */
import { show } from "../../system/describe.ts";
import type { Parts } from "../columns/columns.ts";
import type { ReadOptions } from "../columns/types.ts";
import { concatenateFeatures, type FeatureData, vertexColumns } from "./feature_data.ts";
import { GPX_POINTS } from "./gdal_source.ts";
import { openVector } from "./read.ts";
import { readSource, type VectorSource } from "./source.ts";

const NUMBERING = /^(?:track_fid|track_seg_id|route_fid)$/;

/** The points of GPX, each with its own time and height, and a segment for each stretch. */
function gpxPoints({ layers }: VectorSource, options: ReadOptions, lazy?: boolean): Parts {
  const all = layers.filter(({ name }) => GPX_POINTS.includes(name) || name === "waypoints")
    .toReversed().map(({ read }) => read());
  const starts: number[] = [];
  let row = 0;
  for (const { fields, geometries } of all) {
    const keys = fields.filter(({ name }) => NUMBERING.test(name)).map(({ values }) => values);
    geometries.forEach((geometry, i) => {
      if (!keys.length || keys.some((key) => key[i] !== key[i - 1])) starts.push(row);
      if (geometry) row++;
    });
  }
  const joined = concatenateFeatures(all);
  const fields = joined.fields.filter(({ name }) => !/^(?:track|route)_\w*id$/.test(name));
  const data: FeatureData = { ...joined, fields };
  const { columns } = vertexColumns(data, options, lazy);
  const divided = starts.length < row;
  return { columns, segments: divided ? starts.map((start) => ({ start, header: "" })) : [] };
}

/** The positions and properties in a file for which `vectorFormat` gives a format. */
export function readVectorTable(path: string, options: ReadOptions, lazy?: boolean): Parts {
  const source = openVector(path, { ...options, inferTypes: true })!;
  if (source.format === "GPX" && options.layer === undefined) {
    return gpxPoints(source, options, lazy);
  }
  return vertexColumns(readSource(source, show(path), options), options, lazy);
}
