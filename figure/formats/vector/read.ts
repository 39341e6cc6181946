/** Opens a vector file of any format, and reads the layer that is asked for. */
import { GdalError } from "../../../ffi/gdal.ts";
import { readWhole } from "../../../ffi/ogr.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { absolute } from "../../system/files.ts";
import type { FeatureOptions } from "../columns/types.ts";
import { parseJson } from "../json.ts";
import { isZip, readBytes } from "../source_file.ts";
import { decode, type Decoded, isBinary } from "../text/decode.ts";
import { isOgr, type Member, vectorFormat, vectorMembers } from "./detect.ts";
import { concatenateFeatures, type FeatureData } from "./feature_data.ts";
import { type GdalRequest, openGdalSource } from "./gdal_source.ts";
import { isGeoJSON } from "./geojson.ts";
import { readGeoParquet } from "./geoparquet.ts";
import { openKml } from "./kml.ts";
import { parseOgr } from "./ogr_gmt.ts";
import { oneLayer, readSource, stemOf, type VectorSource } from "./source.ts";
import { jsonSource } from "./json_source.ts";

/** The options of reading that bear on features. */
export type VectorOptions = FeatureOptions & Pick<GdalRequest, "inferTypes">;

function textSource(decoded: Decoded, path: string): VectorSource | undefined {
  const name = stemOf(path);
  if (isOgr(decoded.text)) return oneLayer("OGR/GMT", name, () => parseOgr(decoded.text, path));
  const json = parseJson(decoded, path);
  return isGeoJSON(json) ? jsonSource(json, name) : undefined;
}

/** As much as JSON or XML can be parsed from. */
const MAX_MEMBER_BYTES = 500e6;

function memberSource({ name, path, format }: Member, request: GdalRequest): VectorSource[] {
  const label = `${request.label}/${name}`;
  if (format !== "JSON" && format !== "KML") {
    return [openGdalSource(path, format, { ...request, label })];
  }
  try {
    const bytes = readWhole(path, MAX_MEMBER_BYTES);
    if (format === "KML") return [openKml(bytes, label, request.encoding)];
    const source = textSource(decode(bytes, label), label);
    return source ? [source] : [];
  } catch (error) {
    if (!(error instanceof GdalError)) throw error;
    throw new GMTDataError(`Cannot unpack ${show(label)}: ${error.message}`);
  }
}

function zipSource(path: string, request: GdalRequest): VectorSource {
  const members = vectorMembers(path);
  const sources = members.flatMap((member) => memberSource(member, request));
  const formats = [...new Set(sources.map(({ format }) => format))];
  const isKmz = formats.join() === "KML";
  const readAll = isKmz
    ? () => concatenateFeatures(sources.map((source) => source.readAll!()))
    : sources.length === 1
    ? sources[0].readAll
    : undefined;
  const format = isKmz ? "KMZ" : `zipped ${formats.join(", ")}`;
  return { format, layers: sources.flatMap(({ layers }) => layers), readAll };
}

/** Opens a file, or gives `undefined` if it holds no features. */
export function openVector(path: string, options: VectorOptions = {}): VectorSource | undefined {
  const format = vectorFormat(path);
  const request = { ...options, label: path };
  if (format === "zip") return zipSource(path, request);
  if (format === "GeoParquet") return oneLayer(format, stemOf(path), () => readGeoParquet(path));
  if (format === "KML") return openKml(readBytes(path), path, options.encoding);
  if (format) return openGdalSource(absolute(path), format, request);
  const bytes = readBytes(path);
  if (isZip(bytes)) {
    throw new GMTDataError(
      `Cannot read ${show(path)}: the archive is damaged, or has no vector file`,
    );
  }
  return isBinary(bytes) ? undefined : textSource(decode(bytes, path, options.encoding), path);
}

/** The features of a file, or `undefined` if it is of no vector format. */
export function readVector(path: string, options: VectorOptions): FeatureData | undefined {
  const source = openVector(path, options);
  return source && readSource(source, show(path), options);
}
