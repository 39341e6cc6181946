import type { Grid } from "./data/grid.ts";
import { notebook } from "./data/notebook.ts";
import { colorbar, type ColorbarOptions } from "./draw/annotations/colorbar.ts";
import { image, type ImageOptions } from "./draw/annotations/image.ts";
import { labels, type LabelsOptions, type LabelsResult } from "./draw/annotations/labels.ts";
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
import { barbs, type BarbsOptions } from "./draw/fields/barbs.ts";
import { streamlines, type StreamlinesOptions } from "./draw/fields/streamlines.ts";
import { bar, type BarOptions } from "./draw/charts/bar.ts";
import { boxplot, type BoxplotOptions } from "./draw/charts/boxplot.ts";
import { violin, type ViolinOptions } from "./draw/charts/violin.ts";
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
import { DrawingBoard } from "./page/drawing_board.ts";
import { type FigureOptions, readFigureOptions } from "./page/figure_options.ts";
import type { ConfigOptions } from "./process/general/helpers/config_options.ts";
import { configure } from "./process/general/helpers/configure.ts";
import type { PathLike } from "./system/files.ts";

const canvases = new WeakMap<Figure, Canvas>();

/** The working side of a figure. It is not part of the public API. */
export function canvasOf(figure: Figure): Canvas {
  return canvases.get(figure)!;
}

/** Set by `figureOn`, so that the constructor reuses this canvas. */
let reused: Canvas | undefined;

/** A figure that draws on a given canvas. It is not part of the public API. */
export function figureOn(canvas: Canvas): Figure {
  reused = canvas;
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
  readonly #board: DrawingBoard;

  /**
   * Starts an empty figure.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * using fig = new gmt.Figure({ width: "84mm", theme: "journal" });
   * fig.coast({ region: "IS", projection: "mercator", land: "gray", frame: true });
   * ```
   */
  constructor(options?: FigureOptions) {
    const { page, settings } = readFigureOptions(options);
    if (!reused) exporter.warmUp();
    const canvas = reused ?? new Canvas();
    reused = undefined;
    try {
      for (const theme of settings) configure(canvas, theme);
    } catch (error) {
      canvas[Symbol.dispose]();
      throw error;
    }
    canvases.set(this, canvas);
    this.#board = new DrawingBoard(canvas, page);
  }

  /** West, east, south and north of the map that was drawn last. */
  get region(): [number, number, number, number] {
    return this.#board.canvas.map().limits();
  }

  /** Draws a bar for each category: side by side or stacked where there are groups. */
  bar(options: BarOptions): void {
    this.#board.draw(bar, options);
  }

  /** Draws wind barbs, from two grids or from a table. */
  barbs(options: BarbsOptions): void {
    this.#board.draw(barbs, options);
  }

  /** Draws a map's frame, axes and title, and sets the region and projection for what follows. */
  basemap(options: BasemapOptions): void {
    this.#board.draw(basemap, options);
  }

  /** Draws the quartiles, whiskers and outliers of the values in each category. */
  boxplot(options: BoxplotOptions): void {
    this.#board.draw(boxplot, options);
  }

  /** Fills each polygon of GeoJSON or a vector file by the value of one of its properties. */
  choropleth(options: ChoroplethOptions): void {
    this.#board.draw(choropleth, options);
  }

  /**
   * Confines what is drawn next to polygons, land, water or countries, until the result is
   * disposed.
   */
  clip(options: ClipOptions): Disposable {
    return this.#board.draw(clip, options);
  }

  /** Draws land, water, shores, rivers, borders and countries. */
  coast(options: CoastOptions): void {
    this.#board.draw(coast, options);
  }

  /** Draws the scale of a palette, by default the current one. */
  colorbar(options?: ColorbarOptions): void {
    this.#board.draw(colorbar, options);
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
    return configure(this.#board.canvas, options);
  }

  /** Draws contours of scattered points, by triangulating them. */
  contour(options: ContourOptions): void {
    this.#board.draw(contour, options);
  }

  /** Fills the bands between the contours of a grid. */
  contourf(options: ContourfOptions): void {
    this.#board.draw(contourf, options);
  }

  /** Draws focal mechanisms on a cross-section. */
  coupe(options: CoupeOptions): void {
    this.#board.draw(coupe, options);
  }

  /** Draws a north arrow or a compass rose. */
  directionalRose(options?: DirectionalRoseOptions): void {
    this.#board.draw(directionalRose, options);
  }

  /** Fills the area between two curves. */
  fillBetween(options: FillBetweenOptions): void {
    this.#board.draw(fillBetween, options);
  }

  /** Draws contours of a grid. */
  grdcontour(options: GrdcontourOptions): void {
    this.#board.draw(grdcontour, options);
  }

  /** Draws a grid in the colours of a palette, or an image, projected onto the map. */
  grdimage(options: GrdimageOptions): void {
    this.#board.draw(grdimage, options);
  }

  /** Draws arrows from two grids that hold their components. */
  grdvector(options: GrdvectorOptions): void {
    this.#board.draw(grdvector, options);
  }

  /** Draws a grid as a surface or a mesh in three dimensions. */
  grdview(options: GrdviewOptions): void {
    this.#board.draw(grdview, options);
  }

  /** Draws a histogram of one column. */
  histogram(options: HistogramOptions): void {
    this.#board.draw(histogram, options);
  }

  /** Draws horizontal lines, or parallels, across the map. */
  hlines(options: HlinesOptions): void {
    this.#board.draw(hlines, options);
  }

  /** Places a picture or an EPS file on the figure, unprojected. */
  image(options: ImageOptions): void {
    this.#board.draw(image, options);
  }

  /** Sends what is drawn next to a small map within the map, until the result is disposed. */
  inset(options: InsetOptions): Disposable {
    return this.#board.draw(inset, options);
  }

  /** Labels points, lines or polygons so that no label covers another, a mark or the frame. */
  labels(options: LabelsOptions): LabelsResult {
    return this.#board.draw(labels, options);
  }

  /** Draws a legend, by default of what was drawn with a `label`. */
  legend(options?: LegendOptions): void {
    this.#board.draw(legend, options);
  }

  /** Draws GMT's logo. */
  logo(options?: LogoOptions): void {
    this.#board.draw(logo, options);
  }

  /** Draws a compass dial that can show magnetic north. */
  magneticRose(options?: MagneticRoseOptions): void {
    this.#board.draw(magneticRose, options);
  }

  /**
   * Confines what is drawn next to where there are points, until the result is disposed, or paints
   * that area.
   */
  mask(options: MaskOptions): Disposable {
    return this.#board.draw(mask, options);
  }

  /** Draws the focal mechanisms of earthquakes. */
  meca(options: MecaOptions): void {
    this.#board.draw(meca, options);
  }

  /** Sets text in a paragraph of a given width. */
  paragraph(options: ParagraphOptions): void {
    this.#board.draw(paragraph, options);
  }

  /** Draws symbols, lines or polygons. */
  plot(options: PlotOptions): void {
    this.#board.draw(plot, options);
  }

  /** Draws symbols, lines or polygons in three dimensions. */
  plot3d(options: Plot3dOptions): void {
    this.#board.draw(plot3d, options);
  }

  /** Draws the polarities of first motions on a focal sphere. */
  polar(options: PolarOptions): void {
    this.#board.draw(polar, options);
  }

  /** Draws a histogram of directions, or a wind rose. */
  rose(options: RoseOptions): void {
    this.#board.draw(rose, options);
  }

  /** Draws seismograms from SAC files. */
  sac(options: SacOptions): void {
    this.#board.draw(sac, options);
  }

  /** Draws a bar that shows the map's scale. */
  scalebar(options: ScalebarOptions): void {
    this.#board.draw(scalebar, options);
  }

  /** Chooses the panel of the subplot to draw in: the one given, or the next. */
  setPanel(options?: SetPanelOptions): Disposable {
    return this.#board.draw(setPanel, options);
  }

  /** Moves the origin for what is drawn next. Disposing the result moves it back. */
  shiftOrigin(options?: ShiftOriginOptions): Disposable {
    return this.#board.draw(shiftOrigin, options);
  }

  /** Draws the line between day and night, or a twilight, at a given time. */
  solar(options?: SolarOptions): void {
    this.#board.draw(solar, options);
  }

  /** Marks where a mask is true with dots or hatching, as for significance. */
  stipple(options: StippleOptions): void {
    this.#board.draw(stipple, options);
  }

  /** Draws evenly spaced lines that follow the flow in two grids. */
  streamlines(options: StreamlinesOptions): void {
    this.#board.draw(streamlines, options);
  }

  /** Divides the figure into panels, until the result is disposed. */
  subplot(options: SubplotOptions): Disposable {
    return this.#board.draw(subplot, options);
  }

  /** Draws points on a triangle of three parts that sum to a whole. */
  ternary(options: TernaryOptions): void {
    this.#board.draw(ternary, options);
  }

  /** Writes text at points. */
  text(options: TextOptions): void {
    this.#board.draw(text, options);
  }

  /** Draws a base map from a server of XYZ tiles. Await it before drawing on. */
  async tilemap(options: TilemapOptions): Promise<void> {
    this.#board.draw(await tilemap(this.#board.canvas, options), options);
  }

  /** Stamps the figure with GMT's mark and the time. */
  timestamp(options?: TimestampOptions): void {
    this.#board.draw(timestamp, options);
  }

  /** Draws velocity arrows with their error ellipses, and strain crosses or wedges. */
  velo(options: VeloOptions): void {
    this.#board.draw(velo, options);
  }

  /** Draws the density of the values in each category. */
  violin(options: ViolinOptions): void {
    this.#board.draw(violin, options);
  }

  /** Draws vertical lines, or meridians, across the map. */
  vlines(options: VlinesOptions): void {
    this.#board.draw(vlines, options);
  }

  /** Draws values as wiggles along tracks. */
  wiggle(options: WiggleOptions): void {
    this.#board.draw(wiggle, options);
  }

  /**
   * Runs any GMT module on the figure. An argument may be a `Grid`, a `Palette` or a table.
   *
   * @example
   * ```ts
   * import * as gmt from "gmtts";
   *
   * using fig = new gmt.Figure();
   * fig.call("coast", ["-RIS+r1", "-JM8c", "-Gtan", "-Slightblue", "-B"]);
   * ```
   */
  call(module: string, args: readonly CallArgument[] = []): void {
    this.#board.draw((canvas, args) => canvas.run(rawCommand(module, args)), args);
  }

  /**
   * Writes the figure, whole or not at all, in the format that the name ends in: PNG, PDF, SVG, EPS,
   * PS, JPEG, WebP, TIF, TIFF (GeoTIFF), BMP, PPM or KML.
   */
  async savefig(path: PathLike, options?: SaveOptions): Promise<void> {
    await this.#board.export((page) => exporter.savefig(page, path, options));
  }

  /** The bytes of the file that `savefig` would write in a format, by default PNG. */
  async toBytes(format?: exporter.Format, options?: SaveOptions): Promise<Uint8Array<ArrayBuffer>> {
    return await this.#board.export((page) => exporter.toBytes(page, format, options));
  }

  /** Converts the figure with all the options of GMT's `psconvert`. `savefig` is plainer. */
  async psconvert(options: PsconvertOptions): Promise<void> {
    await this.#board.export((page) => exporter.psconvert(page, options));
  }

  /** Shows the figure, in the notebook or in the system's viewer. */
  async show(options?: ShowOptions): Promise<void> {
    await this.#board.export((page) => exporter.show(page, options));
  }

  /** The GMT shell script, with its data files, that draws the same pixels. */
  toScript(options?: ScriptOptions): ShellScript {
    return toScript(this.#board.drawing(), options);
  }

  /** Shows the figure in a Jupyter notebook. */
  async [Symbol.for("Jupyter.display")](): Promise<Record<string, unknown>> {
    return await this.#board.export((page) => exporter.displayBundle(page));
  }

  /** Frees the figure's files. Saves that are under way go on. It is safe to call twice. */
  [Symbol.dispose](): void {
    this.#board.canvas[Symbol.dispose]();
  }
}

notebook.drawGrid = async (grid: Grid) => {
  using fig = new Figure();
  drawGridPicture(canvasOf(fig), grid);
  return await fig.toBytes("png", { dpi: 96 });
};
