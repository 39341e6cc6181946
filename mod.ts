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
export { type ScriptOptions, ShellScript } from "./figure/script/mod.ts";
export { literal } from "./figure/text/mod.ts";
export * from "./figure/animate/mod.ts";
export * from "./figure/render/mod.ts";

// Data
export * from "./figure/data/grid.ts";
export { loadGrid } from "./figure/data/grid_file.ts";
export * from "./figure/data/image.ts";
export * from "./figure/data/palette.ts";
export { readTable, Table } from "./figure/data/table/mod.ts";
export type { TableData, TableInput } from "./figure/data/table/mod.ts";
export type * from "./figure/data/table/types.ts";
export * as datasets from "./figure/datasets/mod.ts";
export type { TileOptions, TileProvider, TileSource } from "./figure/datasets/mod.ts";

// Data functions
export * from "./figure/process/binstats.ts";
export * from "./figure/process/blockmean.ts";
export * from "./figure/process/blockmedian.ts";
export * from "./figure/process/blockmode.ts";
export * from "./figure/process/call.ts";
export * from "./figure/process/config.ts";
export * from "./figure/process/dimfilter.ts";
export * from "./figure/process/filter1d.ts";
export * from "./figure/process/grd2cpt.ts";
export * from "./figure/process/grd2xyz.ts";
export * from "./figure/process/grdblend.ts";
export * from "./figure/process/grdclip.ts";
export * from "./figure/process/grdcut.ts";
export * from "./figure/process/grdfft.ts";
export * from "./figure/process/grdfill.ts";
export * from "./figure/process/grdfilter.ts";
export * from "./figure/process/grdgradient.ts";
export * from "./figure/process/grdhisteq.ts";
export * from "./figure/process/grdinfo.ts";
export * from "./figure/process/grdlandmask.ts";
export * from "./figure/process/grdmask.ts";
export * from "./figure/process/grdmath.ts";
export * from "./figure/process/grdpaste.ts";
export * from "./figure/process/grdproject.ts";
export * from "./figure/process/grdsample.ts";
export * from "./figure/process/grdtrack.ts";
export * from "./figure/process/grdtrend.ts";
export * from "./figure/process/grdvolume.ts";
export * from "./figure/process/greenspline.ts";
export * from "./figure/process/info.ts";
export * from "./figure/process/makecpt.ts";
export * from "./figure/process/mapproject.ts";
export * from "./figure/process/nearneighbor.ts";
export * from "./figure/process/project.ts";
export * from "./figure/process/regress.ts";
export * from "./figure/process/sample1d.ts";
export * from "./figure/process/select.ts";
export * from "./figure/process/show_versions.ts";
export * from "./figure/process/simplify.ts";
export * from "./figure/process/spatial.ts";
export * from "./figure/process/sph2grd.ts";
export * from "./figure/process/sphdistance.ts";
export * from "./figure/process/sphinterpolate.ts";
export * from "./figure/process/surface.ts";
export * from "./figure/process/trend1d.ts";
export * from "./figure/process/trend2d.ts";
export * from "./figure/process/triangulate.ts";
export * from "./figure/process/which.ts";
export * from "./figure/process/x2sys_cross.ts";
export * from "./figure/process/x2sys_init.ts";
export * from "./figure/process/xyz2grd.ts";
export type { BlockOptions } from "./figure/process/block.ts";
export type { PaletteOptions } from "./figure/process/palette_options.ts";

// The options of a figure's methods
export type { BasemapOptions } from "./figure/draw/basemap.ts";
export type { ChoroplethOptions } from "./figure/draw/choropleth.ts";
export type { ClipOptions } from "./figure/draw/clip.ts";
export type { CoastOptions } from "./figure/draw/coast.ts";
export type { ColorbarOptions, ColorbarText } from "./figure/draw/colorbar.ts";
export type { ContourOptions } from "./figure/draw/contour.ts";
export type { CoupeOptions } from "./figure/draw/coupe.ts";
export type { DirectionalRoseOptions } from "./figure/draw/directional_rose.ts";
export type { FillBetweenOptions } from "./figure/draw/fill_between.ts";
export type { GrdcontourOptions } from "./figure/draw/grdcontour.ts";
export type { GrdimageOptions } from "./figure/draw/grdimage.ts";
export type { GrdvectorOptions } from "./figure/draw/grdvector.ts";
export type { GrdviewOptions } from "./figure/draw/grdview.ts";
export type { HistogramOptions } from "./figure/draw/histogram.ts";
export type { HlinesOptions } from "./figure/draw/hlines.ts";
export type { ImageOptions } from "./figure/draw/image.ts";
export type { InsetOptions } from "./figure/draw/inset.ts";
export type { LegendOptions } from "./figure/draw/legend.ts";
export type { LogoOptions } from "./figure/draw/logo.ts";
export type { MagneticRoseOptions } from "./figure/draw/magnetic_rose.ts";
export type { MaskOptions } from "./figure/draw/mask.ts";
export type { MecaOptions } from "./figure/draw/meca.ts";
export type { ParagraphOptions } from "./figure/draw/paragraph.ts";
export type { ErrorSize, PlotOptions } from "./figure/draw/plot.ts";
export type { Plot3dOptions } from "./figure/draw/plot3d.ts";
export type { PolarOptions } from "./figure/draw/polar.ts";
export type { RoseOptions } from "./figure/draw/rose.ts";
export type { SacOptions, SacStep } from "./figure/draw/sac.ts";
export type { ScalebarOptions } from "./figure/draw/scalebar.ts";
export type { SetPanelOptions } from "./figure/draw/set_panel.ts";
export type { ShiftOriginOptions } from "./figure/draw/shift_origin.ts";
export type { SolarOptions } from "./figure/draw/solar.ts";
export type { SubplotOptions } from "./figure/draw/subplot.ts";
export type { TernaryOptions } from "./figure/draw/ternary.ts";
export type { TextOptions } from "./figure/draw/text.ts";
export type { TilemapOptions } from "./figure/draw/tilemap.ts";
export type { TimestampOptions } from "./figure/draw/timestamp.ts";
export type { VeloOptions } from "./figure/draw/velo.ts";
export type { VlinesOptions } from "./figure/draw/vlines.ts";
export type { WiggleOptions } from "./figure/draw/wiggle.ts";

// Shared options
export type { MarkOptions } from "./figure/draw/mark_options.ts";
export type { StraightLineOptions } from "./figure/draw/straight_lines.ts";
export type { FocalConvention, FocalOptions } from "./figure/draw/focal_options.ts";
export type {
  Common,
  CommonOptions,
  DrawOptions,
  InMemory,
  MapOptions,
  Resolution,
  TableOptions,
  Verbosity,
} from "./figure/options/common.ts";
export type { GridInput, PaletteInput } from "./figure/options/data_kinds.ts";
export type { Axis, Frame, FrameSetting } from "./figure/options/frame.ts";
export type { Anchor, Placement, Position } from "./figure/options/position.ts";
export type { Projection } from "./figure/options/projection.ts";
export { chooseProjection } from "./figure/options/projection_auto.ts";
export type * from "./figure/options/projection_types.ts";
export type { CallArgument, CallPiece } from "./figure/options/raw.ts";
export type { Region, Time } from "./figure/options/region.ts";
export type { Box, Fill, Length, Pattern } from "./figure/options/structured.ts";
export type { ColumnSource } from "./figure/options/table_source.ts";
export type { PathLike } from "./figure/system/files.ts";

// Errors and warnings
export * from "./figure/errors.ts";
export { onWarning, type Warning, type WarningHandler } from "./ffi/warnings.ts";

// libgmt
export { gmtVersion, useLibrary } from "./ffi/library.ts";
export * from "./ffi/session.ts";
export type * from "./ffi/types.ts";
