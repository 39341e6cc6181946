/**
 * Tells whether GMT reads a text file right by itself.
 *
 * GMT learns the columns from the first record. After that it turns what it cannot parse into NaN,
 * closes up empty cells and ignores offsets from UTC, all in silence. So the first record gives a
 * pattern here too, and every line of the file must match it.
 */
import { isValue } from "./infer.ts";
import { isMissing, SHEET_ERROR } from "./parse_number.ts";

const NUMBER = "(?:[-+]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d+)?|NaN|nan)";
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
const SPACES = "(?: +\\t? *|\\t *)";

/** The kinds of the values that a line starts with, and the word after them. */
function examine(line: string, gap: RegExp) {
  const words = line.trim().split(gap);
  const kinds = words.map((word) => KINDS.find(({ whole }) => whole.test(word))?.source);
  const count = kinds.includes(undefined) ? kinds.indexOf(undefined) : kinds.length;
  return { kinds: kinds.slice(0, count) as string[], word: words[count] as string | undefined };
}

/** The source of a pattern for one record, or `undefined` if the first is already not GMT's. */
function recordPattern(lines: string[], trailingText: boolean): string | undefined {
  const [first] = lines;
  const mark = /^ *[^\s,;]+ *([,;])/.exec(first)?.[1];
  const gap = mark ? new RegExp(`[ \\t]*${mark}[ \\t]*`) : /[ \t]+/;
  let { kinds, word } = examine(first, gap);
  if (kinds.length === 0) return undefined;
  const labelled = trailingText && !mark && kinds.length >= 2;
  if (labelled) kinds = kinds.slice(0, 2), word = "label";
  if (word !== undefined) {
    // A value in another spelling, a gap, or a title that starts with a number.
    const start = word.split(" ")[0];
    if (
      !labelled && (isValue(word) || isMissing(word) || /^[^\p{L}\d]?[\d.,]+[,;°º]/u.test(start))
    ) {
      return undefined;
    }
    if (/^(?:[NSEW]|[AP]M)$/.test(word) && kinds.length === 1) return undefined;
    const second = lines[1] && examine(lines[1], gap);
    if (!labelled && second && second.word === undefined && second.kinds.length > kinds.length) {
      return undefined;
    }
    if (
      kinds.length === 1 && isValue(first.trim().split(/\s+/, 3).join(" ").split(/[,;]/)[0]) &&
      !mark
    ) {
      return undefined;
    }
  }
  // Labels outside ASCII must be re-encoded for GMT's fonts, and quotes must be taken off.
  const banned = `\\r\\n\\0${trailingText ? "\\x80-\\uffff" : "\\ufffd"}`;
  if (mark) {
    const between = `[ \\t]*${mark}[ \\t]*`;
    const text = word === undefined ? "" : `${between}[^${banned}${mark}";\\t]+`;
    return ` *${kinds.join(between)}${text}[ \\t]*`;
  }
  const tabbed = first.trim().split(gap, kinds.length).length === 1 ? undefined : new RegExp(
    `^ *(?:\\S+ *\\t *){${kinds.length - 1}}\\S`,
  ).test(first);
  const between = tabbed ? " *\\t *" : SPACES;
  const text = `[ \\t]+[^${banned}]*`;
  const full = kinds.join(between);
  const rest = word !== undefined
    ? text
    : kinds.length === 1
    ? "[ \\t]*"
    : tabbed
    ? `(?: *\\t[^${banned}]*| *)`
    : text;
  // Ragged rows are GMT's to judge, and it warns of them. An empty cell between tabs is not one.
  const least = word === undefined ? 1 : 2;
  const short = kinds.slice(least, -1).reduceRight(
    (tail, kind) => `(?:${between}${kind}${tail})?`,
    "",
  );
  const ragged = kinds.length > least
    ? `| *${kinds.slice(0, least).join(between)}${short}${
      word === undefined ? " *" : `(?: +[a-zA-Z][^${banned}]*| *)`
    }`
    : "";
  // A first row with an empty cell between tabs would set too few columns.
  if (!labelled && /^ *\t|\t *\t/.test(first.split(word ?? "\n")[0].trimEnd())) return undefined;
  if (word === undefined && /\t *\r?$/.test(first)) return ` *${full}[ \\t]*`;
  return ` *${full}(?:${rest})?${ragged}`;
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
  const run = new RegExp(`(?:(?=((?:${record}|${NOTE}|[ \\t]*)\\r?\\n))\\1){1,64}`, "y");
  return (lines) => {
    const text = lines.endsWith("\n") ? lines : `${lines}\n`;
    run.lastIndex = 0;
    while (run.lastIndex < text.length) if (!run.test(text)) return false;
    return true;
  };
}
