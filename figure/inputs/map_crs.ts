/** The CRS in which a drawing call's data must be, to land in the right place on its map. */
import { crsFacts } from "../geo/crs.ts";
import type { Limits } from "../geo/placed.ts";
import { overlap } from "../geo/warp/footprint.ts";
import type { Canvas, MapState } from "../gmt/mod.ts";

/** For each figure, the last projected grid that was drawn, or given as a region, in its own units. */
const lastInOwnUnits = new WeakMap<Canvas, { crs: string; limits: Limits }>();

/** Notes that the figure's Cartesian axes are in a CRS, for as long as they show part of `limits`. */
export function setAxesCrs(canvas: Canvas, crs: string, limits: Limits): void {
  if (crsFacts(crs).kind === "projected") lastInOwnUnits.set(canvas, { crs, limits });
}

/** Whether any Cartesian axes of the figure have had a CRS. */
export const hadAxesCrs = (canvas: Canvas): boolean => lastInOwnUnits.has(canvas);

/** The CRS of the present Cartesian axes, if a projected grid gave them one. */
export function axesCrs(
  canvas: Canvas,
  map: Pick<MapState, "region" | "geographic">,
): string | undefined {
  const last = lastInOwnUnits.get(canvas);
  const shown = last && !map.geographic && map.region?.limits;
  return shown && overlap(shown, last.limits, false) ? last.crs : undefined;
}

/** Whether some limits can be longitudes and latitudes. */
export function canBeDegrees([west, east, south, north]: Limits): boolean {
  return Math.max(-west, east) <= 360 && Math.max(-south, north) <= 90;
}
