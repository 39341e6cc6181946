/** The layer that GMT's spellings name: `file?var`, `file?var[2]`, `file?var(500)`. */
import { warn } from "../../../ffi/warnings.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import type { ArraySource, ArrayVariable } from "../array_source.ts";
import type { Layer } from "../layer.ts";
import { holdFiles } from "../netcdf/handles.ts";
import { textOf } from "./attributes.ts";
import { chooseField, mainFields } from "./choose_field.ts";
import { axisOf, describeDims, type Field, lengthOf, takeFrom } from "./field.ts";
import { describeLabels, indicesWhere, labelAt, nearestTo } from "./labels.ts";
import { openField } from "./open_field.ts";
import { parseDate, periodOf, timeDecoder } from "./time_units.ts";
import { layerDims, layerOf, mapDims } from "./to_layer.ts";

/** One layer, chosen and not yet read. */
export interface LayerChoice {
  variable: ArrayVariable;
  /** The variable, less the dimensions that were chosen from. */
  field: Field;
  dims: [x: string, y: string];
}

type Refuse = (why: string) => Error;

function byIndex(field: Field, dim: string, text: string, refuse: Refuse): number {
  const length = lengthOf(field, dim);
  if (/^\d+$/.test(text) && Number(text) < length) return Number(text);
  throw refuse(`got ${text || '""'} as the index of "${dim}", expected 0 to ${length - 1}`);
}

function byValue(field: Field, dim: string, text: string, refuse: Refuse): number {
  const axis = axisOf(field, dim);
  if (!axis) throw refuse(`"${dim}" has no coordinates. Choose by index, as in ${field.name}[0]`);
  const { values, calendar } = axis;
  const absent = () => refuse(`"${dim}" has no ${text || '""'}, expected ${describeLabels(axis)}`);
  if (!(values instanceof Float64Array)) {
    if (!values.includes(text)) throw absent();
    return values.indexOf(text);
  }
  let value = text ? Number(text) : NaN;
  if (calendar && !Number.isNaN(value)) {
    // As in GMT, a number is in the file's own units.
    value = timeDecoder(textOf(axis.attributes, "units"), calendar)?.(value) ?? NaN;
  } else if (calendar) {
    const date = parseDate(text);
    const [start, end] = date ? periodOf(calendar, date) : [NaN, NaN];
    const within = indicesWhere(values, (time) => time >= start && time < end);
    if (within.length === 1) return within[0];
    if (within.length && typeof date!.span !== "number") {
      throw refuse(
        `${text} has ${within.length} times. Name one, such as ${labelAt(axis, within[0])}, ` +
          "or average them with openCube",
      );
    }
    value = start;
  }
  const { index, exact, beyond } = nearestTo(axis, value);
  if (index < 0 || beyond > 0.5 || !exact && values.length === 1) throw absent();
  if (!exact) {
    warn(field.name, `"${dim}" has no ${text}, so the nearest is used: ${labelAt(axis, index)}`);
  }
  return index;
}

/** With no name it is, as in GMT, the first field of two dimensions, or else the first of more. */
function defaultField(source: ArraySource): ArrayVariable {
  const fields = mainFields(source);
  return fields.find(({ dims }) => dims.length === 2) ?? fields[0] ?? chooseField(source);
}

/** Works out which layer `selector` means. It is what follows the `?` after a file's name. */
export function chooseLayer(source: ArraySource, selector: string): LayerChoice {
  const refuse: Refuse = (why) =>
    new GMTDataError(`Cannot read ${show(source.path + (selector && `?${selector}`))}: ${why}`);
  const literal = source.variables.some(({ name }) => name === selector);
  const [, name = selector, indices, values] =
    !literal && /^(.*?)(?:\[([^[\]]*)\]|\(([^()]*)\))$/.exec(selector) || [];
  const variable = name ? chooseField(source, name) : defaultField(source);
  let field = openField(source, variable);
  const dims = layerDims(field);
  // Stations, or the cells of a mesh, lie along one dimension.
  if (!dims || field.positions?.lon.dims.length === 1 && !mapDims(field)) {
    throw refuse(
      `"${variable.name}" is not a grid: it has ${describeDims(field.data)}. ` +
        "openCube(...).toTable() gives its values as rows",
    );
  }
  const others = field.data.dims.filter((dim) => !dims.includes(dim));
  const picks = (indices ?? values)?.split(",").map((it) => it.trim()) ?? [];
  if (picks.length > others.length) {
    throw refuse(
      `got ${picks.length} ${values === undefined ? "indices" : "values"}, expected ` +
        `${others.length}, since "${variable.name}" has ${describeDims(field.data)}`,
    );
  }
  const find = values === undefined ? byIndex : byValue;
  others.forEach((dim, i) => {
    field = takeFrom(field, dim, i < picks.length ? find(field, dim, picks[i], refuse) : 0);
  });
  return { variable, field, dims };
}

/** Reads the layer that `selector` means. A dimension that it leaves out gives its first layer. */
export function readLayer(source: ArraySource, selector = ""): Layer {
  using _ = holdFiles();
  const { field, dims } = chooseLayer(source, selector);
  return layerOf(field, dims);
}
