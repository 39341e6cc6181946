/** The table of a data function: what GMT gets of it, and what stays here for the result. */
import { onWarning } from "../../ffi/warnings.ts";
import { type Column, Table } from "../data/table/mod.ts";
import { guardFormula } from "../formats/text/formula.ts";
import { binaryFor, Command, compute, positionsOf, tableInput } from "../gmt/mod.ts";
import type { Given } from "../options/mod.ts";
import { GMTDataError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import type { CallCommand } from "./call_command.ts";
import { type Field, fieldsOf, fieldsOfRecord } from "./fields.ts";
import { tableOutput } from "./outputs.ts";
import { numberColumns, spansOf, takeRows } from "./rows.ts";
import { checkNotMatrix, checkRows, tooFew } from "./table_checks.ts";
import { type OpenSource, sourceOf, type TableUse } from "./table_source.ts";

/** The `needs` of most calls. */
export const XY = ["x", "y"];
/** The `needs` of those that grid. */
export const XYZ = ["x", "y", "z"];

/** How a data function takes its table. By default `columns` is x, y and z, and `least` is what it `needs`. */
export interface RecordUse extends TableUse {
  /** Whether the module copies each row's trailing text to its output. */
  carriesText?: boolean;
  /** Whether the result is to have the columns that were not chosen. It needs `carriesText`. */
  keepsOthers?: boolean;
  /** Passes GeoJSON as plain segments, and not as features. */
  flatten?: boolean;
  /** The columns, by name or position, that must be finite. See the quirk `missingPlaceCrashes`. */
  finite?: readonly (number | string)[];
  /** The fewest rows that the module can use, and the columns in which they must differ. */
  rows?: readonly [least: number, ...columns: number[]];
  /** Takes out of a table in memory what else the module fails on. */
  refine?(table: Table): Table;
}

/** Text columns that stay here while GMT works, each row known by the text that GMT is given. */
export interface KeptText {
  columns: { column: Extract<Column, { kind: "text" }>; place: number }[];
  /** The columns that were not chosen, which go last. */
  others?: Column[];
  rowOf(text: string): number | undefined;
}

/** A call's table, once it is in the command. */
export interface InputTable extends Omit<OpenSource, "operands"> {
  /** Its columns of numbers and times. The list is empty if only GMT knows them. */
  fields: Field[];
  /** The row that each of those passed had in the input, if `finite` left any out. */
  rows?: readonly number[];
  keptText?: KeptText;
  /** The rows that the module gets, if GMT changes them as it reads and the module needs some. */
  asRead?: Table;
}

/** Where one of a module's columns is in its input, before `incols`. */
function placeOf({ incols }: Command, position: number): number {
  return incols ? positionsOf(incols)[position]?.position : position;
}

/** The column of numbers that a module knows by this name or position. */
export function findColumn(command: Command, table: Table, key: number | string) {
  const numbers = numberColumns(table);
  return /^\d+$/.test(String(key))
    ? numbers[placeOf(command, Number(key))] as typeof numbers[0] | undefined
    : numbers.find(({ name }) => name === key);
}

/** Throws unless the table has `least` rows that differ in some of the module's columns. */
export function needRows<Options>(
  command: CallCommand<Options>,
  { table, start }: Pick<InputTable, "table" | "start">,
  [least, ...columns]: NonNullable<RecordUse["rows"]>,
): void {
  const data = command.uses("binary") ? undefined : table ?? start;
  if (data) checkRows(command.call, data, least, columns.map((it) => placeOf(command, it)));
}

/** Whether GMT is to write a file that a spreadsheet would open. */
function savesSheet<Options>({ given }: CallCommand<Options>): boolean {
  return /\.[ct]sv$/i.test(String((given as Given).outfile));
}

/** The options by which GMT itself drops, changes or parts rows. */
const CHANGING = ["find", "nodata", "header", "aspatial", "binary", "gap", "wrap"] as const;

/** A command's table as the module will get it, where its options may make that another than ours. */
function asRead(command: Command): Table | undefined {
  const changes = command.uses(...CHANGING) || command.incols?.ranges.some((it) => it.modifiers);
  if (!changes || command.files().reads.some((it) => !statOf(it)?.isFile)) return undefined;
  const convert = new Command("convert", command.shared([...CHANGING, "incols", "coltypes"]));
  convert.binary &&= binaryFor("i", convert.binary);
  convert.settings = command.settings;
  const output = tableOutput();
  using _ = onWarning(() => {});
  compute(convert.input(...command.operands("")).output(output));
  return output.value;
}

/** Holds the rows that GMT will get to what the module needs. */
function checkAsRead(
  call: string,
  table: Table,
  { rows, finite = [], least, needs }: RecordUse,
): void {
  const [count = 2, ...columns] = rows ?? [];
  checkRows(call, table, count, columns);
  const numbers = numberColumns(table);
  const fewest = least ?? needs?.length ?? 0;
  if (numbers.length < fewest) throw tooFew(call, numbers.length, fewest);
  if (finite.every((key) => numbers[Number(key)]?.values.every(Number.isFinite) ?? true)) return;
  throw new GMTDataError(
    `Cannot run ${call}: as the options read it, the data has a row with no place or value`,
  );
}

/** Parts a table into what GMT gets and its text. See the quirk `rowTextIsMisread`. */
function splitText<Options>(
  command: CallCommand<Options>,
  table: Table,
  { carriesText }: RecordUse,
): { passed: Table; keptText?: KeptText } {
  const columns = table.columns.flatMap((column, place) =>
    column.kind === "text" ? [{ column, place }] : []
  );
  const readsWords = [command.incols, command.outcols].some((it) => it?.trailingText === "word");
  if (readsWords || carriesText && "outfile" in command.given) {
    if (!savesSheet(command)) return { passed: table };
    const guarded = table.columns.map((it) =>
      it.kind === "text" ? { ...it, values: it.values.map(guardFormula) } : it
    );
    return { passed: Table.fromColumns(guarded, table.segments) };
  }
  const eachRow = <T>(make: (row: number) => T) => Array.from(Array(table.length).keys(), make);
  if (command.uses("find")) {
    const squeeze = (text: string) => text.trim().replace(/\s+/g, " ");
    const textOf = (row: number) => squeeze(columns.map((it) => it.column.values[row]).join(" "));
    const rows = new Map(eachRow((row) => [textOf(row), row] as const));
    return { passed: table, keptText: { columns, rowOf: (text) => rows.get(squeeze(text)) } };
  }
  const kept: Column[] = numberColumns(table);
  if (carriesText) kept.push({ name: "", kind: "text", values: eachRow((row) => `row${row}`) });
  const rowOf = (text: string) => text.startsWith("row") ? Number(text.slice(3)) : undefined;
  return { passed: Table.fromColumns(kept, table.segments), keptText: { columns, rowOf } };
}

/** A data function's table, not yet in its command. */
export function recordsOf<Options>(command: CallCommand<Options>, use: RecordUse): OpenSource {
  const { x, y, z } = command.given as Given;
  return sourceOf(command, { columns: { x, y, z }, least: use.needs?.length, ...use });
}

/** Adds a data function's table to its command. */
export function addRecords<Options>(command: CallCommand<Options>, use: RecordUse): InputTable {
  const { operands, ...source } = recordsOf(command, use);
  const { finite, least = use.needs?.length ?? 0 } = use;
  // GMT reads one kind of geometry at a time.
  const mixed = source.geometries && (source.geometries.length > 1 || use.flatten);
  const record = source.start?.cells(0);
  const guards = use.carriesText && savesSheet(command) &&
    fieldsOfRecord(record).length < (record?.length ?? 0);
  let table = mixed || (finite || guards) && source.loadable ? source.load() : source.table;
  let rows: number[] | undefined;
  const withGaps = (table && finite || []).flatMap((key) => findColumn(command, table!, key) ?? [])
    .filter(({ values }) => [NaN, Infinity, -Infinity].some((gap) => values.includes(gap)));
  if (withGaps.length) {
    const isKept = (row: number) => withGaps.every(({ values }) => Number.isFinite(values[row]));
    ({ table, rows } = takeRows(table!, spansOf(table!), isKept));
  }
  if (table && use.refine) table = use.refine(table);

  const fields = fieldsOf(command, table ?? source.start);
  const counted = !table && !command.uses("incols", "aspatial", "binary") && fields.length;
  if (counted && fields.length < least) throw tooFew(command.call, fields.length, least);
  const unnamed = fields.every(({ name }, i) => name === String(i));
  if (use.needs === XYZ && unnamed && !command.uses("incols", "binary")) {
    const length = table?.length ?? (source.start?.complete ? source.start.length : undefined);
    checkNotMatrix(command.call, command, fields.length, length);
  }
  const input: InputTable = { ...source, table, fields, rows };
  if (use.rows) needRows(command, input, use.rows);
  const asFile = use.asFile || "FORMAT_DATE_IN" in command.settings;
  const keeps = use.keepsOthers && !command.uses("outcols", "find") &&
    !("outfile" in command.given);
  const others = keeps && source.others?.() || [];
  if (table && (others.length || table.columns.some(({ kind }) => kind === "text"))) {
    const { passed, keptText } = splitText(command, table, use);
    if (keptText) keptText.others = others;
    command.input(tableInput(passed, { asFile: asFile || passed === table }));
    if (use.carriesText) input.keptText = keptText;
  } else command.input(...table === source.table ? operands : [tableInput(table!, { asFile })]);
  if (finite || use.rows && use.rows[0] > 1) input.asRead = asRead(command);
  if (input.asRead) checkAsRead(command.call, input.asRead, use);
  return input;
}
