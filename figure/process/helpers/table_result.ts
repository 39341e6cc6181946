/** A module's result as a `Table`, with the names, times and text of its input. */
import { type Column, Table } from "../../data/table/mod.ts";
import { gather } from "../../formats/columns/columns.ts";
import {
  type Answers,
  binaryFor,
  compute,
  fileOutput,
  mapOutput,
  type Output,
} from "../../gmt/mod.ts";
import { binaryOutput } from "../../gmt/operands/outputs.ts";
import {
  type CallCommand,
  chosenFields,
  type Field,
  type KeptText,
  named,
  numberColumns,
  tableFrom,
  tableOutput,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { writeWhole } from "../../system/files.ts";
import { printedTable } from "./printed_table.ts";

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
  keptText?: KeptText;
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
  const { keptText } = layout;
  if (!text || layout.text === "none") return numbers;
  const rows = keptText && (text.values as string[]).map(keptText.rowOf);
  const lost = rows?.some((row, i) => row === undefined && text.values[i]);
  if (!rows || lost) return [...numbers, { ...text, name: "text" }];
  for (const { column, place } of keptText.columns) {
    const values = rows.map((row) => row === undefined ? "" : column.values[row]);
    numbers.splice(layout.text ? numbers.length : place, 0, { ...column, values });
  }
  const from = rows.map((row) => row ?? -1);
  return [...numbers, ...keptText.others?.map((column) => gather(column, from)) ?? []];
}

function arrange(raw: Table, layout: Layout, clock?: (time: number) => number): Table {
  const { head, tail = [], nameAt = String, keptText } = layout;
  const given = raw.columns.length
    ? numberColumns(raw)
    : [...head, ...tail].map(() => ({ kind: "number", values: new Float64Array() }));
  const numbers = given.map(({ kind, values }, i): Column => {
    const { name = nameAt(i), time } = tail[i - given.length + tail.length] ?? head[i] ?? {};
    if (kind === "time") return { name, kind, values: values as Float64Array };
    return time
      ? { name, kind: "time", values: Float64Array.from(values, clock!) }
      : { name, kind: "number", values };
  });
  const text = raw.columns.find(({ kind }) => kind === "text") ??
    (keptText && !raw.length ? { name: "", kind: "text", values: [] } : undefined);
  const seen = new Set<string>();
  const columns = withText(numbers, text, layout).map((column) => {
    let { name } = column;
    for (let n = 2; seen.has(name); n++) name = `${column.name}_${n}`;
    seen.add(name);
    return { ...column, name };
  });
  return Table.fromColumns(columns, raw.segments);
}

/** A `Table` with the columns of `layout`. */
export function layoutOutput(layout: Layout): Output<Table> {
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
export function makeTable<Options>(
  command: CallCommand<Options>,
  layout: Layout,
  finish?: (table: Table) => Table,
): Table | undefined {
  const { outfile } = command.given as opt.Given;
  const { incols, outcols } = command;
  const final = { ...layout };
  // See the quirk `textAfterSecondTableCrashes`.
  const mayHaveText = layout.keptText || opt.isPath((command.given as opt.Given).data);
  if (mayHaveText && command.flags().some((flag) => command.operands(flag).length)) {
    final.viaFile = true;
  }
  if (incols) final.text ??= incols.trailingText ? "last" : "none";
  if (outcols) {
    final.head = chosenFields(
      layout.head.length ? [...layout.head, ...layout.tail ?? []] : [],
      outcols,
    );
    final.tail = [];
    // See the quirk `firstColumnIsWrapped`.
    final.viaFile ||= outcols.ranges[0]?.first !== 0 &&
      (command.onGlobe || command.uses("coltypes", "projection") || !!command.region?.geographic);
    final.text = outcols.trailingText ? "last" : "none";
  }
  const path = outfile as opt.PathLike | undefined;
  const output = path === undefined || finish ? layoutOutput(final) : fileOutput(path);
  if (final.viaFile && (path === undefined || finish)) {
    // The result comes back through a text file of ours, so `binary` is for the input alone.
    command.binary &&= binaryFor("i", command.binary);
  }
  compute(command.output(output));
  const table = finish ? finish(output.value!) : output.value;
  return table && deliver(table, path);
}

/** Returns a table, or writes it to `outfile` if that is given. */
export function deliver(table: Table, outfile?: opt.PathLike): Table | undefined {
  return outfile === undefined
    ? table
    : void writeWhole(outfile, new TextEncoder().encode(table.toText()));
}

/** Runs a module that reads no table, and gives one with these names at `flag`. */
export function makeNamedTable<Options>(
  command: CallCommand<Options>,
  names: readonly string[],
  flag = "->",
): Table | undefined {
  const { outfile } = command.given as opt.Common<"outfile">;
  // See the quirk `firstColumnIsWrapped`. A long result of small values is spared the file.
  const grid = outfile === undefined && names[0] !== "x"
    ? command.operands().find((it) => it.grid)?.grid?.()
    : undefined;
  const viaFile = grid?.geographic && !command.uses("binary", "header") &&
    (grid.columns * grid.rows < 1e5 || Math.max(...grid.range().map(Math.abs)) > 1e5);
  const output = viaFile
    ? layoutOutput({ head: named(...names), viaFile })
    : tableOutput(outfile, { names });
  compute(command.set(flag, output));
  return output.value;
}
