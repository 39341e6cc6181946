/** What plot, plot3d and choropleth share: the way from their options to GMT. */
import { Table } from "../../../data/table/mod.ts";
import { type Canvas, tableInput } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import { fitRegion } from "../../helpers/extent.ts";
import { type GeometryTable, readGeometries } from "../../helpers/features.ts";
import { fitPolygons } from "../../helpers/fit_polygons.ts";
import { fitPalette } from "../../helpers/palettes/fit.ts";
import { stepsFor } from "../../helpers/steps.ts";
import { placeCategories } from "./category_axes.ts";
import { colorByFill, colorByZValue, valuesToColor } from "./mark_colors.ts";
import { choosesColumns, perPointOptions } from "./mark_columns.ts";
import { drawLayer, layerOfColumns, layersOfData } from "./mark_layers.ts";
import type { MarkCommand } from "./mark_options.ts";
import { scaleSizes } from "./size_scale.ts";

/** Draws symbols, lines or polygons. `fillColumn` is the column to colour by, in place of `fill`. */
export function drawMarks(canvas: Canvas, command: MarkCommand, fillColumn?: string): void {
  const { call, given } = command;
  const cut = fitPolygons(canvas, command, fillColumn !== undefined);
  const { data, read } = given;
  // The data is read at most once, and not at all if GMT can take it as it is.
  let tables: GeometryTable[] | undefined;
  const readData = () => tables ??= readGeometries(call, data!, read);

  // The columns, in a layer for each kind of geometry.
  const perPoint = perPointOptions(command, readData, fillColumn);
  const sources = () => data === undefined ? [undefined] : readData();
  const layers = choosesColumns(command, perPoint)
    ? sources().map((source, _, all) => layerOfColumns(command, perPoint, source, all.length > 1))
    : layersOfData(command);

  const explainSizes = scaleSizes(canvas, command, layers);

  // Colours, and words on the axes.
  if (perPoint.fill !== undefined) colorByFill(canvas, command, layers);
  if (opt.isColumn(given.zvalue)) colorByZValue(command, layers);
  if (!command.colorsBy) fitPalette(command, () => valuesToColor(command, layers));
  for (const layer of layers) {
    if (!layer.inputs) layer.table = placeCategories(canvas, command, layer.table!, layer.style);
  }

  // The map, which all the layers share.
  const [first] = layers;
  const mixed = layers.length > 1;
  const inDegrees = first.table?.columns.slice(0, 2).some((it) => "geo" in it && it.geo);
  stepsFor(canvas, command, given.straightLine, inDegrees);
  const positions = ({ table }: GeometryTable) =>
    tableInput(Table.fromColumns(table.columns.slice(0, 2)), { asFile: true });
  const everything = () =>
    mixed ? readData().map(positions) : first.inputs ?? [tableInput(first.table!)];
  fitRegion(canvas, command, everything, mixed);

  // One command for each layer.
  canvas.atomically(() => {
    layers.forEach((layer) => drawLayer(canvas, command, layer, layers, cut));
    explainSizes();
  });
}
