/** Where a module's results go: into memory, or into a file that appears whole or not at all. */
import type { VirtualOutputs } from "../../../ffi/session.ts";
import type { DatasetData } from "../../../ffi/types.ts";
import { GMTDataError, GMTOptionError } from "../../system/errors.ts";
import { Draft, extensionOf, type PathLike, pathOf, statOf } from "../../system/files.ts";
import * as fs from "../../system/fs.ts";
import { remove } from "../../system/scratch.ts";
import { parseSided } from "../flags/columns.ts";
import { checkSize } from "../quirks/grid_size.ts";
import { traitsOf } from "../quirks/modules.ts";
import type { Operand, Stage } from "./operand.ts";

/** An operand that holds a result once its module has run. */
export interface Output<T> extends Operand {
  value: T;
}

/** The same output, with its value converted. */
export function mapOutput<From, To>(
  output: Output<From>,
  convert: (value: From) => To,
): Output<To> {
  return {
    ...output,
    value: undefined as To,
    collect() {
      output.collect!();
      this.value = convert(output.value);
    },
  };
}

/** Refuses a command whose region and spacing make more nodes than there is room for. */
export function checkGridSize(
  { command: { module, region, spacing } }: Stage,
  toFile = false,
): void {
  checkSize(module, region?.limits, spacing, toFile && traitsOf(module).streamsGrid);
}

/** A result that comes back through a virtual file. */
export function memoryOutput<Kind extends keyof VirtualOutputs>(
  kind: Kind,
): Output<VirtualOutputs[Kind]> {
  let file: { name: string; read(): VirtualOutputs[Kind] };
  return {
    label: "<result>",
    leavesNoState: true,
    value: undefined!,
    stage(stage) {
      if (kind === "grid") checkGridSize(stage);
      return (file = stage.virtualOutput(kind)).name;
    },
    collect() {
      this.value = file.read();
    },
  };
}

/** A format or scaling after a grid's name: `a.nc=ns+s0.1`, `a.tif=gd:GTiff`, `a.nc?depth`. */
const GRID_SUFFIX =
  /(=([a-z]{2})(\+[\w.+-]*|\/[\w./-]*)?(:\w+[^\\]*)?|(?<=\.(nc|grd))(\?\w+|(\+[dnos][\d.ae-]+)+))$/;

/** What follows a name to make it a GeoTIFF. */
export const GEOTIFF = "=gd:GTiff";

/** The formats that a grid's extension chooses. Any other means netCDF. */
const FORMATS: Readonly<Record<string, string>> = {
  ".tif": GEOTIFF,
  ".tiff": GEOTIFF,
  ".asc": "=ef",
};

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
    writes: [path],
    value: undefined,
    stage(stage) {
      if (grid) checkGridSize(stage, true);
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

/** A table of `width` columns of numbers, by way of a binary file. See `returnsBinary`. */
export function binaryOutput(width: number): Output<DatasetData> {
  let path: string;
  return {
    label: "<result>",
    leavesNoState: true,
    value: undefined!,
    stage(stage) {
      stage.require({ binary: [parseSided(`o${width}d`)] });
      return path = stage.path(".bin");
    },
    collect() {
      const rows = new Float64Array(statOf(path) ? fs.readBytes(path).buffer : new ArrayBuffer(0));
      const columns = Array.from(
        { length: width },
        (_, j) => new Float64Array(rows.length / width).map((_, i) => rows[i * width + j]),
      );
      this.value = { columns, segments: [] };
    },
  };
}

/** The text that a module prints. */
export function textOutput(extension = ".txt"): Output<string> {
  let path: string;
  return {
    label: "<result>",
    leavesNoState: true,
    value: "",
    stage: (stage) => path = stage.path(extension),
    collect() {
      if (statOf(path)) this.value = fs.readText(path);
    },
  };
}
