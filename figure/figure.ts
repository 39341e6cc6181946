import type { Grid } from "./data/grid.ts";
import { notebook } from "./data/notebook.ts";
import { colorbar, type ColorbarOptions } from "./draw/annotations/colorbar.ts";
import { image, type ImageOptions } from "./draw/annotations/image.ts";
import { legend, type LegendOptions } from "./draw/annotations/legend.ts";
import { logo, type LogoOptions } from "./draw/annotations/logo.ts";
import { paragraph, type ParagraphOptions } from "./draw/annotations/paragraph.ts";
import { text, type TextOptions } from "./draw/annotations/text.ts";
import { timestamp, type TimestampOptions } from "./draw/annotations/timestamp.ts";
import { histogram, type HistogramOptions } from "./draw/charts/histogram.ts";
import { rose, type RoseOptions } from "./draw/charts/rose.ts";
import { ternary, type TernaryOptions } from "./draw/charts/ternary.ts";
import { contourf, type ContourfOptions } from "./draw/fields/contourf.ts";
import { stipple, type StippleOptions } from "./draw/fields/stipple.ts";
import { grdcontour, type GrdcontourOptions } from "./draw/grids/grdcontour.ts";
import { grdimage, type GrdimageOptions } from "./draw/grids/grdimage.ts";
import { grdvector, type GrdvectorOptions } from "./draw/grids/grdvector.ts";
import { grdview, type GrdviewOptions } from "./draw/grids/grdview.ts";
import { drawGridPicture } from "./draw/grids/helpers/grid_picture.ts";
import { inset, type InsetOptions } from "./draw/layout/inset.ts";
import { setPanel, type SetPanelOptions } from "./draw/layout/set_panel.ts";
import { shiftOrigin, type ShiftOriginOptions } from "./draw/layout/shift_origin.ts";
import { subplot, type SubplotOptions } from "./draw/layout/subplot.ts";
import { basemap, type BasemapOptions } from "./draw/maps/basemap.ts";
import { clip, type ClipOptions } from "./draw/maps/clip.ts";
import { coast, type CoastOptions } from "./draw/maps/coast.ts";
import { directionalRose, type DirectionalRoseOptions } from "./draw/maps/directional_rose.ts";
import { magneticRose, type MagneticRoseOptions } from "./draw/maps/magnetic_rose.ts";
import { mask, type MaskOptions } from "./draw/maps/mask.ts";
import { scalebar, type ScalebarOptions } from "./draw/maps/scalebar.ts";
import { solar, type SolarOptions } from "./draw/maps/solar.ts";
import { tilemap, type TilemapOptions } from "./draw/maps/tilemap.ts";
import { choropleth, type ChoroplethOptions } from "./draw/marks/choropleth.ts";
import { contour, type ContourOptions } from "./draw/marks/contour.ts";
import { fillBetween, type FillBetweenOptions } from "./draw/marks/fill_between.ts";
import { hlines, type HlinesOptions } from "./draw/marks/hlines.ts";
import { plot, type PlotOptions } from "./draw/marks/plot.ts";
import { plot3d, type Plot3dOptions } from "./draw/marks/plot3d.ts";
import { vlines, type VlinesOptions } from "./draw/marks/vlines.ts";
import { wiggle, type WiggleOptions } from "./draw/marks/wiggle.ts";
import { coupe, type CoupeOptions } from "./draw/seismology/coupe.ts";
import { meca, type MecaOptions } from "./draw/seismology/meca.ts";
import { polar, type PolarOptions } from "./draw/seismology/polar.ts";
import { sac, type SacOptions } from "./draw/seismology/sac.ts";
import { velo, type VeloOptions } from "./draw/seismology/velo.ts";
import * as exporter from "./export/mod.ts";
import type { PsconvertOptions, SaveOptions, ShowOptions } from "./export/mod.ts";
import { type ScriptOptions, type ShellScript, toScript } from "./export/script/mod.ts";
import { Canvas } from "./gmt/canvas.ts";
import { rawCommand } from "./inputs/mod.ts";
import type { CallArgument } from "./inputs/raw.ts";
import type { ConfigOptions } from "./process/general/helpers/config_options.ts";
import { configure } from "./process/general/helpers/configure.ts";
import type { PathLike } from "./system/files.ts";

const canvases = new WeakMap<Figure, Canvas>();

/** The working side of a figure. It is not part of the public API. */
export function canvasOf(figure: Figure): Canvas {
  return canvases.get(figure)!;
}

/** The canvas for the figure that is being made, if it is to have one that exists. */
let ready: Canvas | undefined;

/** A figure that draws on a given canvas. It is not part of the public API. */
export function figureOn(canvas: Canvas): Figure {
  ready = canvas;
  return new Figure();
}

/**
 * A figure, drawn layer upon layer. A drawing call is synchronous, and if it throws the figure is
 * as it was. Saving is asynchronous, and takes the figure as it is at the call.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.coast({ region: "JP", projection: "M10c", land: "tan", water: "lightblue", frame: true });
 * fig.plot({ x: 139.7, y: 35.7, style: "c0.3c", fill: "red" });
 * const png = await fig.toBytes("png", { dpi: 100 });
 * ```
 */
export class Figure implements Disposable {
  readonly #canvas: Canvas;

  /** Starts an empty figure. */
  constructor() {
    if (!ready) exporter.warmUp();
    canvases.set(this, this.#canvas = ready ?? new Canvas());
    ready = undefined;
  }

  get #page(): exporter.Page {
    return { path: this.#canvas.workflow.page };
  }

  /** West, east, south and north of the map that was drawn last. */
  get region(): [number, number, number, number] {
    return this.#canvas.map().limits();
  }

  /** Draws a map's frame, axes and title, and sets the region and projection for what follows. */
  basemap(options: BasemapOptions): void {
    basemap(this.#canvas, options);
  }

  /** Fills each polygon of GeoJSON or a vector file by the value of one of its properties. */
  choropleth(options: ChoroplethOptions): void {
    choropleth(this.#canvas, options);
  }

  /**
   * Confines what is drawn next to polygons, land, water or countries, until the result is
   * disposed.
   */
  clip(options: ClipOptions): Disposable {
    return clip(this.#canvas, options);
  }

  /** Draws land, water, shores, rivers, borders and countries. */
  coast(options: CoastOptions): void {
    coast(this.#canvas, options);
  }

  /** Draws the scale of a palette, by default the current one. */
  colorbar(options?: ColorbarOptions): void {
    colorbar(this.#canvas, options);
  }

  /**
   * Changes GMT's settings for this figure alone, until the result is disposed.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * using fig = new gmt.Figure();
   * fig.config({ FONT: "9p", MAP_FRAME_TYPE: "plain" });
   * fig.coast({ region: "IS", projection: "M8c", land: "gray", frame: true });
   * ```
   */
  config(options: ConfigOptions): Disposable {
    return configure(this.#canvas, options);
  }

  /** Draws contours of scattered points, by triangulating them. */
  contour(options: ContourOptions): void {
    contour(this.#canvas, options);
  }

  /** Fills the bands between the contours of a grid. */
  contourf(options: ContourfOptions): void {
    contourf(this.#canvas, options);
  }

  /** Draws focal mechanisms on a cross-section. */
  coupe(options: CoupeOptions): void {
    coupe(this.#canvas, options);
  }

  /** Draws a north arrow or a compass rose. */
  directionalRose(options?: DirectionalRoseOptions): void {
    directionalRose(this.#canvas, options);
  }

  /** Fills the area between two curves. */
  fillBetween(options: FillBetweenOptions): void {
    fillBetween(this.#canvas, options);
  }

  /** Draws contours of a grid. */
  grdcontour(options: GrdcontourOptions): void {
    grdcontour(this.#canvas, options);
  }

  /** Draws a grid in the colours of a palette, or an image, projected onto the map. */
  grdimage(options: GrdimageOptions): void {
    grdimage(this.#canvas, options);
  }

  /** Draws arrows from two grids that hold their components. */
  grdvector(options: GrdvectorOptions): void {
    grdvector(this.#canvas, options);
  }

  /** Draws a grid as a surface or a mesh in three dimensions. */
  grdview(options: GrdviewOptions): void {
    grdview(this.#canvas, options);
  }

  /** Draws a histogram of one column. */
  histogram(options: HistogramOptions): void {
    histogram(this.#canvas, options);
  }

  /** Draws horizontal lines, or parallels, across the map. */
  hlines(options: HlinesOptions): void {
    hlines(this.#canvas, options);
  }

  /** Places a picture or an EPS file on the figure, unprojected. */
  image(options: ImageOptions): void {
    image(this.#canvas, options);
  }

  /** Sends what is drawn next to a small map within the map, until the result is disposed. */
  inset(options: InsetOptions): Disposable {
    return inset(this.#canvas, options);
  }

  /** Draws a legend, by default of what was drawn with a `label`. */
  legend(options?: LegendOptions): void {
    legend(this.#canvas, options);
  }

  /** Draws GMT's logo. */
  logo(options?: LogoOptions): void {
    logo(this.#canvas, options);
  }

  /** Draws a compass dial that can show magnetic north. */
  magneticRose(options?: MagneticRoseOptions): void {
    magneticRose(this.#canvas, options);
  }

  /**
   * Confines what is drawn next to where there are points, until the result is disposed, or paints
   * that area.
   */
  mask(options: MaskOptions): Disposable {
    return mask(this.#canvas, options);
  }

  /** Draws the focal mechanisms of earthquakes. */
  meca(options: MecaOptions): void {
    meca(this.#canvas, options);
  }

  /** Sets text in a paragraph of a given width. */
  paragraph(options: ParagraphOptions): void {
    paragraph(this.#canvas, options);
  }

  /** Draws symbols, lines or polygons. */
  plot(options: PlotOptions): void {
    plot(this.#canvas, options);
  }

  /** Draws symbols, lines or polygons in three dimensions. */
  plot3d(options: Plot3dOptions): void {
    plot3d(this.#canvas, options);
  }

  /** Draws the polarities of first motions on a focal sphere. */
  polar(options: PolarOptions): void {
    polar(this.#canvas, options);
  }

  /** Draws a histogram of directions, or a wind rose. */
  rose(options: RoseOptions): void {
    rose(this.#canvas, options);
  }

  /** Draws seismograms from SAC files. */
  sac(options: SacOptions): void {
    sac(this.#canvas, options);
  }

  /** Draws a bar that shows the map's scale. */
  scalebar(options: ScalebarOptions): void {
    scalebar(this.#canvas, options);
  }

  /** Chooses the panel of the subplot to draw in: the one given, or the next. */
  setPanel(options?: SetPanelOptions): Disposable {
    return setPanel(this.#canvas, options);
  }

  /** Moves the origin for what is drawn next. Disposing the result moves it back. */
  shiftOrigin(options?: ShiftOriginOptions): Disposable {
    return shiftOrigin(this.#canvas, options);
  }

  /** Draws the line between day and night, or a twilight, at a given time. */
  solar(options?: SolarOptions): void {
    solar(this.#canvas, options);
  }

  /** Marks where a mask is true with dots or hatching, as for significance. */
  stipple(options: StippleOptions): void {
    stipple(this.#canvas, options);
  }

  /** Divides the figure into panels, until the result is disposed. */
  subplot(options: SubplotOptions): Disposable {
    return subplot(this.#canvas, options);
  }

  /** Draws points on a triangle of three parts that sum to a whole. */
  ternary(options: TernaryOptions): void {
    ternary(this.#canvas, options);
  }

  /** Writes text at points. */
  text(options: TextOptions): void {
    text(this.#canvas, options);
  }

  /** Draws a base map from a server of XYZ tiles. Await it before drawing on. */
  tilemap(options: TilemapOptions): Promise<void> {
    return tilemap(this.#canvas, options);
  }

  /** Stamps the figure with GMT's mark and the time. */
  timestamp(options?: TimestampOptions): void {
    timestamp(this.#canvas, options);
  }

  /** Draws velocity arrows with their error ellipses, and strain crosses or wedges. */
  velo(options: VeloOptions): void {
    velo(this.#canvas, options);
  }

  /** Draws vertical lines, or meridians, across the map. */
  vlines(options: VlinesOptions): void {
    vlines(this.#canvas, options);
  }

  /** Draws values as wiggles along tracks. */
  wiggle(options: WiggleOptions): void {
    wiggle(this.#canvas, options);
  }

  /** Runs any GMT module on the figure. An argument may be a `Grid`, a `Palette` or a table. */
  call(module: string, args: readonly CallArgument[] = []): void {
    this.#canvas.run(rawCommand(module, args));
  }

  /**
   * Writes the figure, whole or not at all, in the format that the name ends in: PNG, PDF, SVG, EPS,
   * PS, JPEG, TIF, TIFF (GeoTIFF), BMP, PPM or KML.
   */
  async savefig(path: PathLike, options?: SaveOptions): Promise<void> {
    await exporter.savefig(this.#page, path, options);
  }

  /** The bytes of the file that `savefig` would write in a format, by default PNG. */
  async toBytes(format?: exporter.Format, options?: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
    return await exporter.toBytes(this.#page, format, options);
  }

  /** Converts the figure with all the options of GMT's `psconvert`. `savefig` is plainer. */
  async psconvert(options: PsconvertOptions): Promise<void> {
    await exporter.psconvert(this.#page, options);
  }

  /** Shows the figure, in the notebook or in the system's viewer. */
  async show(options?: ShowOptions): Promise<void> {
    await exporter.show(this.#page, options);
  }

  /** The GMT shell script, with its data files, that draws the same pixels. */
  toScript(options?: ScriptOptions): ShellScript {
    return toScript(this.#canvas, options);
  }

  /** Shows the figure in a Jupyter notebook. */
  async [Symbol.for("Jupyter.display")](): Promise<Record<string, unknown>> {
    return await exporter.displayBundle(this.#page);
  }

  /** Frees the figure's files. Saves that are under way go on. It is safe to call twice. */
  [Symbol.dispose](): void {
    this.#canvas[Symbol.dispose]();
  }
}

notebook.drawGrid = async (grid: Grid) => {
  using fig = new Figure();
  drawGridPicture(canvasOf(fig), grid);
  return await fig.toBytes("png", { dpi: 96 });
};
