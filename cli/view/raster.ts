/** The plan for a grid or an image. */
import { canBeGeographic, lonLatLimits, poleOf } from "../../figure/catalogue/internals.ts";
import { rangeOf } from "../../figure/system/range.ts";
import * as gmt from "../../mod.ts";
import { warning } from "../output.ts";
import { addClasses, addScale } from "./colors.ts";
import type { Limits } from "./extent.ts";
import { addFigure, addFrame, addGround, type Request, type Space, wantsMap } from "./layout.ts";
import { roundOff } from "./numbers.ts";
import { Name, type Plan } from "./plan.ts";
import { wordsOf } from "./text.ts";

type Raster = gmt.Grid | gmt.Image;

/** What a file says of a raster besides its values. */
export interface RasterFacts {
  /** The names of x, y and the values. */
  names?: (string | undefined)[];
  /** Whether x and y are known not to be degrees. */
  projected?: boolean;
  /** Whether x and y are different quantities, as in a section, and which of them are times. */
  graph?: { times: boolean[]; downward?: boolean };
}

const RELIEF =
  /^(relief|topo|topography|dem|dtm|dsm|elev|elevation|bathy|bathymetry|srtm|etopo|gebco|altitude|terrain|orography)$/;

/** Edges as a map's region: on the globe, and all of it where they nearly are. */
function onGlobe(
  [west, east, south, north]: readonly number[],
  [dx, dy]: readonly number[],
): Limits {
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

/** The space to draw a raster in, and whether the Earth's shores belong on it. */
function spaceOf(
  request: Request,
  raster: Raster,
  facts: RasterFacts,
): Space & { onEarth?: boolean } {
  const { names: labels = [], projected, graph } = facts;
  const asked = wantsMap(request);
  const placed = raster.crs ? lonLatLimits(raster.region, raster.crs) : undefined;
  const isSpherical = raster.gtype === "geographic";
  const degrees = placed && !isSpherical
    ? onGlobe(placed.limits, [0, 0])
    : onGlobe(raster.region, raster.spacing);
  const hasDegrees = isSpherical || placed || !projected && !graph && canBeGeographic(degrees);
  if (asked && !hasDegrees) {
    throw new gmt.GMTDataError(
      `Cannot view ${
        JSON.stringify(request.file)
      }: a map needs longitudes and latitudes, which it has not`,
    );
  }
  const tidy = (limits: number[]) => limits.map((it) => roundOff(Number(it.toPrecision(10))));
  // A region in the raster's own units asks for a plane.
  const ownUnits = request.region?.split(/[/,]/).some((it) => Math.abs(Number(it)) > 360);
  if (
    asked ?? (isSpherical || placed && !ownUnits || hasDegrees && /^lon/i.test(labels[0] ?? ""))
  ) {
    return { kind: "map", limits: tidy(degrees), onEarth: placed?.onEarth ?? true };
  }
  if (!graph) return { kind: "plane", limits: tidy(raster.region), labels };
  const limits = tidy(raster.region)
    .map((it, i) => graph.times[i >> 1] ? new Date(1000 * it).toISOString().slice(0, -1) : it);
  return { kind: "graph", limits, labels, ...graph };
}

/** Adds the picture of the plan's `grid`. */
export function addRaster(plan: Plan, request: Request, raster: Raster, facts: RasterFacts): void {
  const { file, cmap } = request;
  const space = spaceOf(request, raster, facts);
  const isMap = space.kind === "map";
  const isWarped = isMap && raster.gtype !== "geographic" && !!raster.crs;
  const first = addFigure(plan, request, space);
  const shorter = Math.min(raster.x.length, raster.y.length);
  const isCoarse = !!poleOf(space.limits as Limits) || !isWarped && shorter >= 20 && shorter < 500;
  const layer = {
    grid: new Name("grid"),
    // GMT projects onto as many pixels as there are nodes, which for a coarse grid is too few.
    dpi: isMap && isCoarse ? 200 : undefined,
    coltypes: isWarped || isMap === (raster.gtype === "geographic") ? undefined : isMap ? "g" : "c",
  };
  const isGrid = raster instanceof gmt.Grid;
  if (isGrid && !raster.z.some(Number.isFinite)) {
    throw new gmt.GMTDataError(
      `Cannot view ${JSON.stringify(file)}: none of its nodes has a value`,
    );
  }
  const hasGaps = isGrid ? raster.z.some(Number.isNaN) : raster.bands === 4;
  const hasGround = space.onEarth && (hasGaps || isWarped || request.region !== undefined);
  if (hasGround) addGround(plan, first);
  if (!isGrid && cmap) warning("--cmap is not used: the file has its own colours");
  const name = facts.names?.[2];
  const relief = isGrid && !raster.classes && isRelief(request, raster, name);
  const scale = { label: name ?? (relief ? "Elevation" : undefined), cmap, relief };
  const colors = isGrid
    ? addClasses(plan, raster, scale) ?? addScale(plan, raster.z, scale)
    : undefined;
  plan.call("fig.grdimage", {
    ...!hasGround && first,
    ...layer,
    cmap: colors?.cmap,
    shading: relief && shorter >= 50 ? "+a-45+nt0.6" : undefined,
    nanTransparent: isGrid && hasGaps || undefined,
  });
  if (space.onEarth) plan.call("fig.coast", { shorelines: "1/0.4p,gray15" });
  addFrame(plan, request, space);
  colors?.addKey();
}
