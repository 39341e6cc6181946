/** Hands GMT a table that is in memory. */
import { parseColumnTypes } from "../flags/columns.ts";
import { anglesOf, checkAngles } from "../quirks/angles.ts";
import { traitsOf } from "../quirks/modules.ts";
import type { CommandFacts, Operand, Stage } from "./operand.ts";

interface Numbers {
  kind: "number" | "time";
  values: ArrayLike<number> & { includes(value: number): boolean; slice(): Numbers["values"] };
  geo?: "lon" | "lat";
}

/** What GMT needs of a table. A `Table` has it. */
export interface PlainTable {
  length: number;
  columns: readonly (Numbers | { kind: "text"; values: readonly string[] })[];
  segments: readonly { start: number; header: string }[];
}

/** A table as GMT sees it: numbers first, then one piece of text to the end of the row. */
interface Records extends Omit<PlainTable, "columns"> {
  numbers: readonly Numbers[];
  text: readonly string[] | undefined;
}

/** How to pass a table. */
export interface TableHandling {
  /** Through a text file, whatever the module. */
  asFile?: boolean;
  /** The caller gave rows. GMT takes a row of NaN in those for a break between segments. */
  fromRows?: boolean;
}

/** Rows are written in batches of this many. */
const BATCH = 4096;

function recordsOf({ columns, segments, length }: PlainTable): Records {
  const numbers = columns.filter((column) => column.kind !== "text");
  const texts = columns.filter((column) => column.kind === "text").map(({ values }) => values);
  const text = texts.length > 1
    ? texts[0].map((_, row) => texts.map((values) => values[row]).join(" "))
    : texts[0];
  return { length, numbers, text, segments };
}

function cell(column: Numbers, row: number): string {
  const value = column.values[row];
  // GMT would take the word "Infinity" for the start of the row's text.
  if (Math.abs(value) === Infinity) return value > 0 ? "1e999" : "-1e999";
  if (column.kind === "number" || Number.isNaN(value)) return String(value);
  return new Date(value).toISOString().slice(0, -1);
}

function* textFile({ length, numbers, text, segments }: Records): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  let segment = 0;
  for (let first = 0; first < length; first += BATCH) {
    let lines = "";
    for (let row = first; row < Math.min(length, first + BATCH); row++) {
      while (segments[segment]?.start === row) lines += `> ${segments[segment++].header}\n`;
      const cells = numbers.map((column) => cell(column, row));
      if (text) cells.push(text[row].replace(/[\r\n]+/g, " "));
      lines += `${cells.join("\t")}\n`;
    }
    yield encoder.encode(lines);
  }
}

/** The `-f` that says which columns are coordinates, and which are times if `times` is set. */
function columnTypes({ numbers }: Records, times: boolean): string | undefined {
  const types = numbers.flatMap((column, i) => {
    if (column.kind === "time") return times ? [`${i}T`] : [];
    return column.geo && i < 2 ? [`${i}${column.geo === "lon" ? "x" : "y"}`] : [];
  });
  return types.length ? `i${types.join(",")}` : undefined;
}

function replaceInfinities(column: Numbers): Numbers {
  const { values } = column;
  if (!values.includes(Infinity) && !values.includes(-Infinity)) return column;
  return { ...column, values: Float64Array.from(values, (it) => Number.isFinite(it) ? it : NaN) };
}

/** The columns with their positions checked. See the quirk `infinitePositionHangs`. */
function checkPositions(stage: Stage, given: readonly Numbers[]): Numbers[] {
  const count = traitsOf(stage.command.module).finiteColumns ?? 0;
  const numbers = given.map((it, i) => i < count ? replaceInfinities(it) : it);
  for (const angles of anglesOf(stage)) {
    const column = numbers[angles.column];
    if (column?.kind === "number" && checkAngles(stage.command.module, angles, column.values)) {
      numbers[angles.column] = replaceInfinities(column);
    }
  }
  return numbers;
}

/**
 * How a table goes to a module: as a text file, as columns for GMT to copy, by reference to a copy
 * of ours, or by reference to the caller's own arrays. See the quirk `tableInMemoryIsMisread`.
 */
function routeFor(command: CommandFacts): "file" | "duplicate" | "copy" | "reference" {
  const { tables = "copy" } = traitsOf(command.module);
  const { nodata, find, gap, wrap, incols } = command;
  if (nodata || find !== undefined || gap || wrap || command.has("-q") || command.has("-:")) {
    return "file";
  }
  if (!incols) return tables;
  const plainChoice = !incols.trailingText && incols.ranges.every(({ modifiers }) => !modifiers);
  return tables === "reference" && plainChoice ? "duplicate" : "file";
}

function stageRecords(stage: Stage, given: Records, handling: TableHandling): string {
  const { module, coltypes, incols, wrap } = stage.command;
  const records = { ...given, numbers: checkPositions(stage, given.numbers) };
  const { length, numbers, text, segments } = records;
  const route = routeFor(stage.command);
  const times = numbers.flatMap(({ kind }, i) => kind === "time" ? [i] : []);
  // GMT marks the columns of times in memory before -i reorders them, and so marks the wrong ones.
  // See the quirk `lineWithTextCrashes`.
  const lineWithText = !!text && !!traitsOf(module).resamples &&
    stage.command.texts("-S").every((it) => /^[fq~]/.test(it));
  const asFile = handling.asFile || lineWithText || route === "file" ||
    route === "duplicate" && times.length > 0 ||
    !length || !numbers.length || segments.length > 0;
  // A cycle of the calendar finds its times itself, and loses the names of months if it is told.
  const cycle = wrap?.calendar && String(times) === String(wrap.column) && traitsOf(module).cycles;
  const types = !coltypes && !incols && columnTypes(records, asFile && !cycle);
  if (types) stage.require({ coltypes: [parseColumnTypes(types)] });
  if (asFile) return stage.file(textFile(records), ".txt");
  // A module that reads the whole table frees text that it got by reference, and GMT does so again.
  const byReference = route === "reference" || route === "copy" && !handling.fromRows && !text;
  const copied = route === "copy" && byReference;
  const columns = numbers.map(({ values }) => copied ? new Float64Array(values) : values);
  return stage.virtualInput({ vectors: { columns, times, text }, byReference });
}

function recordsInput(records: Records, handling: TableHandling): Operand {
  return {
    label: "<table>",
    leavesNoState: records.numbers.every((column) => column.kind === "number" && !column.geo) &&
      !records.text && !records.segments.length,
    column(position) {
      const { kind, values } = records.numbers[position] ?? {};
      return kind === "time" ? Float64Array.from(values, (it) => it / 1000) : values;
    },
    rows: records.text,
    withRows: (text) => recordsInput({ ...records, text }, handling),
    stage: (stage) => stageRecords(stage, records, handling),
    snapshot() {
      const numbers = records.numbers.map((it) => ({ ...it, values: it.values.slice() }));
      const copy = { ...records, numbers, text: records.text?.slice() };
      return {
        extension: ".txt",
        coltypes: columnTypes(copy, true),
        content: () => textFile(copy),
      };
    },
  };
}

/** A table for a module to read. Its text columns are joined at the end of each row. */
export function tableInput(table: PlainTable, handling: TableHandling = {}): Operand {
  return recordsInput(recordsOf(table), handling);
}
