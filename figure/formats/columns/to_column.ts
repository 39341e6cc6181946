/** Turns whatever JavaScript holds into a column. */
import { GMTDataError } from "../../system/errors.ts";
import { show } from "../../system/describe.ts";
import { type Context, finishNumbers, inferColumn, isLabel } from "./infer.ts";
import { formatTime } from "./parse_time.ts";
import type {
  CellInput,
  Column,
  ColumnInput,
  ColumnType,
  NumberArray,
  ValueOptions,
} from "./types.ts";

/** The members of `Temporal` values that are used here. */
interface TemporalValue {
  epochNanoseconds?: bigint;
  toPlainDate(fields: { day: number }): TemporalValue;
  toZonedDateTime(zone: string): TemporalValue;
  total(unit: string): number;
}

interface ArrowVector {
  type: { typeId: number; precision?: number; scale?: number };
  length: number;
  nullCount?: number;
  get(index: number): unknown;
  toArray?(): unknown;
}

const ARROW = { int: 2, float: 3, decimal: 7, date: 8, timestamp: 10 };

const tagOf = (value: unknown) => Object.prototype.toString.call(value).slice(8, -1);

/** Whether `value` is one value rather than a collection. */
export function isScalar(value: unknown): boolean {
  if (typeof value !== "object") return typeof value !== "function" && typeof value !== "symbol";
  if (value === null || value instanceof Date) return true;
  const tag = (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag];
  return typeof tag === "string" && tag.startsWith("Temporal.");
}

/** A field that holds a list or an object, as text. */
export function flatten(value: unknown): unknown {
  if (isScalar(value)) return value;
  try {
    return JSON.stringify(value);
  } catch {
    return show(value);
  }
}

/** Whether `value` is an array, a typed array, an iterable or an object with a length. */
export function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === "object" && value !== null &&
    (Symbol.iterator in value || isArrowVector(value) ||
      (typeof (value as ArrayLike<unknown>).length === "number" && 0 in value));
}

function isArrowVector(value: object): value is ArrowVector {
  const { type, get } = value as Partial<ArrowVector>;
  return typeof get === "function" && typeof type?.typeId === "number";
}

/** The milliseconds of a `Date` or a `Temporal` date. One with no zone is taken to be in UTC. */
function timeOf(value: unknown): number | undefined {
  if (value instanceof Date) return value.getTime();
  const tag = tagOf(value);

  if (!/^Temporal\.(?:Instant|ZonedDateTime|PlainDate|PlainDateTime|PlainYearMonth)$/.test(tag)) {
    return undefined;
  }
  let moment = value as TemporalValue;
  if (tag === "Temporal.PlainYearMonth") moment = moment.toPlainDate({ day: 1 });
  const nanoseconds = moment.epochNanoseconds ?? moment.toZonedDateTime("UTC").epochNanoseconds!;
  return Number(nanoseconds / 1_000_000n) + Number(nanoseconds % 1_000_000n) / 1e6;
}

function numberOf(value: unknown): number | undefined {
  const type = typeof value;
  if (type === "number" || type === "bigint" || type === "boolean") return Number(value);
  if (tagOf(value) !== "Temporal.Duration") return undefined;
  try {
    return (value as TemporalValue).total("seconds");
  } catch {
    // Months and years have no fixed length.
    return undefined;
  }
}

const isGap = (value: unknown) => value === null || value === undefined || Number.isNaN(value);

function labelOf(value: unknown): string {
  if (typeof value === "string") return value;
  if (value === null || value === undefined) return "";
  if (!(value instanceof Date)) return String(value);
  return Number.isNaN(value.getTime()) ? "" : formatTime(value.getTime());
}

/** The values of an Arrow vector, and whether they are times in milliseconds. */
function fromArrow(vector: ArrowVector): [ArrayLike<unknown>, boolean] {
  const { typeId, precision, scale = 0 } = vector.type;
  // Half-precision floats are stored as their bits.
  if (vector.nullCount === 0 && (typeId === ARROW.int || (typeId === ARROW.float && precision))) {
    const whole = vector.toArray?.();
    if (ArrayBuffer.isView(whole)) return [whole as NumberArray, false];
  }
  const items = Array.from({ length: vector.length }, (_, i) => {
    const item = vector.get(i);
    const scaled = typeId === ARROW.decimal && item !== null && typeof item !== "number";
    return scaled ? Number(`${item}e${-scale}`) : item;
  });
  return [items, typeId === ARROW.date || typeId === ARROW.timestamp];
}

/** A single-precision value with no more digits than it needs: 0.1, not 0.10000000149. */
export function shortest(value: number): number {
  for (let digits = 6; digits < 10; digits++) {
    const short = Number(value.toPrecision(digits));
    if (Math.fround(short) === value) return short;
  }
  return value;
}

/** Copies the plain numbers that `items` starts with, and returns their count. */
function copyNumbers(items: ArrayLike<unknown>, values: Float64Array): number {
  for (let i = 0; i < values.length; i++) {
    const item = items[i];
    if (typeof item !== "number") return i;
    values[i] = item;
  }
  return values.length;
}

function fromItems(items: ArrayLike<unknown>, context: Context): Column {
  const { name, type } = context;
  const values = new Float64Array(items.length);
  let i = copyNumbers(items, values);
  let [numbers, times, strings] = [values.subarray(0, i).some((v) => v === v) ? i : 0, 0, 0];
  for (; i < values.length; i++) {
    const item = items[i];
    let value: number | undefined = NaN;
    if (typeof item === "string") strings++;
    else if (isGap(item)) value = NaN;
    else if ((value = numberOf(item)) !== undefined) numbers++;
    else if ((value = timeOf(item)) !== undefined) times++;
    else if (tagOf(item) === "Temporal.PlainTime") strings++;
    else {
      throw new GMTDataError(
        `${context.where(i)} has ${show(item)} in column ${show(name)}, ` +
          `expected a number, a string, a date or null`,
      );
    }
    values[i] = value ?? NaN;
  }
  if (numbers && times && type !== "time") {
    const at = Array.from(items).findIndex((item) => !isGap(item) && numberOf(item) !== undefined);
    throw new GMTDataError(
      `${context.where(at)} has the number ${show(items[at])} in column ${show(name)}, ` +
        `expected a date like the others`,
    );
  }
  if (!strings) {
    if (type === "time" || (times && type !== "number")) return { name, kind: "time", values };
    return finishNumbers({ name, kind: "number", values }, context);
  }
  const cells = Array.from(items, (item, i) => {
    if (typeof item === "string" || tagOf(item) === "Temporal.PlainTime") return String(item);
    if (Number.isNaN(values[i])) return "";
    return timeOf(item) === undefined ? String(values[i]) : formatTime(values[i]);
  });
  // A few strings among real numbers or dates must spell the same kind of thing.
  const implied = times ? "time" : numbers > strings && !isLabel(name) ? "number" : undefined;
  return inferColumn(cells, { ...context, type: type ?? implied });
}

/** `toColumn` with the options of a table. */
export function convertColumn(
  input: unknown,
  name: string,
  type: ColumnType | undefined,
  options: ValueOptions,
): Column {
  let items: ArrayLike<unknown>;
  if (isScalar(input)) items = [input];
  else if (!isList(input) || input instanceof Map) {
    throw new GMTDataError(
      `Cannot use ${show(name)} as a column: got ${show(input)}, expected an array of values`,
    );
  } else if (isArrowVector(input)) {
    const [values, times] = fromArrow(input);
    items = times && type === "text"
      ? Array.from(values, (time) => time === null ? "" : formatTime(Number(time)))
      : values;
    if (times) type ??= "time";
  } else if (Array.isArray(input) || ArrayBuffer.isView(input)) items = input as unknown[];
  else items = Array.from(input);

  if (type === "text") {
    const source = items instanceof Float32Array ? Array.from(items, shortest) : items;
    return { name, kind: "text", values: Array.from(source, labelOf) };
  }
  const shared = ArrayBuffer.isView(items) && !/^Big|^Float16/.test(tagOf(items));
  if (shared && (type ?? "number") === "number" && options.missing === undefined) {
    return { name, kind: "number", values: items as NumberArray };
  }
  const where = (index: number) => `Cannot use the data: the row at index ${index}`;
  return fromItems(items, { name, type, options, where, strict: false });
}

/**
 * Makes a column of numbers, times or text from a list of values, or from one value. Typed arrays
 * are shared, not copied. With `as: "text"`, strings stay as typed and the rest become strings.
 */
export function toColumn(values: ColumnInput | CellInput, name: string, as?: "text"): Column {
  return convertColumn(values, name, as, {});
}
