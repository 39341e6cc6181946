/** From the options that hold a call's table, to the module's input. */
import { ISO_DATE, readingDates } from "../data/table/date_format.ts";
import {
  type Column,
  type ColumnInput,
  type ReadOptions,
  resolveTable,
  Table,
  type TableInput,
  toColumn,
} from "../data/table/mod.ts";
import { looseName } from "../formats/columns/columns.ts";
import { firstRecord } from "../formats/source_file.ts";
import { type Command, engine, lastPosition, parseHeader, pathInput } from "../gmt/mod.ts";
import { contentInput, type Operand } from "../gmt/operands/operand.ts";
import { type TableHandling, tableInput } from "../gmt/operands/table_input.ts";
import { anglesOf, wrongAngle } from "../gmt/quirks/angles.ts";
import { isColumn, isPath } from "../options/data_kinds.ts";
import { word } from "../options/kinds.ts";
import { type Given, isPlain, wrongCall } from "../options/rule.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import { GMTDataError } from "../system/errors.ts";
import { CallCommand } from "./call_command.ts";
import { checkChosen, countColumns, tooFew } from "./column_count.ts";
import type { TableShape } from "./outputs.ts";

/** How a call takes its table. */
export interface TableUse extends Pick<TableHandling, "asFile"> {
  /** The option that holds the whole table. The default is `data`. */
  data?: string;
  /** The columns that the module reads, in order, by option. Those not given are passed over. */
  columns?: Given;
  /** The options among `columns` that must be given when any is. */
  needs?: readonly string[];
  /** The options among `columns` whose values are text to keep as it is. */
  text?: readonly string[];
  /** The fewest columns of numbers that the module can use. */
  least?: number;
  /** Whether to hold text files to `least` too, for a module that crashes on too few columns. */
  countFiles?: boolean;
  /** Whether the rest of each line of a file is one label. */
  trailingText?: boolean;
}

/** A call's table, ready for the module. */
export interface Source {
  /** What the module reads. For GeoJSON these are layers, of which GMT reads one at a time. */
  operands: Operand[];
  /** The table, if it is in memory. */
  table?: Table;
  /** The geometry of each layer, if it is GeoJSON. */
  geometries?: ("point" | "line" | "polygon")[];
}

/** The column that a name or a position stands for. */
export function columnOf(
  call: string,
  option: string,
  source: Table,
  key: string | number,
): Column {
  const found = source.columns[typeof key === "number" ? key : source.names.indexOf(key)];
  if (found) return found;
  const near = source.columns.filter(({ name }) => looseName(name) === looseName(String(key)));
  if (typeof key === "string" && near.length === 1) return near[0];
  throw new GMTDataError(
    `Cannot use "${option}" in ${call}: the data has no column ${show(key)}, only ` +
      `${listed(source.names, "and")}.${didYouMean(String(key), source.names)}`,
  );
}

function dateFormat(): string {
  return /^FORMAT_DATE_IN *= *(\S+)/m.exec(engine().dataWorkflow.inForce("gmt.conf"))?.[1] ??
    ISO_DATE;
}

/** The user's `read`, with what FORMAT_DATE_IN adds to it; `raw` if only GMT can follow that. */
export function reading(data: TableInput, read?: ReadOptions): { read?: ReadOptions; raw?: true } {
  if (read !== undefined && (!isPlain(read) || read.dateOrder || read.date_order)) return { read };
  const { dateOrder, raw } = readingDates(data, dateFormat);
  return dateOrder ? { read: { ...read, dateOrder } } : { read, raw: read ? undefined : raw };
}

/** The whole of `data` in memory, so that its columns can be chosen by name. */
export function loadTable(call: string, data: TableInput, read?: ReadOptions): Table {
  const how = { call, read: reading(data, read).read, columns: true };
  return (resolveTable(data, how) as { table: Table }).table;
}

function notNumbers(call: string, option: string, { values }: Column): GMTDataError {
  const row = Array.from<unknown>(values).findIndex((it) => it !== "" && Number.isNaN(Number(it)));
  return new GMTDataError(
    `Cannot use "${option}" in ${call}: value ${Math.max(row, 0)} is ${
      show(values[Math.max(row, 0)])
    }, ` +
      "expected a number, a coordinate or a time",
  );
}

function asText(chosen: Column): Column {
  if (chosen.kind === "text") return chosen;
  const spell = (value: number) =>
    Number.isNaN(value)
      ? ""
      : word(chosen.kind === "time" ? new Date(value) : value) ?? String(value);
  return { name: chosen.name, kind: "text", values: Array.from(chosen.values, spell) };
}

/**
 * The columns that some options give, all of one length: their own values, or those of the columns
 * of `source` that they name. Only the options in `text` and `mayBeText` can hold words.
 */
export function chosenColumns(
  call: string,
  chosen: readonly (readonly [string, unknown])[],
  use: { text?: readonly string[]; mayBeText?: readonly string[] },
  source?: Table,
): Column[] {
  const columns = chosen.map(([option, value]) => {
    const text = use.text?.includes(option);
    const made = source && (typeof value === "string" || typeof value === "number")
      ? columnOf(call, option, source, value)
      : toColumn(value as ColumnInput, option, text ? "text" : undefined);
    if (text) return asText(made);
    if (made.kind !== "text" || !made.values.length || use.mayBeText?.includes(option)) return made;
    throw notNumbers(call, option, made);
  });
  const { length } = columns[0].values;
  const odd = columns.findIndex(({ values }) => values.length !== length);
  if (odd < 0) return columns;
  throw new GMTDataError(
    `Cannot run ${call}: "${chosen[0][0]}" has ${length} values ` +
      `and "${chosen[odd][0]}" has ${columns[odd].values.length}, expected as many`,
  );
}

/** The table that options such as `x` and `y` make, from their own values or from `source`. */
function fromColumns(
  call: string,
  use: TableUse,
  chosen: [string, unknown][],
  source?: Table,
): Table {
  const missing = use.needs?.filter((name) => !chosen.some(([option]) => option === name));
  if (missing?.length) throw wrongCall(call, `"${chosen[0][0]}" needs ${listed(missing, "and")}`);
  const columns = chosenColumns(call, chosen, use, source);
  const repeats = new Set(columns.map(({ name }) => name)).size < columns.length;
  const named = repeats ? columns.map((it, i) => ({ ...it, name: chosen[i][0] })) : columns;
  return Table.fromColumns(named, source ? [...source.segments] : []);
}

/** GMT counts every column for `incols`, so text among the numbers must keep its place. */
function keepPlaces(source: Table): Table {
  const last = source.columns.findLastIndex(({ kind }) => kind !== "text");
  const columns = source.columns.map((it, i): Column =>
    it.kind === "text" && i < last
      ? { name: it.name, kind: "number", values: new Float64Array(source.length).fill(NaN) }
      : it
  );
  return Table.fromColumns(columns, [...source.segments]);
}

/** A table in memory has no header, and may reach GMT as a file: a header would cost it rows. */
function dropInputHeader(command: Command): void {
  const { header } = command;
  if (!header || header.side === "o") return;
  command.header = header.side ? undefined : parseHeader(`o${header.modifiers}`);
}

/**
 * A table's file for GMT to read. Its first record shows whether the columns are the wrong ones; a
 * file with a fill value further down is not left to GMT (see `formats/text/native.ts`).
 */
function tableFileInput(path: string): Operand {
  const file = pathInput(path);
  return {
    ...file,
    stage(stage) {
      const { module, header, binary } = stage.command;
      const angles = header || binary?.some(({ side }) => side !== "o") ? [] : anglesOf(stage);
      const cells = angles.length && firstRecord(path) || [];
      for (const it of angles) {
        const value = Number(cells[it.column]);
        if (Math.abs(value) > it.limit) throw wrongAngle(module, it, value, `"${path}"`);
      }
      return file.stage(stage);
    },
  };
}

/** Works out a call's table from its options, and takes names in `incols` out of `args`. */
export function sourceOf<Options>(command: CallCommand<Options>, use: TableUse = {}): Source {
  const { call } = command;
  const given = command.given as Given;
  const option = use.data ?? "data";
  const data = given[option] as TableInput | undefined;
  const read = given.read as ReadOptions | undefined;
  const chosen = Object.entries(use.columns ?? {}).filter(([, value]) => value !== undefined);
  const inMemory = (made: Table, fromRows = false): Source => {
    dropInputHeader(command);
    const table = command.uses("incols") ? keepPlaces(made) : made;
    const numbers = table.columns.filter(({ kind }) => kind !== "text").length;
    if (table.length && numbers < (use.least ?? 0)) {
      const text = table.columns.find(({ kind }) => kind === "text");
      if (text && table.columns.length >= use.least!) throw notNumbers(call, text.name, text);
      throw tooFew(call, numbers, use.least!);
    }
    // Times reach GMT as text, and only for a file can the call say in which format.
    const otherDates = table.columns.some(({ kind }) => kind === "time") &&
      dateFormat() !== ISO_DATE;
    if (otherDates) command.settings.FORMAT_DATE_IN = ISO_DATE;
    const last = command.incols && table.length ? lastPosition(command.incols) : -1;
    // The words of a row's text may count as columns, but only in a file.
    if (last >= 0 && numbers === table.columns.length) checkChosen(call, command.incols!, numbers);
    const asFile = use.asFile || otherDates || last >= numbers;
    return { operands: [tableInput(table, { asFile, fromRows })], table };
  };

  if (data === undefined) {
    if (chosen.length) return inMemory(fromColumns(call, use, chosen));
    const others = use.needs?.length ? `, or ${listed(use.needs, "and")}` : "";
    throw wrongCall(call, `it needs "${option}"${others}`);
  }
  if (chosen.length) {
    const clash = chosen.find(([name, value]) => use.needs?.includes(name) && isColumn(value));
    if (clash) {
      throw wrongCall(call, `with "${option}", "${clash[0]}" must name one of its columns`);
    }
    return inMemory(fromColumns(call, use, chosen, loadTable(call, data, read)));
  }
  const names = command.incols?.names;
  if (names) {
    const source = loadTable(call, data, read);
    command.drop("incols");
    const columns = names.map((name) => columnOf(call, "incols", source, name));
    return inMemory(Table.fromColumns(columns, [...source.segments]));
  }
  const how = command.uses("binary") || command.uses("header")
    ? { read, raw: true }
    : reading(data, read);
  const { raw } = how;
  const resolved = resolveTable(data, { call, ...how, trailingText: use.trailingText });
  if (resolved.kind === "files") {
    if (use.countFiles && !raw && !command.uses("aspatial")) {
      resolved.paths.forEach((it) => countColumns(call, it, use.least!));
    }
    if (command.uses("incols") && !raw && !command.uses("aspatial")) {
      for (const cells of resolved.paths.map(firstRecord)) {
        if (cells?.length && /^[-+.\d]/.test(cells[0])) {
          checkChosen(call, command.incols!, cells.length);
        }
      }
    }
    return { operands: resolved.paths.map(tableFileInput) };
  }
  if (resolved.kind === "table") {
    // The reader has dealt with the header of a file, and data in memory has none.
    if (isPath(data)) command.drop("header");
    return inMemory(resolved.table, Array.isArray(data) && !isPlain(data[0]));
  }
  return {
    operands: resolved.layers.map(({ text }) => contentInput(text, ".gmt", "<GeoJSON>")),
    geometries: resolved.layers.map(({ geometry }) => geometry),
  };
}

/** Some data as the input of a call that has no other options. */
export function inputsOf(call: string, data: unknown, use: TableUse = {}): Operand[] {
  const command = new CallCommand(call, call, { data });
  addTable(command, use);
  return command.operands();
}

/** Adds a call's table to its command. Returns the table, if it is in memory. */
export function addTable<Options>(
  command: CallCommand<Options>,
  use: TableUse = {},
): Table | undefined {
  const { operands, table, geometries } = sourceOf(command, use);
  if (!geometries || geometries.length === 1) {
    command.input(...operands);
    return table;
  }
  const merged = loadTable(
    command.call,
    (command.given as Given)[use.data ?? "data"] as TableInput,
  );
  command.input(tableInput(merged, use));
  return merged;
}

/** The use of a table by a module that reads x, y and z. */
export function xyz({ x, y, z }: { x?: unknown; y?: unknown; z?: unknown }): TableUse {
  return { columns: { x, y, z }, needs: ["x", "y", "z"], least: 3 };
}

/**
 * The names and kinds of a result whose first columns are those of the input, or `names` if that is
 * a file. Columns that `incols` or `outcols` has moved go by their positions.
 */
export function shapeLike<Options>(
  command: CallCommand<Options>,
  source: Table | undefined,
  names: readonly string[] = [],
): TableShape {
  if (command.uses("outcols")) return {};
  if (!source || command.uses("incols")) return { names };
  const numbers = source.columns.filter(({ kind }) => kind !== "text");
  const kept = names.length ? numbers.slice(0, names.length) : numbers;
  const text = source.columns.filter(({ kind }) => kind === "text" && !names.length);
  return {
    names: [...kept, ...text.length === 1 ? text : []].map(({ name }) => name),
    times: command.uses("wrap") ? [] : kept.flatMap(({ kind }, i) => kind === "time" ? [i] : []),
  };
}
