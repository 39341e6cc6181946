/** Writes grids to files, with their CRS and their classes. */
import { annotateNetcdf, type Annotations } from "../../../ffi/netcdf_annotate.ts";
import type { GridData } from "../../../ffi/types.ts";
import { warn } from "../../../ffi/warnings.ts";
import { crsFacts, crsToWkt, isLonLat } from "../../geo/crs.ts";
import type { Georeference, PlacedGrid } from "../../geo/placed.ts";
import { withLibraryLock } from "../../gmt/library_lock.ts";
import {
  Command,
  compute,
  fileOutput,
  gridDataInput,
  memoryOutput,
  type Output,
  splitName,
} from "../../gmt/mod.ts";
import { Draft, extensionOf, type PathLike, pathOf } from "../../system/files.ts";
import { rangeOf } from "../../system/range.ts";
import { isNetcdf } from "../netcdf/mod.ts";
import { requirePath } from "../path.ts";
import { flagsOf } from "./class_flags.ts";
import { isEsri, writeEsri } from "./esri_grid.ts";
import { gridTiff, writeGeoTiff } from "./geotiff.ts";

/** The function that writes a name's format, unless that is left to GMT. */
function writerFor(name: string): { path: string; write(grid: PlacedGrid): void } | undefined {
  const path = name.replace(/=gd:GTiff$/, "");
  if (isEsri(name)) return { path, write: (grid) => writeEsri(path, grid) };
  const isTiff = path !== name || /^\.tiff?$/i.test(extensionOf(path));
  return isTiff ? { path, write: (grid) => writeGeoTiff(path, gridTiff(grid)) } : undefined;
}

/** GMT's variables are x, y and z, in that order. */
const [X, Y, Z] = [0, 1, 2];

function annotationsFor({ crs, classes }: Georeference): Annotations {
  const flags: Annotations = classes ? [[Z, flagsOf(classes)]] : [];
  if (!crs) return flags;
  const wkt = crsToWkt(crs);
  const names = {
    projected: ["projection_x_coordinate", "projection_y_coordinate"],
    angles: ["grid_longitude", "grid_latitude"],
  }[crsFacts(crs).kind as string];
  return [
    ...flags,
    ["grid_mapping", { crs_wkt: wkt, spatial_ref: wkt }],
    [Z, { grid_mapping: "grid_mapping" }],
    ...(names
      ? [[X, { standard_name: names[0] }], [Y, { standard_name: names[1] }]]
      : []) as Annotations,
  ];
}

/**
 * A file for a module to write a grid to, in the format that its name ends in. `georeference` is
 * asked once the module has run.
 */
export function gridFileOutput(
  target: PathLike,
  georeference: () => Georeference,
): Output<undefined> {
  const name = pathOf(target);
  const writer = writerFor(name);
  if (writer) {
    const grid = memoryOutput("grid");
    return {
      label: name,
      writes: [writer.path],
      value: undefined,
      stage: (stage) => (stage.use(new Draft(writer.path)), grid.stage(stage)),
      collect() {
        grid.collect!();
        writer.write({ ...grid.value, ...georeference() });
      },
    };
  }
  const file = fileOutput(name, true);
  let ours: string;
  return {
    ...file,
    stage: (stage) => ours = file.stage(stage),
    collect() {
      const [{ crs, classes }, path] = [georeference(), splitName(ours)?.path];
      if (path && (crs || classes) && isNetcdf(path)) {
        withLibraryLock(() => annotateNetcdf(path, annotationsFor({ crs, classes })));
      } else if (crs && !isLonLat(crs)) {
        warn("grid", `${JSON.stringify(name)} is written without its CRS. Use .nc, .tif or .asc`);
      }
      file.collect!();
    },
  };
}

/** Whether nodes that are one place on the globe, at a pole or 360° apart, differ by more than rounding. */
function hasClashes(
  { geographic, pixel, region, spacing, columns, rows, z, northFirst }: GridData,
): boolean {
  const [west, east, south, north] = region;
  if (!geographic || pixel || east - west < 360 - 1.01 * spacing[0]) return false;
  const [least, most] = rangeOf(z);
  const differ = (a: number, b: number) => Math.abs(z[a] - z[b]) > (most - least) * 1e-5;
  const poles = (northFirst ? [north, south] : [south, north])
    .flatMap((latitude, end) => Math.abs(latitude) === 90 ? [end * (rows - 1) * columns] : []);
  for (let j = 1; j < columns; j++) {
    if (poles.some((start) => differ(start, start + j))) return true;
  }
  for (let i = 0; i < rows && east - west === 360; i++) {
    if (differ(i * columns, (i + 1) * columns - 1)) return true;
  }
  return false;
}

/** Writes a grid, whole or not at all. */
export function saveGrid(path: PathLike, grid: PlacedGrid): void {
  const name = requirePath("save a grid", path);
  const writer = writerFor(name);
  if (writer) return writer.write(grid);
  if (hasClashes(grid)) {
    warn("grid.save", "The grid has several values for a pole or for its seam. GMT saves one");
  }
  const output = gridFileOutput(name, () => grid);
  compute(new Command("grdconvert").input(gridDataInput(grid)).set("-G", output));
}
