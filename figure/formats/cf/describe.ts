/** What a file of arrays holds, in plain records. */
import type { ArraySource, Attributes } from "../array_source.ts";
import { holdFiles } from "../netcdf/handles.ts";
import { textOf } from "./attributes.ts";
import { formatTime } from "./calendar.ts";
import { fieldsOf } from "./choose_field.ts";
import { axisOf, type Coordinate } from "./field.ts";
import { openField } from "./open_field.ts";

/** One dimension of a file. */
export interface DimensionSummary {
  /** Its name. */
  name: string;
  /** The number of indices along it. */
  length: number;
  /** The units of its coordinate, unless that holds times. */
  units?: string;
  /** Its first label. A time is text, such as `"2020-07-01T06:00:00"`. */
  first?: number | string;
  /** Its last label. */
  last?: number | string;
  /** The calendar, if its labels are times. */
  calendar?: string;
}

/** One variable of a file that holds data. */
export interface VariableSummary {
  /** Its name, after those of its groups. */
  name: string;
  /** The names of its dimensions. */
  dims: string[];
  /** Their lengths. */
  shape: number[];
  /** The units of its values. */
  units?: string;
  /** What the file calls it in words. */
  longName?: string;
  /** The CRS of its x and y, as the file gives it. */
  crs?: string;
}

/** A file of arrays. */
export interface SourceSummary {
  format: string;
  attributes: Attributes;
  dimensions: DimensionSummary[];
  /** Those that hold data, the likeliest first. */
  variables: VariableSummary[];
}

function summaryOf(name: string, length: number, axis?: Coordinate): DimensionSummary {
  if (!axis) return { name, length };
  const { values, calendar } = axis;
  const [first, last] = [values[0], values.at(-1)!]
    .map((it) => calendar ? formatTime(calendar, it as number) : it);
  const units = textOf(axis.attributes, "units");
  return { name, length, first, last, ...calendar ? { calendar } : units && { units } };
}

/** Describes a file. Of its values it reads only coordinates. */
export function describeSource(source: ArraySource): SourceSummary {
  using _ = holdFiles();
  const dimensions = new Map<string, DimensionSummary>();
  // A file may have hundreds of variables on the same coordinates.
  const crsOfKind = new Map<string, string | undefined>();
  const variables = fieldsOf(source).map((variable) => {
    const { name, dims, shape, attributes } = variable;
    const kind = `${dims} ${shape} ${attributes.grid_mapping} ${variable.crs}`;
    if (!crsOfKind.has(kind)) {
      const field = shape.includes(0) ? undefined : openField(source, variable);
      crsOfKind.set(kind, field?.mapping?.crs);
      dims.forEach((dim, i) => {
        const key = `${dim} ${shape[i]}`;
        if (dimensions.has(key)) return;
        dimensions.set(key, summaryOf(dim, shape[i], field && axisOf(field, dim)));
      });
    }
    const units = textOf(attributes, "units");
    const longName = textOf(attributes, "long_name") || textOf(attributes, "standard_name");
    const crs = crsOfKind.get(kind);
    const known = { ...units && { units }, ...longName && { longName }, ...crs && { crs } };
    return { name, dims: [...dims], shape: [...shape], ...known };
  });
  const { format, attributes } = source;
  return { format, attributes, dimensions: [...dimensions.values()], variables };
}

/** The times of the first field that has any. */
export function timesIn(source: ArraySource): string[] | undefined {
  using _ = holdFiles();
  const tried = new Set<string>();
  for (const variable of fieldsOf(source)) {
    if (variable.shape.includes(0) || tried.has(`${variable.dims}`)) continue;
    tried.add(`${variable.dims}`);
    const time = openField(source, variable).coordinates.find(({ calendar }) => calendar);
    if (time) {
      return Array.from(time.values as Float64Array, (it) => formatTime(time.calendar!, it));
    }
  }
}
