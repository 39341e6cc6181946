/** What plot, plot3d and choropleth share: from their options to one run of GMT for each layer. */
import { type Column, type ReadOptions, Table, type TableInput } from "../data/table/mod.ts";
import { type Canvas, contentInput, type Operand, tableInput, warn } from "../engine/mod.ts";
import { GMTDataError, GMTError } from "../errors.ts";
import * as opt from "../options/mod.ts";
import type { Arguments, Given } from "../options/mod.ts";
import { codeCategories, currentPalette, isFill } from "./categories.ts";
import { featuresIn, type Geometry, holdsPoints, type Sheet, sheetsOf } from "./features.ts";
import { bySegment, constant, errorColumns, gatherColumns } from "./mark_columns.ts";
import { drawLayers, type Layer } from "./mark_layers.ts";
import { hasSize, isLength, isLineStyle, stepsFor, withSize } from "./mark_style.ts";

/** How plot and plot3d differ. */
export interface Dialect {
  module: string;
  /** The options that hold a position. */
  axes: readonly string[];
  /** The symbol for the points of GeoJSON and vector files. */
  square: string;
}

/** The dialect of plot. */
export const FLAT: Dialect = { module: "plot", axes: ["x", "y"], square: "s" };

const PER_POINT = ["direction", "fill", "size", "intensity", "transparency", "symbol"];

function readSheets(call: string, given: Given): Sheet[] {
  const read = given.read as ReadOptions | undefined;
  const features = featuresIn(given.data, read);
  if (!features) return [{ table: opt.loadTable(call, given.data as TableInput, read) }];
  if (features.length) return sheetsOf(features, read);
  throw new GMTDataError(
    `Cannot run ${call}: got GeoJSON with no positions, expected at least one`,
  );
}

/** Whether a string given as `fill` is a column's name. A colour is one only beside a `cmap`. */
function fillIsColumn(given: Given, sheets: () => Sheet[]): boolean {
  const { fill, cmap, data } = given;
  if (typeof fill !== "string" || data === undefined || /^(\+|$)/.test(fill)) return false;
  if (!isFill(fill)) return true;
  try {
    return cmap !== undefined && sheets()[0].table.names.includes(fill);
  } catch (error) {
    if (error instanceof GMTError) return false;
    throw error;
  }
}

/** The options that give a value for each row, beyond the position. */
function varying(call: string, given: Given, namedFill: boolean): Record<string, unknown> {
  const { data, size, symbol, direction } = given;
  const listed = PER_POINT.find((name) => {
    const value = given[name];
    return name === "direction"
      ? opt.isList(value) && Array.from(value).some(opt.isColumn)
      : opt.isColumn(value);
  });
  if (data !== undefined && listed) {
    throw opt.wrongCall(call, `with "data", "${listed}" must name a column, not list its values`);
  }
  const each = (name: string, isSingle: (text: string) => boolean) => {
    const value = given[name];
    if (typeof value !== "string" || isSingle(value)) {
      return opt.isColumn(value) ? value : undefined;
    }
    if (data !== undefined) return value;
    throw opt.wrongValue({ call, option: name }, value, 'a number, a list, or a column of "data"');
  };
  const [angle, length] = Array.from(direction as unknown[] ?? [])
    .map((it) => typeof it === "number" ? constant(it) : it);
  return {
    fill: namedFill ? given.fill : each("fill", () => true),
    size: size === undefined ? undefined : each("size", isLength),
    "direction[0]": angle,
    "direction[1]": length,
    intensity: each("intensity", (text) => !Number.isNaN(Number(text))),
    transparency: each("transparency", (text) => /^[\d./]*(\+[fs])*$/.test(text)),
    symbol: typeof symbol === "string" && data === undefined ? undefined : symbol,
  };
}

/** The style with a single `size` in it, or ready to read sizes from a column. */
function sizedStyle(call: string, style: string, given: Given, each: Given): string {
  if (each.symbol !== undefined || given.size === undefined) return style;
  if (hasSize(style)) {
    if (given.style !== undefined) warn(call, `"size" is not used: the style "${style}" has one`);
    return style;
  }
  return each.size === undefined ? withSize(style, opt.word(given.size)!) : style;
}

/** Puts numbers in place of categories, and sets the palette that the column of fills needs. */
function withPalette(canvas: Canvas, args: Arguments<object>, tables: Table[]): Table[] {
  const { cmap } = args.given as Given;
  const fills = tables.map((table) => table.find("fill"));
  args.delete("-G");
  if (fills[0].kind !== "text") {
    if (cmap === undefined && currentPalette(canvas) === undefined) {
      throw opt.wrongCall(args.call, 'values for "fill" need a "cmap" to turn them into colours');
    }
    if (cmap === undefined) args.set("-C");
    return tables;
  }
  const words = fills.flatMap(({ values }) => values as string[]);
  const { palette, codes } = codeCategories(canvas, args.call, words, cmap);
  args.set("-C", contentInput(palette, ".cpt", "<palette>"));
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
  const incols = opt.isList(given.incols) ? given.incols : undefined;
  return Object.fromEntries(axes.map((axis, i) => {
    if (axis in given) return [axis, given[axis]];
    if (incols?.[i] !== undefined) return [axis, incols[i]];
    return [
      axis,
      sheet!.geometry && i === 2
        ? sheet!.table.names.findLast((it) => /^z(_\d+)?$/.test(it)) ?? "z"
        : i,
    ];
  }));
}

/** The layers of a call whose columns come from its options. */
function chosenLayers(
  canvas: Canvas,
  args: Arguments<object>,
  dialect: Dialect,
  each: Given,
  sheets: (Sheet | undefined)[],
): Layer[] {
  const { call } = args;
  const given = args.given as Given;
  const asked = styleOf(given);
  const bars = "xError" in given || "yError" in given;
  const forPoints = ["size", "symbol", "direction"].some((name) => name in given) || bars;
  const plans = sheets.map((sheet) => {
    const { geometry, table: source } = sheet ?? {};
    const joined = geometry === "line" || geometry === "polygon" ||
      !geometry && !forPoints && !!source?.segments.length;
    const mixed = sheets.length > 1;
    const lines = asked === undefined
      ? joined
      : isLineStyle(asked)
      ? geometry !== "point"
      : joined && mixed;
    const position = positionOf(call, dialect.axes, given, sheet);
    const { fill, transparency } = each;
    if (lines && (mixed || !forPoints)) {
      const wanted = { ...position, ...mixed ? { fill, transparency } : each };
      return { geometry, lines, style: asked, table: gatherColumns(call, wanted, source) };
    }
    const needsSymbol = geometry === "point" || "size" in given ||
      Object.values(each).some((value) => value !== undefined);
    const letter = each.symbol !== undefined ? "" : geometry ? dialect.square : "c";
    const fallback = "size" in given || !letter ? letter : `${letter}0.2c`;
    const plain = asked !== undefined && !isLineStyle(asked)
      ? asked
      : needsSymbol
      ? fallback
      : undefined;
    const rows = source?.length ?? (opt.isList(given.x) ? given.x.length : 1);
    const errors = errorColumns(call, given, rows);
    if (bars) setErrorBars(args, errors.uneven);
    const { intensity, symbol, ...before } = each;
    const wanted: Record<string, unknown> = { ...position, ...before, transparency: undefined };
    if (plain && hasSize(plain) && symbol === undefined) delete wanted.size;
    if (symbol !== undefined && each.size === undefined && "size" in given) {
      wanted.size = constant(parseFloat(String(given.size)) * unitOf(String(given.size), plain!));
    }
    delete wanted.transparency;
    Object.assign(wanted, errors.columns, { intensity, transparency, symbol });
    const style = plain === undefined ? undefined : sizedStyle(call, plain, given, each);
    return { geometry, lines: false, style, table: gatherColumns(call, wanted, source) };
  });
  if (sheets[0] && !dialect.axes.every((axis) => axis in given) && opt.isList(given.incols)) {
    args.delete("-i");
  }
  // The reader has dealt with any header.
  args.delete("-h");
  let tables = plans.map(({ table }) => table);
  if (each.fill !== undefined) tables = withPalette(canvas, args, tables);
  if (each.intensity !== undefined) args.delete("-I");
  if (each.transparency !== undefined) args.delete("-t");
  return plans.map(({ geometry, lines, style }, i): Layer => {
    const whole = tables[i];
    const flags: string[] = [];
    if (!lines) {
      if (each.intensity !== undefined) flags.push("-I");
      if (each.transparency !== undefined) flags.push("-t");
      // Symbols need no segments, and without them the columns stay in memory.
      const plain = style !== undefined && whole.segments.every((it) => /^(-Ph)?$/.test(it.header));
      const table = plain ? Table.fromColumns(whole.columns) : whole;
      return { geometry, style, flags, table, inputs: [tableInput(table)] };
    }
    const divided = whole.segments.length || whole.columns.length === dialect.axes.length
      ? whole
      : Table.fromColumns(whole.columns, [{ start: 0, header: "" }]);
    const table = bySegment(call, divided, dialect.axes.length);
    if (geometry === "polygon" && !args.has("-L")) flags.push("-L");
    if (each.fill !== undefined) {
      if (geometry === "polygon" || !geometry && args.has("-L")) flags.push("-G+z");
      else if (!args.has("-W")) flags.push("-W");
    }
    return { geometry, style, flags, table, inputs: [tableInput(table)] };
  });
}

const POINTS: Readonly<Record<string, number>> = { c: 72 / 2.54, i: 72, p: 1 };

/** What turns a size into the unit that `style` reads sizes in. */
function unitOf(size: string, style: string): number {
  const unit = POINTS[style] ?? POINTS.c;
  return (POINTS[size.at(-1)!] ?? unit) / unit;
}

function styleOf({ style, symbol, data }: Given): string | undefined {
  if (typeof symbol === "string" && data === undefined) {
    return symbol + (typeof style === "string" ? style : "");
  }
  return style === true ? "" : opt.word(style);
}

function setErrorBars(args: Arguments<object>, uneven: boolean): void {
  const { errorBar, xError, yError } = args.given as Given;
  const look = typeof errorBar === "string" ? errorBar.replace(/^[xy]{1,2}|\+a(?=\+|$)/g, "") : "";
  if (!/^(\+|$)/.test(look) || look.includes("+A") && !uneven) {
    const place = { call: args.call, option: "errorBar" };
    throw opt.wrongValue(
      place,
      errorBar,
      'only modifiers such as "+w5p+p1p" beside xError or yError',
    );
  }
  const axes = (xError === undefined ? "" : "x") + (yError === undefined ? "" : "y");
  args.set("-E", axes, uneven && !look.includes("+A") ? "+a" : "", look);
}

/** How many further columns `close` builds its envelope from. */
function envelopeColumns({ close }: Given): number {
  return /\+[Db]/.test(`${close}`) ? 2 : /\+d/.test(`${close}`) ? 1 : 0;
}

/** The layers of a call whose table goes to GMT as it is. */
function wholeLayers(args: Arguments<object>, dialect: Dialect): Layer[] {
  const given = args.given as Given;
  const asked = styleOf(given);
  const least = dialect.axes.length + envelopeColumns(given);
  const { operands, geometries, table } = opt.sourceOf(args, {
    least,
    countFiles: least > dialect.axes.length,
  });
  const layer = (inputs: Operand[], geometry?: Geometry): Layer => {
    const suits = asked !== undefined &&
      ((geometries?.length ?? 1) === 1 || isLineStyle(asked) === (geometry !== "point"));
    const sized = "size" in given;
    const fallback = geometry === "point" ? dialect.square + (sized ? "" : "0.2c") : undefined;
    const plain = suits ? asked : fallback ?? (sized && !geometry ? "c" : undefined);
    const style = plain && !isLineStyle(plain) ? sizedStyle(args.call, plain, given, {}) : plain;
    return { inputs, geometry, style, table, flags: [] };
  };
  if (geometries) return operands.map((operand, i) => layer([operand], geometries[i]));
  return [layer(operands, holdsPoints(given.data) ? "point" : undefined)];
}

/** Passes a list given as `zvalue`, which for features has one value for each. */
function setZValues(args: Arguments<object>, layers: Layer[]): void {
  const { zvalue, data, read, fill, pen } = args.given as Given;
  if (!opt.isColumn(zvalue)) return;
  if (layers.length > 1) throw opt.wrongCall(args.call, '"zvalue" needs one kind of geometry');
  let values = Array.from(
    opt.chosenColumns(args.call, [["zvalue", zvalue]], {})[0].values as number[] & Float64Array,
  );
  const features = featuresIn(data, read as ReadOptions | undefined);
  const count = features?.length ?? (layers[0].table && (layers[0].table.segments.length || 1));
  if (count && values.length !== count && !args.has("-g") && (features || values.length < count)) {
    throw new GMTDataError(
      `Cannot run ${args.call}: "zvalue" has ${values.length} values, expected ${count}, ` +
        "one for each line or polygon",
    );
  }
  if (features) values = features.flatMap(({ shapes }, i) => shapes.map(() => values[i]));
  args.set("-Z", contentInput(`${values.join("\n")}\n`, ".txt", "<zvalue>"));
  if (`${fill}${pen}`.includes("+z")) return;
  const closed = layers[0].geometry === "polygon" || args.has("-L");
  if (closed && fill === undefined) args.set("-G", "+z");
  else args.append("-W", "+z");
}

/** Draws symbols, lines or polygons. With `namedFill`, `fill` is known to be a column's name. */
export function drawMarks(
  canvas: Canvas,
  args: Arguments<object>,
  dialect: Dialect,
  namedFill = false,
): void {
  const { call } = args;
  const given = args.given as Given;
  const hasData = given.data !== undefined;
  const clash = dialect.axes.find((axis) => hasData && opt.isColumn(given[axis]));
  if (clash) throw opt.wrongCall(call, `with "data", "${clash}" must name one of its columns`);
  if ("direction" in given && styleOf(given) === undefined && !("symbol" in given)) {
    throw opt.wrongCall(call, '"direction" needs a "style" for vectors, such as "v0.3c+e"');
  }
  let loaded: Sheet[] | undefined;
  const sheets = () => loaded ??= readSheets(call, given);
  const each = varying(call, given, namedFill || fillIsColumn(given, sheets));
  const chosen = [...dialect.axes, "xError", "yError"].some((name) => name in given) ||
    Object.values(each).some((value) => value !== undefined);
  if (chosen && envelopeColumns(given)) {
    throw opt.wrongCall(call, 'an envelope needs its columns in "data", in order or by "incols"');
  }
  const layers = hasData && !chosen
    ? wholeLayers(args, dialect)
    : chosenLayers(canvas, args, dialect, each, hasData ? sheets() : [undefined]);
  setZValues(args, layers);
  const spelled = layers[0].table?.columns.slice(0, 2).some((it) => "geo" in it && it.geo);
  stepsFor(canvas, args, given.straightLine, spelled);
  const everything = () => {
    const tables = sheets().map(({ table }) => Table.fromColumns(table.columns.slice(0, 2)));
    return tables.map((table) => tableInput(table, { asFile: true }));
  };
  drawLayers(canvas, dialect.module, args, layers, everything);
}
