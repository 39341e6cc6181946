/** The vector formats that GDAL reads, and what each needs mended. */
import { GdalError, hasDriver } from "../../../ffi/gdal.ts";
import { type OgrLayer, type OgrValue, withLayers } from "../../../ffi/ogr.ts";
import { warn } from "../../../ffi/warnings.ts";
import { crsInFile } from "../../geo/crs.ts";
import type { Geometry } from "../../geo/geometry.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import { decode } from "../text/decode.ts";
import { DRIVERS, type GdalFormat } from "./detect.ts";
import { concatenateFeatures, type FeatureData, type Field } from "./feature_data.ts";
import type { LayerSummary, VectorSource } from "./source.ts";
import { parseWkb, WKB_TYPES } from "./wkb.ts";

/** How to read a file through GDAL. */
export interface GdalRequest {
  /** The file as the user named it. */
  label: string;
  encoding?: string;
  /** Text may turn out to be numbers or times, as in a table. Otherwise the file's types hold. */
  inferTypes?: boolean;
}

/** Reading writes nothing beside the file, and fetches nothing that it names. */
const SETTINGS = {
  GML_DOWNLOAD_WFS_SCHEMA: "NO",
  GML_DOWNLOAD_SCHEMA: "NO",
  GML_SKIP_RESOLVE_ELEMS: "ALL",
  OGR_SQLITE_LIST_VIRTUAL_OGR: "NO",
  GPX_ELE_AS_25D: "YES",
};

/** The drivers of a format that this GDAL has. Throws if there are none. */
export function driversFor(format: GdalFormat, action: string): string[] {
  const drivers = DRIVERS[format].filter(hasDriver);
  if (drivers.length) return drivers;
  throw new GMTDataError(
    `Cannot ${action}: the GDAL that GMT uses has no driver for ${format}. ` +
      `Install it with the package libgdal (conda-forge), gdal-plugins (Debian) or gdal (Homebrew)`,
  );
}

/** A GeoPackage must name a CRS, and has two that stand for none. */
function crsOf(layer: OgrLayer): string | undefined {
  const wkt = layer.wkt();
  return /^\w+\["Undefined (?:\w+ )?SRS/i.test(wkt ?? "") ? undefined : crsInFile(wkt);
}

function readLayer(layer: OgrLayer): FeatureData & { fields: Field[] } {
  const geometries: (Geometry | null)[] = [];
  const columns = layer.fields.map((): OgrValue[] => []);
  layer.read((values, wkb) => {
    geometries.push(wkb ? parseWkb(wkb) : null);
    values.forEach((value, i) => columns[i].push(value));
  });
  const fields = layer.fields.map(({ name, kind }, i): Field => {
    const digits = kind === "number" && columns[i].some((it) => typeof it === "string");
    return { name, values: columns[i], type: digits ? "text" : kind };
  });
  return { geometries, fields, crs: crsOf(layer) };
}

function summaryOf(layer: OgrLayer): LayerSummary {
  const { name, geometryType = 0, fields: columns } = layer;
  const geometry = WKB_TYPES[geometryType] ?? "Geometry";
  return { name, count: layer.count(), geometry, crs: crsOf(layer), columns };
}

/** Decodes the text of a shapefile that was read with a character for each byte. */
function recoded(fields: Field[], { label, encoding }: GdalRequest): Field[] {
  const words = new Set<string>();
  const isWide = (text: string) => /\P{ASCII}/u.test(text);
  const note = (it: unknown) => typeof it === "string" && isWide(it) && words.add(it);
  for (const { name, values } of fields) note(name), Array.from(values).forEach(note);
  if (!words.size) return fields;
  const bytesOf = (text: string) => Uint8Array.from(text, (it) => it.charCodeAt(0));
  // A field's width may cut its last character in two.
  const whole = (word: string) => word.replace(/(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf])$/, "");
  const isUtf8 = (word: string) => !new TextDecoder().decode(bytesOf(word)).includes("\ufffd");
  const all = [...words];
  let texts: string[];
  const sound = all.map(whole);
  if (encoding || sound.some(isWide) && sound.every(isUtf8)) {
    const decoder = new TextDecoder(encoding);
    texts = all.map((word) => decoder.decode(bytesOf(word)).replace(/\ufffd$/, ""));
  } else {
    const lines = all.map((word) => word.replace(/[\r\n]/g, " ")).join("\n");
    const { text, doubt, caution } = decode(bytesOf(lines), label);
    const told = caution ?? doubt?.message;
    if (told) warn("readFeatures", told.replace(/line \d+/, "its text"));
    texts = text.split("\n");
  }
  const decoded = new Map<unknown, string>(all.map((word, i) => [word, texts[i]]));
  return fields.map(({ name, values, type }) => ({
    name: decoded.get(name) ?? name,
    values: type === "text" ? Array.from(values, (it) => decoded.get(it) ?? it) : values,
    type,
  }));
}

/** Whether a shapefile says what its encoding is. The code 87 is only "that of the machine". */
function declaresEncoding(layer: OgrLayer): boolean {
  const said = (name: string) => layer.metadata(name, "SHAPEFILE");
  return !!said("SOURCE_ENCODING") && (!!said("CPG_VALUE") || said("LDID_VALUE") !== "87");
}

/** The fields of GPX that are labels, whatever they spell. */
const LABELS = /^(?:name|desc|cmt)$/;

/** The fields of GPX, without the many that the format allows and the file does not use. */
function usedFields(fields: Field[]): Field[] {
  const used = fields.filter(({ name, values }) =>
    name === "name" || Array.from(values).some((it) => it !== null && it !== "")
  );
  return used.map((it) => LABELS.test(it.name) ? it : untyped(it));
}

const untyped = (field: Field): Field =>
  field.type === "text" && Array.from(field.values).some((it) => it !== null)
    ? { ...field, type: undefined }
    : field;

/** The layers of GPX that repeat the points of its routes and tracks. */
export const GPX_POINTS: readonly string[] = ["route_points", "track_points"];

/** Opens a file that GDAL reads. `path` may lead into an archive. */
export function openGdalSource(
  path: string,
  format: GdalFormat,
  request: GdalRequest,
): VectorSource {
  const action = `read ${show(request.label)}`;
  const drivers = driversFor(format, action);
  function open<T>(use: (layers: OgrLayer[]) => T, options: string[] = []): T {
    if (format === "GML") options.push("WRITE_GFS=NO");
    try {
      return withLayers(
        path,
        { drivers, options, settings: SETTINGS },
        (layers) => use(layers.filter(({ geometryType }) => geometryType !== undefined)),
      );
    } catch (error) {
      if (!(error instanceof GdalError || error instanceof GMTDataError)) throw error;
      throw new GMTDataError(`Cannot ${action} as ${format}: ${causeOf(error, format)}`);
    }
  }
  const isGpx = format === "GPX";
  function mended(data: ReturnType<typeof readLayer>): ReturnType<typeof readLayer> {
    if (isGpx) return { ...data, fields: usedFields(data.fields) };
    return request.inferTypes ? { ...data, fields: data.fields.map(untyped) } : data;
  }
  function read(index: number): FeatureData {
    if (format !== "Shapefile" || !request.encoding && open(([it]) => declaresEncoding(it))) {
      return mended(open((layers) => readLayer(layers[index])));
    }
    const data = open(([layer]) => readLayer(layer), ["ENCODING=ISO-8859-1"]);
    return mended({ ...data, fields: recoded(data.fields, request) });
  }
  function readAll(): FeatureData {
    const all = open((layers) =>
      layers.filter(({ name }) => !isGpx || !GPX_POINTS.includes(name))
        .map((layer) => ({ name: layer.name, data: readLayer(layer) }))
    ).filter(({ data }) => data.geometries.length);
    return concatenateFeatures(all.map(({ name, data }) => {
      const { fields, geometries } = mended(data);
      const values = geometries.map(() => name);
      const origin: Field = { name: "layer", values, type: "text" };
      const told = all.length > 1 && !fields.some((it) => it.name === origin.name);
      return { ...data, fields: told ? [...fields, origin] : fields };
    }));
  }
  const listed = open((layers) =>
    layers.map((layer, index) => ({ name: layer.name, index, empty: isGpx && !layer.count() }))
  );
  if (format === "FlatGeobuf" && !listed.length) {
    throw new GMTDataError(`Cannot ${action} as ${format}: it is cut short`);
  }
  const layers = listed.filter(({ empty }) => !empty).map(({ name, index }) => ({
    name,
    read: () => read(index),
    summary: isGpx ? undefined : () => open((layers) => summaryOf(layers[index])),
  }));
  return { format, layers, readAll: isGpx || format === "GML" ? readAll : undefined };
}

/** GDAL's message, without its advice on options that gmtts does not have. */
function causeOf({ message }: Error, format: GdalFormat): string {
  if (/SHAPE_RESTORE_SHX/.test(message)) return "its .shx file is missing. Put that beside it";
  if (!/not recognized as/.test(message)) return message.split("\n")[0].slice(0, 300);
  return format === "Shapefile"
    ? "it is damaged, or its name does not end in .shp, with a .shx file beside it"
    : "it is damaged, or of another format";
}
