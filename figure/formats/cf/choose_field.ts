/** Tells the data in a file from its coordinates, bounds and the like. */
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import type { ArraySource, ArrayVariable } from "../array_source.ts";
import { baseName, namedBy, referredTo } from "./attributes.ts";
import { isCoordinateVariable } from "./coordinates.ts";
import { isAcross, isUp, roleOf, roleOfName } from "./roles.ts";

const BOUNDS = /(^|_)(bnds|bounds|vertices)(_|$)|edges$/i;

/** The longitudes and latitudes. A direction may be in `degrees_north` too, but it has no partner. */
function positionsIn({ variables }: ArraySource): ArrayVariable[] {
  const [lons, lats] = ["lon", "lat"].map((role) =>
    variables.filter(({ name, attributes }) => roleOf(name, attributes) === role)
  );
  const placing = (own: ArrayVariable[], others: ArrayVariable[]) =>
    own.filter(({ dims }) => dims.length < 2 || others.some((it) => `${it.dims}` === `${dims}`));
  return [...placing(lons, lats), ...placing(lats, lons)];
}

/** Each variable that holds data, with how likely it is to be what the file is about. */
function ranked(source: ArraySource): { variable: ArrayVariable; rank: number }[] {
  const namedIn = (...attributes: string[]) =>
    new Set(
      source.variables.flatMap((it) => attributes.flatMap((key) => namedBy(source, it, key))),
    );
  const structural = namedIn("coordinates", "bounds", "climatology", "edges", "grid_mapping");
  const secondary = namedIn("cell_measures", "ancillary_variables", "formula_terms");
  const positions = positionsIn(source);
  const placed = new Set(positions.flatMap(({ dims }) => dims));
  const isMapDim = (variable: ArrayVariable, dim: string) => {
    const axis = referredTo(source, variable, dim);
    const role = axis ? roleOf(dim, axis.attributes) : roleOfName(dim);
    return placed.has(dim) || isAcross(role) || isUp(role);
  };
  return source.variables.filter((it) =>
    it.type !== "string" && it.dims.length && !isCoordinateVariable(it) && !structural.has(it) &&
    !positions.includes(it) && !("cf_role" in it.attributes) &&
    !(BOUNDS.test(it.name) && (it.shape.at(-1)! <= 4 || !it.dims[1]))
  ).map((variable) => {
    const { dims, shape } = variable;
    const onMap = Math.min(2, dims.filter((dim) => isMapDim(variable, dim)).length);
    const plane = shape.filter((length) => length > 1).length > 1;
    return { variable, rank: onMap * 2 + (plane ? 4 : 0) + (secondary.has(variable) ? 0 : 1) };
  }).sort((a, b) => b.rank - a.rank);
}

/** The variables that hold data: maps first, and measures of quality or of cells after the rest. */
export function fieldsOf(source: ArraySource): ArrayVariable[] {
  return ranked(source).map(({ variable }) => variable);
}

/** The fields that have an equal claim to be what the file is about. */
export function mainFields(source: ArraySource): ArrayVariable[] {
  const all = ranked(source);
  return all.filter(({ rank }) => rank === all[0].rank).map(({ variable }) => variable);
}

function namesOf(variables: readonly ArrayVariable[]): string {
  const names = variables.map(({ name }) => name);
  if (names.length <= 20) return listed(names);
  return `${names.slice(0, 20).map((it) => `"${it}"`).join(", ")} or ${names.length - 20} more`;
}

/** The variable of that name, or with no name, the file's one field. */
export function chooseField(source: ArraySource, name?: string): ArrayVariable {
  const path = JSON.stringify(source.path);
  const tests: ((variable: ArrayVariable) => boolean)[] = [
    (it) => it.name === name!.replace(/^\/+/, ""),
    (it) => baseName(it.name) === name,
    (it) => baseName(it.name).toLowerCase() === name!.toLowerCase(),
    (it) => it.attributes.standard_name === name,
  ];
  const found = name === undefined
    ? mainFields(source)
    : tests.map((test) => source.variables.filter(test)).find(({ length }) => length) ?? [];
  if (found.length === 1) return found[0];
  if (found.length) {
    throw new GMTDataError(
      `Cannot choose a variable in ${path}: it has several. Set "variable" to ${namesOf(found)}`,
    );
  }
  const fields = fieldsOf(source);
  if (!fields.length) {
    const others = source.variables.length ? `, only ${namesOf(source.variables)}` : "";
    throw new GMTDataError(`Cannot read ${path}: it holds no array of data${others}`);
  }
  throw new GMTDataError(
    `Cannot read ${path}: the variable does not exist: got ${show(name)}, expected ${
      namesOf(fields)
    }.` +
      didYouMean(name!, fields.map((it) => it.name)),
  );
}
