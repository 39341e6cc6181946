/** What is known of a table's columns on their way through a module: names, and which are times. */
import type { Table } from "../../data/table/mod.ts";
import { isGmtName, readHead } from "../../formats/source_file.ts";
import { GMTDataError } from "../../system/errors.ts";
import * as opt from "../../options/mod.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { pathOf, statOf } from "../../system/files.ts";

/** A column that GMT holds as numbers. */
export interface Field {
  name: string;
  time?: boolean;
}

/** Fields of plain numbers. */
export function named(...names: string[]): Field[] {
  return names.map((name) => ({ name }));
}

const TIME = /^\d{4}(-\d\d?-\d\d?(T.*)?|(-\d\d)?T)$/;

/** The fields of the first record of a text file that GMT reads itself. */
function fieldsOfFile(data: unknown, header: unknown): Field[] {
  const first = Array.isArray(data) ? data[0] : data;
  if (!opt.isPath(first)) return [];
  const path = pathOf(first);
  if (isGmtName(path) || !statOf(path)?.isFile) return [];
  const text = new TextDecoder().decode(readHead(path));
  if (text.includes("\0")) return [];
  const skipped = header === undefined ? 0 : Number(/^i?(\d+)/.exec(String(header))?.[1] ?? 1);
  const record = text.split("\n").slice(skipped).find((line) => /^\s*[^\s#%!>]/.test(line)) ?? "";
  const cells = record.trim().split(/[\s,;]+/);
  const end = cells.findIndex((it) =>
    !TIME.test(it) && !/^([-+]?[\d.][-+\d.:e]*\w?|nan)$/i.test(it)
  );
  return cells.slice(0, end < 0 ? undefined : end)
    .map((cell, i) => ({ name: String(i), time: TIME.test(cell) }));
}

/** The positions in a list such as `0,2:4`, of `count` columns, each with its modifiers. */
function positions(list: string, count: number): { at: number; rest: string }[] {
  return list.split(",").flatMap((item) => {
    const found = /^(\d*)(?:([-:])(?:(\d+):)?(\d*))?(.*)$/.exec(item)!;
    const [, first, range, step = "1", last, rest] = found;
    if (!first && !range) return [];
    const [start, end] = [Number(first), range ? Number(last || count - 1) : Number(first)];
    const length = Math.min(4096, Math.floor((end - start) / (Number(step) || 1)) + 1);
    return Array.from({ length }, (_, i) => ({ at: start + i * Number(step), rest }));
  });
}

/** An option's value as one list with commas. */
export function listOf(value: unknown): string {
  return opt.isList(value) ? [...value].join(",") : String(value ?? "");
}

/** The fields that `incols` or `outcols` chooses. One that has no name takes its new position. */
export function choose(fields: readonly Field[], list: unknown): Field[] {
  return positions(listOf(list), fields.length).map(({ at, rest }, i) => {
    const { name = String(at), time } = fields[at] ?? {};
    return { name: name === String(at) ? String(i) : name, time: time && !rest };
  });
}

/** The fields that a module reads, if they are known. */
export function fieldsOf<Options>(
  args: opt.Arguments<Options>,
  table: Table | undefined,
): Field[] {
  const { data, header, incols, coltypes, wrap } = args.given as opt.Given;
  const all: Field[] = table
    ? table.columns.filter(({ kind }) => kind !== "text")
      .map(({ name, kind }) => ({ name, time: kind === "time" }))
    : fieldsOfFile(data, header);
  const fields = args.has("-i") && incols !== undefined ? choose(all, incols) : all;
  for (const types of [coltypes ?? []].flat()) {
    for (const { at, rest } of positions(String(types).replace(/^[io]/, ""), fields.length)) {
      if (rest === "T" && fields[at]) fields[at].time = true;
    }
  }
  const folded = wrap !== undefined && fields[Number(/\+c(\d+)/.exec(String(wrap))?.[1] ?? 0)];
  if (folded) folded.time = false;
  return fields;
}

/** The first fields, one for each of `names`, which stands in where nothing is known. */
export function leading(fields: readonly Field[], ...names: string[]): Field[] {
  return names.map((name, i) => {
    const field = fields[i] ?? { name };
    return /^\d+$/.test(field.name) ? { ...field, name } : field;
  });
}

/** A column by name or position, which the call's function passes on with `setColumn`. */
export function columnKey(): opt.Rule {
  return opt.own(
    "a column's name, or its position from 0",
    (key) => typeof key === "string" || Number.isInteger(key) && key as number >= 0,
  );
}

/** Sets a flag to the position of the column that an option names, and returns that. */
export function setColumn<Options>(
  args: opt.Arguments<Options>,
  flag: string,
  option: keyof Options & string,
  fields: readonly Field[],
): number | undefined {
  const key = args.given[option];
  if (key === undefined) return undefined;
  const names = fields.map(({ name }) => name);
  const at = /^\d+$/.test(String(key)) ? Number(key) : names.indexOf(String(key));
  if (at < 0 || fields.length && at >= fields.length) {
    throw new GMTDataError(
      `Cannot use "${option}" in ${args.call}: got ${show(key)}, expected ` +
        `${names.length ? listed(names) : "a position from 0"}.${didYouMean(String(key), names)}`,
    );
  }
  args.set(flag, String(at));
  return at;
}
