/** Finds what a column of strings holds, and converts it. */
import { warn } from "../../../ffi/warnings.ts";
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { isMissing, parseCoordinate, parseNumber, parsePlain } from "./parse_number.ts";
import { type DateOrder, ordersOf, parseTime } from "./parse_time.ts";
import type { Column, ColumnType, ValueOptions } from "./types.ts";

/** What is known of a column beside its cells. */
export interface Context {
  name: string;
  options: ValueOptions;
  type?: ColumnType;
  /** `Cannot read ...: line 3`, for the cell at an index. */
  where(index: number): string;
  /** Whether a few odd cells among numbers or dates are a fault. If not, they make it text. */
  strict: boolean;
  /** The decimal mark that the other columns use, if they agree. */
  decimal?(): "." | "," | undefined;
  /** The date order that the other columns use, if they agree. */
  dateOrder?(): DateOrder | undefined;
}

const LABEL =
  /(?:^|[^a-z])(?:id|name|title|code|label|station|sta|site|sample|well|zip|postcode|fips|notes?|comments?|remarks?|category|class|type|version|ref)$/i;

/** An angle that ends in O, which is east in German and Dutch but west in French and Spanish. */
const OTHER_HEMISPHERE = /^\d+(?:[.,]\d+)?\s*[°º:][\d\s.,:'"′″]*O$/;

/** Whether a name says that its column holds labels, even if they look like numbers. */
export const isLabel = (name: string): boolean =>
  LABEL.test(name.replace(/([a-z])([A-Z])/g, "$1 $2"));

/** Whether a cell is a number, a coordinate or a date, in any spelling. */
export function isValue(cell: string): boolean {
  if (parsePlain(cell) !== undefined) return true;
  if (!/[\d０-９]/.test(cell)) return false;
  return (parseNumber(cell, ".") ?? parseNumber(cell, ",") ?? parseCoordinate(cell) ??
    parseTime(cell)) !== undefined;
}

/** The decimal mark that a cell proves, as `1,5` and `1.234,5` do and `1,234` does not. */
export function decimalOf(cell: string): "." | "," | undefined {
  if (!/[.,]/.test(cell)) return undefined;
  const point = parseNumber(cell, ".") !== undefined;
  const comma = parseNumber(cell, ",") !== undefined;
  return point === comma ? undefined : point ? "." : ",";
}

/** The order that a date proves, as `31/01/2024` does. */
export function dateOrderOf(cell: string): DateOrder | undefined {
  const orders = ordersOf(cell) ?? [];
  const valid = orders.filter((order) => !Number.isNaN(parseTime(cell, order)));
  return orders.length > 1 && valid.length === 1 ? valid[0] : undefined;
}

/** The user's markers of missing values. */
export function markersOf({ missing = [] }: ValueOptions): (string | number)[] {
  return typeof missing === "object" ? [...missing] : [missing];
}

function fault(context: Context, cells: readonly string[], index: number, rest: string): Error {
  return new GMTDataError(
    `${context.where(index)} has ${show(cells[index])} in column ${show(context.name)}, ${rest}`,
  );
}

function unexpected(context: Context, cells: readonly string[], index: number, wanted: string) {
  const first = index === 0 && context.strict ? "header or skipRows if the row is not data, " : "";
  return fault(
    context,
    cells,
    index,
    `expected ${wanted}. Correct it, or give the read option ${first}` +
      `missing: ${show([cells[index]])} if it stands for no value, ` +
      `or types: { ${JSON.stringify(context.name)}: "text" }`,
  );
}

function chooseDecimal(cells: readonly string[], context: Context): "." | "," {
  if (context.options.decimal) return context.options.decimal;
  let doubt = -1;
  let [commas, points] = [false, false];
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    if (!/[.,]/.test(cell)) continue;
    const proven = decimalOf(cell);
    if (proven) return proven;
    if (parseNumber(cell, ".") === undefined) continue;
    if (!cell.includes(",")) points = true;
    else if (!commas) [commas, doubt] = [true, i];
  }
  if (!commas && !points) return ".";
  const others = context.decimal?.();
  if (others || !commas) return others ?? ".";
  throw fault(
    context,
    cells,
    doubt,
    `which is ambiguous: it could be ${parseNumber(cells[doubt], ".")} or ` +
      `${parseNumber(cells[doubt], ",")}. Give the read option decimal: "." or decimal: ","`,
  );
}

function chooseOrder(cells: readonly string[], context: Context): DateOrder {
  if (context.options.dateOrder) return context.options.dateOrder;
  let doubt = -1;
  for (let i = 0; i < cells.length; i++) {
    const orders = ordersOf(cells[i]);
    if (!orders || orders.length < 2) continue;
    const proven = dateOrderOf(cells[i]);
    if (proven) return proven;
    const times = orders.map((order) => parseTime(cells[i], order)).filter(Number.isFinite);
    if (doubt < 0 && new Set(times).size > 1) doubt = i;
  }
  if (doubt < 0) return "dmy";
  const others = context.dateOrder?.();
  if (others) return others;
  throw fault(
    context,
    cells,
    doubt,
    `which is ambiguous: no date in the column shows whether the day or the month comes first. ` +
      `Give the read option dateOrder: ${ordersOf(cells[doubt])!.map(show).join(" or ")}`,
  );
}

function toTimes(cells: readonly string[], context: Context): Column {
  const order = chooseOrder(cells, context);
  const values = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    // Among dates, `2018` is a year and `20180131` a day.
    const time = parseTime(cell, order) ??
      (/^\d{4}(?:\d{4})?$/.test(cell) ? parseTime(`${cell}T`) : undefined) ?? NaN;
    if (Number.isNaN(time) && !isMissing(cell) && !/^nan$/i.test(cell)) {
      const how = ordersOf(cell) ? ` in the dateOrder "${order}"` : "";
      throw unexpected(context, cells, i, `a real date${how}, with any zone given as an offset`);
    }
    values[i] = time;
  }
  return { name: context.name, kind: "time", values };
}

function toNumbers(cells: readonly string[], context: Context): Column {
  const decimal = chooseDecimal(cells, context);
  const values = new Float64Array(cells.length);
  let geo: "lon" | "lat" | undefined;
  let angles = false;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells[i];
    let value = parseNumber(cell, decimal) ?? (isMissing(cell) ? NaN : undefined);
    if (value === undefined) {
      const coordinate = parseCoordinate(cell);
      if (OTHER_HEMISPHERE.test(cell)) {
        const why = "which is ambiguous: O is east in some languages and west in others";
        throw fault(context, cells, i, `${why}. Write E or W`);
      }
      if (!coordinate) {
        const mark = decimalOf(cell) ? ` with the decimal mark "${decimal}"` : "";
        throw unexpected(context, cells, i, `a number${mark}`);
      }
      if (coordinate.geo && (geo ??= coordinate.geo) !== coordinate.geo) {
        throw unexpected(context, cells, i, geo === "lon" ? "a longitude" : "a latitude");
      }
      value = coordinate.value;
      angles = true;
    }
    values[i] = value;
  }
  if (angles) {
    geo ??= /^lo?ng?/i.test(context.name) ? "lon" : /^lat/i.test(context.name) ? "lat" : geo;
  }
  return finishNumbers({ name: context.name, kind: "number", values, ...geo && { geo } }, context);
}

/** Applies the user's markers and type to a column of numbers that is ours to change. */
export function finishNumbers(column: Column, context: Context): Column {
  const { name, values } = column as { name: string; values: Float64Array };
  for (const marker of markersOf(context.options).map((m) => parsePlain(String(m)))) {
    for (let i = 0; i < values.length; i++) if (values[i] === marker) values[i] = NaN;
  }
  if (context.type === "spreadsheetDate") {
    const times = values.map((days) => Math.round((days - 25569) * 86_400_000));
    return { name, kind: "time", values: times };
  }
  if (
    context.strict && !context.type && /^(?:date|datum|time$)|date$/i.test(name) &&
    values.length > 0 && values.every((days) => days > 25569 && days < 51000)
  ) {
    warn(
      "readTable",
      `Column "${name}" is read as numbers, such as ${values[0]}. If they are a spreadsheet's ` +
        `serial dates, give the read option types: { ${JSON.stringify(name)}: "spreadsheetDate" }`,
    );
  }
  return column;
}

function kindOf(cells: readonly string[], { name, strict, options }: Context): ColumnType {
  let [numbers, times, words] = [0, 0, 0];
  let [codes, padded, plain] = [true, false, 0];
  for (const cell of cells) {
    if (parsePlain(cell) !== undefined) {
      // `NaN` stands among dates as well as numbers.
      if (cell !== "NaN") numbers++, plain++;
      codes &&= !cell.includes(".");
      padded ||= cell[0] === "0" && /^\d\d+$/.test(cell);
    } else if (isMissing(cell)) continue;
    else if (parseTime(cell) !== undefined) times++;
    else if (
      strict || options.decimal
        ? isValue(cell)
        : parseCoordinate(cell) ?? (!/[,(%\s]/.test(cell) && isValue(cell))
    ) numbers++;
    else if (OTHER_HEMISPHERE.test(cell) && !isLabel(name)) numbers++;
    else {
      codes &&= /^(?=.*\d)(?=.*[a-z])[\w/-]+$/i.test(cell);
      if (++words > (strict ? cells.length / 2 : 0)) return "text";
    }
  }
  const label = isLabel(name);
  if (label && (words > 0 || numbers > plain || padded)) return "text";
  if (words > numbers + times) return "text";
  // Whole numbers among codes such as `103A` are codes too, unless the codes are a rare slip.
  if (words > 0 && codes && times === 0 && words * 5 > numbers) return "text";
  if (times > 0 && times < numbers && !cells.some((cell) => /^\d{4}$/.test(cell))) return "number";
  return times > 0 ? "time" : "number";
}

/** Enough of a long column of a file to tell its kind. Conversion then checks every cell. */
function sampleOf(cells: readonly string[], { name, strict }: Context): readonly string[] {
  if (!strict || cells.length < 4000) return cells;
  const sample = Array.from({ length: 2000 }, (_, i) => cells[Math.floor(i * cells.length / 2000)]);
  // In a column of labels, or a sparse one, a single cell can decide.
  const open = isLabel(name)
    ? sample.every((cell) => isValue(cell) || isMissing(cell))
    : sample.filter((cell) => !isMissing(cell)).length < 100;
  return open ? cells : sample;
}

/** Converts strings to numbers, coordinates or times if that is what they spell. */
export function inferColumn(given: readonly string[], context: Context): Column {
  const markers = new Set(markersOf(context.options).map(String));
  const kept = markers.size ? given.map((cell) => markers.has(cell.trim()) ? "" : cell) : given;
  const cells = context.strict ? kept : kept.map((cell) => cell.trim());
  const type = context.type ?? kindOf(sampleOf(cells, context), context);
  // In memory, a column of nothing but `-` or `none` is more likely to be categories than gaps.
  const onlyMarks = !context.strict && !context.type && cells.some((cell) => cell) &&
    cells.every(isMissing);
  if (type === "text" || onlyMarks) return { name: context.name, kind: "text", values: kept };
  return type === "time" ? toTimes(cells, context) : toNumbers(cells, context);
}
