/** The rows of `--each`, as the cells that fill placeholders. */
import { type Column, type ReadOptions, readTable } from "../data/table/mod.ts";
import { checkOptions } from "../formats/columns/options.ts";
import { parsePlain } from "../formats/columns/parse_number.ts";
import { parseJson } from "../formats/json.ts";
import { formatOfFile, readFiles, readText } from "../data/table/read_table.ts";
import { vectorFormat } from "../formats/vector/detect.ts";
import { onWarning } from "../../ffi/warnings.ts";
import { GMTDataError, GMTError } from "../system/errors.ts";
import { isPlain, word } from "../options/mod.ts";
import { type Cell, cellsOf } from "./fill.ts";
import { plainCopy } from "./request.ts";
import { camelCase } from "../system/names.ts";

type Row = Map<string, Cell>;

/** Spellings that GMT reads as they are, and that are kept in names: `007`, `1.50`, `2024-01-31`. */
const PLAIN_NUMBER = /^-?(\d+\.?\d*|\.\d+)(e-?\d+)?$/i;
const PLAIN_TIME = /^\d{4}(-?\d\d){0,2}(T[\d:.]+)?$/;

/** Digits that a number would lose. */
const CODE = /^0\d+$|^\d{16,}$/;

/** The cell for some text, with nothing else to tell its type by. */
export function cellOf(text: string): Cell {
  if (!text) return { value: null };
  if (/^(true|false)$/i.test(text)) return { value: /^t/i.test(text), word: text };
  const isNumber = PLAIN_NUMBER.test(text) && !CODE.test(text) && Number.isFinite(Number(text));
  return { value: isNumber ? Number(text) : text, word: text };
}

function typedCell(column: Column, row: number, text: string): Cell {
  if (column.kind === "text" || CODE.test(text)) return cellOf(text);
  const value = column.values[row];
  if (Number.isNaN(value)) return { value: null, word: text, text };
  if (column.kind === "number") {
    const same = PLAIN_NUMBER.test(text) && parsePlain(text) === value;
    return { value, word: same ? text : word(value), text };
  }
  const date = new Date(value);
  const iso = word(date)?.replace(/T00:00:00$/, "");
  return { value: date, word: PLAIN_TIME.test(text) ? text : iso, text };
}

/** The advice of the table reader, in the words of this command. */
function restated(message: string): string {
  return message.replace(/(?:the )?read options? (\w+)/g, "--read $1").replace(
    /\b(dateOrder|decimal): "([^"]+)"/g,
    "$1=$2",
  );
}

function cellsOfColumn(column: Column, texts: readonly string[]): Cell[] {
  try {
    return texts.map((text, row) => typedCell(column, row, text));
  } catch (error) {
    if (!(error instanceof GMTError)) throw error;
    // Options come in many forms, so 5 may stand above "2c". Only true doubt is a fault.
    if (!/ambiguous/.test(error.message)) return texts.map(cellOf);
    return texts.map((text) => ({ value: text, text, doubt: restated(error.message) }));
  }
}

/** The objects of a JSON file, whose values may be lists and objects too. */
function jsonRows(path: string, options: ReadOptions): Row[] | undefined {
  if (vectorFormat(path) || formatOfFile(path)) return undefined;
  const json = parseJson(readText(path, options), path);
  if (!Array.isArray(json) || !json.every(isPlain)) return undefined;
  const empty = Object.fromEntries(json.flatMap(Object.keys).map((name) => [name, null]));
  return json.map((row) => cellsOf(plainCopy({ ...empty, ...row }, path) as typeof row));
}

function tableRows(path: string, given: ReadOptions): Row[] {
  let options = given;
  let typed = readFiles([path], { options, lazy: true });
  if (!typed.names.length) {
    throw new GMTDataError(
      `Cannot read ${JSON.stringify(path)}: it is empty, expected a header and rows`,
    );
  }
  // Placeholders need names, even where the first row looks like any other.
  if (typed.names.every((name, i) => name === String(i)) && options.header === undefined) {
    options = { ...given, header: true };
    typed = readFiles([path], { options, lazy: true });
  }
  using _ = onWarning(() => {}); // The first reading has said it all.
  // A time that is put together from two columns is spelled in neither.
  const spelled = typed.names.filter((name) =>
    !typed.columns.some(({ partOf }) => partOf === name)
  );
  const types = Object.fromEntries(spelled.map((name) => [name, "text" as const]));
  const asText = readTable(path, { ...options, types });
  const columns = typed.columns.map((column) =>
    cellsOfColumn(
      column,
      spelled.includes(column.name)
        ? asText.column(column.name) as readonly string[]
        : Array.from(column.values as Float64Array, (time) => word(new Date(time)) ?? ""),
    )
  );
  return Array.from(
    { length: asText.length },
    (_, row) => new Map(typed.names.map((name, i) => [name, columns[i][row]])),
  );
}

/** Reads the rows. `read` holds the words of `--read`. */
export function readRows(path: string, read: readonly [string, string][] = []): Row[] {
  const given = read.map(([key, text]) => {
    const name = camelCase(key, "-");
    if (name === "names") return [name, text.split(",")];
    return [name, /^(header|skip)/.test(name) ? cellOf(text).value : text];
  });
  const options = checkOptions(Object.fromEntries(given), "--each");
  try {
    return jsonRows(path, options) ?? tableRows(path, options);
  } catch (error) {
    if (!(error instanceof GMTDataError)) throw error;
    throw new GMTDataError(restated(error.message), { cause: error });
  }
}
