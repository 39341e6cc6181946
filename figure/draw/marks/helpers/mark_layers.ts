/** The layers of plot and plot3d: one for each kind of geometry, each a command of its own. */
import { Table } from "../../../data/table/mod.ts";
import { readAlready } from "../../../formats/vector/geojson.ts";
import { type Canvas, type Operand, tableInput } from "../../../gmt/mod.ts";
import { type OpenSource, sourceOf } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { type Geometry, type GeometryTable, holdsPoints } from "../../helpers/features.ts";
import { type CutPolygons, drawCutPolygons } from "../../helpers/fit_polygons.ts";
import { NO_ROWS, type Rows, runOnRows } from "../../helpers/unseen_rows.ts";
import { entryForVarying, mendEntry } from "./mark_legend.ts";
import {
  type ColumnSources,
  Constant,
  errorColumns,
  gatherColumns,
  positionColumns,
} from "./mark_columns.ts";
import { axesOf, errorBarFlag, type MarkCommand } from "./mark_options.ts";
import * as styles from "./mark_style.ts";

/** What one command draws. */
export interface Layer {
  geometry?: Geometry;
  /** Whether the rows make lines or polygons, and not symbols. */
  joined: boolean;
  /** What follows `-S`. */
  style?: string;
  /** The rows, if they are in memory. Columns that the options picked are named after those. */
  table?: Table;
  /** The data as it was given, if the options pick no columns. */
  inputs?: Operand[];
  /** What is known of that data, if it is in a file. */
  file?: Rows;
}

/** How many further columns `close` builds its envelope from. */
function envelopeColumns({ given: { close } }: MarkCommand): number {
  return /\+[Db]/.test(`${close}`) ? 2 : /\+d/.test(`${close}`) ? 1 : 0;
}

/** The layers of a call whose data goes to GMT as it is. */
export function layersOfData(command: MarkCommand): Layer[] {
  const { given } = command;
  const envelope = envelopeColumns(command);
  const least = axesOf(command).length + envelope;
  const file: OpenSource & Rows = sourceOf(command, { least, countFiles: envelope > 0 });
  const { operands, geometries, table } = file;
  const point = readAlready.get(given.data as object)?.geometries.find((it) =>
    it?.type === "Point"
  );
  if (point?.type === "Point") file.first = point.coordinates;
  const mixed = !!geometries && geometries.length > 1;
  const line = styles.lineStyle(given);
  return (geometries ?? [holdsPoints(given.data) ? "point" : undefined]).map((geometry, i) => {
    const joined = geometry && geometry !== "point"
      ? mixed || !!line || given.style === undefined
      : !mixed && !!line;
    const style = joined ? line : styles.symbolStyle(command, {}, geometry);
    return { geometry, joined, style, table, file, inputs: geometries ? [operands[i]] : operands };
  });
}

/** The layer of the columns that the options pick. In `mixed` geometry, symbols are for the points. */
export function layerOfColumns(
  command: MarkCommand,
  perPoint: ColumnSources,
  source: GeometryTable | undefined,
  mixed: boolean,
): Layer {
  const { call, given } = command;
  if (envelopeColumns(command)) {
    throw opt.wrongCall(call, 'an envelope needs its columns in "data", in order or by "incols"');
  }
  if (source && given.incols !== undefined) {
    throw opt.wrongCall(call, '"incols" cannot be used with options that name columns');
  }
  // The reader has dealt with any header.
  command.drop("header");
  const { geometry, table: data } = source ?? {};
  const position = positionColumns(command, source);
  const { intensity, transparency, symbol, ...leading } = perPoint;

  const line = styles.lineStyle(given);
  const hasLines = geometry ? geometry !== "point" : !!data?.segments.length || !!line;
  const asksForSymbols = given.style !== undefined && !line ||
    ["size", "symbol", "direction", "xError", "yError"].some((name) => name in given);
  if (hasLines && (mixed || !asksForSymbols)) {
    const wanted = { ...position, ...mixed ? { fill: perPoint.fill, transparency } : perPoint };
    return { geometry, joined: true, style: line, table: gatherColumns(call, wanted, data) };
  }

  const style = styles.symbolStyle(command, perPoint, geometry);
  // Rows that name their own symbols need a size each, and other rows none if the style has one.
  if (symbol === undefined && styles.hasSize(style ?? "")) leading.size = undefined;
  if (symbol !== undefined && given.size !== undefined) {
    leading.size ??= new Constant(styles.inUnitOf(style!, String(given.size)));
  }
  const errors = errorColumns(command, data?.length ?? (opt.isList(given.x) ? given.x.length : 1));
  const wanted = { ...position, ...leading, ...errors, intensity, transparency, symbol };
  return { geometry, joined: false, style, table: gatherColumns(call, wanted, data) };
}

/** Lines or polygons whose colour and transparency, from each first row, go in their headers. */
function bySegment(command: MarkCommand, table: Table): Table {
  const axes = axesOf(command).length;
  const extra = table.columns.slice(axes);
  if (!extra.length) return table;
  const odd = extra.find(({ name }) => name !== "fill" && name !== "transparency");
  if (odd) {
    throw new GMTDataError(
      `Cannot run ${command.call}: got a column for ${show(odd.name)} with lines or polygons, ` +
        'expected points, or a "style" that puts a symbol on each vertex',
    );
  }
  const all = table.segments.length ? table.segments : [{ start: 0, header: "" }];
  const segments = all.map(({ start, header }) => {
    const words = extra.flatMap((column) => {
      const value = column.values[start] as number;
      if (column.name === "fill") return `-Z${column.kind === "time" ? value / 1000 : value}`;
      return Number.isNaN(value) ? [] : `-t${value}`;
    });
    const kept = table.names.includes("fill") ? header.replace(/(^|\s)-[GZ]\S+/g, "") : header;
    return { start, header: [kept, ...words].join(" ").trim() };
  });
  return Table.fromColumns(table.columns.slice(0, axes), segments);
}

/** Draws one of a call's layers. The first sets up the map, and the last goes in the legend. */
export function drawLayer(
  canvas: Canvas,
  call: MarkCommand,
  layer: Layer,
  all: Layer[],
  cut?: CutPolygons,
): void {
  const { geometry, joined, style, table, inputs } = layer;
  const [mixed, isLast] = [all.length > 1, layer === all.at(-1)];
  const command = call.copy();
  if (layer !== all[0]) command.drop("region", "projection", "panel").delete("-B");
  if (!isLast) command.delete("-l");
  if (mixed && geometry === "line") command.delete("-G", "-L");

  const columns = inputs ? [] : table!.names;
  const errorBars = errorBarFlag(call, columns.some((name) => name.endsWith("Error[0]")));
  if (errorBars !== undefined && (!mixed || geometry === "point")) command.set("-E", errorBars);
  if (style !== undefined) {
    styles.requireSymbol(call, style, table);
    command.set("-S", ...styles.stylePieces(canvas, style));
  }
  if (inputs) {
    command.input(...inputs);
  } else if (joined) {
    if (geometry === "polygon") command.append("-L");
    // The values colour the inside of what is closed, and the pen of what is not.
    const closed = geometry ? geometry === "polygon" : command.has("-L");
    if (columns.includes("fill")) command.append(closed ? "-G" : "-W", closed ? "+z" : "");
    command.input(tableInput(bySegment(call, table!)));
  } else {
    if (columns.includes("intensity")) command.set("-I");
    if (columns.includes("transparency")) command.set("-t");
    // Symbols need no segments, and without them the columns stay in memory.
    const plain = style !== undefined && table!.segments.every((it) => /^(-Ph)?$/.test(it.header));
    command.input(tableInput(plain ? Table.fromColumns(table!.columns) : table!));
  }
  const entry = entryForVarying(canvas, command, layer);
  // The point of a bar, an arrow or a shape in map units may be off the map while the rest shows.
  const shown = style === undefined || joined
    ? "lines"
    : /^[bvmejwr=]/i.test(style) || errorBars !== undefined
    ? "other"
    : "points";
  if (cut && geometry === "polygon") drawCutPolygons(canvas, command, cut);
  else if (mixed) canvas.run(command);
  else {runOnRows(
      canvas,
      command,
      call.call,
      layer.file ?? { table },
      command.texts("-L")[0] ? "other" : shown,
    );}
  if (entry) canvas.run(entry, NO_ROWS);
  if (isLast && call.given.label !== undefined && style !== undefined) mendEntry(canvas, style);
}
