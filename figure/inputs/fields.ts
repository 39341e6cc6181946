/** What is known of a table's columns on their way through a module: names, and which are times. */
import type { Table } from "../data/table/mod.ts";
import { type ColumnChoice, type Command, positionsOf } from "../gmt/mod.ts";
import type { FileStart } from "./file_start.ts";
import { numberColumns } from "./rows.ts";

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

/** The fields that a record of text starts with. */
export function fieldsOfRecord(cells: readonly string[] = []): Field[] {
  const end = cells.findIndex((it) =>
    !TIME.test(it) && !/^([-+]?[\d.][-+\d.:e]*\w?|nan)$/i.test(it)
  );
  return cells.slice(0, end < 0 ? undefined : end)
    .map((cell, i) => ({ name: String(i), time: TIME.test(cell) }));
}

/** The fields that `incols` or `outcols` chooses. One that has no name takes its new position. */
export function chosenFields(fields: readonly Field[], choice: ColumnChoice): Field[] {
  return positionsOf(choice, fields.length).map(({ position: at, modifiers }, i) => {
    const { name = String(at), time } = fields[at] ?? {};
    return { name: name === String(at) ? String(i) : name, time: time && !modifiers };
  });
}

/** The fields that a module reads, if they are known. */
export function fieldsOf(command: Command, data: Table | FileStart | undefined): Field[] {
  const { incols, coltypes = [], wrap } = command;
  const all: Field[] = !data || "lines" in data
    ? fieldsOfRecord(data?.cells(0))
    : numberColumns(data).map(({ name, kind }) => ({ name, time: kind === "time" }));
  const fields = incols ? chosenFields(all, incols) : all;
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
