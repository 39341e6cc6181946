/** A table's way through a module and back, with its names, times and text. */
import { type Column, type ReadOptions, Table, type TableInput } from "../../data/table/mod.ts";
import {
  type Answers,
  compute,
  fileOutput,
  mapOutput,
  type Output,
  parseSided,
  tableInput,
} from "../../gmt/mod.ts";
import { binaryOutput } from "../../gmt/operands/outputs.ts";
import {
  type CallCommand,
  loadTable,
  reading,
  sourceOf,
  tableFrom,
  tableOutput,
  type TableUse,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { GMTDataError } from "../../system/errors.ts";
import { pathOf, statOf, writeWhole } from "../../system/files.ts";
import { keyColumns, withoutGaps } from "./enough_rows.ts";
import { printedTable } from "./printed_table.ts";
import { choose, type Field, fieldsOf } from "./table_fields.ts";

/** How a call takes its table. */
export interface Use extends TableUse {
  /** Whether the module copies each row's trailing text to its output. */
  carriesText?: boolean;

  /** Passes GeoJSON as plain segments, and not as features. */
  flatten?: boolean;
  /** The columns, by name or position, in which NaN would crash GMT. Such rows are left out. */
  keys?: readonly (number | string)[];
  /** Takes out of a table in memory what the module cannot bear. */
  refine?(table: Table): Table;
}

/** Text columns that stay here while GMT works, each row known by the text that GMT is given. */
interface Held {
  columns: { column: Extract<Column, { kind: "text" }>; place: number }[];
  rowOf(text: string): number | undefined;
}

/** A call's table, once it is among the arguments. */
export interface Fed {
  /** The table, if it is in memory. */
  table?: Table;
  /** Its columns of numbers and times. The list is empty if only GMT knows them. */
  fields: Field[];
  /** The row that each of those passed had in the input, if `keys` left any out. */
  rows?: readonly number[];
  held?: Held;
}

const squeeze = (text: string) => text.trim().replace(/\s+/g, " ");

/**
 * GMT has room for one piece of text a row, and reads text such as `0123` as a number. So it gets a
 * tag in place of the text, unless an option looks at the words.
 */
function withoutText<Options>(command: CallCommand<Options>, table: Table, use: Use) {
  const { outfile } = command.given as opt.Given;
  const { incols, outcols } = command;
  const columns = table.columns.flatMap((column, place) =>
    column.kind === "text" ? [{ column, place }] : []
  );
  if ([incols, outcols].some((it) => it?.trailingText === "word")) return { passed: table };
  if (use.carriesText && outfile !== undefined) return { passed: table };
  if (command.uses("find")) {
    const rows = new Map(Array.from({ length: table.length }, (_, row) => [
      squeeze(columns.map(({ column }) => column.values[row]).join(" ")),
      row,
    ]));
    return { passed: table, held: { columns, rowOf: (text: string) => rows.get(squeeze(text)) } };
  }
  const kept: Column[] = table.columns.filter(({ kind }) => kind !== "text");
  if (use.carriesText) {
    const values = Array.from({ length: table.length }, (_, row) => `row${row}`);
    kept.push({ name: "", kind: "text", values });
  }
  const rowOf = (text: string) => text.startsWith("row") ? Number(text.slice(3)) : undefined;
  return { passed: Table.fromColumns(kept, [...table.segments]), held: { columns, rowOf } };
}

/** Adds a call's table to its arguments. */
export function feed<Options>(command: CallCommand<Options>, use: Use = {}): Fed {
  const { operands, geometries, ...source } = sourceOf(command, use);
  const { data, read } = command.given as { data: TableInput; read?: ReadOptions };
  // GMT reads one kind of geometry at a time.
  const mixed = geometries && (geometries.length > 1 || use.flatten);
  const local = opt.isPath(data) && !geometries && statOf(pathOf(data))?.isFile;
  const wanted = use.keys && local;
  const toLoad = wanted && !source.table && !command.uses("binary", "header", "aspatial") &&
    !reading(data, read).raw;
  let table = mixed || toLoad ? loadTable(command.call, data, read) : source.table;
  let rows: number[] | undefined;
  if (table && use.keys) ({ table, rows } = withoutGaps(table, keyColumns(command, use.keys)));
  if (table && use.refine) table = use.refine(table);

  const fields = fieldsOf(command, table);
  const handling = { asFile: use.asFile || "FORMAT_DATE_IN" in command.settings };
  const { incols } = command.given as opt.Given;
  const counted = !table && incols === undefined && !command.uses("aspatial") &&
    !command.uses("binary");
  if (counted && fields.length && fields.length < (use.least ?? 0)) {
    throw new GMTDataError(
      `Cannot run ${command.call}: the data has ${fields.length} columns of numbers, expected ${use.least} or more`,
    );
  }
  if (table?.columns.some(({ kind }) => kind === "text")) {
    const { passed, held } = withoutText(command, table, use);
    command.input(tableInput(passed, { asFile: handling.asFile || passed === table }));
    return { table, fields, rows, held: use.carriesText ? held : undefined };
  }
  command.input(
    ...table !== source.table ? [tableInput(table!, handling)] : operands,
  );
  return { table, fields, rows };
}

/** The columns of a result. */
export interface Layout {
  /** Its first columns. */
  head: readonly Field[];
  /** Its last columns of numbers. */
  tail?: readonly Field[];
  /** Takes the result through a file. */
  viaFile?: boolean;
  /** Takes the result, which has the columns of `head` and no others, through a binary file. */
  binary?: boolean;
  /** The name of a column in neither list. The default is its position. */
  nameAt?: (position: number) => string;
  held?: Held;
  /** Where text goes, if not where the input had it. */
  text?: "last" | "none";
}

const DAY = 86_400;
const SECONDS: Readonly<Record<string, number>> = {
  y: 365.2425 * DAY,
  o: 365.2425 * DAY / 12,
  w: 7 * DAY,
  d: DAY,
  h: 3600,
  m: 60,
  s: 1,
};

/** From GMT's times, which count TIME_UNIT from TIME_EPOCH, to milliseconds since 1970. */
function clockOf({ TIME_UNIT, TIME_EPOCH }: Record<string, string>): (time: number) => number {
  const unit = 1000 * SECONDS[TIME_UNIT[0]];
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0] = TIME_EPOCH.match(
    /^-?\d+|[\d.]+/g,
  )!.map(Number);
  const epoch = new Date(0).setUTCFullYear(year, month - 1, day) +
    1000 * (3600 * hour + 60 * minute + second);
  return (time) => Math.round(epoch + time * unit);
}

function withText(numbers: Column[], text: Column | undefined, layout: Layout): Column[] {
  const { held } = layout;
  if (!text || layout.text === "none") return numbers;
  const rows = held && (text.values as string[]).map(held.rowOf);
  const lost = rows?.some((row, i) => row === undefined && text.values[i]);
  if (!rows || lost) return [...numbers, { ...text, name: "text" }];
  for (const { column, place } of held.columns) {
    const values = rows.map((row) => row === undefined ? "" : column.values[row]);
    numbers.splice(layout.text ? numbers.length : place, 0, { ...column, values });
  }
  return numbers;
}

function arrange(raw: Table, layout: Layout, clock?: (time: number) => number): Table {
  const { head, tail = [], nameAt = String, held } = layout;
  const given = raw.columns.length
    ? raw.columns.filter((column) => column.kind !== "text")
    : [...head, ...tail].map(() => ({ kind: "number", values: new Float64Array() }));
  const numbers = given.map(({ kind, values }, i): Column => {
    const { name = nameAt(i), time } = tail[i - given.length + tail.length] ?? head[i] ?? {};
    if (kind === "time") return { name, kind, values: values as Float64Array };
    return time
      ? { name, kind: "time", values: Float64Array.from(values, clock!) }
      : { name, kind: "number", values };
  });
  const text = raw.columns.find(({ kind }) => kind === "text") ??
    (held && !raw.length ? { name: "", kind: "text", values: [] } : undefined);
  const seen = new Set<string>();
  const columns = withText(numbers, text, layout).map((column) => {
    let { name } = column;
    for (let n = 2; seen.has(name); n++) name = `${column.name}_${n}`;
    seen.add(name);
    return { ...column, name };
  });
  return Table.fromColumns(columns, [...raw.segments]);
}

/** A `Table` with the columns of `layout`. */
export function laidOut(layout: Layout): Output<Table> {
  const raw = layout.viaFile
    ? printedTable()
    : layout.binary
    ? mapOutput(binaryOutput(layout.head.length), tableFrom)
    : tableOutput();
  const timed = [...layout.head, ...layout.tail ?? []].some(({ time }) => time);
  let answers: (() => Answers) | undefined;
  return {
    label: raw.label,
    leavesNoState: true,
    value: undefined!,
    stage(stage) {
      if (timed) answers = stage.ask({ settings: ["TIME_UNIT", "TIME_EPOCH"] });
      return raw.stage(stage);
    },
    collect() {
      raw.collect!();
      this.value = arrange(raw.value!, layout, answers && clockOf(answers().settings));
    },
  };
}

/**
 * Runs a module that prints a table, and returns that or writes it to `outfile`. With `finish`, the
 * result is what that makes of GMT's table.
 */
export function tabulate<Options>(
  command: CallCommand<Options>,
  layout: Layout,
  finish?: (table: Table) => Table,
): Table | undefined {
  const { outfile } = command.given as opt.Given;
  const { incols, outcols } = command;
  const final = { ...layout };
  // After reading a second table, GMT has no room for the text of a result in memory, and crashes.
  const mayHaveText = layout.held || opt.isPath((command.given as opt.Given).data);
  if (mayHaveText && command.flags().some((flag) => command.operands(flag).length)) {
    final.viaFile = true;
  }
  if (incols) final.text ??= incols.trailingText ? "last" : "none";
  if (outcols) {
    final.head = choose(layout.head.length ? [...layout.head, ...layout.tail ?? []] : [], outcols);
    final.tail = [];
    final.text = outcols.trailingText ? "last" : "none";
  }
  const path = outfile as opt.PathLike | undefined;
  const output = path === undefined || finish ? laidOut(final) : fileOutput(path);
  if (final.viaFile && (path === undefined || finish)) {
    // The result comes back through a text file of ours, so `binary` is for the input alone.
    command.binary &&= command.binary.filter(({ side }) => side !== "o").map(({ rest }) =>
      parseSided(`i${rest}`)
    );
  }
  compute(command.output(output));
  const table = finish ? finish(output.value!) : output.value;
  if (!table || path === undefined) return table;
  writeWhole(path, new TextEncoder().encode(table.toText()));
}
