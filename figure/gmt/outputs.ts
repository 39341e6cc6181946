/** Where a module's results go: into memory, or into a file that appears whole or not at all. */
import type { VirtualOutput, VirtualOutputs } from "../../ffi/session.ts";
import type { DatasetData, GridData } from "../../ffi/types.ts";
import { isEsri, writeEsri } from "../formats/raster/esri_grid.ts";
import { markAsCells } from "../formats/raster/geotiff_cells.ts";
import { Grid } from "../data/grid.ts";
import { checkSize } from "../data/grid_size.ts";
import { type Column, Table } from "../data/table/mod.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { Draft, extensionOf, type PathLike, pathOf, statOf } from "../system/files.ts";
import { remove } from "../system/scratch.ts";
import { compute } from "./compute.ts";
import { watchGrids } from "./grid_faults.ts";
import type { Operand, Stage } from "./operand.ts";

/** An operand that holds a result once its module has run. */
export interface Output<T> extends Operand {
  value: T;
}

function inMemory<Kind extends keyof VirtualOutputs, T>(
  kind: Kind,
  convert: (data: VirtualOutputs[Kind]) => T,
): Output<T> {
  let file: VirtualOutput<VirtualOutputs[Kind]>;
  return {
    label: "<result>",
    tidy: true,
    value: undefined as T,
    stage: ({ session }) => (file = session.openOutput(kind)).name,
    collect() {
      this.value = convert(file.read());
    },
  };
}

/** A format or scaling after a grid's name: `a.nc=ns+s0.1`, `a.tif=gd:GTiff`, `a.nc?depth`. */
const GRID_SUFFIX =
  /(=([a-z]{2})(\+[\w.+-]*|\/[\w./-]*)?(:\w+[^\\]*)?|(?<=\.(nc|grd))(\?\w+|(\+[dnos][\d.ae-]+)+))$/;

const GEOTIFF = "=gd:GTiff";

/** The formats that a grid's extension chooses. Any other means netCDF. */
const FORMATS: Readonly<Record<string, string>> = {
  ".tif": GEOTIFF,
  ".tiff": GEOTIFF,
  ".asc": "=ef",
};

/** In these, `-I` is not the spacing of the result. */
const OTHER_I = new Set(["grdfft", "grdproject", "grdconvert", "grdimage"]);

/** Refuses a command whose region and spacing make more nodes than there is room for. */
function checkCommand(stage: Stage, toFile: boolean): void {
  const { module, words } = stage;
  watchGrids(stage);
  const value = (flag: string) => words.find((word) => word.startsWith(flag))?.slice(2);
  const spacing = value("-I");
  if (!spacing || OTHER_I.has(module)) return;
  checkSize(module, value("-R"), spacing, toFile && module === "grdblend");
}

/** A file for a module to write. With `grid`, the name may end in one of GMT's formats. */
export function fileOutput(target: PathLike, grid = false): Output<undefined> {
  const name = pathOf(target);
  if (!name) throw new GMTOptionError('Cannot write to "": expected the name of a file');
  const suffix = grid && GRID_SUFFIX.exec(name)?.[0] || "";
  const path = name.slice(0, name.length - suffix.length);
  let draft: Draft;
  let ours: string;
  return {
    label: name,
    value: undefined,
    stage(stage) {
      if (grid) checkCommand(stage, true);
      draft = stage.use(new Draft(path));
      ours = stage.path(/^\.\w{1,10}$/.exec(extensionOf(path))?.[0] ?? "");
      stage.use({ [Symbol.dispose]: () => remove(`${ours}.aux.xml`) });
      return ours + (suffix || grid && FORMATS[extensionOf(path).toLowerCase()] || "");
    },
    collect() {
      // A module with no rows to write makes no file, and the result is an empty one.
      if (statOf(ours)) draft.take(ours);
      else if (grid) {
        throw new GMTDataError(`Cannot write ${JSON.stringify(path)}: GMT made no grid`);
      }
      draft.commit();
    },
  };
}

/** A GeoTIFF, made by way of netCDF so that its registration is known and can be recorded. */
function geotiffOutput(path: string): Output<undefined> {
  let ours: string;
  return {
    label: path,
    value: undefined,
    stage(stage) {
      checkCommand(stage, true);
      stage.use(new Draft(path));
      return ours = stage.path(".nc");
    },
    collect() {
      if (!statOf(ours)) {
        throw new GMTDataError(`Cannot write ${JSON.stringify(path)}: GMT made no grid`);
      }
      const header = tableOutput();
      compute("grdinfo", [ours, "-Cn", ["->", header]]);
      const pixel = header.value!.numbers(10)[0] === 1;
      const file = fileOutput(path, true);
      let written: string;
      compute("grdconvert", [ours, ["-G", {
        label: path,
        stage: (stage) => written = file.stage(stage),
        collect() {
          if (pixel) markAsCells(written.replace(GEOTIFF, ""));
          file.collect!();
        },
      }]]);
    },
  };
}

/** A `Grid`, or the file `outgrid` if there is one. */
export function gridOutput(outgrid?: PathLike): Output<Grid | undefined> {
  const path = outgrid === undefined ? undefined : pathOf(outgrid);
  if (path && FORMATS[extensionOf(path).toLowerCase()] === GEOTIFF) return geotiffOutput(path);
  if (path !== undefined && !isEsri(path)) return fileOutput(path, true);
  const take = (data: GridData) =>
    path === undefined ? Grid.fromData(data) : void writeEsri(path, data);
  const output = inMemory("grid", take);
  const open = output.stage;
  output.stage = (stage) => {
    checkCommand(stage, false);
    return open(stage);
  };
  return output;
}

/** What is known of a result's columns beforehand. */
export interface TableShape {
  /** Their names, in order. A column with none is named by its position. */
  names?: readonly string[];
  /** The names of the last columns of numbers, where it is not known how many come before. */
  last?: readonly string[];
  /** The positions of those that hold times. */
  times?: readonly number[];
}

/** A module's table as a `Table`. */
export function tableFrom(data: DatasetData, shape: TableShape = {}): Table {
  const { names = [], last: ending = [], times = [] } = shape;
  const numbers = data.columns.length || data.text
    ? data.columns
    : [...names, ...ending].map(() => new Float64Array());
  const columns = numbers.map((values, i): Column => {
    const name = names[i] ?? ending[i - numbers.length + ending.length] ?? String(i);
    if (!times.includes(i)) return { name, kind: "number", values };
    return { name, kind: "time", values: values.map((seconds) => Math.round(seconds * 1000)) };
  });
  const last = columns.length;
  if (data.text) {
    columns.push({ name: names[last] ?? String(last), kind: "text", values: data.text });
  }
  const segmented = data.segments.length > 1 || data.segments[0]?.header;
  return Table.fromColumns(columns, segmented ? [...data.segments] : []);
}

/** A `Table`, or the file `outfile` if there is one. */
export function tableOutput(outfile?: PathLike, shape?: TableShape): Output<Table | undefined> {
  return outfile === undefined
    ? inMemory("dataset", (data) => tableFrom(data, shape))
    : fileOutput(outfile);
}

/** A `Table` of `width` columns of numbers, where `returnsBinary` allows it. */
export function binaryOutput(width: number): Output<Table> {
  let path: string;
  return {
    label: "<result>",
    value: undefined!,
    stage(stage) {
      stage.add(`-bo${width}d`);
      return path = stage.file("", ".bin");
    },
    collect() {
      const rows = new Float64Array(Deno.readFileSync(path).buffer);
      const columns = Array.from(
        { length: width },
        (_, j) => new Float64Array(rows.length / width).map((_, i) => rows[i * width + j]),
      );
      this.value = tableFrom({ columns, segments: [] });
    },
  };
}

/** The text that a module prints. */
export function textOutput(extension = ".txt"): Output<string> {
  let path: string;
  return {
    label: "<result>",
    tidy: true,
    value: "",
    stage: (stage) => path = stage.path(extension),
    collect() {
      try {
        this.value = Deno.readTextFileSync(path);
      } catch (error) {
        if (!(error instanceof Deno.errors.NotFound)) throw error;
      }
    },
  };
}
