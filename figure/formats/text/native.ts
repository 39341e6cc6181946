/**
 * Tells whether GMT reads a text file right by itself.
 *
 * GMT learns the columns from the first record. After that it turns what it cannot parse into NaN,
 * closes up empty cells and ignores offsets from UTC, all in silence. So the first record gives a
 * pattern here too, and every line of the file must match it.
 */
import { isValue } from "../columns/infer.ts";
import { isMissing, SHEET_ERROR } from "../columns/parse_number.ts";
import { LOOSE_PAIR } from "./split.ts";

const DIGITS = "[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)";
const NUMBER = `(?:${DIGITS}(?:[eE][-+]?\\d+)?|NaN|nan)`;
/** The same, but no fill value (1e20, or from 1e30), on which as a longitude GMT would hang. */
const FIRST_NUMBER =
  `(?:${DIGITS}(?:[eE](?:-\\d+|\\+?0*[12]?\\d)(?<!1(?:\\.0*)?[eE]\\+?20))?|NaN|nan)`;
const SIXTY = ":[0-5]?\\d";
const MONTH_DAY =
  "(?:(?:0?[1-9]|1[0-2])-(?:0?[1-9]|1\\d|2[0-8])|(?:0?[13-9]|1[0-2])-(?:29|30)|(?:0?[13578]|1[02])-31)";
const DATE = `(?:\\d{4}-${MONTH_DAY}|\\d\\d(?:[02468][048]|[13579][26])-0?2-29)`;
const CLOCK = `T(?:(?:[01]?\\d|2[0-4])(?:${SIXTY}(?:(?:${SIXTY}|:60)(?:\\.\\d*)?)?)?Z?)?`;

/** What a column may hold throughout, given that its first cell does. */
const KINDS = [
  NUMBER,
  `(?:${DATE}(?:${CLOCK})?(?! \\d\\d?:\\d\\d(?![\\d:.]*[WESN]))|\\d{4}(?:-\\d\\d)?T|NaN)`,
  `(?:(?:[-+]?\\d+(?:${SIXTY}){0,2}(?:\\.\\d*)?[EN]?|\\d+(?:${SIXTY}){0,2}(?:\\.\\d*)?[WS])|NaN)`,
  // Sizes with their units.
  `(?:${NUMBER}[cipdmsefkMnu]?)`,
].map((source) => ({ source, whole: new RegExp(`^${source}$`) }));

const NOTE = `(?!${SHEET_ERROR})[#%!>][^\\r\\n]*`;
const SKIPPED = new RegExp(`^(?:${NOTE}|[ \\t]*)\\r?$`);
// No text may match a gap in two ways, or a bad line would take exponential time to refuse.
const SPACES = "(?: +(?:\\t *)?|\\t *)";

/** A pattern for further cells of these kinds, or for up to as many. It is short for a wide table. */
function cells(kinds: string[], gap: string, optional = false): string {
  let pattern = "";
  for (let start = 0, end = 0; start < kinds.length; start = end) {
    while (kinds[end] === kinds[start]) end++;
    pattern += `(?:${gap}${kinds[start]}){${optional ? "0," : ""}${end - start}}`;
  }
  return pattern;
}

/** The patterns of the values that a line starts with, and the word after them. */
interface Shape {
  kinds: string[];
  word?: string;
}

function shapeOf(line: string, mark?: string): Shape {
  const words = line.trim().split(mark ?? /[ \t]+/).map((word) => word.trim());
  const kinds: string[] = [];
  for (const word of words) {
    const kind = KINDS.find(({ whole }) => whole.test(word))?.source;
    if (!kind) return { kinds, word };
    // After the position, any number may be a length with its unit.
    const number = [FIRST_NUMBER, NUMBER][kinds.length] ?? `${NUMBER}[cip]?`;
    kinds.push(kind === NUMBER ? number : kind);
  }
  return { kinds };
}

/** Whether GMT would learn the wrong columns from the first record. */
function misleads([first, second]: string[], mark?: string): boolean {
  const { kinds, word } = shapeOf(first, mark);
  const values = word ? first.slice(0, first.lastIndexOf(word)).trimEnd() : first.trimEnd();
  // An empty cell between tabs, or thousands set apart by spaces.
  if (!mark && /^ *\t|\t *\t/.test(values)) return true;
  if (!mark && values.includes("\t") && /\d \d{3}/.test(values)) return true;
  // A date and its time of day, which GMT would take for an angle.
  if (/\d-\d\d? *[,;\t] *\d\d?:\d\d[\d:.]*(?: *[,;\t][^:,;\t]*(?:[,;\t]|$)|\s*$)/.test(first)) {
    return true;
  }
  if (word === undefined) return false;
  // A gap, or a value in a spelling that GMT takes for text.
  if (isValue(word) || isMissing(word) || /^[^\p{L}\d]?[\d.,]+[,;°º]/u.test(word)) return true;
  if (first.split(/[,;\t]/).some((cell) => /\S \S/.test(cell) && isValue(cell.trim()))) return true;
  if (LOOSE_PAIR.test(first) || isValue(first.trim().split(/[ \t,;]+/, 3).join(" "))) return true;
  if (mark && word.split(/\s+/, 2).every(isValue)) return true;
  // A title that starts with a number.
  const next = second === undefined ? undefined : shapeOf(second, mark);
  return !!next && next.word === undefined && next.kinds.length > kinds.length;
}

/** The source of a pattern for one record, or `undefined` if the first is already not GMT's. */
function recordPattern(records: string[], trailingText: boolean): string | undefined {
  const [first] = records;
  const mark = /^ *[^\s,;]+ *([,;])/.exec(first)?.[1];
  const { kinds, word } = shapeOf(first, mark);
  // Labels outside ASCII must be re-encoded for GMT's fonts.
  const banned = `\\r\\n\\0${trailingText ? "\\x80-\\uffff" : "\\ufffd"}`;
  const text = `[^${banned}]*`;
  if (trailingText && !mark && kinds.length > 1) {
    return `[ \\t]*${kinds[0]}[ \\t]+${kinds[1]}(?:[ \\t]${text})?`;
  }
  const changes = kinds.filter((kind, i) => kind !== kinds[i - 1]).length;
  if (changes === 0 || changes > 10 || misleads(records, mark)) return undefined;
  if (mark) {
    // GMT would leave quotes on, and take several cells for one label.
    const gap = `[ \\t]*${mark}[ \\t]*`;
    return ` *${kinds[0]}${cells(kinds.slice(1), gap)}${
      word === undefined ? "" : `${gap}[^${banned}${mark}";\\t]+`
    }[ \\t]*`;
  }
  const tabbed = new RegExp(`^ *(?:\\S+ *\\t *){${kinds.length - 1}}\\S`).test(first);
  const gap = tabbed ? " *\\t *" : SPACES;
  const full = ` *${kinds[0]}${cells(kinds.slice(1), gap)}`;
  // A single column that grows was a count or a title; a tab at the end was an empty cell.
  if (word === undefined && (kinds.length === 1 || /\t\s*$/.test(first))) return `${full}[ \\t]*`;
  const rest = word === undefined && tabbed ? `(?: *\\t${text}| *)` : `(?:[ \\t]${text})?`;
  // Short rows are GMT's to judge, and it reports them. Symbols with their codes make such rows.
  const least = word === undefined ? 1 : 2;
  if (kinds.length <= least) return full + rest;
  const optional = cells(kinds.slice(least, -1), gap, true);
  const end = word === undefined ? " *" : `(?: +[a-zA-Z]${text}| *)`;
  return `${full}${rest}| *${kinds.slice(0, least).join(gap)}${optional}${end}`;
}

/** A test of whole lines, made from the start of a file; `undefined` if that is not GMT's. */
export function nativeTest(
  head: string,
  trailingText = false,
): ((lines: string) => boolean) | undefined {
  const records: string[] = [];
  for (const [line] of head.matchAll(/[^\n]+/g)) {
    if (!SKIPPED.test(line) && records.push(line) === 2) break;
  }
  if (records[0]?.length > 4000) return undefined;
  const record = records.length > 0 ? recordPattern(records, trailingText) : "(?!)";
  if (record === undefined) return undefined;
  // A bounded number of lines a match keeps the stack of the matcher small.
  const run = new RegExp(`(?:(?:${record}|${NOTE}|[ \\t]*)\\r?\\n){1,64}`, "y");
  return (lines) => {
    const text = lines.endsWith("\n") ? lines : `${lines}\n`;
    run.lastIndex = 0;
    while (run.lastIndex < text.length) if (!run.test(text)) return false;
    return true;
  };
}
