/** What is known of a table's columns on their way through a module: names, and which are times. */
import type { Table } from "../../data/table/mod.ts";
import { isGmtName, readHead } from "../../formats/source_file.ts";
import { type ColumnChoice, positionsOf } from "../../gmt/mod.ts";
import type { CallCommand } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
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
function fieldsOfFile(data: unknown, skipped = 0): Field[] {
  const first = Array.isArray(data) ? data[0] : data;
  if (!opt.isPath(first)) return [];
  const path = pathOf(first);
  if (isGmtName(path) || !statOf(path)?.isFile) return [];
  const text = new TextDecoder().decode(readHead(path));
  if (text.includes("\0")) return [];
  const record = text.split("\n").slice(skipped).find((line) => /^\s*[^\s#%!>]/.test(line)) ?? "";
  const cells = record.trim().split(/[\s,;]+/);
  const end = cells.findIndex((it) =>
    !TIME.test(it) && !/^([-+]?[\d.][-+\d.:e]*\w?|nan)$/i.test(it)
  );
  return cells.slice(0, end < 0 ? undefined : end)
    .map((cell, i) => ({ name: String(i), time: TIME.test(cell) }));
}

/** The fields that `incols` or `outcols` chooses. One that has no name takes its new position. */
export function choose(fields: readonly Field[], choice: ColumnChoice): Field[] {
  return positionsOf(choice, fields.length).map(({ position: at, modifiers }, i) => {
    const { name = String(at), time } = fields[at] ?? {};
    return { name: name === String(at) ? String(i) : name, time: time && !modifiers };
  });
}

/** The fields that a module reads, if they are known. */
export function fieldsOf<Options>(
  command: CallCommand<Options>,
  table: Table | undefined,
): Field[] {
  const { header, incols, coltypes = [], wrap } = command;
  const all: Field[] = table
    ? table.columns.filter(({ kind }) => kind !== "text")
      .map(({ name, kind }) => ({ name, time: kind === "time" }))
    : fieldsOfFile((command.given as opt.Given).data, header?.lines);
  const fields = incols ? choose(all, incols) : all;
  for (const { position, modifiers } of coltypes.flatMap((it) => positionsOf(it, fields.length))) {
    if (modifiers === "T" && fields[position]) fields[position].time = true;
  }
  const folded = wrap && fields[wrap.column];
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
  command: CallCommand<Options>,
  flag: string,
  option: keyof Options & string,
  fields: readonly Field[],
): number | undefined {
  const key = command.given[option];
  if (key === undefined) return undefined;
  const names = fields.map(({ name }) => name);
  const at = /^\d+$/.test(String(key)) ? Number(key) : names.indexOf(String(key));
  if (at < 0 || fields.length && at >= fields.length) {
    throw new GMTDataError(
      `Cannot use "${option}" in ${command.call}: got ${show(key)}, expected ` +
        `${names.length ? listed(names) : "a position from 0"}.${didYouMean(String(key), names)}`,
    );
  }
  command.set(flag, String(at));
  return at;
}
