/** Finds and reads the coordinates of a variable. */
import type { ArraySource, ArrayVariable } from "../array_source.ts";
import { baseName, namedBy, referredTo, textOf, without } from "./attributes.ts";
import { calendarNamed, timeOf } from "./calendar.ts";
import { decoded, ENCODING_ATTRIBUTES, encodingOf } from "./decode.ts";
import type { Coordinate, Positions } from "./field.ts";
import { type LazyArray, whole } from "./lazy_array.ts";
import { roleOf, roleOfName } from "./roles.ts";
import { parseDate, timeDecoder } from "./time_units.ts";

/** Whether a variable has the name of its one dimension. */
export function isCoordinateVariable({ name, dims }: ArrayVariable): boolean {
  return dims.length === 1 && baseName(name) === baseName(dims[0]);
}

/** Whether each dimension of `other` is one of the variable's. */
function liesAlong(variable: ArrayVariable, other: ArrayVariable): boolean {
  return other !== variable &&
    other.dims.every((dim, i) => variable.shape[variable.dims.indexOf(dim)] === other.shape[i]);
}

/** The number of groups that two variables are both in. */
function closeness(a: ArrayVariable, b: ArrayVariable): number {
  const [first, second] = [a, b].map(({ name }) => name.split("/").slice(0, -1));
  return first.filter((group, i) => group === second[i]).length;
}

const roleOfVariable = ({ name, attributes }: ArrayVariable) => roleOf(name, attributes);

/**
 * The variables that may be coordinates of this one: those of its dimensions, those that it names,
 * and then any longitudes, latitudes, times and levels along it, since many files name none.
 */
export function candidatesFor(source: ArraySource, variable: ArrayVariable): ArrayVariable[] {
  const own = variable.dims.flatMap((dim) => referredTo(source, variable, dim) ?? [])
    .filter((it) => isCoordinateVariable(it) && liesAlong(variable, it));
  const labelled = own.map(({ dims }) => dims[0]);
  const geographic = ["lon", "lat"].every((role) => own.some((it) => roleOfVariable(it) === role));
  const likely = source.variables.filter((other) => {
    if (!other.dims.length || !liesAlong(variable, other)) return false;
    const role = roleOfVariable(other);
    if (role === "lon" || role === "lat") return !geographic;
    return other.dims.length === 1 && variable.dims.length > 1 &&
      !labelled.includes(other.dims[0]) &&
      (role !== undefined || other.type === "string" || isCoordinateVariable(other));
  }).sort((a, b) => closeness(variable, b) - closeness(variable, a));
  const named = namedBy(source, variable, "coordinates").filter((it) => liesAlong(variable, it));
  const nearest = likely.filter((it, i) =>
    ![...named, ...likely.slice(0, i)].some((other) =>
      roleOfVariable(other) === roleOfVariable(it) && `${other.dims}` === `${it.dims}`
    )
  );
  return [...new Set([...own, ...named, ...nearest])];
}

/** A coordinate's numbers, with angles in degrees. Its valid range is too often wrong to be used. */
function numbersIn(variable: ArrayVariable, parent = variable): LazyArray {
  const encoding = encodingOf(variable, false);
  const role = roleOfVariable(parent);
  if ((role === "lon" || role === "lat") && /^rad/i.test(textOf(parent.attributes, "units"))) {
    encoding.scale *= 180 / Math.PI;
    encoding.offset *= 180 / Math.PI;
  }
  return decoded(variable, encoding);
}

/** All of an array. Floats that are short decimals, as 41.9 is, become those decimals. */
function readAll(array: LazyArray, asDecimals: boolean): Float64Array {
  const values = Float64Array.from(array.read(whole(array)));
  if (array.double || !asDecimals) return values;
  const decimals = values.map((value) => Number(value.toPrecision(7)));
  return decimals.every((it, i) => Math.fround(it) === values[i]) ? decimals : values;
}

/** Text that is all dates, as WRF's `Times` is, becomes times. */
function fromText(coordinate: Coordinate, texts: string[]): Coordinate {
  const dates = texts.map((text) => /^\d{4}-\d\d-\d\d/.test(text) && parseDate(text) || undefined);
  if (!dates.length || dates.includes(undefined)) return { ...coordinate, role: undefined };
  const calendar = "proleptic_gregorian";
  const values = Float64Array.from(dates, (date) => timeOf(calendar, date!));
  return { ...coordinate, values, calendar, role: "time" };
}

/** Reads a variable of one dimension, or of none, as a coordinate. */
export function readCoordinate(source: ArraySource, variable: ArrayVariable): Coordinate {
  const name = baseName(variable.name);
  const attributes = without(variable.attributes, [
    ...ENCODING_ATTRIBUTES,
    "bounds",
    "climatology",
  ]);
  const common = { name, dim: variable.dims[0], role: roleOfVariable(variable), attributes };
  if (variable.type === "string") {
    const values = variable.read() as string[];
    return fromText({ ...common, values }, values);
  }
  const units = textOf(attributes, "units");
  const calendar = calendarNamed(textOf(attributes, "calendar"));
  const toTime = calendar && timeDecoder(units, calendar);
  const edges = namedBy(source, variable, "bounds")
    .find(({ shape, type }) => type !== "string" && `${shape}` === `${[...variable.shape, 2]}`);
  const values = readAll(numbersIn(variable), !toTime);
  const read = edges && readAll(numbersIn(edges, variable), !toTime);
  const bounds = read?.every(Number.isFinite) ? read : undefined;
  if (toTime) {
    const times = { values: values.map(toTime), bounds: bounds?.map(toTime) };
    return { ...common, ...times, calendar, role: "time" };
  }
  if (common.role === "lon" || common.role === "lat") {
    const limit = common.role === "lon" ? 1080 : 90.5;
    if (values.some((value) => Math.abs(value) > limit)) {
      common.role = common.role === "lon" ? "x" : "y";
    } else if (/^rad/i.test(units)) common.attributes = { ...attributes, units: "degrees" };
  }
  return { ...common, values, bounds };
}

/** The longitudes and latitudes among `candidates` that share their dimensions. */
export function positionsAmong(candidates: readonly ArrayVariable[]): ArrayVariable[] {
  const withRole = (role: string) =>
    candidates.filter((it) =>
      it.type !== "string" && it.dims.length && roleOfVariable(it) === role
    );
  for (const lon of withRole("lon")) {
    const lat = withRole("lat").find(({ dims }) => `${dims}` === `${lon.dims}`);
    if (lat) return [lon, lat];
  }
  return [];
}

/** Positions, with NaN for numbers that are no place on the globe, as undeclared fills are. */
export function readPositions([lon, lat]: readonly ArrayVariable[]): Positions {
  const within = (array: LazyArray, limit: number): LazyArray => ({
    ...array,
    read: (slab, spare) => array.read(slab, spare).map((it) => Math.abs(it) <= limit ? it : NaN),
  });
  return { lon: within(numbersIn(lon), 720), lat: within(numbersIn(lat), 90.001) };
}

/** Puts first, along each dimension, the coordinate that labels it best. */
export function axesFirst(coordinates: readonly Coordinate[]): Coordinate[] {
  const rank = ({ name, dim, calendar, role, attributes }: Coordinate) => {
    const own = name === baseName(dim ?? "");
    // NEMO's time_counter only counts, and its dates are beside it.
    const counts = own && role === "time" && !calendar && !attributes.units;
    if (own && !counts) return 0;
    return calendar ? (roleOfName(name) ? 1 : 2) : own ? 3 : 4;
  };
  return coordinates.toSorted((a, b) => rank(a) - rank(b));
}
