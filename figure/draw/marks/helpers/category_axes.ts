/** Words as x or y values. Each gets a whole number on the axis, from 0 in the order first met. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { type Canvas, linesInput, regionOf } from "../../../gmt/mod.ts";
import { rangeOf } from "../../../system/range.ts";
import type { MarkCommand } from "./mark_options.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { roundLimits } from "../../helpers/extent.ts";

function refuse(call: string, axis: string, value: string, why: string): GMTDataError {
  return new GMTDataError(`Cannot use "${axis}" in ${call}: got ${show(value)}, expected ${why}`);
}

/** The range of a column of numbers or times. Bars need their base in it. */
function limitsFor({ kind, values }: Column, fromZero: boolean): string[] {
  let [low, high] = rangeOf(values as Float64Array);
  if (fromZero && kind === "number") [low, high] = [Math.min(low, 0), Math.max(high, 0)];
  if (low > high) return ["0", "1"];
  if (kind === "time") {
    return roundLimits([low, high].map((it) => new Date(it).toISOString().slice(0, -1)));
  }
  const margin = (high - low) / 50;
  return roundLimits([low && low - margin, high && high + margin].map(String));
}

/** The table with its numbers or dates in their places, where a chart has them all as categories. */
function placeChartValues(canvas: Canvas, command: MarkCommand, table: Table): Table {
  const before = canvas.categoryAxes;
  if (!before || command.given.frame !== undefined && command.projection) return table;
  if (before.region !== canvas.map(command).region?.text) return table;
  const columns = table.columns.map((column, i): Column => {
    const known = before.places[i];
    if (!known || column.kind === "text") return column;
    const values = Float64Array.from(column.values, (it) => known.get(String(it)) ?? NaN);
    const areAll = values.every((it, row) => !Number.isNaN(it) || Number.isNaN(column.values[row]));
    return areAll ? { name: column.name, kind: "number", values } : column;
  });
  return Table.fromColumns(columns, table.segments);
}

/** The table with numbers in place of words in x and y. It sets the region and labels to suit. */
export function placeCategories(
  canvas: Canvas,
  command: MarkCommand,
  table: Table,
  style = "",
): Table {
  const axes = table.columns.slice(0, 2);
  const worded = axes.find(({ kind }) => kind === "text");
  if (!table.length) return table;
  if (!worded) return placeChartValues(canvas, command, table);
  const words = worded.values as string[];
  // One slip among numbers must not turn them all into categories.
  const mostlyNumbers = words.filter((it) => it && !isNaN(Number(it))).length * 2 > words.length;
  const before = canvas.categoryAxes;
  // A projection and a frame start another graph.
  const { frame, projection } = command.given;
  const fresh = projection !== undefined && frame !== undefined;
  const region = canvas.map(command).region?.text;
  if (mostlyNumbers || canvas.map(command).geographic) {
    const first = words.find((it) => isNaN(Number(it))) ?? words[0];
    throw refuse(command.call, worded.name, first, "a number, a coordinate or a time");
  }
  const shared = before && before.region === region && !fresh ? before.places : [];
  const places = axes.map((column, i) => {
    if (column.kind !== "text") return shared[i];
    const known = shared[i] ?? new Map<string, number>();
    for (const word of column.values) {
      if (word === "" || known.has(word)) continue;
      if (shared[i]) {
        throw refuse(command.call, column.name, word, "a category that is on the axis");
      }
      known.set(word, known.size);
    }
    return known;
  });
  if (region === undefined || fresh && before?.region === region && !command.uses("region")) {
    const sides = axes.flatMap((column, i) =>
      places[i] ? [-0.5, places[i].size - 0.5].map(String) : limitsFor(column, style[0] === "Bb"[i])
    );
    command.region = regionOf(sides);
  }
  canvas.categoryAxes = { region: canvas.map(command).region!.text, places };
  const columns = table.columns.map((column, i): Column => {
    const known = places[i];
    if (!known || column.kind !== "text") return column;
    if (frame !== undefined && !/^(none|\+n)$/.test(String(frame))) {
      const lines = Array.from(known, ([word, at]) => `${at} a ${word.replace(/\s+/g, " ")}`);
      command.add("-B", `${"xy"[i]}c`, linesInput(lines, "<categories>"));
    }
    const values = Float64Array.from(column.values, (word) => known.get(word) ?? NaN);
    return { name: column.name, kind: "number", values };
  });
  return Table.fromColumns(columns, table.segments);
}
