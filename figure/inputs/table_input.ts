/** Hands GMT a table that is in memory. */
import type { Column, Table } from "../data/table/mod.ts";
import { anglesOf, checkAngles } from "../gmt/angles.ts";
import type { Operand, Stage } from "../gmt/operand.ts";
import { finiteColumns, tableRoute } from "../gmt/routes.ts";

type Numbers = Exclude<Column, { kind: "text" }>;

/** A table as GMT sees it: numbers first, then one piece of text to the end of the row. */
interface Records {
  length: number;
  numbers: readonly Numbers[];
  text: readonly string[] | undefined;
  segments: Table["segments"];
}

/** How to pass a table. */
export interface TableHandling {
  /** Through a text file, whatever the module. */
  asFile?: boolean;
  /** The caller gave rows. GMT takes a row of NaN in those for a break between segments. */
  fromRows?: boolean;
}

/** The modules that draw a frame and can wrap times round a cycle. */
const FRAMES_CYCLES = new Set(["plot", "plot3d", "histogram", "text", "wiggle"]);

/** Rows are written in batches of this many. */
const BATCH = 4096;

function recordsOf({ columns, segments, length }: Table): Records {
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
function columnTypes({ numbers }: Records, times: boolean): string[] {
  const types = numbers.flatMap((column, i) => {
    if (column.kind === "time") return times ? [`${i}T`] : [];
    return column.geo && i < 2 ? [`${i}${column.geo === "lon" ? "x" : "y"}`] : [];
  });
  return types.length ? [`-fi${types.join(",")}`] : [];
}

function finite(column: Numbers): Numbers {
  const { values } = column;
  if (!values.includes(Infinity) && !values.includes(-Infinity)) return column;
  return { ...column, values: Float64Array.from(values, (it) => Number.isFinite(it) ? it : NaN) };
}

/** The columns, with NaN for each infinity that the module cannot bear. */
function bearable(stage: Stage, given: readonly Numbers[]): Numbers[] {
  const count = finiteColumns(stage);
  const numbers = given.map((it, i) => i < count ? finite(it) : it);
  for (const angles of anglesOf(stage)) {
    const column = numbers[angles.column];
    if (column?.kind === "number" && checkAngles(stage.module, angles, column.values)) {
      numbers[angles.column] = finite(column);
    }
  }
  return numbers;
}

function stageRecords(stage: Stage, given: Records, handling: TableHandling): string {
  const records = { ...given, numbers: bearable(stage, given.numbers) };
  const { length, numbers, text, segments } = records;
  const route = tableRoute(stage);
  const times = numbers.flatMap(({ kind }, i) => kind === "time" ? [i] : []);
  // GMT marks the columns of times in memory before -i reorders them, and so marks the wrong ones.
  const asFile = handling.asFile || route === "file" || route === "duplicate" && times.length > 0 ||
    !length || !numbers.length || segments.length > 0;
  if (!stage.words.some((word) => /^-[fi]/.test(word))) {
    // A cycle of the calendar finds its times itself, and loses the names of months if it is told.
    const cycle = times.length === 1 && stage.words.some((word) => {
      const found = /^-w[^c](?:\+c(\d+))?$/.exec(word);
      return found && Number(found[1] ?? 0) === times[0];
    });
    const marked = asFile && !(cycle && FRAMES_CYCLES.has(stage.module));
    for (const word of columnTypes(records, marked)) stage.add(word);
  }
  if (asFile) return stage.file(textFile(records), ".txt");
  // A module that reads the whole table frees text that it got by reference, and GMT does so again.
  const byReference = route === "reference" || route === "copy" && !handling.fromRows && !text;
  const copied = route === "copy" && byReference;
  const columns = numbers.map(({ values }) => copied ? new Float64Array(values) : values);
  return stage.session.putVectors({ columns, times, text }, { byReference });
}

function recordsInput(records: Records, handling: TableHandling): Operand {
  return {
    label: "<table>",
    tidy: records.numbers.every((column) => column.kind === "number" && !column.geo) &&
      !records.text && !records.segments.length,
    rows: records.text,
    withRows: (text) => recordsInput({ ...records, text }, handling),
    stage: (stage) => stageRecords(stage, records, handling),
    keep() {
      const numbers = records.numbers.map((
        it,
      ) => ({ ...it, values: it.values.slice() } as Numbers));
      const copy = { ...records, numbers, text: records.text?.slice() };
      return { extension: ".txt", words: columnTypes(copy, true), content: () => textFile(copy) };
    },
  };
}

/** A table for a module to read. Its text columns are joined at the end of each row. */
export function tableInput(table: Table, handling: TableHandling = {}): Operand {
  return recordsInput(recordsOf(table), handling);
}
