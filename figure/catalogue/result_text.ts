/** What a data function returns, as text. */
import { isNamed } from "../formats/columns/columns.ts";
import { csvText, gmtText } from "../formats/text/write.ts";
import { shortest } from "../formats/columns/to_column.ts";
import { geojsonText } from "../formats/vector/geojson.ts";
import { Features } from "../data/features/mod.ts";
import { type Column, Table } from "../data/table/mod.ts";

/** How a result is written. */
export type Style = "text" | "json" | "csv";

function jsonCell({ kind, values }: Column, row: number): string {
  const value = values[row];
  if (kind === "time") return JSON.stringify(new Date(value));
  return JSON.stringify(values instanceof Float32Array ? shortest(value as number) : value);
}

/** A list of objects, one a line, in pieces of bounded size. A missing number is `null`. */
function* jsonText({ length, columns, segments }: Table): Generator<string> {
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  const isDivided = segments.length > 1 && !keys.includes('"segment":');
  let [text, segment] = ["[", 0];
  for (let row = 0; row < length; row++) {
    while (segments[segment + 1]?.start <= row) segment++;
    const cells = columns.map((column, i) => keys[i] + jsonCell(column, row));
    if (isDivided) cells.push(`"segment":${segment}`);
    text += `${row ? "," : ""}\n{${cells.join(",")}}`;
    if (text.length > 65536) yield text, text = "";
  }
  yield `${text}${length ? "\n" : ""}]\n`;
}

/** The text of a table, features, a palette, text or values. With `asLines`, a list has one item a line. */
export function textOf(result: unknown, style: Style, asLines = false): Iterable<string> {
  if (result instanceof Features) {
    return style === "csv" ? textOf(result.toTable(), style) : geojsonText(result.toGeoJSON());
  }
  if (result instanceof Table) {
    if (style === "csv") return csvText(result, ",", isNamed(result.columns));
    return style === "json" ? jsonText(result) : gmtText(result);
  }
  if (style === "json") {
    return [`${JSON.stringify(typeof result === "string" ? result.trimEnd() : result)}\n`];
  }
  if (!Array.isArray(result)) return [String(result).replace(/(?<=[^\n])$/, "\n")];
  const rows = asLines || result.some(Array.isArray) ? result : [result];
  return rows.map((row) => `${[row].flat().join("\t")}\n`);
}
