/** GRIB as an array source: a variable for each quantity on each kind of level. */
import { type BandInfo, GdalRaster } from "../../../ffi/gdal_raster.ts";
import { warn } from "../../../ffi/warnings.ts";
import { crsInFile, isLonLat } from "../../geo/crs.ts";
import { GMTFileError } from "../../system/errors.ts";
import type { ArraySource, ArrayVariable, Attributes } from "../array_source.ts";
import { heldOpen, reading } from "./gdal_access.ts";
import { type GribGrid, gribGrid, gribRuns } from "./grib_messages.ts";
import type { GdalFile } from "./identify.ts";
import { checkRoom } from "./limits.ts";
import {
  coordinate,
  lengthOf,
  planeCoordinates,
  readStack,
  whole,
  windowOf,
} from "./source_parts.ts";

/** One raster of a message. */
interface Field {
  /** The run of messages that holds it, and its band there. */
  run: GdalFile;
  band: number;
  info: BandInfo;
  grid: GribGrid;
  element: string;
  /** GDAL's short name for the kind of level, such as `ISBL`. */
  surface: string;
  /** The level, or the top and bottom of a layer. Pressures are in hPa. */
  levels: number[];
  levelUnits: string;
}

const open = (run: GdalFile) => heldOpen(run, () => GdalRaster.open(run.name, "GRIB"));

/** The grid of a projection, which GDAL places right. */
function projectedGrid(raster: GdalRaster): GribGrid {
  const [x0, dx, , y0, , dy] = raster.transform ?? [0, 1, 0, raster.rows, 0, -1];
  return {
    x: new Float64Array(raster.columns).map((_, j) => x0 + (j + 0.5) * dx),
    y: new Float64Array(raster.rows).map((_, i) => y0 + (i + 0.5) * dy),
    crs: crsInFile(raster.wkt()) ?? "",
  };
}

function fieldOf(run: GdalFile, band: number, info: BandInfo, grid: GribGrid): Field {
  const { GRIB_ELEMENT = "", GRIB_SHORT_NAME = "" } = info.metadata;
  const [, from = "0", to, surface = ""] =
    /^(-?[\d.]+(?:e[+-]\d+)?)(?:-(-?[\d.]+(?:e[+-]\d+)?))?-(.*)$/.exec(GRIB_SHORT_NAME) ?? [];
  const units = /\[(.*?)\]/.exec(info.description)?.[1] ?? "-";
  const levels = (to ? [from, to] : [from]).map((it) => Number(it) / (units === "Pa" ? 100 : 1));
  const element = GRIB_ELEMENT.replace(/\W+/g, "_") || "unknown";
  const levelUnits = units === "Pa" ? "hPa" : units.replace(/^-$/, "");
  return {
    run,
    band,
    info,
    grid,
    element,
    surface: surface.replace(/\W+/g, ""),
    levels,
    levelUnits,
  };
}

function readFields(file: GdalFile): Field[] {
  const grids = new Map<string, GribGrid>();
  const unread = new Set<string>();
  const fields = gribRuns(file.path).flatMap((messages) => {
    const own = gribGrid(messages);
    if (typeof own === "string") return unread.add(own), [];
    const run = { ...file, name: `/vsisubfile/${messages.start}_${messages.length},${file.name}` };
    return reading(run, () => {
      const raster = open(run);
      checkRoom(JSON.stringify(file.path), raster);
      const grid = own ?? projectedGrid(raster);
      const key = [grid.x, grid.y, grid.crs].join();
      if (!grids.has(key)) grids.set(key, grid);
      return Array.from(
        { length: raster.bands },
        (_, i) => fieldOf(run, i, raster.band(i), grids.get(key)!),
      );
    });
  });
  const why = `holds ${[...unread].join(" and ")}, which GDAL cannot decode`;
  if (!fields.length) {
    throw new GMTFileError(
      `Cannot read ${JSON.stringify(file.path)}: it ${why}. ` +
        "Put it on a regular grid first, as CDO's setgridtype, sp2gp and remapnn do",
    );
  }
  if (unread.size) warn("GRIB", `${JSON.stringify(file.path)} also ${why}. That is left out`);
  return fields;
}

/** A dimension along which the fields of one variable differ, with the value of each field on it. */
interface Dimension {
  name: string;
  attributes: Attributes;
  values: number[];
}

const distinct = (values: number[]) => [...new Set(values)].sort((a, b) => a - b);

function dimensionsOf(fields: Field[]): Dimension[] {
  const seconds = (key: string) => fields.map(({ info }) => parseInt(info.metadata[key]) || 0);
  const [valid, issued] = [seconds("GRIB_VALID_TIME"), seconds("GRIB_REF_TIME")];
  // Where several forecasts are for one time, the time is that of each forecast's start.
  const overlap = new Set(valid.map((it, i) => `${it} ${issued[i]}`)).size > new Set(valid).size;
  const time = { units: "seconds since 1970-01-01", standard_name: "time" };
  const dimensions: Dimension[] = [{
    name: "time",
    attributes: time,
    values: overlap ? issued : valid,
  }];
  if (overlap) {
    const values = valid.map((it, i) => (it - issued[i]) / 3600);
    dimensions.push({ name: "step", attributes: { units: "hours" }, values });
  }
  const tops = fields.map(({ levels }) => levels[0]);
  const topsDiffer = new Set(tops).size === new Set(fields.map(({ levels }) => `${levels}`)).size;
  const { levelUnits: units, info: { description } } = fields[0];
  if (units || tops.some(Boolean)) {
    const kind = /["(](.*)[")]/.exec(description)?.[1] ?? "Level";
    const values = topsDiffer ? tops : fields.map(({ levels }) => (levels[0] + levels.at(-1)!) / 2);
    dimensions.push({
      name: "level",
      attributes: { long_name: kind, ...units && { units } },
      values,
    });
  }
  // Fields that differ in nothing else are taken for the members of an ensemble.
  const seen = new Map<string, number>();
  const members = fields.map((_, i) => {
    const key = dimensions.map(({ values }) => values[i]).join();
    return seen.set(key, (seen.get(key) ?? -1) + 1).get(key)!;
  });
  if (members.some(Boolean)) {
    dimensions.unshift({ name: "member", attributes: {}, values: members });
  }
  return dimensions;
}

/** The file's coordinates. Those with one name and other values become `level`, `level2` and so on. */
class Coordinates {
  readonly variables: ArrayVariable[] = [];
  readonly #known = new Map<unknown, ArrayVariable[]>();
  readonly #counts = new Map<string, number>();

  share(key: unknown, name: string, make: (suffix: string) => ArrayVariable[]): ArrayVariable[] {
    if (!this.#known.has(key)) {
      const count = (this.#counts.get(name) ?? 0) + 1;
      this.#counts.set(name, count);
      this.#known.set(key, make(count > 1 ? String(count) : ""));
      this.variables.push(...this.#known.get(key)!);
    }
    return this.#known.get(key)!;
  }
}

function variableOf(name: string, fields: Field[], coordinates: Coordinates): ArrayVariable {
  const { grid, info: { metadata }, run: file } = fields[0];
  const dimensions = dimensionsOf(fields);
  const axes = dimensions.map(({ name, values }) => {
    // Levels run from the end that the file starts at.
    const rising = distinct(values);
    return name === "level" && rising.indexOf(values[0]) >= rising.length / 2
      ? rising.reverse()
      : rising;
  });
  const geographic = grid.crs === undefined || !!grid.crs && isLonLat(grid.crs);
  const own = [
    ...dimensions.flatMap(({ name, attributes }, i) =>
      coordinates.share(
        JSON.stringify([name, attributes, axes[i]]),
        name,
        (suffix) => [coordinate(name + suffix, axes[i], attributes)],
      )
    ),
    ...coordinates.share(
      grid,
      "grid",
      (suffix) => planeCoordinates(grid.x, grid.y, geographic, suffix),
    ),
  ];
  const layers = new Map(fields.map((field, k) => [
    axes.reduce((at, axis, i) => at * axis.length + axis.indexOf(dimensions[i].values[k]), 0),
    field,
  ]));
  const shape = own.map(({ shape: [length] }) => length);
  // GDAL may label kelvins as Celsius, though it was told to leave them be.
  const units = /^\[(.*)\]$/.exec(metadata.GRIB_UNIT)?.[1].replace(/^C$/, "K").replace(/^-$/, "");
  const title = metadata.GRIB_COMMENT?.replace(/\s*\[[^[]*\]$/, "");
  return {
    name,
    dims: own.map(({ name }) => name),
    shape,
    type: "float32",
    attributes: { ...units && { units }, ...title && { long_name: title } },
    chunks: shape.map((length, i) => i < dimensions.length ? 1 : length),
    crs: geographic ? undefined : grid.crs || undefined,
    read(slab = whole(shape), into) {
      const values = into as Float32Array ?? new Float32Array(lengthOf(slab));
      return reading(file, () =>
        readStack(shape, slab, values, (layer, part) => {
          const field = layers.get(layer);
          if (!field) return undefined;
          const z = new Float64Array(lengthOf(part));
          open(field.run).read(field.band, windowOf(part), z);
          open(field.run).forget(field.band);
          const { noData } = field.info;
          return noData === undefined ? z : z.map((value) => value === noData ? NaN : value);
        }));
    },
  };
}

/** Opens a GRIB file. A quantity on several kinds of level gets each kind after its name: `TMP_ISBL`. */
export function openGrib(file: GdalFile): ArraySource {
  const fields = readFields(file);
  const grids = [...new Set(fields.map(({ grid }) => grid))];
  const groups = [
    ...Map.groupBy(
      fields,
      (it) =>
        [it.element, it.info.metadata.GRIB_COMMENT, it.surface, grids.indexOf(it.grid)].join(),
    )
      .values(),
  ];
  const coordinates = new Coordinates();
  const names = new Set<string>();
  const variables = groups.map((group) => {
    const [{ element, surface }] = group;
    const isShared = groups.some(([other]) =>
      other.element === element && other.surface !== surface
    );
    const stem = isShared ? `${element}_${surface}` : element;
    let name = stem;
    for (let count = 2; names.has(name); count++) name = `${stem}_${count}`;
    names.add(name);
    return variableOf(name, group, coordinates);
  });
  return {
    path: file.path,
    format: "GRIB",
    attributes: {},
    variables: [...coordinates.variables, ...variables],
  };
}
