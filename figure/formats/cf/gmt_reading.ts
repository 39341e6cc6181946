/** Whether GMT, left to read a netCDF file by itself, gets the right values in the right place. */
import type { ArraySource, ArrayVariable } from "../array_source.ts";
import { holdFiles } from "../netcdf/handles.ts";
import { numbersOf, referredTo } from "./attributes.ts";
import { decoded, encodingOf } from "./decode.ts";
import { axisOf, type Field } from "./field.ts";
import { blocksOf, take, whole } from "./lazy_array.ts";
import { chooseLayer } from "./read_layer.ts";

const GMT_TYPES = ["int8", "uint8", "int16", "int32", "float32", "float64"];

/** The variable that GMT takes when none is named. */
function gmtDefault({ variables }: ArraySource): ArrayVariable | undefined {
  // To GMT, the length of strings is a dimension.
  const rank = ({ dims, type }: ArrayVariable) => dims.length + (type === "string" ? 1 : 0);
  const own = variables.filter(({ name }) => !name.includes("/"));
  return own.find((it) => rank(it) === 2) ?? own.find((it) => rank(it) === 3 || rank(it) === 4);
}

/** GMT takes an axis as even from its ends, and believes a range that spans the globe. */
function readsAxis(
  source: ArraySource,
  variable: ArrayVariable,
  field: Field,
  dim: string,
): boolean {
  const [axis, stored] = [axisOf(field, dim), referredTo(source, variable, dim)];
  if (!axis && !stored) return true;
  if (axis?.name !== dim || !stored || !(axis.values instanceof Float64Array)) return false;
  const { scale, offset } = encodingOf(stored);
  if (scale !== 1 || offset !== 0 || stored.attributes.units !== axis.attributes.units) {
    return false;
  }
  const { values } = axis;
  const [first, last] = [values[0], values.at(-1)!];
  const step = (last - first) / (values.length - 1) || 0;
  const rounding = stored.type === "float32"
    ? Math.max(Math.abs(first), Math.abs(last)) / 2 ** 23
    : 0;
  const slack = Math.max(Math.abs(step) / 100, Math.min(rounding, 0.4 * Math.abs(step)));
  if (!values.every((it, i) => Math.abs(it - first - i * step) <= slack)) return false;
  if (step < 0 && dim === variable.dims.at(-1)) return false;
  const [low, high] = [["actual_range"], ["valid_range"], ["valid_min", "valid_max"]]
    .map((names) => names.flatMap((name) => numbersOf(stored.attributes, name)))
    .find(({ length }) => length === 2) ?? [];
  const near = (a: number, b: number) => Math.abs(a - b) <= 0.50001 * Math.abs(step);
  return low === undefined || values.length === 1 ||
    near(low, Math.min(first, last)) && near(high, Math.max(first, last));
}

/** GMT knows one missing value, and no valid range. Where there are more, the values decide. */
function masksAlike(variable: ArrayVariable, indices: readonly number[]): boolean {
  const { attributes, dims } = variable;
  const { missing, valid } = encodingOf(variable);
  const none = attributes._FillValue ?? attributes.missing_value;
  const known = typeof none === "number" ? Math.fround(none) : NaN;
  const others = missing.filter((it) => Math.fround(it) !== known);
  if (!others.length && !valid.some(Number.isFinite)) return true;
  const stored = dims.slice(0, -2).reduce(
    (array, dim, i) => take(array, dim, indices[i] ?? 0),
    decoded({ ...variable, attributes: {}, defaultFill: undefined }),
  );
  const isInvalid = (it: number) => (it < valid[0] || it > valid[1]) && Math.fround(it) !== known;
  for (const block of blocksOf(whole(stored), stored.chunks)) {
    const values = stored.read(block);
    if (others.some((it) => values.includes(it))) return false;
    if (valid.some(Number.isFinite) && values.some(isInvalid)) return false;
  }
  return true;
}

/** Whether GMT would read the layer that `readLayer` does. Throws if `selector` names none. */
export function gmtReadsRight(source: ArraySource, selector = ""): boolean {
  if (source.format !== "netCDF") return false;
  // GMT's format before version 4 is one long row, which only GMT knows how to fold.
  if (source.variables.some(({ dims }) => dims.includes("xysize"))) return true;
  if (/\(.*\)$/.test(selector)) return false;
  using _ = holdFiles();
  const { variable, field, dims: [x, y] } = chooseLayer(source, selector);
  const { name, type, dims, attributes } = variable;
  const named = selector.replace(/\[.*/, "");
  if (
    named ? named !== name || /[^\w.-]/.test(name) : selector || variable !== gmtDefault(source)
  ) {
    return false;
  }
  const { unsigned, scale, offset } = encodingOf(variable);
  const packing = (attributes.scale_factor ?? 1) === scale &&
    (attributes.add_offset ?? 0) === offset;
  const projected = field.mapping && axisOf(field, x)?.role !== "lon";
  if (!GMT_TYPES.includes(type) || unsigned || !packing || projected || field.positions) {
    return false;
  }
  if (dims.length > 5 || dims.at(-1) !== x || dims.at(-2) !== y) return false;
  if (![x, y].every((dim) => readsAxis(source, variable, field, dim))) return false;
  const indices = /\[(.*)\]$/.exec(selector)?.[1].split(",").map(Number) ?? [];
  return masksAlike(variable, indices);
}
