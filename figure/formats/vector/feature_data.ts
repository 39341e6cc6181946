/** Features as every vector format gives them, and their properties as columns. */
import { type Geometry, type ShapeKind, shapesOf } from "../../geo/geometry.ts";
import { GMTDataError } from "../../system/errors.ts";
import { deferError, gather, lazyColumn, type Parts, uniqueNames } from "../columns/columns.ts";
import { typesOf } from "../columns/options.ts";
import { convertColumn } from "../columns/to_column.ts";
import type { Column, ColumnType, Segment, ValueOptions } from "../columns/types.ts";

/** One property of all the features, as the file has it. */
export interface Field {
  name: string;
  values: ArrayLike<unknown>;
  /** The features that `values` belong to, in order, if not all have one. */
  rows?: readonly number[];
  /** What it holds, if that is not to be inferred from the values. */
  type?: ColumnType;
  /** It comes from JSON, which tells numbers from text but has no type for times. */
  json?: boolean;
}

/** A geometry for each feature, and their properties. */
export interface FeatureData {
  geometries: readonly (Geometry | null)[];
  fields: readonly (Field | Column)[];
  crs?: string;
  /** The `id` members of GeoJSON, which are no properties. */
  ids?: Field;
  /** The edges of its polygons are great circles, as in GMT's own files. */
  greatCircles?: boolean;
}

/** Gathers the properties of features, in time that does not depend on how many names there are. */
export class FieldList {
  readonly #fields = new Map<string, Field & { values: unknown[]; rows: number[] }>();

  constructor(readonly json?: boolean) {}

  /** Sets a property of a feature. Rows must come in order. */
  set(row: number, name: string, value: unknown, type?: ColumnType): void {
    let field = this.#fields.get(name);
    if (!field) {
      this.#fields.set(name, field = { name, values: [], rows: [], type, json: this.json });
    }
    if (value === null || value === undefined) return;
    if (field.type !== type) field.type = undefined;
    field.values.push(value), field.rows.push(row);
  }

  /** The fields, in the order in which their names first came. */
  get fields(): Field[] {
    return [...this.#fields.values()];
  }
}

/** Features one after another, which must be in one CRS. Properties are matched by name. */
export function concatenateFeatures(all: readonly FeatureData[]): FeatureData {
  if (all.length === 1) return all[0];
  const json = all.every(({ fields }) => fields.every((it) => "json" in it && it.json));
  const [list, ids] = [new FieldList(json), new FieldList(true)];
  let start = 0;
  const add = (to: FieldList, { name, values, rows, type }: Field) => {
    to.set(start, name, null, type);
    for (let i = 0; i < values.length; i++) to.set(start + (rows?.[i] ?? i), name, values[i], type);
  };
  for (const data of all) {
    for (const field of data.fields) add(list, "kind" in field ? asField(field) : field);
    if (data.ids) add(ids, data.ids);
    start += data.geometries.length;
  }
  return {
    geometries: all.flatMap(({ geometries }) => geometries),
    fields: list.fields,
    ids: ids.fields[0],
    crs: all.find(({ crs }) => crs)?.crs,
    greatCircles: all.every(({ greatCircles }) => greatCircles),
  };
}

const asField = ({ name, values, kind }: Column): Field => ({ name, values, type: kind });

/** The rows that have a value, and those values, of columns that are mostly missing. */
const sparse = new WeakMap<Column, { rows: readonly number[]; present: Column }>();

/** The values of a column, with the rows that they are in if it is known to have no others. */
export function presentValues(column: Column): { rows?: readonly number[]; present: Column } {
  return sparse.get(column) ?? { present: column };
}

/** A column that takes the room of its missing values only when it is used. */
function spread(present: Column, rows: readonly number[], length: number): Column {
  const column = lazyColumn(present, length, () => {
    const from = new Int32Array(length).fill(-1);
    rows.forEach((row, i) => from[row] = i);
    return gather(present, from);
  });
  sparse.set(column, { rows, present });
  return column;
}

/**
 * What to do with a property whose values cannot be read, such as dates that could be in either
 * order: throw at once, throw when its values are asked for, or keep it as text and tell a function.
 */
export type Faults = "throw" | "defer" | ((error: GMTDataError) => void);

/** The properties as columns. `before` and `after` are the names that other columns will have. */
export function columnsOf(
  { fields, geometries: { length } }: FeatureData,
  options: ValueOptions,
  faults: Faults,
  [before, after]: string[][] = [[], []],
): Column[] {
  const names = uniqueNames([...before, ...fields.map(({ name }) => name), ...after]);
  const types = typesOf(names, options);
  return fields.map((given, i) => {
    const [name, asked] = [names[i + before.length], types[i + before.length]];
    if ("kind" in given && !asked && options.missing === undefined) {
      return name === given.name ? given : { ...given, name };
    }
    const { values, rows, type } = "kind" in given ? asField(given) : given;
    const convert = (as?: ColumnType) => {
      const source = type === "time" && as === "text"
        ? Array.from(values, (it) => typeof it === "number" ? new Date(it) : it)
        : values;
      const present = convertColumn(source, name, as, options);
      return rows && rows.length < length ? spread(present, rows, length) : present;
    };
    try {
      return deferError(name, faults === "defer", () => convert(asked ?? type));
    } catch (error) {
      if (typeof faults !== "function" || asked || !(error instanceof GMTDataError)) throw error;
      faults(error);
      return convert("text");
    }
  });
}

/**
 * A row for each position: `x`, `y`, the feature's properties, then `z` if there is any. With
 * `kind`, only the shapes of that kind count.
 */
export function vertexColumns(
  data: FeatureData,
  options: ValueOptions,
  lazy?: boolean,
  kind?: ShapeKind,
): Parts {
  const [x, y, z, owners]: number[][] = [[], [], [], []];
  const segments: Segment[] = [];
  let scattered = true;
  data.geometries.forEach((geometry, owner) => {
    for (const shape of shapesOf(geometry)) {
      if (kind && shape.kind !== kind) continue;
      scattered &&= shape.kind === "point";
      segments.push({ start: x.length, header: shape.hole ? "-Ph" : "" });
      for (const position of shape.positions) {
        x.push(position[0]), y.push(position[1]), z.push(position[2] ?? NaN), owners.push(owner);
      }
    }
  });
  const numbers = (name: string, values: number[]): Column => (
    { name, kind: "number", values: Float64Array.from(values) }
  );
  const properties = columnsOf(data, options, lazy ? "defer" : "throw", [["x", "y"], ["z"]])
    .map((column) => lazyColumn(column, x.length, () => gather(column, owners)));
  const columns = [numbers("x", x), numbers("y", y), ...properties];
  if (z.some((value) => value === value)) {
    columns.push(numbers(uniqueNames([...columns.map(({ name }) => name), "z"]).at(-1)!, z));
  }
  return { columns, segments: scattered ? [] : segments };
}

/** The features with their ids as the property `id`, unless they have such a property. */
export function withIds(data: FeatureData): FeatureData {
  const { ids, fields } = data;
  if (!ids || fields.some(({ name }) => name === "id")) return data;
  return { ...data, ids: undefined, fields: [...fields, ids] };
}

/** The features with the strings of JSON kept as text, even if they spell numbers. Dates are not. */
export function withJsonTypes(data: FeatureData): FeatureData {
  const fields = data.fields.map((field): Field | Column => {
    if ("kind" in field || !field.json) return field;
    const values = field.values as unknown[];
    const isDate = (it: unknown) =>
      it === "" || /^\d{4}[-/]\d\d[-/]\d\d(?:$|[T ]\d\d:)/.test(`${it}`);
    const text = values.every((it) => typeof it === "string") && !values.every(isDate);
    return text ? { ...field, type: "text" } : field;
  });
  return { ...data, fields };
}
