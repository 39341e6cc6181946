/** What plot, plot3d and choropleth share: from their options to one run of GMT for each layer. */
import { type ReadOptions, Table, type TableInput } from "../../../data/table/mod.ts";
import { firstRecord, readHead } from "../../../formats/source_file.ts";
import { type Canvas, contentInput, type Operand, tableInput } from "../../../gmt/mod.ts";
import { type CallCommand, chosenColumns, loadTable, sourceOf } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Given } from "../../../options/mod.ts";
import { isFill } from "../../../style/color.ts";
import { parseLength } from "../../../style/length.ts";
import { GMTDataError, GMTError } from "../../../system/errors.ts";
import { pathOf } from "../../../system/files.ts";
import {
  featuresIn,
  type Geometry,
  holdsPoints,
  type Sheet,
  sheetsOf,
} from "../../helpers/features.ts";
import { stepsFor } from "../../helpers/steps.ts";
import { constant } from "./mark_columns.ts";
import { drawLayers, type Layer } from "./mark_layers.ts";
import { chosenLayers, type Dialect, sizedStyle, styleOf } from "./mark_plan.ts";
import { isLineStyle } from "./mark_style.ts";

/** The dialect of plot. */
export const FLAT: Dialect = { axes: ["x", "y"], square: "s" };

const PER_POINT = ["direction", "fill", "size", "intensity", "transparency", "symbol"];

function readSheets(call: string, given: Given): Sheet[] {
  const read = given.read as ReadOptions | undefined;
  const features = featuresIn(given.data, read);
  if (!features) return [{ table: loadTable(call, given.data as TableInput, read) }];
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
  // PyGMT refuses this too. It has no columns by name, beside which a list is no mistake.
  if (data !== undefined && listed && given.x === undefined) {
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
    size: size === undefined ? undefined : each("size", (text) => !!parseLength(text)),
    "direction[0]": angle,
    "direction[1]": length,
    intensity: each("intensity", (text) => !Number.isNaN(Number(text))),
    transparency: each("transparency", (text) => /^[\d./]*(\+[fs])*$/.test(text)),
    symbol: typeof symbol === "string" && data === undefined ? undefined : symbol,
  };
}

/** How many further columns `close` builds its envelope from. */
function envelopeColumns({ close }: Given): number {
  return /\+[Db]/.test(`${close}`) ? 2 : /\+d/.test(`${close}`) ? 1 : 0;
}

/** The layers of a call whose table goes to GMT as it is. */
function wholeLayers(command: CallCommand, dialect: Dialect): Layer[] {
  const given = command.given as Given;
  const asked = styleOf(given);
  const least = dialect.axes.length + envelopeColumns(given);
  const { operands, geometries, table } = sourceOf(command, {
    least,
    countFiles: least > dialect.axes.length,
  });
  const layer = (inputs: Operand[], geometry?: Geometry): Layer => {
    const suits = asked !== undefined &&
      ((geometries?.length ?? 1) === 1 || isLineStyle(asked) === (geometry !== "point"));
    const sized = "size" in given;
    const fallback = geometry === "point" ? dialect.square + (sized ? "" : "0.2c") : undefined;
    const plain = suits ? asked : fallback ?? (sized && !geometry ? "c" : undefined);
    const style = plain && !isLineStyle(plain) ? sizedStyle(command.call, plain, given, {}) : plain;
    return { inputs, geometry, style, table, flags: [] };
  };
  if (geometries) return operands.map((operand, i) => layer([operand], geometries[i]));
  return [layer(operands, holdsPoints(given.data) ? "point" : undefined)];
}

/** Passes a list given as `zvalue`, which for features has one value for each. */
function setZValues(command: CallCommand, layers: Layer[]): void {
  const { zvalue, data, read, fill, pen } = command.given as Given;
  if (!opt.isColumn(zvalue)) return;
  if (layers.length > 1) throw opt.wrongCall(command.call, '"zvalue" needs one kind of geometry');
  let values = Array.from(
    chosenColumns(command.call, [["zvalue", zvalue]], {})[0].values as number[] & Float64Array,
  );
  const features = featuresIn(data, read as ReadOptions | undefined);
  const count = features?.length ?? (layers[0].table && (layers[0].table.segments.length || 1));
  if (
    count && values.length !== count && !command.uses("gap") && (features || values.length < count)
  ) {
    throw new GMTDataError(
      `Cannot run ${command.call}: "zvalue" has ${values.length} values, expected ${count}, ` +
        "one for each line or polygon",
    );
  }
  if (features) values = features.flatMap(({ shapes }, i) => shapes.map(() => values[i]));
  command.set("-Z", contentInput(`${values.join("\n")}\n`, ".txt", "<zvalue>"));
  if (`${fill}${pen}`.includes("+z")) return;
  const closed = layers[0].geometry === "polygon" || command.has("-L");
  if (closed && fill === undefined) command.set("-G", "+z");
  else command.append("-W", "+z");
}

/** Refuses a style such as `0.2c` when the rows name no symbols either. GMT would draw nothing. */
function needSymbol({ call, given }: CallCommand, { style, table }: Layer): void {
  if (style === undefined || !/^([\d.]|$)/.test(style)) return;
  const { data } = given as Given;
  const path = !table && opt.isPath(data) ? pathOf(data) : undefined;
  const last = path && firstRecord(path)?.at(-1);
  const unnamed = table
    ? table.length && table.columns.every(({ kind }) => kind !== "text") &&
      !table.segments.some(({ header }) => header.includes("-S"))
    : last && !Number.isNaN(Number(last)) &&
      !new TextDecoder().decode(readHead(path)).includes("-S");
  if (!unnamed) return;
  throw opt.wrongCall(
    call,
    `the style ${JSON.stringify(style)} names no symbol, and nor do the rows. Start it with a ` +
      `letter, as in "c${style || "0.2c"}" for circles`,
  );
}

/** Draws symbols, lines or polygons. With `namedFill`, `fill` is known to be a column's name. */
export function drawMarks(
  canvas: Canvas,
  command: CallCommand,
  dialect: Dialect,
  namedFill = false,
): void {
  const { call } = command;
  const given = command.given as Given;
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
    ? wholeLayers(command, dialect)
    : chosenLayers(canvas, command, dialect, each, hasData ? sheets() : [undefined]);
  layers.forEach((layer) => needSymbol(command, layer));
  setZValues(command, layers);
  const spelled = layers[0].table?.columns.slice(0, 2).some((it) => "geo" in it && it.geo);
  stepsFor(canvas, command, given.straightLine, spelled);
  const everything = () => {
    const tables = sheets().map(({ table }) => Table.fromColumns(table.columns.slice(0, 2)));
    return tables.map((table) => tableInput(table, { asFile: true }));
  };
  drawLayers(canvas, command, layers, everything);
}
