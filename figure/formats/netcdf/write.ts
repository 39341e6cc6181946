/** Saves a field as netCDF-4, by the CF conventions. */
import { NetcdfError } from "../../../ffi/netcdf_symbols.ts";
import { NetcdfWriter } from "../../../ffi/netcdf_writer.ts";
import { crsInFile, crsToWkt } from "../../geo/crs.ts";
import { withLibraryLock } from "../../gmt/library_lock.ts";
import { Draft } from "../../system/files.ts";
import type { Attributes } from "../array_source.ts";
import { DAY } from "../cf/calendar.ts";
import { axisOf, type Coordinate, type Field } from "../cf/field.ts";
import type { Mapping } from "../cf/grid_mapping.ts";
import { blocksOf, type LazyArray, type Values, whole } from "../cf/lazy_array.ts";
import { holdFiles } from "./handles.ts";

/** Names that netCDF or HDF5 keeps for itself, and attributes that a selection makes untrue. */
const NOT_COPIED =
  /^(\W|_|(CLASS|NAME|\w+_LIST|GeoTransform|actual_range|formula_terms|coordinates|edges)$)|\/|\s$/;

const BY_ROLE: Record<string, Attributes> = {
  lon: { units: "degrees_east", standard_name: "longitude" },
  lat: { units: "degrees_north", standard_name: "latitude" },
  x: { axis: "X" },
  y: { axis: "Y" },
};

const STEPS = [["days", DAY], ["hours", 3_600_000], ["seconds", 1000], [
  "milliseconds",
  1,
]] as const;

function copied(attributes: Attributes): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !NOT_COPIED.test(name)));
}

/** A name that netCDF allows, and that a list of names in an attribute can hold. */
function legal(name: string): string {
  return name.replace(/^[^\p{L}\p{N}_]|[\s/]/gu, "_");
}

function writeCoordinate(file: NetcdfWriter, name: string, coordinate: Coordinate): void {
  const { dim, values, bounds, calendar, role } = coordinate;
  const [dims, shape] = dim === undefined ? [[], []] : [[legal(dim)], [values.length]];
  const start = shape.map(() => 0);
  const attributes = { ...copied(coordinate.attributes), ...BY_ROLE[role ?? ""] };
  if (!(values instanceof Float64Array)) {
    const id = file.define({ name, type: "string", dims, shape, attributes });
    return file.write(id, start, shape, values);
  }
  let step = 1;
  if (calendar) {
    const [unit, length] = STEPS.find(([, length]) => values.every((it) => !(it % length)))!;
    Object.assign(attributes, { units: `${unit} since 1970-01-01`, calendar });
    step = length;
  }
  if (bounds) attributes.bounds = `${name}_bnds`;
  const id = file.define({ name, type: "float64", dims, shape, attributes });
  file.write(id, start, shape, values.map((it) => it / step));
  if (!bounds) return;
  const edges = { dims: [...dims, "bnds"], shape: [...shape, 2], attributes: {} };
  const edgesId = file.define({ name: `${name}_bnds`, type: "float64", ...edges });
  file.write(edgesId, [...start, 0], edges.shape, bounds.map((it) => it / step));
}

/** Writes an array a block at a time, with the range of its values, which GMT looks for. */
function writeArray(file: NetcdfWriter, name: string, array: LazyArray, more: Attributes): void {
  const { shape } = array;
  const type = array.double ? "float64" : "float32";
  const [{ count }] = blocksOf(whole(array), array.chunks);
  const chunks = shape.length ? count : undefined;
  const attributes = { _FillValue: NaN, ...more };
  const id = file.define({ name, type, dims: array.dims.map(legal), shape, attributes, chunks });
  let [least, most] = [Infinity, -Infinity];
  let values: Values | undefined;
  for (const block of blocksOf(whole(array), array.chunks)) {
    values = array.read(block, values);
    for (let i = 0; i < values.length; i++) {
      if (values[i] < least) least = values[i];
      if (values[i] > most) most = values[i];
    }
    file.write(id, block.start, block.count, values);
  }
  if (least <= most) file.putAttributes(id, { actual_range: [least, most] }, type);
}

/** The mapping's own attributes, and its WKT under the names that CF, GDAL and GMT look for. */
function mappingAttributes({ crs, attributes = {} }: Mapping): Attributes {
  const known = attributes.grid_mapping_name !== "rotated_latitude_longitude" && crsInFile(crs);
  const wkt = known && crsToWkt(known);
  return { ...copied(attributes), ...wkt && { crs_wkt: wkt, spatial_ref: wkt } };
}

function writeField(file: NetcdfWriter, field: Field): void {
  const { data, coordinates, positions, mapping } = field;
  const taken = new Set(data.dims.map(legal));
  const fresh = (name: string): string =>
    taken.has(name) ? fresh(`${name}_`) : (taken.add(name), name);
  const isAxis = (it: Coordinate) => it.name === it.dim && axisOf(field, it.dim) === it;
  const names = coordinates.map((it) => isAxis(it) ? legal(it.name) : fresh(legal(it.name)));
  const places = positions ? [fresh("lon"), fresh("lat")] : [];
  const others = [...names.filter((_, i) => !isAxis(coordinates[i])), ...places];
  const holder = mapping && fresh("crs");
  // It comes first, since GMT takes the first variable of two dimensions.
  writeArray(file, fresh(legal(field.name)), data, {
    ...copied(field.attributes),
    ...others.length > 0 && { coordinates: others },
    ...holder && { grid_mapping: holder },
  });
  coordinates.forEach((coordinate, i) => writeCoordinate(file, names[i], coordinate));
  if (positions) {
    writeArray(file, places[0], positions.lon, BY_ROLE.lon);
    writeArray(file, places[1], positions.lat, BY_ROLE.lat);
  }
  if (!holder) return;
  const attributes = mappingAttributes(mapping);
  const id = file.define({ name: holder, type: "int32", dims: [], shape: [], attributes });
  file.write(id, [], [], Int32Array.of(0));
}

/** Writes a field, whole or not at all, with little more than a block of it in memory. */
export function writeNetcdf(path: string, field: Field): void {
  using draft = new Draft(path);
  try {
    withLibraryLock(() => {
      using _ = holdFiles();
      using file = new NetcdfWriter(draft.path, {
        Conventions: "CF-1.8",
        ...field.pixel !== undefined && { node_offset: Number(field.pixel) },
      });
      writeField(file, field);
      file.close();
    });
  } catch (error) {
    if (!(error instanceof NetcdfError)) throw error;
    const hint = error.status === -101 ? "; the disk may be full" : "";
    throw draft.failure(new Error(`netCDF says: ${error.message}${hint}`, { cause: error }));
  }
  draft.commit();
}
