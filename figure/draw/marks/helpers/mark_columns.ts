/** The columns that plot and plot3d read, from the options that give a value for each point. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { chosenColumns } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Given } from "../../../options/mod.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";

/** One value that stands for every row. */
class Constant {
  constructor(readonly value: number | string) {}
}

/** What a column is made from, for a value that is the same on every row. */
export const constant = (value: number | string): unknown => new Constant(value);

/** The options for the columns of error bars, and whether the bars are uneven. */
export function errorColumns(
  call: string,
  given: Given,
  rows: number,
): { columns: Record<string, unknown>; uneven: boolean } {
  const sides = (["xError", "yError"] as const).filter((name) => name in given).map((name) => {
    const value = given[name];
    const isPair = opt.isList(value) && value.length === 2 &&
      (rows !== 2 || Array.from(value).some((it) => opt.isColumn(it) || typeof it === "string"));
    const parts = (isPair ? Array.from(value) : [value]).map((part) => {
      if (typeof part === "number") return constant(part);
      if (typeof part !== "string" || "data" in given) return part;
      if (part.trim() && Number.isFinite(Number(part))) return constant(Number(part));
      throw opt.wrongCall(call, `"${name}" can name a column only with "data"`);
    });
    return { name, parts };
  });
  // GMT reads both axes in the same way.
  const uneven = sides.some(({ parts }) => parts.length === 2);
  const entries = sides.flatMap(({ name, parts }) =>
    uneven ? [[`${name}[0]`, parts[0]], [`${name}[1]`, parts.at(-1)]] : [[name, parts[0]]]
  );
  return { columns: Object.fromEntries(entries), uneven };
}

function repeatedColumn(name: string, value: number | string, rows: number): Column {
  return typeof value === "string"
    ? { name, kind: "text", values: new Array(rows).fill(value) }
    : { name, kind: "number", values: new Float64Array(rows).fill(value) };
}

/** The table that some options make, from their own values or by naming columns of `source`. */
export function gatherColumns(call: string, wanted: Given, source?: Table): Table {
  const entries = Object.entries(wanted).filter(([, value]) => value !== undefined);
  const varying = entries.filter(([, value]) => !(value instanceof Constant));
  const mayBeText = "z" in wanted ? ["fill"] : ["x", "y", "fill"];
  const made = chosenColumns(call, varying, { text: ["symbol"], mayBeText }, source);
  const rows = made[0].values.length;
  const columns = entries.map(([name, value]): Column => {
    if (value instanceof Constant) return repeatedColumn(name, value.value, rows);
    const column = { ...made.shift()!, name };
    if (!/^.Error/.test(name) || column.kind !== "number") return column;
    // GMT draws a missing error as a bar to the frame.
    const { values } = column;
    if (!values.includes(NaN)) return column;
    return { ...column, values: Float64Array.from(values, (it) => it || 0) };
  });
  return Table.fromColumns(columns, source ? [...source.segments] : []);
}

/** Lines or polygons whose colour and transparency, from each first row, go in their headers. */
export function bySegment(call: string, table: Table, axes: number): Table {
  const extra = table.columns.slice(axes);
  if (!extra.length) return table;
  const odd = extra.find(({ name }) => name !== "fill" && name !== "transparency");
  if (odd) {
    throw new GMTDataError(
      `Cannot run ${call}: got a column for ${show(odd.name)} with lines or polygons, ` +
        'expected points, or a "style" that puts a symbol on each vertex',
    );
  }
  const all = table.segments.length ? table.segments : [{ start: 0, header: "" }];
  const segments = all.map(({ start, header }) => {
    const words = extra.flatMap((column) => {
      const value = column.values[start] as number;
      if (column.name === "fill") return `-Z${column.kind === "time" ? value / 1000 : value}`;
      return Number.isNaN(value) ? [] : `-t${value}`;
    });
    const kept = table.names.includes("fill") ? header.replace(/(^|\s)-[GZ]\S+/g, "") : header;
    return { start, header: [kept, ...words].join(" ").trim() };
  });
  return Table.fromColumns(table.columns.slice(0, axes), segments);
}
