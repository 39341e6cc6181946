/** Makes a `Field` of a variable: its values decoded, its coordinates read, its CRS worked out. */
import { GMTDataError } from "../../system/errors.ts";
import type { ArraySource, ArrayVariable } from "../array_source.ts";
import { baseName, numbersOf, referredTo, textOf, without } from "./attributes.ts";
import {
  axesFirst,
  candidatesFor,
  positionsAmong,
  readCoordinate,
  readPositions,
} from "./coordinates.ts";
import { decoded, ENCODING_ATTRIBUTES, encodingOf } from "./decode.ts";
import { axisOf, type Coordinate, type Field } from "./field.ts";
import { type Mapping, mappingOf, spelledCrs } from "./grid_mapping.ts";
import { isAcross } from "./roles.ts";

/** The attributes that name other variables, or that a change of the values makes untrue. */
const STRUCTURAL = ["coordinates", "grid_mapping", "cell_measures", "ancillary_variables"]
  .concat("actual_range", ENCODING_ATTRIBUTES);

/** The variable that holds the grid mapping. Some files have one that no variable names. */
export function mappingVariable(
  source: ArraySource,
  variable: ArrayVariable,
): ArrayVariable | undefined {
  // The long form is "crs: x y other: lat lon".
  const text = textOf(variable.attributes, "grid_mapping");
  const pairs = [...text.matchAll(/(\S+):\s*([^\s:]+)/g)];
  const name = (pairs.find((it) => variable.dims.includes(it[2])) ?? pairs[0])?.[1] ?? text;
  const named = name && referredTo(source, variable, name);
  if (named) return named;
  const all = source.variables.filter(({ attributes, shape }) =>
    shape.every((length) => length <= 1) &&
    ("grid_mapping_name" in attributes || spelledCrs(attributes))
  );
  return all.length === 1 ? all[0] : undefined;
}

const isLonLatText = (crs: string) => /^(GEO|EPSG:4\d{3}$)|\+proj=(lon|lat)/.test(crs);

function mappingFor(
  source: ArraySource,
  variable: ArrayVariable,
  x: Coordinate | undefined,
): Mapping | undefined {
  if (variable.crs) return { crs: variable.crs, scale: 1 };
  const holder = mappingVariable(source, variable);
  if (!x) {
    return holder && variable.attributes.grid_mapping
      ? mappingOf(holder.attributes, "")
      : undefined;
  }
  const units = textOf(x.attributes, "units");
  const spelled = spelledCrs(variable.attributes) ?? spelledCrs(source.attributes);
  const mapping = holder
    ? mappingOf(holder.attributes, units)
    : spelled && { ...mappingOf({ crs: spelled }, units)!, attributes: undefined };
  if (!mapping) return undefined;
  // Data that was put on longitudes and latitudes often keeps the mapping that it had before.
  const stale = x.role === "lon" && !isLonLatText(mapping.crs) &&
    (/^deg.*e(ast)?$/i.test(units) || x.attributes.standard_name === "longitude");
  return stale ? undefined : mapping;
}

/** Under a CRS, x and y are longitude and latitude if it says so, whatever they are called. */
function underMapping(coordinate: Coordinate, { crs }: Mapping): Coordinate {
  const { role, values, dim } = coordinate;
  const roles = isLonLatText(crs) ? { x: "lon", y: "lat" } : { lon: "x", lat: "y" };
  const fits = (values as Float64Array).every((it) => Math.abs(it) <= (role === "y" ? 90.5 : 1080));
  const changed = dim && fits && (roles as Record<string, string | undefined>)[role ?? ""];
  return changed ? { ...coordinate, role: changed as Coordinate["role"] } : coordinate;
}

/** GMT's mark of pixels: `node_offset`, or a range that is half a step wider than the nodes. */
function isPixel(source: ArraySource, x: Coordinate | undefined): boolean | undefined {
  const [offset] = numbersOf(source.attributes, "node_offset");
  if (offset !== undefined) return offset === 1;
  const range = x && numbersOf(x.attributes, "actual_range");
  if (range?.length !== 2 || !(x!.values instanceof Float64Array)) return undefined;
  const { length, 0: first, [length - 1]: last } = x!.values;
  const extra = (Math.abs((range[1] - range[0]) / (last - first)) - 1) * (length - 1);
  return Math.abs(extra - 1) < 0.01 ? true : Math.abs(extra) < 0.01 ? false : undefined;
}

/** Opens a variable. Of its file it reads only the coordinates of one dimension. */
export function openField(source: ArraySource, variable: ArrayVariable, validRange = true): Field {
  const what = `${JSON.stringify(variable.name)} in ${JSON.stringify(source.path)}`;
  if (variable.type === "string") {
    throw new GMTDataError(`Cannot use ${what}: it holds text, expected numbers`);
  }
  if (variable.shape.includes(0)) {
    const dim = variable.dims[variable.shape.indexOf(0)];
    throw new GMTDataError(
      `Cannot use ${what}: it has no values, since "${dim}" has a length of 0`,
    );
  }
  const candidates = candidatesFor(source, variable);
  const placing = positionsAmong(candidates);
  const holder = mappingVariable(source, variable);
  const coordinates = axesFirst(
    candidates.filter((it) => it.dims.length < 2 && !placing.includes(it) && it !== holder)
      .map((it) => readCoordinate(source, it)),
  );
  const geographic = ["lon", "lat"].every((role) =>
    coordinates.some((it) => it.dim && it.role === role)
  );
  const field: Field = {
    name: baseName(variable.name),
    attributes: without(variable.attributes, STRUCTURAL),
    data: decoded(variable, encodingOf(variable, validRange)),
    coordinates,
    positions: placing.length && !geographic ? readPositions(placing) : undefined,
  };
  const x = variable.dims.map((dim) => axisOf(field, dim)).find((it) => isAcross(it?.role));
  const mapping = mappingFor(source, variable, x);
  return {
    ...field,
    mapping,
    coordinates: mapping ? coordinates.map((it) => underMapping(it, mapping)) : coordinates,
    pixel: isPixel(source, x),
  };
}
