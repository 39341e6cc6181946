import { warn } from "../../../ffi/warnings.ts";
import { gather } from "../../formats/columns/columns.ts";
import { checkOptions } from "../../formats/columns/options.ts";
import type { Cell, Column, GeoJSONLike, NumberArray } from "../../formats/columns/types.ts";
import type { FeatureOptions } from "../../formats/columns/types.ts";
import { requirePath } from "../../formats/path.ts";
import {
  columnsOf,
  type FeatureData,
  withIds,
  withJsonTypes,
} from "../../formats/vector/feature_data.ts";
import { type FeatureCollection, isGeoJSON, readAlready } from "../../formats/vector/geojson.ts";
import { asGeoJSON, toGeoJSON } from "../../formats/vector/geojson.ts";
import { featuresOfJson } from "../../formats/vector/json_source.ts";
import { type Saved, saveFeatures } from "../../formats/vector/write.ts";
import { crsLabel, parseCrs } from "../../geo/crs.ts";
import { boundsOf, type Geometry } from "../../geo/geometry.ts";
import { reproject } from "../../geo/reproject.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import * as host from "../../system/host.ts";
import { html, summary } from "../table/display.ts";
import { Table, type TableData } from "../table/table.ts";
import { keyColumns } from "../table/verbs/arguments.ts";
import { joinColumns } from "../table/verbs/join.ts";
import { filterRows } from "../table/verbs/rows.ts";
import { sortRows } from "../table/verbs/sort.ts";
import { groupRows } from "../table/verbs/summarize.ts";
import type {
  ColumnStats,
  Derivations,
  JoinOptions,
  SortOptions,
  Summaries,
  UntypedRow,
} from "../table/verbs/types.ts";

/** Features in groups, which are in the order of their keys. */
export interface FeatureGroups extends Iterable<Features> {
  /** A table with a row for each group: its keys, then the summaries. */
  summarize(summaries: Summaries<Table>): Table;
}

/** Features that a reader has checked. The options say how to read their properties. */
export function featuresFrom(data: FeatureData, options?: FeatureOptions): Features {
  return new Features(asGeoJSON(data), options);
}

/**
 * Points, lines or polygons with their properties and their CRS: a row for each feature. They go
 * wherever GeoJSON does, and maps place them by their CRS. Each verb returns new features.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const site = (name: string, coordinates: number[]) => (
 *   { type: "Feature", properties: { name }, geometry: { type: "Point", coordinates } }
 * );
 * const sites = new gmt.Features([site("Etna", [15, 37.75]), site("Vesuvius", [14.43, 40.82])]);
 * const high = sites.join({ name: ["Etna", "Vesuvius"], height: [3403, 1281] }, { on: "name" })
 *   .filter((row) => row.height > 2000);
 * console.log(high.toCrs("EPSG:32633").geometries); // [ { type: "Point", coordinates: [ 500000, ...
 * ```
 */
export class Features {
  /** They count as GeoJSON. */
  readonly type = "FeatureCollection";
  readonly #data: Saved;
  readonly #table: Table;

  /** Makes features from GeoJSON or TopoJSON in memory. Its coordinates are shared, not copied. */
  constructor(input: GeoJSONLike | readonly GeoJSONLike[], options?: FeatureOptions) {
    const how = checkOptions(options, "new Features");
    if (!isGeoJSON(input) && !(Array.isArray(input) && input.length === 0)) {
      const hint = typeof input === "string" ? ". Use readFeatures for a file" : "";
      throw new GMTDataError(`Cannot make features: got ${show(input)}, expected GeoJSON${hint}`);
    }
    const data = withJsonTypes(withIds(featuresOfJson(input, how)));
    const keptAsText = ({ message }: Error) => warn("Features", `${message}. It is kept as text`);
    this.#data = { ...data, fields: columnsOf(data, how, keptAsText) };
    this.#table = Table.fromColumns(this.#data.fields);
    readAlready.set(this, this.#data);
  }

  /** The number of features. */
  get length(): number {
    return this.geometries.length;
  }

  /** `"EPSG:32633"` where the CRS has a code, else its WKT, or `undefined` if it is not known. */
  get crs(): string | undefined {
    return this.#data.crs;
  }

  /** The geometry of each feature, as in GeoJSON, or `null` where there is none. */
  get geometries(): readonly (Geometry | null)[] {
    return this.#data.geometries;
  }

  /** West, east, south and north of all the positions, in their CRS. It is NaN if there are none. */
  get bounds(): [west: number, east: number, south: number, north: number] {
    return boundsOf(this.geometries) ?? [NaN, NaN, NaN, NaN];
  }

  /** The features as GeoJSON has them, made anew each time. */
  get features(): FeatureCollection["features"] {
    return this.toGeoJSON().features;
  }

  /** The names of the properties, in order. */
  get names(): readonly string[] {
    return this.#table.names;
  }

  /** The properties, each with its name and kind. */
  get columns(): readonly Column[] {
    return this.#table.columns;
  }

  /** A property with its name and kind, as {@linkcode Table.find} gives it. */
  find(key: string | number): Column {
    return this.#table.find(key);
  }

  /** The values of a property, as {@linkcode Table.column} gives them. */
  column(key: string | number): NumberArray | readonly string[] {
    return this.#table.column(key);
  }

  /** The same as `column`, for a property that must not be text. */
  numbers(key: string | number): NumberArray {
    return this.#table.numbers(key);
  }

  /** The features with only some of their properties, in the order given. */
  select(keys: readonly (string | number)[]): Features {
    return this.#with({ fields: this.#table.select(keys).columns });
  }

  /** The features whose properties pass a test. See {@linkcode Table.filter}. */
  filter<Row extends object = UntypedRow>(test: (row: Row, index: number) => unknown): Features {
    return this.#take(filterRows(this.#rows(), test));
  }

  /** The features with more properties. See {@linkcode Table.derive}. */
  derive<Row extends object = UntypedRow>(columns: Derivations<Row>): Features {
    const rows = this.#rows();
    const derived = Table.fromColumns(rows).derive(columns).columns;
    return this.#with({ fields: rows === this.columns ? derived : derived.slice(1) });
  }

  /** The features in the order of one or more properties. See {@linkcode Table.sort}. */
  sort(by: string | number | readonly (string | number)[], options?: SortOptions): Features {
    return this.#take(sortRows(this.columns, by, options));
  }

  /** Groups the features that are alike in some properties. See {@linkcode Table.groupBy}. */
  groupBy(by: string | number | readonly (string | number)[]): FeatureGroups {
    const groups = () => groupRows(keyColumns(this.columns, by, "group"));
    return {
      summarize: this.#table.groupBy(by).summarize,
      [Symbol.iterator]: () => groups().values().map((rows) => this.#take(rows)),
    };
  }

  /** A table of one row that sums up all the features. See {@linkcode Table.summarize}. */
  summarize(summaries: Summaries<Table>): Table {
    return Table.fromColumns(this.#rows()).summarize(summaries);
  }

  /** The count, extremes, mean, median and spread of a property. */
  stats(key: string | number): ColumnStats {
    return this.#table.stats(key);
  }

  /**
   * Adds the columns of a table to the features whose keys match. Every feature stays, unless `how`
   * says otherwise. See {@linkcode Table.join}.
   */
  join(other: TableData, options: JoinOptions): Features {
    const right = isGeoJSON(other) ? new Features(other) : new Table(other);
    const { columns, rows } = joinColumns(this.columns, right.columns, options);
    return this.#take(rows, columns);
  }

  /** The features in another CRS: a code such as `"EPSG:32633"`, WKT or a PROJ string. */
  toCrs(crs: string | number): Features {
    const target = parseCrs(crs);
    if (!this.crs) {
      throw new GMTDataError(
        `Cannot go to ${crsLabel(target)}: the features have no CRS. Give the read option crs`,
      );
    }
    const { geometries, lost } = reproject(this.geometries, this.crs, target);
    if (lost && !boundsOf(geometries)) {
      throw new GMTDataError(`Cannot go to ${crsLabel(target)}: no position has a place there`);
    }
    if (lost) warn("toCrs", `${lost} positions have no place in ${crsLabel(target)}: left out`);
    return this.#with({ geometries, crs: target });
  }

  /** The properties alone, with a row for each feature. */
  toTable(): Table {
    return this.#table;
  }

  /** The properties of each feature as an object. Times are `Date`s. */
  toObjects<Row extends object = Record<string, Cell>>(): Row[] {
    return this.names.length ? this.#table.toObjects() : this.geometries.map(() => ({} as Row));
  }

  /**
   * The features as GeoJSON, in the CRS that they have, which a `crs` member names unless it is
   * WGS 84. For GeoJSON that every program reads, call `toCrs("EPSG:4326")` first.
   */
  toGeoJSON(): FeatureCollection {
    return toGeoJSON(this.geometries, this.columns, this.crs);
  }

  /** What `JSON.stringify` writes: GeoJSON. */
  toJSON(): FeatureCollection {
    return this.toGeoJSON();
  }

  /**
   * Writes the features with their CRS, whole or not at all. The name gives the format:
   * `.geojson`, `.gpkg`, `.shp`, `.fgb`, `.kml`, `.kmz` or `.gmt`.
   */
  save(path: string | URL): void {
    saveFeatures(this.#data, requirePath("save features", path));
  }

  #with(changes: Partial<FeatureData>): Features {
    return featuresFrom({ ...this.#data, ...changes });
  }

  /** The features of some rows. `fields` are their properties, if those are gathered already. */
  #take(rows: ArrayLike<number>, fields = this.columns.map((it) => gather(it, rows))): Features {
    const geometries = Array.from(rows, (row) => this.geometries[row] ?? null);
    return this.#with({ geometries, fields });
  }

  /** The properties, or where there are none a nameless column by which to count the rows. */
  #rows(): readonly Column[] {
    if (this.columns.length) return this.columns;
    return [{ name: "", kind: "number", values: new Uint8Array(this.length) }];
  }

  #shown(): [Table, string] {
    const types = this.geometries.map((geometry) => geometry?.type ?? "");
    const table = Table.fromColumns([...this.columns, {
      name: "geometry",
      kind: "text",
      values: types,
    }]);
    return [table, `Features in ${this.crs ? crsLabel(this.crs) : "an unknown CRS"}`];
  }

  /** Shows the first and last features in `console.log`. */
  [host.INSPECT](): string {
    return summary(...this.#shown());
  }

  /** Shows the first and last features in a Jupyter notebook. */
  [Symbol.for("Jupyter.display")](): Record<string, string> {
    return { "text/html": html(...this.#shown()), "text/plain": summary(...this.#shown()) };
  }
}
