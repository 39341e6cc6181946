import { Image } from "../../data/image.ts";
import { opaque } from "../../formats/raster/image_codecs.ts";
import { imageDataInput } from "../../formats/raster/image_file.ts";
import { type Canvas, hasQuirk, type Operand } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import * as opt from "../../options/mod.ts";
import type { Color, Common, Fill, GridInput, MapOptions, Pen } from "../../options/mod.ts";
import { didYouMean, listed } from "../../system/describe.ts";
import { writtenByCall } from "../helpers/rules.ts";
import { keepGeographic, valueRange } from "./helpers/grid_map.ts";
import { drawSurface } from "./helpers/whole_image.ts";
import { asOption, RasterPlacer } from "./helpers/place_rasters.ts";
import { fitPaletteToGrid } from "../helpers/palettes/fit_grid.ts";
import { withFiniteNodes } from "../helpers/palettes/infinite_nodes.ts";

/**
 * The options of {@linkcode Figure.grdview}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const nodes = { region: [-3, 3, -2, 2], spacing: 0.1 };
 * const grid = gmt.Grid.fromFunction(nodes, (x, y) => 10 * x * Math.exp(-(x * x + y * y) / 2));
 * using fig = new gmt.Figure();
 * fig.grdview({
 *   grid,
 *   projection: "X9c/6c",
 *   zsize: "4c",
 *   perspective: [160, 25],
 *   surftype: "surface",
 *   cmap: "roma",
 *   meshPen: "0.1p",
 * });
 * ```
 */
export interface GrdviewOptions
  extends MapOptions, Common<"grid" | "cmap" | "zscale" | "zsize" | "interpolation" | "coltypes"> {
  /**
   * What gives the colours, while `grid` gives the heights: another grid, seen through `cmap`, or an
   * image, which is stretched over the whole of `grid` and is drawn as `surftype: "image"`.
   */
  drapeGrid?: GridInput | Image;
  /**
   * How the surface is drawn: as a wire mesh (the default), as coloured polygons, as both, as an
   * image, or as profiles along x or y. GMT's codes, such as `"sm"` or `"i300"`, work too.
   */
  surftype?:
    | "mesh"
    | "surface"
    | "surface+mesh"
    | "image"
    | "waterfall_x"
    | "waterfall_y"
    | (string & Record<never, never>);
  /** The resolution of `surftype: "image"`, in dots an inch. */
  dpi?: number | string;
  /** Leaves nodes without a value clear, for `surftype: "image"`. */
  nanTransparent?: boolean;
  /** Draws in greys. */
  monochrome?: boolean;
  /** Draws contours with this pen, at the steps of `cmap`, on a mesh or on polygons. */
  contourPen?: Pen | boolean;
  /** The colour inside a mesh or under profiles. The default is white. */
  meshFill?: Color;
  /** The pen of the mesh. With `contourPen`, it also outlines any facade, at three times the width. */
  meshPen?: Pen;
  /** Draws a plane at this z, or for `true` at the grid's least value. */
  plane?: number | string | boolean;
  /** Fills the walls between the plane and the edge of the surface. It implies `plane`. */
  facadeFill?: Fill;
  /** The pen that outlines those walls. It implies `plane`. */
  facadePen?: Pen;
  /** Smooths the contours, by resampling them about this many times in each cell. */
  smooth?: number | string;
  /**
   * Lights the surface: `true` from the north-west; a string such as `"+a45+nt1"` for another
   * azimuth and strength; a grid of intensities from -1 to 1; or one intensity for all.
   */
  shading?: boolean | number | GridInput;
}

const SURFACES: Readonly<Record<string, string>> = {
  "mesh": "m",
  "surface": "s",
  "surface+mesh": "sm",
  "image": "i",
  "waterfall_x": "mx",
  "waterfall_y": "my",
};

const surftype: opt.Rule = {
  flag: "-Q",
  expected: listed(Object.keys(SURFACES)),
  render(name, place) {
    if (typeof name !== "string") return undefined;
    if (name === "image" && place.given.nanTransparent) return "c";
    if (Object.hasOwn(SURFACES, name)) return SURFACES[name];
    const hint = name.length > 3 ? didYouMean(name, Object.keys(SURFACES)) : "";
    if (!hint && /^(sm?|[icg][\d.]*[ci]?|m[^+]*)(\+m)?$/.test(name)) return name;
    throw opt.wrongValue(place, name, this.expected, hint);
  },
};

/** Quirk: planeNeedsLevel */
const plane = opt.orTrue(opt.value("-N"));
function renderPlane(value: unknown, place: opt.Place) {
  if (value !== true || !hasQuirk("planeNeedsLevel")) return plane.render(value, place);
  return opt.word(valueRange(place.given.grid as GridInput)?.[0]) ?? "0";
}

const GRDVIEW = opt.declare<GrdviewOptions>("grdview", {
  ...opt.MAP,
  ...opt.common("grid", "cmap", "zscale", "zsize", "interpolation", "coltypes"),
  drapeGrid: opt.raster(),
  surftype,
  dpi: opt.value("-Q"),
  meshFill: opt.color("-Q"),
  nanTransparent: opt.toggle(""),
  monochrome: opt.toggle("-Q+m"),
  contourPen: opt.orTrue(opt.pen("-Wc")),
  meshPen: writtenByCall(
    opt.pen("-Wm"),
    (given) => "contourPen" in given || "facadePen" in given,
  ),
  plane: { ...plane, render: renderPlane },
  facadeFill: opt.fill("-N+g"),
  facadePen: writtenByCall(opt.pen("-Wf"), (given) => "contourPen" in given),
  smooth: opt.numeric("-S", { min: 0, integer: true }),
  shading: opt.shading("-I"),
  ...opt.formerNames({
    contourpen: "contourPen",
    facadepen: "facadePen",
    meshpen: "meshPen",
    drapegrid: "drapeGrid",
  }),
}, {
  atMostOne: [["zscale", "zsize"]],
  implied: ({ drapeGrid, monochrome, surftype, facadeFill, facadePen }) => ({
    surftype: drapeGrid instanceof Image ? "image" : monochrome && "mesh",
    plane: (facadeFill ?? facadePen) !== undefined,
    cmap: surftype?.startsWith("s") && hasQuirk("surfaceIgnoresCurrentPalette"),
  }),
});

/** The kinds of surface that each option goes with. */
const ONLY_FOR = {
  dpi: ["image"],
  nanTransparent: ["image"],
  meshFill: ["mesh", "waterfall_x", "waterfall_y"],
  monochrome: Object.keys(SURFACES),
} as const;

function drapeInput(drape: GridInput | Image): Operand {
  if (!(drape instanceof Image)) return rasterInput(drape);
  // Quirk: drapeNeedsThreeBands
  const image = drape.toData();
  return imageDataInput({ ...image, bands: 3, data: opaque(image.data, image.bands, 3) });
}

/** The default pen that stands for a second one, if two are given. Quirk: grdviewTakesOnePen */
function secondPen(given: opt.Read<GrdviewOptions>): string | undefined {
  const { contourPen, meshPen, facadePen, surftype = "mesh" } = given;
  if ((contourPen ?? facadePen) === undefined) return undefined;
  if (contourPen === undefined || facadePen === undefined) return opt.word(meshPen);
  const width = /^[\d.]+/.exec(String(facadePen))?.[0];
  if (!width || !/^(surface|s|s\+m)$/.test(surftype)) {
    throw opt.wrongCall(
      "grdview",
      'GMT can use "contourPen" with "facadePen" only for surftype "surface", and if "facadePen" ' +
        'starts with a width such as "1p"',
    );
  }
  return String(facadePen).replace(width, String(Number(width) / 3));
}

/** The options with the surface in its place, and its shading and its drape on it. */
function placed(canvas: Canvas, options: GrdviewOptions): GrdviewOptions {
  const parsed = GRDVIEW.parse(options);
  const given = { ...parsed.given };
  const placer = new RasterPlacer(canvas, parsed);
  const grid = placer.grid(given.grid);
  given.grid = asOption(grid);
  if (!opt.isPath(grid) && grid.classes) given.interpolation ??= "n+a";
  if (!opt.isPath(grid) && grid.warped && given.surftype === "image") {
    if (options.nanTransparent !== false) given.nanTransparent = true;
  }
  if (opt.isGridInput(given.shading)) given.shading = asOption(placer.grid(given.shading, false));
  if (given.drapeGrid === undefined) return given;
  const drape = placer.open(given.drapeGrid, given.cmap ? ["color"] : ["color", "palette"]);
  if (opt.isPath(drape)) return given;
  if (drape.classes) given.interpolation ??= "n+a";
  return { ...given, drapeGrid: asOption(placer.place(drape, undefined, false)) };
}

function draw(canvas: Canvas, options: GrdviewOptions): void {
  const command = commandFor(GRDVIEW, placed(canvas, options), canvas);
  const { given } = command;
  for (const [option, kinds] of Object.entries(ONLY_FOR)) {
    if (!(option in given) || kinds.some((kind) => kind === given.surftype)) continue;
    throw opt.wrongCall("grdview", `"${option}" needs "surftype" to be ${listed(kinds)}`);
  }
  const pen = secondPen(given);
  if (pen !== undefined) command.settings.MAP_DEFAULT_PEN = pen;
  if (given.drapeGrid !== undefined) command.set("-G", drapeInput(given.drapeGrid));
  keepGeographic(canvas, command, given.grid);
  const [colored, heights] = given.drapeGrid ? [given.drapeGrid, given.grid] : [given.grid];
  fitPaletteToGrid(canvas, command, colored, heights);
  drawSurface(canvas, command, given.grid);
}

export function grdview(canvas: Canvas, options: GrdviewOptions): void {
  withFiniteNodes(canvas, options, draw);
}
