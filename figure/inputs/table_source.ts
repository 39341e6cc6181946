/** From the options that hold a call's table, to the module's input. */
import { ISO_DATE, readingDates } from "../data/table/date_format.ts";
import {
  type Column,
  type ReadOptions,
  resolveTable,
  Table,
  type TableInput,
  toColumn,
} from "../data/table/mod.ts";
import { faultOf } from "../formats/columns/columns.ts";
import { isList } from "../formats/columns/to_column.ts";
import {
  binaryFor,
  type Command,
  engine,
  lastPosition,
  parseHeader,
  pathInput,
  splitName,
  warn,
} from "../gmt/mod.ts";
import { contentInput, type Operand } from "../gmt/operands/operand.ts";
import { type TableHandling, tableInput } from "../gmt/operands/table_input.ts";
import { anglesOf, wrongAngle } from "../gmt/quirks/angles.ts";
import { isColumn, isPath } from "../options/data_kinds.ts";
import { type Given, isPlain, wrongCall } from "../options/rule.ts";
import { listed } from "../system/describe.ts";
import { GMTDataError } from "../system/errors.ts";
import { statOf } from "../system/files.ts";
import { isTime } from "../system/time.ts";
import { CallCommand } from "./call_command.ts";
import { chosenColumns, columnOf, notNumbers } from "./columns.ts";
import { fieldsOfRecord } from "./fields.ts";
import { type FileStart, readStart } from "./file_start.ts";
import { lonLatAmong, lonLatFirst } from "./lon_lat.ts";
import { numberColumns, withoutTimeParts } from "./rows.ts";
import { checkChosen, tooFew } from "./table_checks.ts";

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
  /** Whether a plain list of values is one column, and not one row. */
  flat?: boolean;
  /** Whether the module needs all the properties of features, whatever `aspatial` says. */
  properties?: boolean;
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

/** A source that has been looked into. Nothing in it is read twice. */
export interface OpenSource extends Source {
  /** The start of its first file, if GMT is to read that as text. */
  start?: FileStart;
  /** Whether it is in local files that `load` reads as GMT would. */
  loadable?: boolean;
  /** The columns of the data that were not chosen, if some were. */
  others?(): Column[];
  /** All of it in memory. */
  load(): Table;
}

function dateFormat(): string {
  return /^FORMAT_DATE_IN *= *(\S+)/m.exec(engine().dataWorkflow.inForce("gmt.conf"))?.[1] ??
    ISO_DATE;
}

/** The user's `read`, with what FORMAT_DATE_IN adds to it; `raw` if only GMT can follow that. */
function reading(data: TableInput, read?: ReadOptions): { read?: ReadOptions; raw?: true } {
  if (read !== undefined && (!isPlain(read) || read.dateOrder || read.date_order)) return { read };
  const { dateOrder, raw } = readingDates(data, dateFormat);
  return dateOrder ? { read: { ...read, dateOrder } } : { read, raw: read ? undefined : raw };
}

/** The whole of `data` in memory, so that its columns can be chosen by name. */
export function loadTable(call: string, data: TableInput, read?: ReadOptions): Table {
  const how = { call, read: reading(data, read).read, columns: true };
  return (resolveTable(data, how) as { table: Table }).table;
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

/** Plain rows have no fields to read, and GMT crashes as it looks for them. Fields to write are kept. */
function dropAspatial(command: Command): void {
  if (!command.aspatial || /\+g/i.test(command.aspatial)) return;
  warn(command.module, '"aspatial" has no effect, since the data are not features');
  command.drop("aspatial");
}

/** A table in memory has no header and no binary form, though it may reach GMT as a file. */
function dropFileOptions(command: Command): void {
  dropAspatial(command);
  const { header } = command;
  command.binary &&= binaryFor("o", command.binary);
  if (!header || header.side === "o") return;
  command.header = header.side ? undefined : parseHeader(`o${header.modifiers}`);
}

/**
 * A table's file for GMT to read. Its first record shows whether the columns are the wrong ones; a
 * file with a fill value further down is not left to GMT (see `formats/text/native.ts`).
 */
function tableFileInput(path: string, start?: FileStart): Operand {
  const [file, cells] = [pathInput(path), start?.cells(0) ?? []];
  return {
    ...file,
    column: (position) =>
      start &&
      Float64Array.from({ length: start.length }, (_, row) => Number(start.cells(row)[position])),
    stage(stage) {
      const { module, header, binary } = stage.command;
      if (fieldsOfRecord(cells).length && binary?.some(({ side }) => side !== "o")) {
        throw new GMTDataError(`Cannot use "binary" in ${module}: ${JSON.stringify(path)} is text`);
      }
      const angles = header || binary?.some(({ side }) => side !== "o") ? [] : anglesOf(stage);

      for (const it of angles) {
        const value = Number(cells[it.column]);
        if (Math.abs(value) > it.limit) throw wrongAngle(module, it, value, `"${path}"`);
      }
      return file.stage(stage);
    },
  };
}

/** Whether `data` is a list of values, which most calls would take for one row or for paths. */
export function isFlat(data: unknown): boolean {
  if (!isList(data)) return false;
  const first = Array.prototype.find.call(data, (it) => it !== null && it !== undefined);
  if (typeof first !== "string") return typeof first !== "object" || isTime(first);
  return !splitName(first) && toColumn([first], "data").kind !== "text";
}

/** Works out a call's table from its options. Names in `incols` are looked up here. */
export function sourceOf<Options>(command: CallCommand<Options>, use: TableUse = {}): OpenSource {
  const { call } = command;
  const given = command.given as Given;
  const option = use.data ?? "data";
  const data = (use.flat && isFlat(given[option]) ? { 0: given[option] } : given[option]) as
    | TableInput
    | undefined;
  const read = given.read as ReadOptions | undefined;
  const chosen = Object.entries(use.columns ?? {}).filter(([, value]) => value !== undefined);
  const inMemory = (made: Table, fromRows = false): OpenSource => {
    dropFileOptions(command);
    const table = command.uses("incols") ? keepPlaces(made) : made;
    const numbers = numberColumns(table).length;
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
    return { operands: [tableInput(table, { asFile, fromRows })], table, load: () => table };
  };

  /** Some columns of `whole`, which share their values with it. */
  const chosenFrom = (whole: Table, part: Table, fromRows = false): OpenSource => ({
    ...inMemory(part, fromRows),
    others: () =>
      part === whole
        ? []
        : whole.columns.filter((column) =>
          !faultOf(column) && !part.columns.some(({ values }) => values === column.values)
        ),
  });

  if (data === undefined) {
    if (chosen.length) return inMemory(fromColumns(call, use, chosen));
    const others = use.needs?.length ? `, or ${listed(use.needs, "and")}` : "";
    throw wrongCall(call, `it needs "${option}"${others}`);
  }
  let loaded: Table | undefined;
  const load = () => loaded ??= loadTable(call, data, read);
  if (chosen.length) {
    const clash = chosen.find(([name, value]) => use.needs?.includes(name) && isColumn(value));
    if (clash) {
      throw wrongCall(call, `with "${option}", "${clash[0]}" must name one of its columns`);
    }
    return chosenFrom(load(), fromColumns(call, use, chosen, load()));
  }
  const names = command.incols?.names;
  if (names) {
    command.drop("incols");
    const columns = names.map((name) => columnOf(call, "incols", load(), name));
    return chosenFrom(load(), Table.fromColumns(columns, load().segments));
  }
  const how = command.uses("binary", "header") ? { read, raw: true } : reading(data, read);
  // GMT is given only the properties that it will look for. A bare `-a` takes all.
  const keep = (name: string) =>
    command.aspatial === "" || !!command.aspatial?.includes(name) || !!use.properties;
  const resolved = resolveTable(data, { call, ...how, trailingText: use.trailingText, keep });
  if (resolved.kind === "files") {
    const { paths } = resolved;
    const starts = paths.map((path) => readStart(path, command.header?.lines));
    if (starts.every((it) => it && !it.lines.some((line) => line.includes("@VGMT")))) {
      dropAspatial(command);
    }
    const plain = !how.raw && !command.uses("aspatial");
    for (const start of plain ? starts : []) {
      const [cells, count] = [start?.cells(0), fieldsOfRecord(start?.cells(0)).length];
      if (
        cells && (cells.length || !command.map || command.module === "ternary") && use.countFiles &&
        count < use.least!
      ) throw tooFew(call, count, use.least!);
      if (count && command.incols) checkChosen(call, command.incols, cells!.length);
    }
    const comments = starts[0]?.lines.slice(0, 20).filter((line) => line[0] === "#") ?? [];
    if (
      plain && comments.some((line) => lonLatAmong(command, line.slice(1).trim().split(/[\s,;]+/)))
    ) {
      const ordered = lonLatFirst(command, load());
      if (ordered !== load()) return inMemory(ordered);
    }
    return {
      operands: paths.map((path, i) => tableFileInput(path, starts[i])),
      start: starts[0] && { ...starts[0], complete: starts[0].complete && paths.length === 1 },
      loadable: plain && paths.every((path) => statOf(path)?.isFile),
      load,
    };
  }
  if (resolved.kind === "table") {
    // The reader has dealt with the header of a file, and data in memory has none.
    if (isPath(data)) command.drop("header");
    const table = lonLatFirst(command, resolved.table);
    return chosenFrom(
      table,
      command.incols ? table : withoutTimeParts(table),
      Array.isArray(data) && !isPlain(data[0]),
    );
  }
  return {
    operands: resolved.layers.map(({ text }) => contentInput(text, ".gmt", "<GeoJSON>")),
    geometries: resolved.layers.map(({ geometry }) => geometry),
    load,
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
  const { operands, table, geometries, load } = sourceOf(command, use);
  if (!geometries || geometries.length === 1) {
    command.input(...operands);
    return table;
  }
  command.input(tableInput(load(), use));
  return load();
}

/** The use of a table by a module that reads x, y and z. */
export function xyz({ x, y, z }: { x?: unknown; y?: unknown; z?: unknown }): TableUse {
  return { columns: { x, y, z }, needs: ["x", "y", "z"], least: 3 };
}
