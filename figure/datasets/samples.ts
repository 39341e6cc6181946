/** The small data sets of GMT's tutorials and examples. */
import { type Grid, loadGrid } from "../data/grid.ts";
import { type Column, readTable, Table } from "../data/table/mod.ts";
import { GMTDataError } from "../system/errors.ts";
import * as opt from "../options/mod.ts";
import { which } from "../process/general/which.ts";
import { show } from "../system/describe.ts";
import { readFile } from "../system/files.ts";
import { oneOf } from "./load.ts";

/** The samples that are tables. */
export type SampleTableName =
  | "bathymetry"
  | "fractures"
  | "hotspots"
  | "japan_quakes"
  | "mars_shape"
  | "maunaloa_co2"
  | "notre_dame_topography"
  | "ocean_ridge_points"
  | "rock_compositions"
  | "usgs_quakes";

/** The name of a sample. */
export type SampleName = SampleTableName | "earth_relief_holes";

/** The options of {@linkcode loadSampleData}. */
export interface SampleDataOptions<Name extends SampleName = SampleName> {
  /** Which sample. `listSampleData` says what each holds. */
  name: Name;
}

/** Reads rows of numbers below any heading. With `text`, the rest of each row is that column. */
function rows(numbers: string[], text?: string): (path: string) => Table {
  return (path) => {
    const lines = new TextDecoder().decode(readFile(path)).split("\n").map((line) => line.trim());
    const heading = lines.findIndex((line) => /^[-+.\d]+\s+[-+.\d]/.test(line));
    const body = lines.slice(Math.max(0, heading)).filter((line) => /^[^#>]/.test(line));
    const cells = body.map((line) => line.split(/\s+/));
    const refuse = (got: string) =>
      new GMTDataError(
        `Cannot read ${show(path)}: got ${got}, expected rows of ${numbers.length} numbers. ` +
          "Delete the file to have it fetched again",
      );
    if (!body.length) throw refuse("no rows");
    const columns = numbers.map((name, i): Column => {
      const values = Float64Array.from(cells, (row, at) => {
        if (Number.isNaN(Number(row[i])) && row[i] !== "NaN") throw refuse(show(body[at]));
        return Number(row[i]);
      });
      return { name, kind: "number", values };
    });
    if (!text) return Table.fromColumns(columns);
    const values = cells.map((row) => row.slice(numbers.length).join(" "));
    return Table.fromColumns([...columns, { name: text, kind: "text", values }]);
  };
}

type Sample = [file: string, description: string, read: (path: string) => Table | Grid];

const PLACE = ["longitude", "latitude"];

const SAMPLES: Readonly<Record<SampleName, Sample>> = {
  bathymetry: [
    "tut_ship.xyz",
    "Depths sounded by ships off Baja California",
    rows([...PLACE, "bathymetry"]),
  ],
  earth_relief_holes: [
    "earth_relief_20m_holes.grd",
    "A grid of relief at 20 arc minutes, with gaps to fill",
    (path) => loadGrid(path),
  ],
  fractures: [
    "fractures_06.txt",
    "Lengths and azimuths of made-up fractures",
    (path) => Table.fromColumns(rows(["azimuth", "length"])(path).columns.toReversed()),
  ],
  hotspots: [
    "hotspots.txt",
    "Places, symbol sizes and names of hotspots, after Müller and others (1993)",
    rows([...PLACE, "symbol_size"], "place_name"),
  ],
  japan_quakes: [
    "tut_quakes.ngdc",
    "Earthquakes near Japan, from NOAA's NGDC",
    rows(["year", "month", "day", "latitude", "longitude", "depth_km", "magnitude"]),
  ],
  mars_shape: [
    "mars370d.txt",
    "The radius of Mars at scattered points, after Smith and Zuber (1996)",
    rows([...PLACE, "radius_m"]),
  ],
  maunaloa_co2: [
    "MaunaLoa_CO2.txt",
    "Carbon dioxide in the air at Mauna Loa",
    rows(["date", "co2_ppm"]),
  ],
  notre_dame_topography: [
    "Table_5_11.txt",
    "Heights from table 5.11 of Davis, Statistics and Data Analysis in Geology",
    rows(["x", "y", "z"]),
  ],
  ocean_ridge_points: ["ridge.txt", "Points along the world's ocean ridges", rows(PLACE)],
  rock_compositions: [
    "ternary.txt",
    "The make-up and the permittivity of rock samples",
    rows(["limestone", "water", "air", "permittivity"]),
  ],
  usgs_quakes: [
    "usgs_quakes_22.txt",
    "Earthquakes from the USGS catalogue",
    (path) => readTable(path),
  ],
};

/**
 * The name of each sample, with what it holds.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * console.log(gmt.datasets.listSampleData().bathymetry);
 * ```
 */
export function listSampleData(): Record<SampleName, string> {
  const entries = Object.entries(SAMPLES).map(([name, [, description]]) => [name, description]);
  return Object.fromEntries(entries);
}

/**
 * Loads a sample table, with named columns.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const quakes = gmt.datasets.loadSampleData({ name: "japan_quakes" });
 * ```
 */
export function loadSampleData(
  options: SampleDataOptions<SampleTableName> | SampleTableName,
): Table;
/** Loads the sample grid. */
export function loadSampleData(
  options: SampleDataOptions<"earth_relief_holes"> | "earth_relief_holes",
): Grid;
/** Loads a sample table or grid. */
export function loadSampleData(options: SampleDataOptions | SampleName): Table | Grid;
export function loadSampleData(options: SampleDataOptions | SampleName): Table | Grid {
  const { name } = opt.declare<SampleDataOptions>("datasets.loadSampleData", {
    name: opt.required(oneOf(...Object.keys(SAMPLES))),
  }).parse(typeof options === "string" ? { name: options } : options).given;
  const [file, , read] = SAMPLES[name];
  return read(which({ fname: `@${file}`, download: "cache" }));
}
