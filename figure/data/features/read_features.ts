import { checkOptions } from "../../formats/columns/options.ts";
import type { FeatureOptions } from "../../formats/columns/types.ts";
import { isGmtName } from "../../formats/source_file.ts";
import { readVector } from "../../formats/vector/read.ts";
import { joinFeatures } from "../../formats/vector/source.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { pathsOf } from "../table/read_table.ts";
import { type Features, featuresFrom } from "./features.ts";

/**
 * Reads features from a file, or from several in turn: a shapefile (zipped or not), GeoPackage,
 * GeoJSON, TopoJSON, KML, KMZ, GPX, GeoParquet, FlatGeobuf, GML or OGR/GMT. The format comes from
 * the content. A file with several layers needs `layer`, but for KML and GPX, which are read whole.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".gpkg" });
 * new gmt.Features({ type: "Point", coordinates: [15, 42] }).toCrs("EPSG:32633").save(path);
 * const features = gmt.readFeatures(path);
 * console.log(features.length, features.crs); // 1 EPSG:32633
 * Deno.removeSync(path);
 * ```
 */
export function readFeatures(
  path: string | URL | readonly (string | URL)[],
  options?: FeatureOptions,
): Features {
  const paths = pathsOf(path);
  if (!paths) throw new GMTOptionError(`Cannot read features: got ${show(path)}, expected a path`);
  const how = checkOptions(options, "readFeatures");
  const all = paths.map((path) => {
    const refuse = (cause: string) => new GMTDataError(`Cannot read ${show(path)}: ${cause}`);
    if (isGmtName(path)) throw refuse("it is not on this machine. gmt.which can download it");
    const data = readVector(path, how);
    if (data) return data;
    throw refuse(
      "expected features, such as a shapefile, GeoPackage, GeoJSON or KML. For a table, use readTable",
    );
  });
  return featuresFrom(joinFeatures(all), { ...how, layer: undefined });
}
