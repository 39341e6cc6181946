/** A tag and its tracks, laid out in a private home for `x2sys_cross`. */
import { Table, type TableInput } from "../../../data/table/mod.ts";
import { writeScratch } from "../../../gmt/work_files.ts";
import { loadTable } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { listed } from "../../../system/describe.ts";
import { GMTDataError, GMTFileError } from "../../../system/errors.ts";
import { pathOf, readFile, statOf } from "../../../system/files.ts";
import { makeFolder, stemOf } from "./x2sys_home.ts";

/** What a tag says of its tracks. */
export interface Tag {
  /** The names of their columns. */
  columns: string[];
  suffix: string;
  /** The number of header lines. */
  skip: number;
  /** Whether they are text with separators. */
  plain: boolean;
}

/** A track under the name that GMT gets, and the one that the user knows. */
export interface Track {
  alias: string;
  name: string;
}

export function textOf(path: string): string {
  return new TextDecoder().decode(readFile(path));
}

/** Copies the tag in `folder` to `home`, with `home` first on its search path. */
export function copyTag(tag: string, folder: string, home: string): Tag {
  if (!statOf(`${folder}/${tag}.tag`)) {
    throw new GMTFileError(
      `Cannot use the tag "${tag}": it is not in ${JSON.stringify(folder)}. Make it with x2sysInit`,
    );
  }
  const settings = textOf(`${folder}/${tag}.tag`);
  const setting = (flag: string) =>
    new RegExp(`^(?:[^#\\n]*\\s)?${flag}(\\S+)`, "m").exec(settings)?.[1];
  const name = setting("-D") ?? tag;
  const old = `${folder}/${name}.def`;
  const format = textOf(statOf(old) ? old : `${folder}/${name}.fmt`);
  const paths = `${folder}/${tag}_paths.txt`;
  makeFolder(`${home}/${tag}`);
  writeScratch(`${home}/${tag}/${tag}.tag`, settings);
  writeScratch(`${home}/${tag}/${name}.fmt`, format);
  writeScratch(`${home}/${tag}/${tag}_paths.txt`, `${home}\n${statOf(paths) ? textOf(paths) : ""}`);
  const rows = format.split("\n").filter((line) => /^[^#]*\w/.test(line) && line[0] !== "#")
    .map((line) => line.trim().split(/\s+/));
  return {
    columns: rows.map(([column]) => column),
    suffix: setting("-E") ?? name,
    skip: Number(/^#SKIP\s+(\d+)/m.exec(format)?.[1] ?? 0),
    plain: rows.every(([, type]) => type === "a") && !/^(mgd77\+?|gmt)$/.test(name),
  };
}

/** A track in memory as a file of the tag's. Columns go by name if all are there, else in order. */
function trackText(data: TableInput, name: string, { columns, skip, plain }: Tag): string {
  const table = loadTable("x2sysCross", data);
  const refuse = (why: string) => new GMTDataError(`Cannot use ${name} in x2sysCross: ${why}`);
  if (!plain) throw refuse("it is in memory, and the tag's format is not plain text");
  const kept = columns.every((column) => table.names.includes(column))
    ? table.select(columns).columns
    : table.columns.filter(({ kind }) => kind !== "text").slice(0, columns.length);
  if (table.length < 2) throw refuse(`got ${table.length} rows, expected 2 or more`);
  if (kept.length < columns.length) {
    throw refuse(`got ${kept.length} columns of numbers, expected ${listed(columns, "and")}`);
  }
  return "#\n".repeat(skip) + Table.fromColumns(kept, [...table.segments]).toText();
}

/** The items of `tracks`: a list of tables, or one, with the names in any `"=list"` file. */
function itemsOf(tracks: unknown): unknown[] {
  const isRow = (it: unknown) =>
    opt.isList(it)
      ? typeof it[0] !== "object" || opt.isTime(it[0])
      : opt.isPlain(it) && !("type" in it && ("coordinates" in it || "geometry" in it)) &&
        !Object.values(it).some(opt.isColumn);
  const many = Array.isArray(tracks) && !(tracks.length && tracks.every(isRow));
  return (many ? tracks : [tracks]).flatMap((item) =>
    typeof item === "string" && item[0] === "=" && !statOf(item)
      ? textOf(item.slice(1)).match(/^[^#\s]+/gm) ?? []
      : [item]
  );
}

/** Puts the tracks in `home`. A name that is no file is left for GMT to find. */
export function placeTracks(tracks: unknown, tag: Tag, home: string): Track[] {
  const items = itemsOf(tracks);
  if (!items.length) throw opt.wrongCall("x2sysCross", '"tracks" is empty, expected one or more');
  // The working folder is searched first, so these names must be found nowhere else.
  const prefix = `t${crypto.randomUUID().slice(0, 8)}`;
  return items.map((item, i) => {
    const alias = `${prefix}n${i}e`;
    const target = `${home}/${alias}.${tag.suffix}`;
    if (!opt.isPath(item)) {
      const name = `track${i}`;
      writeScratch(target, trackText(item as TableInput, name, tag));
      return { alias, name };
    }
    const given = pathOf(item);
    const path = [given, `${given}.${tag.suffix}`].find((it) => statOf(it)?.isFile);
    if (path) writeScratch(target, readFile(path));
    else if (/[/\\]|^-/.test(given)) {
      throw new GMTFileError(`Cannot read ${JSON.stringify(given)}: there is no such file`);
    }
    return path ? { alias, name: stemOf(path).replace(/\s/g, "_") } : { alias: given, name: given };
  });
}
