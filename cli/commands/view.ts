import type { ReadOptions } from "../../mod.ts";
import { type Command, numberFrom, type Option, UsageError } from "../command.ts";

function types(text: string): Record<string, string> {
  const pairs = text.split(",").map((pair) => /^(.+)=(\w+)$/.exec(pair)?.slice(1));
  if (pairs.includes(undefined)) throw new UsageError('pairs such as "id=text,day=time"');
  return Object.fromEntries(pairs as string[][]);
}

const LINES = { value: "LINES", parse: numberFrom(0, Infinity, { whole: true }) };

const READING: Record<keyof ReadOptions, Option> = {
  layer: {
    name: "layer",
    value: "NAME",
    summary: "A layer of a vector file, or of a cube by its index from 0.",
  },
  crs: { name: "crs", value: "CRS", summary: "The CRS of a vector file that names none." },
  sheet: { name: "sheet", value: "NAME", summary: "The sheet of a workbook." },
  encoding: { name: "encoding", value: "NAME", summary: "The encoding, such as windows-1250." },
  separator: {
    name: "separator",
    value: "TEXT",
    parse: (text) => /^(\\t|tab)$/.test(text) ? "\t" : text,
    summary: "What stands between cells.",
  },
  decimal: { name: "decimal", value: "MARK", choices: [".", ","], summary: "The decimal mark." },
  dateOrder: {
    name: "date-order",
    value: "ORDER",
    choices: ["dmy", "mdy", "ymd"],
    summary: "The order in dates such as 03/04/2020.",
  },
  header: {
    name: "header",
    value: "BOOLEAN",
    choices: ["true", "false"],
    parse: (text) => text === "true",
    summary: "Whether the first row holds the names of the columns.",
  },
  names: {
    name: "names",
    value: "A,B,...",
    parse: (text) => text.split(","),
    summary: "Names for the columns, in place of the file's.",
  },
  missing: {
    name: "missing",
    value: "VALUE",
    repeatable: true,
    summary: "A value that stands for a missing one, such as -9999.",
  },
  types: {
    name: "types",
    value: "COLUMN=TYPE,...",
    parse: types,
    summary: "What columns hold: number, time, text or spreadsheetDate.",
  },
  skipRows: { name: "skip-rows", ...LINES, summary: "Leaves out lines at the top." },
  skipFooter: { name: "skip-footer", ...LINES, summary: "Leaves out lines at the bottom." },
};

/** `gmtts view`. */
export const view: Command = {
  name: "view",
  summary: "Draws a map of a table, features, a grid or a cube, with no options needed.",
  description:
    "Draws a map of a table, a vector file, a grid, an image or a layer of a cube, and " +
    "prints the picture's path. It picks the columns or the variable, the region, the projection " +
    "and the colours from the data. What is not geographic gets a graph.",
  arguments: [{ name: "FILE", summary: "The data. gmtts inspect says what it holds." }],
  options: [
    {
      name: "output",
      short: "o",
      value: "FILE",
      summary: "The picture, in any format of savefig. The default is a PNG named after the data.",
    },
    { name: "x", short: "x", value: "COLUMN", summary: "The column of longitudes, or of x." },
    { name: "y", short: "y", value: "COLUMN", summary: "The column of latitudes, or of y." },
    { name: "color", value: "COLUMN", summary: "The column or property to colour by, or none." },
    {
      name: "variable",
      value: "NAME",
      summary: "The variable of a netCDF, GRIB, Zarr or HDF file.",
    },
    {
      name: "select",
      value: "DIM=LABEL",
      repeatable: true,
      summary: "A layer or a part of it: time=2020-07, level=500, band=2, lat=30/60.",
    },
    { name: "region", value: "REGION", summary: "WEST/EAST/SOUTH/NORTH, or a code such as JP." },
    {
      name: "projection",
      value: "PROJECTION",
      suggestions: ["mercator", "robinson", "albers", "stereographic", "cartesian"],
      summary: "A name such as robinson, or GMT's own code such as M15c.",
    },
    {
      name: "cmap",
      value: "PALETTE",
      suggestions: ["batlow", "viridis", "vik", "geo", "turbo"],
      summary: "The palette: one of GMT's, or a file.",
    },
    {
      name: "title",
      value: "TEXT",
      summary: 'The title, or "" for none. The default is the name.',
    },
    {
      name: "dpi",
      value: "N",
      parse: numberFrom(1),
      summary: "The resolution. The default is 300.",
    },
    {
      name: "print-script",
      summary: "Prints the script that draws the picture, and draws nothing.",
    },
    ...Object.values(READING).map((option) => ({ ...option, group: "Reading a table" })),
  ],
  examples: [
    "gmtts view quakes.csv",
    "gmtts view quakes.csv --color depth --region JP -o japan.pdf",
    "gmtts view era5.nc --variable t --select time=2020-07 --select level=500",
    "gmtts view relief.nc --print-script > relief.ts",
  ],
  async run({ args: [file], options }) {
    const read = Object.fromEntries(Object.entries(options).filter(([name]) => name in READING));
    await (await import("../view/mod.ts")).viewFile(file, { ...options, read });
  },
};
