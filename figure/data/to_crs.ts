/** The nodes that `toCrs` fills. */
import { checkRoom } from "../formats/raster/limits.ts";
import { crsLabel, parseCrs, sameCrs } from "../geo/crs.ts";
import { cellEdges, crsOf, type Georeference, type Limits, type Shape } from "../geo/placed.ts";
import { footprint } from "../geo/warp/footprint.ts";
import { shapeOver } from "../geo/warp/reproject.ts";
import { didYouMean, show } from "../system/describe.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";

/** The options of {@linkcode Grid.toCrs}. */
export interface ToCrsOptions {
  /** `[west, east, south, north]` in the new CRS. By default it holds all of the grid. */
  region?: ArrayLike<number>;
  /** The size of a cell in the new CRS: one number, or `[x, y]`. By default it is about as it was. */
  spacing?: number | ArrayLike<number>;
  /**
   * How values are found between nodes. The default is `"bilinear"`, but `"nearest"` for classes and
   * for a grid of at most 128 different whole numbers.
   */
  interpolation?: "nearest" | "bilinear";
}

const OPTIONS = ["region", "spacing", "interpolation"];

/** Checks the options. There is no target where the nodes stay as they are. */
export function targetFor(
  call: string,
  source: Shape & Georeference,
  crs: unknown,
  options: ToCrsOptions,
): { target?: Shape; nearest?: boolean } {
  const stray = Object.keys(options ?? {}).find((name) => !OPTIONS.includes(name));
  if (stray !== undefined) {
    throw new GMTOptionError(
      `Cannot run ${call}: it has no option "${stray}".${didYouMean(stray, OPTIONS)}`,
    );
  }
  const refuse = (name: keyof ToCrsOptions, expected: string) =>
    new GMTOptionError(
      `Cannot use "${name}" in ${call}: got ${show(options[name])}, expected ${expected}`,
    );
  const { region, spacing, interpolation } = options ?? {};
  const limits = region && Array.from(region) as unknown as Limits;
  const steps = typeof spacing === "number" ? [spacing, spacing] : spacing && Array.from(spacing);
  if (
    limits &&
    !(limits.length === 4 && limits.every(Number.isFinite) && limits[0] < limits[1] &&
      limits[2] < limits[3])
  ) {
    throw refuse("region", "[west, east, south, north], each pair rising");
  }
  if (steps && !(steps.length === 2 && steps.every((it) => Number.isFinite(it) && it > 0))) {
    throw refuse("spacing", "a number over 0, or two");
  }
  if (![undefined, "nearest", ...source.classes ? [] : ["bilinear"]].includes(interpolation)) {
    throw refuse(
      "interpolation",
      source.classes ? '"nearest", as its values are classes' : '"nearest" or "bilinear"',
    );
  }
  const [from, to] = [crsOf(source), parseCrs(crs)];
  if (!from) {
    throw new GMTDataError(
      `Cannot run ${call}: it has no CRS to start from. Make it again with one, as crs: "EPSG:32633"`,
    );
  }
  if (!limits && !steps && sameCrs(from, to)) return {};
  // With a region, only the cells that lie there say how large the new ones should be.
  const edges = cellEdges(source);
  const near = limits && footprint(limits, [1, 1], to, from)?.limits;
  const found = footprint(near ?? edges, source.spacing, from, to);
  if (!found) {
    throw new GMTDataError(`Cannot run ${call}: no part of it has a place in ${crsLabel(to)}`);
  }
  const [west, east, south, north] = limits ?? found.limits;
  const most = steps || limits ? Infinity : 6 * source.columns * source.rows;
  const square = Math.max(
    Math.min(...found.steps),
    Math.sqrt((east - west) * (north - south) / most),
  );
  const [dx, dy] = steps || [square, square];
  // Without a region, the edges move out to keep the cells' size exact.
  const cover = (span: number, step: number) => Math.max(2, Math.ceil(span / step - 1e-6)) * step;
  const grown = [
    west,
    west + cover(east - west, dx),
    north - cover(north - south, dy),
    north,
  ] as const;
  const target = shapeOver(limits ?? grown, [dx, dy], to);
  const [left, right, bottom, top] = target.region;
  const overflows = target.geographic && (right - left > 360 + 1e-9 || bottom < -90 || top > 90);
  if (overflows && limits) throw refuse("region", "longitudes and latitudes");
  checkRoom("the result", target, 'Use a wider "spacing" or a smaller "region"');
  return {
    target: overflows ? shapeOver(found.limits, [180 / Math.round(180 / dx), dy], to) : target,
    nearest: interpolation && interpolation === "nearest",
  };
}
