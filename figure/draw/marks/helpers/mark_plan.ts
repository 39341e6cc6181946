/** The layers of plot and plot3d when their options give or name the columns. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { type Canvas, contentInput, tableInput, warn } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Given } from "../../../options/mod.ts";
import { type LengthUnit, POINTS, toPoints } from "../../../style/length.ts";
import type { Geometry, Sheet } from "../../helpers/features.ts";
import { codeCategories } from "./categories.ts";
import { placeCategories } from "./category_axes.ts";
import { bySegment, constant, errorColumns, gatherColumns } from "./mark_columns.ts";
import type { Layer } from "./mark_layers.ts";
import { hasSize, isLineStyle, withSize } from "./mark_style.ts";

/** How plot and plot3d differ. */
export interface Dialect {
  /** The options that hold a position. */
  axes: readonly string[];
  /** The symbol for the points of GeoJSON and vector files. */
  square: string;
}

/** The style with a single `size` in it, or ready to read sizes from a column. */
export function sizedStyle(call: string, style: string, given: Given, each: Given): string {
  if (each.symbol !== undefined || given.size === undefined) return style;
  if (hasSize(style)) {
    if (given.style !== undefined) warn(call, `"size" is not used: the style "${style}" has one`);
    return style;
  }
  return each.size === undefined ? withSize(style, opt.word(given.size)!) : style;
}

/** Puts numbers in place of categories, and sets the palette that the column of fills needs. */
function withPalette(canvas: Canvas, command: CallCommand, tables: Table[]): Table[] {
  const { cmap } = command.given as Given;
  const fills = tables.map((table) => table.find("fill"));
  command.delete("-G");
  if (fills[0].kind !== "text") {
    if (cmap === undefined && canvas.currentPalette() === undefined) {
      throw opt.wrongCall(
        command.call,
        'values for "fill" need a "cmap" to turn them into colours',
      );
    }
    if (cmap === undefined) command.set("-C");
    return tables;
  }
  const words = fills.flatMap(({ values }) => values as string[]);
  const { palette, codes } = codeCategories(canvas, command.call, words, cmap);
  command.set("-C", contentInput(palette, ".cpt", "<palette>"));
  return tables.map((table, i) => {
    const values = Float64Array.from(fills[i].values as string[], (it) => codes.get(it) ?? NaN);
    const coded: Column = { name: "fill", kind: "number", values };
    const columns = table.columns.map((column) => column === fills[i] ? coded : column);
    return Table.fromColumns(columns, [...table.segments]);
  });
}

/** The columns that hold the position when no option names them: the first, or the coordinates. */
function positionOf(call: string, axes: readonly string[], given: Given, sheet?: Sheet): Given {
  const named = axes.filter((axis) => axis in given);
  const missing = axes.filter((axis) => !named.includes(axis));
  if (!sheet && missing.length) {
    const all = axes.map((axis) => `"${axis}"`).join(", ").replace(/, (\S+)$/, " and $1");
    const why = named.length ? `"${named[0]}" needs "${missing[0]}"` : `it needs "data", or ${all}`;
    throw opt.wrongCall(call, why);
  }
  return Object.fromEntries(axes.map((axis, i) => {
    if (axis in given) return [axis, given[axis]];
    return [
      axis,
      sheet!.geometry && i === 2
        ? sheet!.table.names.findLast((it) => /^z(_\d+)?$/.test(it)) ?? "z"
        : i,
    ];
  }));
}

/** What one layer is to draw, before its colours are settled. */
interface Plan {
  table: Table;
  geometry?: Geometry;
  style?: string;
  /** Whether the rows make lines or polygons, each with one colour. */
  joined: boolean;
}

/** Plans symbols: the style, and the columns in the order in which GMT reads them. */
function planSymbols(
  command: CallCommand,
  dialect: Dialect,
  each: Given,
  sheet: Sheet | undefined,
): Plan {
  const { call } = command;
  const given = command.given as Given;
  const { geometry, table: source } = sheet ?? {};
  const { fill, intensity, transparency, symbol } = each;
  let style = styleOf(given);
  if (geometry === "point" && isLineStyle(style ?? "")) style = undefined;
  if (style === undefined && symbol !== undefined) style = "";
  if (
    geometry === "point" || "size" in given || Object.values(each).some((it) => it !== undefined)
  ) {
    style ??= (geometry ? dialect.square : "c") + ("size" in given ? "" : "0.2c");
  }
  let { size } = each;
  if (symbol === undefined) size = hasSize(style ?? "") ? undefined : size;
  else if ("size" in given) size ??= constant(inUnitOf(style!, String(given.size)));
  const errors = errorColumns(
    call,
    given,
    source?.length ?? (opt.isList(given.x) ? given.x.length : 1),
  );
  if ("xError" in given || "yError" in given) setErrorBars(command, errors.uneven);
  const wanted = {
    ...positionOf(call, dialect.axes, given, sheet),
    fill,
    size,
    "direction[0]": each["direction[0]"],
    "direction[1]": each["direction[1]"],
    ...errors.columns,
    intensity,
    transparency,
    symbol,
  };
  style &&= sizedStyle(call, style, given, each);
  return { geometry, style, joined: false, table: gatherColumns(call, wanted, source) };
}

/** Plans one sheet, or the options' own values. In `mixed` geometry, symbols are for the points. */
function plan(
  command: CallCommand,
  dialect: Dialect,
  each: Given,
  sheet: Sheet | undefined,
  mixed: boolean,
): Plan {
  const given = command.given as Given;
  const { geometry, table: source } = sheet ?? {};
  const asked = styleOf(given);
  const style = isLineStyle(asked ?? "") ? asked : undefined;
  const symbols = asked !== style ||
    ["size", "symbol", "direction", "xError", "yError"].some((name) => name in given);
  const divided = geometry
    ? geometry !== "point"
    : !!source?.segments.length || style !== undefined;
  if (!divided || symbols && !mixed) return planSymbols(command, dialect, each, sheet);
  const { fill, transparency } = each;
  const position = positionOf(command.call, dialect.axes, given, sheet);
  const wanted = { ...position, ...mixed ? { fill, transparency } : each };
  return { geometry, style, joined: true, table: gatherColumns(command.call, wanted, source) };
}

function layerOf(
  command: CallCommand,
  axes: number,
  { geometry, style, joined, table: whole }: Plan,
): Layer {
  const has = (name: string) => whole.names.includes(name);
  const flags: Layer["flags"] = [];
  let table = whole;
  if (joined) {
    table = bySegment(command.call, whole, axes);
    if (geometry === "polygon" && !command.has("-L")) flags.push(["-L"]);
    if (has("fill")) {
      if (geometry === "polygon" || !geometry && command.has("-L")) flags.push(["-G", "+z"]);
      else if (!command.has("-W")) flags.push(["-W"]);
    }
  } else {
    if (has("intensity")) flags.push(["-I"]);
    if (has("transparency")) flags.push(["-t"]);
    // Symbols need no segments, and without them the columns stay in memory.
    if (style !== undefined && whole.segments.every(({ header }) => /^(-Ph)?$/.test(header))) {
      table = Table.fromColumns(whole.columns);
    }
  }
  return { geometry, style, flags, table, inputs: [tableInput(table)] };
}

/** The layers of a call whose columns come from its options. */
export function chosenLayers(
  canvas: Canvas,
  command: CallCommand,
  dialect: Dialect,
  each: Given,
  sheets: (Sheet | undefined)[],
): Layer[] {
  const given = command.given as Given;
  if (sheets[0] && "incols" in given) {
    throw opt.wrongCall(command.call, '"incols" cannot be used with options that name columns');
  }
  const plans = sheets.map((sheet) => plan(command, dialect, each, sheet, sheets.length > 1));
  // The reader has dealt with any header.
  command.drop("header");
  if (each.intensity !== undefined) command.delete("-I");
  if (each.transparency !== undefined) command.delete("-t");
  let tables = plans.map(({ table }) => table);
  if (each.fill !== undefined) tables = withPalette(canvas, command, tables);
  return plans.map((it, i) => {
    const table = placeCategories(canvas, command, tables[i], it.style);
    return layerOf(command, dialect.axes.length, { ...it, table });
  });
}

/** A length as a number of the unit that `style` reads sizes in. */
function inUnitOf(style: string, size: string): number {
  const unit = style in POINTS ? style as LengthUnit : "c";
  return toPoints(size, unit) / POINTS[unit];
}

export function styleOf({ style, symbol, data }: Given): string | undefined {
  if (typeof symbol === "string" && data === undefined) {
    return symbol + (typeof style === "string" ? style : "");
  }
  return style === true ? "" : opt.word(style);
}

function setErrorBars(command: CallCommand, uneven: boolean): void {
  const { errorBar, xError, yError } = command.given as Given;
  const look = typeof errorBar === "string" ? errorBar.replace(/^[xy]{1,2}|\+a(?=\+|$)/g, "") : "";
  if (!/^(\+|$)/.test(look) || look.includes("+A") && !uneven) {
    const place = { call: command.call, option: "errorBar" };
    throw opt.wrongValue(
      place,
      errorBar,
      'only modifiers such as "+w5p+p1p" beside xError or yError',
    );
  }
  const axes = (xError === undefined ? "" : "x") + (yError === undefined ? "" : "y");
  command.set("-E", axes, uneven && !look.includes("+A") ? "+a" : "", look);
}
