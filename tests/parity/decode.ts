/** The values of a recorded case, as gmtts takes them. The race times its loading, so it is light. */
// deno-lint-ignore-file no-explicit-any
import * as gmt from "../../mod.ts";

const fs = () => process.getBuiltinModule("node:fs");

/** A case's file: in its own folder, or in a `files` folder that it shares with other cases. */
export function locate(name: string, folder: string): string {
  const above = folder.split("/").map((_, i, all) => all.slice(0, all.length - i).join("/"));
  for (const place of [folder, ...above.map((it) => `${it}/files`)]) {
    if (fs().existsSync(`${place}/${name}`)) return `${place}/${name}`;
  }
  throw new Error(`the case's file ${name} is missing`);
}

export function flatArray(value: any, folder: string): Float32Array | Float64Array {
  const bytes = value.file
    ? fs().readFileSync(locate(value.file, folder))
    : Uint8Array.from(atob(value.base64), (it) => it.charCodeAt(0));
  return new (value.$array === "float32" ? Float32Array : Float64Array)(
    new Uint8Array(bytes).buffer,
  );
}

export function decode(value: any, folder: string): any {
  const inner = (item: any) => decode(item, folder);
  const record = (entries: [string, any][]): any =>
    Object.fromEntries(entries.map(([key, item]) => [key, inner(item)]));
  if (Array.isArray(value)) return value.map(inner);
  if (value === null || typeof value !== "object") return value;
  if ("$array" in value) {
    const flat = flatArray(value, folder);
    const [rows, columns] = value.shape;
    if (columns === undefined) return flat;
    return Array.from(
      { length: rows },
      (_, row) => [...flat.subarray(row * columns, (row + 1) * columns)],
    );
  }
  if ("$grid" in value) return new gmt.Grid(record(Object.entries(value.$grid)));
  if ("$columns" in value) return record(value.$columns);
  if ("$record" in value) return record(Object.entries(value.$record));
  if ("$geojson" in value) return value.$geojson;
  if ("$number" in value) return Number(value.$number);
  if ("$date" in value) return new Date(value.$date);
  if ("$file" in value) return locate(value.$file, folder);
  if ("$output" in value) return `${process.cwd()}/output-${crypto.randomUUID()}${value.$output}`;
  return record(Object.entries(value).filter(([key]) => key !== "$params"));
}
