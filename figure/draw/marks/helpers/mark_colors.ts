/** Colours for plot and plot3d that come from values, through a palette. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { type Canvas, Command, contentInput, pathInput } from "../../../gmt/mod.ts";
import { chosenColumns } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { shapesOf } from "../../../geo/geometry.ts";
import { featuresIn } from "../../../inputs/mod.ts";
import { namedPalette } from "../../../inputs/palettes/named.ts";
import { readInputs, type Values } from "../../helpers/palettes/fit.ts";
import { codeCategories } from "./categories.ts";
import type { Layer } from "./mark_layers.ts";
import { axesOf, type MarkCommand } from "./mark_options.ts";

/** Sets the palette for the layers' column of fills, and puts numbers in place of its words. */
export function colorByFill(canvas: Canvas, command: MarkCommand, layers: Layer[]): void {
  const { call, given: { cmap } } = command;
  const fills = layers.map(({ table }) => table!.find("fill"));
  if (fills[0].kind !== "text") {
    if (cmap !== undefined) return;
    if (canvas.currentPalette() !== undefined) return void command.set("-C");
    throw opt.wrongCall(call, 'values for "fill" need a "cmap" to turn them into colours');
  }
  const words = fills.flatMap(({ values }) => values as string[]);
  const { palette, codes, key } = codeCategories(canvas, call, words, cmap);
  command.set("-C", contentInput(palette, ".cpt", "<palette>"));
  command.colorsBy = { text: key, name: namedPalette(cmap)?.name };
  layers.forEach((layer, i) => {
    const { columns, segments } = layer.table!;
    const values = Float64Array.from(fills[i].values as string[], (it) => codes.get(it) ?? NaN);
    const coded: Column = { name: "fill", kind: "number", values };
    layer.table = Table.fromColumns(columns.with(columns.indexOf(fills[i]), coded), segments);
  });
}

/** Passes a list given as `zvalue`, which has a value for each line, polygon or feature. */
export function colorByZValue(command: MarkCommand, layers: Layer[]): void {
  const { call, given: { zvalue, data, read, fill, pen, close, gap } } = command;
  if (layers.length > 1) throw opt.wrongCall(call, '"zvalue" needs one kind of geometry');
  const [{ table, geometry }] = layers;
  const values = chosenColumns(call, [["zvalue", zvalue]], {})[0].values as Float64Array;
  const all = featuresIn(data, read)?.geometries.map(shapesOf);
  // Features with no geometry may have a value or not.
  const features = all?.length === values.length ? all : all?.filter(({ length }) => length);
  const count = features?.length ?? (table && (table.segments.length || 1));
  if (count && !gap && (features ? values.length !== count : values.length < count)) {
    throw new GMTDataError(
      `Cannot run ${call}: "zvalue" has ${values.length} values, expected ${count}, ` +
        "one for each line or polygon",
    );
  }
  const perShape = features?.flatMap((shapes, i) => shapes.map(() => values[i])) ?? values;
  command.set("-Z", contentInput(`${perShape.join("\n")}\n`, ".txt", "<zvalue>"));
  if (`${fill}${pen}`.includes("+z")) return;
  const closed = geometry === "polygon" || close !== undefined;
  command.append(closed && fill === undefined ? "-G" : "-W", "+z");
}

/** The values that the palette colours by: `zvalue`, `fill`, or those in the data as it is. */
export function valuesToColor(command: MarkCommand, layers: Layer[]): Values | undefined {
  const { call, given: { zvalue } } = command;
  if (opt.isColumn(zvalue)) return chosenColumns(call, [["zvalue", zvalue]], {})[0] as Values;
  if (opt.isPath(zvalue) && Number.isNaN(Number(zvalue))) {
    return readInputs(new Command("plot"), [pathInput(zvalue)])?.columns.at(-1) as Values;
  }
  if (zvalue !== undefined) return { values: [Number(zvalue)] };
  const found = layers.flatMap(({ table, inputs, style, joined }): Values[] => {
    if (!inputs) return table!.columns.filter(({ name }) => name === "fill") as Values[];
    const read = readInputs(command, inputs);
    if (style !== undefined && !joined && !command.aspatial) {
      const column = read?.columns[axesOf(command).length];
      if (column && column.kind !== "text") return [column];
    }
    const inHeader = ({ header }: { header: string }) => Number(/-Z(\S+)/.exec(header)?.[1]);
    return [{ values: read?.segments.map(inHeader) ?? [] }];
  });
  return found.length < 2
    ? found[0]
    : { kind: found[0].kind, values: found.flatMap(({ values }) => Array.from(values)) };
}
