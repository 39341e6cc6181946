/** Puts the grids and images of a drawing call where their CRS says. See the quirk `crsIsIgnored`. */
import { Grid } from "../../../data/grid.ts";
import { Image } from "../../../data/image.ts";
import { placedGrid, placedImage } from "../../../data/placed.ts";
import type { Wanted } from "../../../formats/raster/bands.ts";
import { openRaster } from "../../../formats/raster/open_raster.ts";
import { crsFacts, isLonLat, lonLatFor, sameCrs } from "../../../geo/crs.ts";
import {
  cellEdges,
  crsOf,
  type Limits,
  type PlacedGrid,
  type PlacedImage,
  type Shape,
} from "../../../geo/placed.ts";
import { footprint, overlap } from "../../../geo/warp/footprint.ts";
import { reprojectGrid, reprojectImage, shapeOver } from "../../../geo/warp/reproject.ts";
import { type Canvas, parseProjection } from "../../../gmt/mod.ts";
import { limitsOf } from "../../../inputs/mod.ts";
import { axesCrs, canBeDegrees, hadAxesCrs, setAxesCrs } from "../../../inputs/map_crs.ts";
import { type GridInput, isPath, type Parsed, type PathLike } from "../../../options/mod.ts";
import { pathOf } from "../../../system/files.ts";
import { MOST_NODES, targetFor } from "./warp_target.ts";
import { finite } from "./raster_looks.ts";

/** A grid or an image as a plain record. */
export type Placed = PlacedGrid | PlacedImage;

/** What a call will draw on, as far as its options and the figure say. */
interface Ground {
  /** `"open"` where no projection has been chosen, or the choice is left to the data. */
  kind: "map" | "cartesian" | "open";
  /** Whether the call asks for a projection that suits its data. */
  auto: boolean;
  limits?: Limits;
  /** The CRS of Cartesian axes, if it is known. */
  crs?: string;
}

function groundOf(canvas: Canvas, { shared, projectionFor, given }: Parsed<object>): Ground {
  const { region: asked, projection: written } = given as Record<string, unknown>;
  const auto = written === "auto" || (written as { name?: string })?.name === "auto";
  const anywhere = () => ({ limits: [0, 10, 40, 50] as Limits, geographic: true });
  const projection = projectionFor && !auto
    ? parseProjection(projectionFor(anywhere, false))
    : shared?.projection;
  const isGrid = typeof asked === "object" && "crs" in asked! ||
    /\.[a-z]\w*(\?.*)?$/i.test(`${asked}`);
  const map = canvas.map({ ...shared, projection });
  const region = isGrid ? undefined : map.region;
  const limits = region?.corners
    ? undefined
    : region?.limits ?? (region?.geographic ? limitsOf(region) : undefined);
  const isMap = !auto && (map.projection?.geographic || region?.geographic);
  const kind = isMap ? "map" : map.projection && !auto ? "cartesian" : "open";
  return {
    kind,
    auto,
    limits,
    crs: kind === "cartesian" && !isGrid ? axesCrs(canvas, map) : undefined,
  };
}

/** The CRS to put a raster in, unless it is drawn as it is. */
function destinationOf(
  { kind, auto, limits, crs: axes }: Ground,
  shape: Shape,
  crs: string,
): string | undefined {
  if (axes) return sameCrs(axes, crs) ? undefined : axes;
  if (isLonLat(crs)) return undefined;
  // The degrees about a rotated pole would pass for longitude and latitude.
  const isRotated = crsFacts(crs).kind === "angles";
  const inDegrees = limits && canBeDegrees(limits) &&
    (isRotated ? !overlap(limits, cellEdges(shape), false) : !canBeDegrees(cellEdges(shape)));
  const onMap = kind === "map" || inDegrees || kind === "open" && (isRotated || auto && !limits);
  return onMap ? lonLatFor(crs) : undefined;
}

/** Places the rasters of one call. The first decides the nodes, and the others follow it. */
export class RasterPlacer {
  readonly #canvas: Canvas;
  readonly #parsed: Parsed<object>;
  #found?: Ground;
  /** The fewest nodes each way that a warped raster gets, or 0 to keep about its own. */
  readonly #least: number;
  #first?: Shape;
  /** The nodes that the first raster was warped onto, if it was. */
  target?: Shape;

  constructor(canvas: Canvas, parsed: Parsed<object>, least = 0) {
    this.#canvas = canvas;
    this.#parsed = parsed;
    this.#least = least;
  }

  get #ground(): Ground {
    return this.#found ??= groundOf(this.#canvas, this.#parsed);
  }

  /** The CRS to put the first raster in, unless it is drawn as it is. Most need no look at the map. */
  #destination(shape: Shape): string | undefined {
    const crs = crsOf(shape);
    const stays = !crs || isLonLat(crs) && !hadAxesCrs(this.#canvas);
    return stays ? undefined : destinationOf(this.#ground, shape, crs);
  }

  /** The part of a file in `crs` that can show. */
  #wanted(crs: string | undefined): Wanted {
    const { kind, limits, crs: axes } = this.#ground;
    const inDegrees = crs && limits && canBeDegrees(limits) && (kind === "map" || !isLonLat(crs));
    const from = axes ?? (inDegrees && !isLonLat(crs) ? lonLatFor(crs) : undefined);
    return { region: limits, crs: from, most: MOST_NODES };
  }

  /**
   * A raster as a record, or its name if GMT may have the file itself. `asImage` lists the kinds of
   * picture that are drawn in their own colours.
   */
  open(given: GridInput | Image, asImage: readonly string[] = []): Placed | PathLike {
    if (given instanceof Image) return placedImage(given);
    if (!isPath(given)) return finite(placedGrid(given instanceof Grid ? given : given.toGrid()));
    const file = openRaster(pathOf(given));
    if (!file) return given;
    const { shape, crs, picture } = file;
    const stays = !this.target &&
      !(shape ? this.#destination(shape) : hadAxesCrs(this.#canvas) && this.#ground.crs);
    if (file.gmtReadsRight && !file.classes && stays) {
      if (shape) this.#settle(shape);
      return given;
    }
    const wanted = this.#wanted(crs);
    return picture && asImage.includes(picture.kind)
      ? picture.read(wanted)
      : finite(file.readGrid(wanted));
  }

  /** Opens a grid and places it. */
  grid(given: GridInput, nearest?: boolean): PlacedGrid | PathLike {
    const grid = this.open(given) as PlacedGrid | PathLike;
    return isPath(grid) ? grid : this.place(grid, nearest);
  }

  /** Notes the call's first raster, which is drawn as it is. */
  #settle(shape: Shape): void {
    if (!this.#first && shape.crs && !isLonLat(shape.crs) && this.#ground.kind !== "map") {
      setAxesCrs(this.#canvas, shape.crs, shape.region);
    }
    this.#first ??= shape;
  }

  /** A raster on the map's own kind of coordinates. With `onFirst`, on the first one's very nodes. */
  place<Raster extends Placed>(raster: Raster, nearest?: boolean, onFirst = true): Raster {
    const first = this.#first;
    const warp = (source: Placed, target: Shape) =>
      ("z" in source
        ? reprojectGrid(source, target, nearest)
        : reprojectImage(source, target)) as Raster;
    if (!first) {
      const to = this.#destination(raster);
      if (!to) return this.#settle(raster), raster;
      this.#first = raster;
      return warp(
        raster,
        this.target = targetFor(this.#parsed.call, raster, to, this.#ground.limits, this.#least),
      );
    }
    // One with no CRS is taken to share the first one's.
    const source = crsOf(raster) ? raster : { ...raster, crs: first.crs };
    const [from, target] = [crsOf(source), this.target ?? first];
    const to = crsOf(target);
    if (
      !from || !to || isLonLat(from) && isLonLat(to) && !this.target ||
      !this.target && sameCrs(from, to)
    ) {
      return raster;
    }
    if (onFirst) return warp(source, target);
    const steps = footprint(cellEdges(source), source.spacing, from, to)?.steps ?? target.spacing;
    const fine = steps.map((step, axis) => Math.min(step, target.spacing[axis]));
    return warp(source, shapeOver(target.region, fine, to, MOST_NODES));
  }
}

/** What `RasterPlacer` gave, as the value of an option. */
export function asOption(raster: PlacedGrid | PathLike): Grid | PathLike;
export function asOption(raster: Placed | PathLike): Grid | Image | PathLike;
export function asOption(raster: Placed | PathLike): Grid | Image | PathLike {
  return isPath(raster) ? raster : "z" in raster ? Grid.fromData(raster) : Image.fromData(raster);
}
