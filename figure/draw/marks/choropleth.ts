import type { TableInput } from "../../data/table/mod.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { isRemote } from "../../gmt/operands/path_input.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, MapOptions, Pen } from "../../options/mod.ts";
import { drawMarks } from "./helpers/marks.ts";

/**
 * The options of {@linkcode Figure.choropleth}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const field = (x: number, crop: number) => ({
 *   type: "Feature",
 *   properties: { crop },
 *   geometry: { type: "Polygon", coordinates: [[[x, 0], [x + 1, 0], [x + 1, 1], [x, 1], [x, 0]]] },
 * });
 * const data = { type: "FeatureCollection", features: [field(0, 3), field(1, 8)] };
 * using fig = new gmt.Figure();
 * gmt.makecpt({ cmap: "batlow", series: [0, 10] });
 * fig.choropleth({ data, column: "crop", pen: "1p", region: [0, 2, 0, 1], projection: "M10c" });
 * fig.colorbar();
 * ```
 */
export interface ChoroplethOptions extends MapOptions, Common<"cmap" | "read"> {
  /** The polygons: GeoJSON, or the path of a GeoJSON, OGR/GMT or other vector file. */
  data: TableInput;
  /**
   * The property to colour by, in `cmap` or else the current palette. It holds numbers, or words
   * that are taken as `plot` takes them for `fill`.
   */
  column: string;
  /** Darkens (down to -1) or lightens (up to 1) every colour. */
  intensity?: number;
  /** The pen of the outlines, such as `"0.3p,gray30"`. By default there are none. */
  pen?: Pen | boolean;
  /** Draws what falls outside the frame too. */
  noClip?: boolean;
}

const CHOROPLETH = opt.declare<ChoroplethOptions>("choropleth", {
  ...opt.MAP,
  ...opt.common("cmap", "read"),
  ...opt.requiredCommon("data"),
  column: opt.required(opt.own("the name of a property", (it) => typeof it === "string")),
  intensity: opt.numeric("-I"),
  pen: opt.orTrue(opt.pen("-W")),
  noClip: opt.toggle("-N"),
}, { module: "plot" });

export function choropleth(canvas: Canvas, options: ChoroplethOptions): void {
  const given = CHOROPLETH.read(options);
  const remote = typeof given.data === "string" && isRemote(given.data);
  // With no current palette, words have one of their own to fall back on.
  const cmap = remote || canvas.currentPalette() !== undefined;
  const command = commandFor(CHOROPLETH, { cmap, ...given }, canvas).set("-L");
  if (!remote) return drawMarks(canvas, command, given.column);
  command.aspatial = `Z=${given.column}`;
  drawMarks(canvas, command.set("-G", "+z"));
}
