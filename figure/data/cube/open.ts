import { warn } from "../../../ffi/warnings.ts";
import { DAY } from "../../formats/cf/calendar.ts";
import { chooseField } from "../../formats/cf/choose_field.ts";
import type { Coordinate, Field } from "../../formats/cf/field.ts";
import { openField } from "../../formats/cf/open_field.ts";
import { holdFiles } from "../../formats/netcdf/mod.ts";
import { openArrays } from "../../formats/open_arrays.ts";
import { GMTFileError } from "../../system/errors.ts";
import { type PathLike, pathOf, statOf } from "../../system/files.ts";
import { BOOLEAN, checkOptions, wrongArgument } from "./arguments.ts";
import { type Cube, cubeOf } from "./cube.ts";
import { joinFiles } from "./join.ts";
import type { OpenCubeOptions } from "./types.ts";

function fieldIn(name: string, { variable, validRange }: OpenCubeOptions): Field {
  const [, before, after] = !statOf(name) && /^(.+)\?(.+)$/.exec(name) || [];
  const path = before && statOf(before) ? before : name;
  if (!statOf(path) && /^(\w+:\/\/|@)|\*/.test(path)) {
    const advice = path.includes("*")
      ? "Give a list of paths"
      : "Download it first, as gmt.which does";
    throw new GMTFileError(`Cannot read ${JSON.stringify(path)}: there is no such file. ${advice}`);
  }
  using _ = holdFiles();
  const source = openArrays(path);
  const chosen = chooseField(source, variable ?? (path === name ? undefined : after));
  return openField(source, chosen, validRange);
}

/** Whether months are stamped with their ends, as CESM's are: January's mean is dated 1 February. */
function isStampedLate({ calendar, values, bounds, dim }: Coordinate): boolean {
  return !!calendar && !!dim && !!bounds &&
    (values as Float64Array).every((time, i) =>
      time === bounds[2 * i + 1] && time - bounds[2 * i] >= 28 * DAY
    );
}

function centered(coordinate: Coordinate): Coordinate {
  const { calendar, values, bounds } = coordinate;
  if (!calendar || !bounds) return coordinate;
  const middle = (_: number, i: number) => Math.round((bounds[2 * i] + bounds[2 * i + 1]) / 2);
  return { ...coordinate, values: (values as Float64Array).map(middle) };
}

/**
 * Opens a variable of a netCDF, GRIB, Zarr or HDF file, or the bands of a GeoTIFF, as a
 * {@linkcode Cube}. Only its coordinates are read now. A list of files is joined along the dimension
 * whose labels differ, in the order of those labels; where none does, along a new one, `file`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".nc" });
 * const coords = { level: [850, 500], lat: [40, 41], lon: [10, 11] };
 * new gmt.Cube({ name: "t", coords, values: [8, 7, 6, 5, -16, -17, -18, -19] }).save(path);
 *
 * const t = gmt.openCube(path, { variable: "t" });
 * console.log(t.sel({ level: 500 }).mean(["lat", "lon"], { weighted: true }).toNumber());
 * Deno.removeSync(path);
 * ```
 */
export function openCube(path: PathLike | readonly PathLike[], options?: OpenCubeOptions): Cube {
  checkOptions("openCube", options, {
    variable: ["the name of a variable", (it) => typeof it === "string"],
    validRange: BOOLEAN,
    centerTimes: BOOLEAN,
    overlap: ['"first" or "last"', (it) => it === "first" || it === "last"],
  });
  const given = [path].flat();
  if (!given.length || !given.every((it) => it && typeof it === "string" || it instanceof URL)) {
    throw wrongArgument("openCube", path, "a path or a list of paths");
  }
  const paths = given.map(pathOf);
  const fields = paths.map((name) => fieldIn(name, options ?? {}));
  const other = fields.findIndex(({ name }) => name !== fields[0].name);
  if (other >= 0) {
    throw new GMTFileError(
      `Cannot join the files: "${paths[0]}" holds "${fields[0].name}", and "${
        paths[other]
      }" holds ` +
        `"${fields[other].name}". Open each variable by itself`,
    );
  }
  const field = fields.length > 1 ? joinFiles(fields, paths, options?.overlap) : fields[0];
  if (options?.centerTimes) {
    return cubeOf({ ...field, coordinates: field.coordinates.map(centered) });
  }
  if (options?.centerTimes === undefined && field.coordinates.some(isStampedLate)) {
    warn(
      "openCube",
      `Each time of "${field.name}" is the end of the period that it stands for, so it may fall in ` +
        "the next month. centerTimes: true moves it to the middle",
    );
  }
  return cubeOf(field);
}
