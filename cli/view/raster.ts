/** The plan for a grid or an image. */
import { rangeOf } from "../../figure/system/range.ts";
import { canBeGeographic, poleOf, splitName } from "../../figure/catalogue/internals.ts";
import * as fs from "../../figure/system/fs.ts";
import { fileError } from "../../figure/system/file_error.ts";
import { absolute, extensionOf } from "../../figure/system/files.ts";
import * as gmt from "../../mod.ts";
import { UsageError } from "../command.ts";
import { warning } from "../output.ts";
import { addScale } from "./colors.ts";
import type { Limits } from "./extent.ts";
import { addFigure, addFrame, addGround, type Request, type Space, wantsMap } from "./layout.ts";
import { roundOff } from "./numbers.ts";
import { Call, Joined, Name, Plan, runPlan } from "./plan.ts";
import { wordsOf } from "./text.ts";
import { chooseVariable } from "./variable.ts";

type Raster = gmt.Grid | gmt.Image;

/** How netCDF, HDF, ESRI and Surfer grids start, and how TIFF, PNG and JPEG do. */
const GRID_START = /^(CDF[^ -~]|.HDF|DS[ABR][AB]|\s*ncols\s+\d+\s+nrows)/is;
const IMAGE_START = /^(II[*+]\0|MM\0[*+]|.PNG|\xff\xd8\xff)/s;

const RELIEF =
  /^(relief|topo|topography|dem|dtm|dsm|elev|elevation|bathy|bathymetry|srtm|etopo|gebco|altitude|terrain|orography)$/;

function startOf(path: string): string {
  try {
    using file = fs.open(path);
    return String.fromCharCode(...file.readAt(0, 64));
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** Whether a file holds a grid or an image. */
export function isRaster(file: string): boolean {
  const { path, suffix } = splitName(file)!;
  const start = startOf(path);
  return !!suffix || GRID_START.test(start) || IMAGE_START.test(start) ||
    /^\.(grd|nc|img|vrt|jp2|hgt|bil|flt|grib2?|grb2?)$/i.test(extensionOf(path));
}

/** The raster, and the function that reads it. One band is a grid, unless it has colours. */
function load(file: string): [Raster, string] {
  if (IMAGE_START.test(startOf(splitName(file)!.path))) {
    try {
      const image = gmt.loadImage(file);
      if (image.bands > 1) return [image, "gmt.loadImage"];
    } catch (error) {
      if (!(error instanceof gmt.GMTError)) throw error;
    }
  }
  return [gmt.loadGrid(file), "gmt.loadGrid"];
}

/** What the file says of itself: the names of x, y and the values, and whether it is projected. */
function describe(file: string): { names: (string | undefined)[]; projected: boolean } {
  const text = gmt.grdinfo({ grid: file });
  const names = ["x", "y", "[vz]"].map((axis) => {
    const line = new RegExp(
      `: ${axis}_min: .*? name: (.*?)(?: n_(?:columns|rows|levels): \\d+)?$`,
      "m",
    );
    return line.exec(text)?.[1].trim().replace(/^z$/, "") || undefined;
  });
  return { names, projected: /^\+proj=(?!longlat)/m.test(text) };
}

/** The steps that read a projected raster in longitude and latitude. */
function warpSteps(file: string, loader: string, size = ""): Plan {
  const plan = new Plan();
  const edges = loader === "gmt.loadImage" ? "-wo INIT_DEST=255" : "-ot Float32 -dstnodata nan";
  plan.section("The file is in a projection of its own. GDAL turns it to longitude and latitude.");
  const warped = plan.define("warped", new Call("Deno.makeTempFileSync", { suffix: ".tif" }));
  // GMT never closes what GDAL writes, so only a format that is written in one go comes out whole.
  plan.call("gmt.call", "grdgdal", [
    /^\w[\w./-]{0,100}$/.test(file) ? file : new Call("url.pathToFileURL", file),
    "-Awarp",
    "-M+r+w",
    `-F-overwrite -of COG -co OVERVIEWS=NONE -t_srs EPSG:4326 -r bilinear ${edges}${size}`,
    new Joined(["-G", warped], ""),
  ]);
  plan.define("grid", new Call(loader, warped));
  plan.call("Deno.removeSync", warped);
  return plan;
}

const isPolar = ({ region }: Raster): boolean => !!poleOf(region);

/** The raster in degrees, unless GDAL cannot make it so, or would stretch it round the globe. */
async function warp(steps: Plan): Promise<Raster | undefined> {
  try {
    const raster = (await runPlan(steps)).grid as Raster;
    const [west, east, south, north] = raster.region;
    return east - west < 350 || north - south > 60 || Math.max(-south, north) > 88
      ? raster
      : undefined;
  } catch (error) {
    if (!(error instanceof gmt.GMTError)) throw error;
    warning(`The file is drawn in its own coordinates. ${error.message.split("\n")[0]}`);
  }
}

/** The edges of a raster as a map's region: on the globe, and all of it where it nearly is. */
function onGlobe({ region: [west, east, south, north], spacing: [dx, dy] }: Raster): Limits {
  const isRound = east - west + 1.5 * dx >= 360;
  const across = isRound ? west < -90 ? [-180, 180] : [0, 360] : [west, east];
  const reach = isRound ? 90 - 1.5 * dy : 90;
  return [...across, south <= -reach ? -90 : south, north >= reach ? 90 : north] as Limits;
}

function isRelief({ stem }: Request, grid: gmt.Grid, name: string | undefined): boolean {
  const [low, high] = rangeOf(grid.z);
  if (low < -11_100 || high > 9000) return false;
  if (wordsOf(name ?? stem).some((word) => RELIEF.test(word))) return true;
  const isMute = !name || /^(z|band ?1|height)?\W*(m|met(er|re)s)?\W*$/i.test(name);
  const isNamed = wordsOf(stem).some((word) => RELIEF.test(word));
  return isMute && (isNamed || grid.gtype === "geographic" && low < -2000 && high - low > 3000);
}

/** Plans the picture of a grid or an image. */
export async function planRaster(plan: Plan, request: Request): Promise<void> {
  const { path, suffix } = splitName(request.file)!;
  const file = path + (suffix || (/^(CDF|.HDF)/s.test(startOf(path)) ? chooseVariable(path) : ""));
  const stray = (["x", "y", "color"] as const).find((name) => request[name] !== undefined) ??
    Object.keys(request.read)[0]?.replace(/[A-Z]/, (it) => `-${it.toLowerCase()}`);
  if (stray) {
    throw new UsageError(
      `Cannot use --${stray}: it is for tables, and ${
        JSON.stringify(file)
      } is a grid or an image. ` +
        "Choose a netCDF variable as FILE.nc?NAME",
    );
  }
  // The plan reads the file again, and gives any warning then.
  using _quiet = gmt.onWarning(() => {});
  const [own, loader] = load(file);
  const { names, projected } = describe(absolute(file));
  let steps = warpSteps(file, loader);
  const canWarp = projected && file === path && wantsMap(request) !== false;
  let warped = canWarp ? await warp(steps) : undefined;
  if (warped && isPolar(warped)) {
    // GDAL's own choice of size leaves a cap very few rows.
    const rows = Math.min(1000, Math.max(own.x.length, own.y.length));
    warped = await warp(steps = warpSteps(file, loader, ` -ts ${4 * rows} ${rows}`));
  }
  if (warped) plan.steps.push(...steps.steps);
  else {
    plan.section();
    plan.define("grid", new Call(loader, file));
  }
  addRaster(plan, request, warped ?? own, names, projected);
}

/** Adds the picture of the plan's `grid`. `names` are those of x, y and the values. */
export function addRaster(
  plan: Plan,
  request: Request,
  raster: Raster,
  names: (string | undefined)[],
  projected = false,
): void {
  const { file, cmap } = request;
  const asked = wantsMap(request);
  const isSpherical = raster.gtype === "geographic";
  const hasDegrees = isSpherical || !projected && canBeGeographic(onGlobe(raster));
  if (asked && !hasDegrees) {
    throw new gmt.GMTDataError(
      `Cannot view ${JSON.stringify(file)}: a map needs longitudes and latitudes, which it has not`,
    );
  }
  const isMap = asked ?? (isSpherical || hasDegrees && /^lon/i.test(names[0] ?? ""));
  const space: Space = {
    kind: isMap ? "map" : "plane",
    limits: (isMap ? onGlobe(raster) : raster.region).map((it) =>
      roundOff(Number(it.toPrecision(10)))
    ),
    labels: names,
  };
  const first = addFigure(plan, request, space);
  const shorter = Math.min(raster.x.length, raster.y.length);
  const layer = {
    grid: new Name("grid"),
    // GMT projects onto as many pixels as there are nodes, which for a coarse grid is too few.
    dpi: isMap && (isPolar(raster) || shorter >= 20 && shorter < 500) ? 200 : undefined,
    coltypes: isMap === isSpherical ? undefined : isMap ? "g" : "c",
  };
  const shores = () => isMap && plan.call("fig.coast", { shorelines: "1/0.4p,gray15" });
  if (raster instanceof gmt.Image) {
    if (cmap) warning("--cmap is not used: the file has its own colours");
    plan.call("fig.grdimage", { ...first, ...layer });
    shores();
    return addFrame(plan, request, space);
  }
  if (!raster.z.some(Number.isFinite)) {
    throw new gmt.GMTDataError(
      `Cannot view ${JSON.stringify(file)}: none of its nodes has a value`,
    );
  }
  const relief = isRelief(request, raster, names[2]);
  const hasGaps = raster.z.some(Number.isNaN);
  const hasGround = isMap && (hasGaps || request.region !== undefined);
  if (hasGround) addGround(plan, first);
  const label = names[2] ?? (relief ? "Elevation" : undefined);
  const colors = addScale(plan, raster.z, { label, cmap, relief });
  plan.call("fig.grdimage", {
    ...!hasGround && first,
    ...layer,
    cmap: colors.cmap,
    shading: relief && shorter >= 50 ? "+a-45+nt0.6" : undefined,
    nanTransparent: hasGaps || undefined,
  });
  shores();
  addFrame(plan, request, space);
  colors.addKey();
}
