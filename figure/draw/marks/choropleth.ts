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
 * const data = gmt.countries({ resolution: "crude" })
 *   .filter((row) => row.continent === "South America")
 *   .derive({ letters: (row: { name: string }) => row.name.length });
 * using fig = new gmt.Figure();
 * const cmap = gmt.makecpt({ cmap: "batlow", series: [4, 14, 1], background: true });
 * const map = { region: [-85, -30, -57, 14], projection: "M6c", frame: true };
 * fig.choropleth({ data, column: "letters", cmap, pen: "0.3p", ...map });
 * fig.colorbar({ annot: 2, label: "Letters in the name" });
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
