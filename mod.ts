/**
 * The Generic Mapping Tools for TypeScript: PyGMT's API and pixels, on libgmt through Deno's FFI.
 * Importing does nothing; libgmt loads at the first call that needs it.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.coast({ region: "g", projection: "N12c", land: "gray", frame: { title: "Earth" } });
 * const png = await fig.toBytes("png", { dpi: 100 });
 * ```
 *
 * @module
 */

// Figures
export { Figure } from "./figure/figure.ts";
export type { FigureOptions } from "./figure/page/figure_options.ts";
export type { Theme, ThemeName } from "./figure/page/themes.ts";
export { setDisplay } from "./figure/export/mod.ts";
export type {
  ConvertOptions,
  DisplayMethod,
  Format,
  PsconvertOptions,
  SaveOptions,
  SetDisplayOptions,
  ShowOptions,
} from "./figure/export/mod.ts";
export { type ScriptOptions, ShellScript } from "./figure/export/script/mod.ts";
export { literal } from "./figure/text/mod.ts";
export * from "./figure/animate/mod.ts";
export * from "./figure/recipes/mod.ts";

// Data
export * from "./figure/data/features/mod.ts";
export * from "./figure/data/grid.ts";
export * from "./figure/data/cube/mod.ts";
export * from "./figure/data/image.ts";
export * from "./figure/data/inspect.ts";
export * from "./figure/data/palette.ts";
export { readTable, Table } from "./figure/data/table/mod.ts";
export type { Groups, TableData, TableInput } from "./figure/data/table/mod.ts";
export type * from "./figure/data/table/verbs/types.ts";
export type * from "./figure/formats/columns/types.ts";
export * as datasets from "./figure/datasets/mod.ts";
export type { TileOptions, TileProvider, TileSource } from "./figure/datasets/mod.ts";

// Data functions
export * from "./figure/process/mod.ts";
export type { BlockOptions } from "./figure/process/tables/helpers/block.ts";
export type { PaletteName } from "./figure/formats/cpt/names.ts";
export type { PaletteOptions } from "./figure/process/palettes/helpers/palette_options.ts";

// The options of a figure's methods
export type { BasemapOptions } from "./figure/draw/maps/basemap.ts";
export type { ChoroplethOptions } from "./figure/draw/marks/choropleth.ts";
export type { ClipOptions } from "./figure/draw/maps/clip.ts";
export type { CoastOptions } from "./figure/draw/maps/coast.ts";
export type { ColorbarOptions, ColorbarText } from "./figure/draw/annotations/colorbar.ts";
export type { ContourOptions } from "./figure/draw/marks/contour.ts";
export type { CoupeOptions } from "./figure/draw/seismology/coupe.ts";
export type { DirectionalRoseOptions } from "./figure/draw/maps/directional_rose.ts";
export type { FillBetweenOptions } from "./figure/draw/marks/fill_between.ts";
export type { ContourfOptions } from "./figure/draw/fields/contourf.ts";
export type { StippleOptions } from "./figure/draw/fields/stipple.ts";
export type { BarbsOptions } from "./figure/draw/fields/barbs.ts";
export type { StreamlinesOptions } from "./figure/draw/fields/streamlines.ts";
export type { BarOptions } from "./figure/draw/charts/bar.ts";
export type { ChartOptions } from "./figure/draw/charts/helpers/chart_options.ts";
export type { VectorGridOptions } from "./figure/draw/fields/helpers/vectors.ts";
export type { WindOptions } from "./figure/draw/fields/helpers/barb_places.ts";
export type { BoxplotOptions } from "./figure/draw/charts/boxplot.ts";
export type { ViolinOptions } from "./figure/draw/charts/violin.ts";
export type { GrdcontourOptions } from "./figure/draw/grids/grdcontour.ts";
export type { GrdimageOptions } from "./figure/draw/grids/grdimage.ts";
export type { GrdvectorOptions } from "./figure/draw/grids/grdvector.ts";
export type { GrdviewOptions } from "./figure/draw/grids/grdview.ts";
export type { HistogramOptions } from "./figure/draw/charts/histogram.ts";
export type { HlinesOptions } from "./figure/draw/marks/hlines.ts";
export type { ImageOptions } from "./figure/draw/annotations/image.ts";
export type { InsetOptions } from "./figure/draw/layout/inset.ts";
export type { LabelsOptions, LabelsResult, PlacedLabel } from "./figure/draw/annotations/labels.ts";
export type { SizeScale } from "./figure/draw/marks/helpers/size_scale.ts";
export type { Spread } from "./figure/draw/seismology/helpers/spread.ts";
export type { LegendOptions } from "./figure/draw/annotations/legend.ts";
export type { LogoOptions } from "./figure/draw/annotations/logo.ts";
export type { MagneticRoseOptions } from "./figure/draw/maps/magnetic_rose.ts";
export type { MaskOptions } from "./figure/draw/maps/mask.ts";
export type { MecaOptions } from "./figure/draw/seismology/meca.ts";
export type { ParagraphOptions } from "./figure/draw/annotations/paragraph.ts";
export type { ErrorSize } from "./figure/draw/marks/helpers/mark_options.ts";
export type { PlotOptions } from "./figure/draw/marks/plot.ts";
export type { Plot3dOptions } from "./figure/draw/marks/plot3d.ts";
export type { PolarOptions } from "./figure/draw/seismology/polar.ts";
export type { RoseOptions } from "./figure/draw/charts/rose.ts";
export type { SacOptions, SacStep } from "./figure/draw/seismology/sac.ts";
export type { ScalebarOptions } from "./figure/draw/maps/scalebar.ts";
export type { SetPanelOptions } from "./figure/draw/layout/set_panel.ts";
export type { ShiftOriginOptions } from "./figure/draw/layout/shift_origin.ts";
export type { SolarOptions } from "./figure/draw/maps/solar.ts";
export type { SubplotOptions } from "./figure/draw/layout/subplot.ts";
export type { TernaryOptions } from "./figure/draw/charts/ternary.ts";
export type { TextOptions } from "./figure/draw/annotations/text.ts";
export type { TilemapOptions } from "./figure/draw/maps/tilemap.ts";
export type { TimestampOptions } from "./figure/draw/annotations/timestamp.ts";
export type { VeloOptions } from "./figure/draw/seismology/velo.ts";
export type { VlinesOptions } from "./figure/draw/marks/vlines.ts";
export type { WiggleOptions } from "./figure/draw/marks/wiggle.ts";

// Shared options
export type { MarkOptions } from "./figure/draw/marks/helpers/mark_options.ts";
export type { StraightLineOptions } from "./figure/draw/marks/helpers/straight_lines.ts";
export type {
  FocalConvention,
  FocalOptions,
} from "./figure/draw/seismology/helpers/focal_options.ts";
export type {
  Common,
  CommonOptions,
  DrawOptions,
  GridOptions,
  InMemory,
  MapOptions,
  PointOptions,
  Resolution,
  TableOptions,
  Verbosity,
} from "./figure/options/common.ts";
export type { ColumnSource, GridInput, PaletteInput } from "./figure/options/data_kinds.ts";
export type { Axis, Frame, FrameSetting } from "./figure/options/frame.ts";
export type { Anchor, AnchorName, Placement, Position } from "./figure/options/position.ts";
export type { Projection } from "./figure/options/projection.ts";
export { chooseProjection } from "./figure/options/projection_auto.ts";
export type * from "./figure/options/projection_types.ts";
export type { CallArgument, CallPiece } from "./figure/inputs/raw.ts";
export type { Region, Time } from "./figure/options/region.ts";
export type {
  Color,
  Font,
  FontStyle,
  Length,
  LevelPen,
  Pen,
  PenStyle,
  SymbolName,
} from "./figure/options/style_kinds.ts";
export type { Box, Fill, Pattern } from "./figure/options/structured.ts";
export type { PathLike } from "./figure/system/files.ts";

// Errors and warnings
export * from "./figure/system/errors.ts";
export { onWarning, type Warning, type WarningHandler } from "./ffi/warnings.ts";

// libgmt
export * from "./figure/gmt/helper/isolate.ts";
export { gmtVersion, useLibrary } from "./ffi/library.ts";
export * from "./ffi/session.ts";
export type * from "./ffi/types.ts";
