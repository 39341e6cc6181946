/** Cuts text into rows of cells, and finds what separates them. */
import { GMTDataError } from "../../system/errors.ts";
import { lazyPackage } from "../../system/npm.ts";
import { isValue } from "../columns/infer.ts";
import { SHEET_ERROR } from "../columns/parse_number.ts";

interface Papa {
  parse(text: string, config: object): { data: string[][]; errors: { row?: number }[] };
}

const papa = lazyPackage<Papa>(
  () => import.meta.resolve("npm:papaparse@5.7.2"),
  () => import("npm:papaparse@5.7.2"),
);

/** The separator that stands for any run of spaces and tabs. */
export const BLANKS = " ";

/** A line that is not blank. */
export interface Row {
  /** Its number in the file, from 1. */
  line: number;
  cells: string[];
  /** The line itself, or its first if a quoted cell spans several. */
  text: string;
}

const COMMENT = new RegExp(`^\\s*(?!${SHEET_ERROR})(?:[#%!]|//|\`\`\`)`);

/** Whether a line starts like a comment. */
export const isComment = (text: string): boolean => COMMENT.test(text);

/** Whether a line starts like the header of a segment. */
export const isSegment = (text: string): boolean => text[0] === ">";

/** The words of a line. Quotes group words, and so does a date with its time if `stamps` is set. */
export function wordsOf(text: string, stamps = false): RegExpExecArray[] {
  return [...text.matchAll(stamps ? STAMPED_WORD : WORD)];
}

/** The first of two coordinates whose hemispheres stand apart, as in `12 30 W 5 15 N`. */
const LOOSE = [3, 2, 1].flatMap((n) =>
  ["[EW](?= {1,32}#[NS]", "[NS](?= {1,32}#[EW]"].map((sides) =>
    `#${sides}(?!\\S))`.replaceAll("#", `(?:\\d[\\d.]{0,24} {1,32}){${n}}`)
  )
).join("|");

/** Matches a line that has such a pair. */
export const LOOSE_PAIR: RegExp = new RegExp(LOOSE);

const WORD = new RegExp(
  [
    /"((?:[^"]|"")*)"(?!\S)/.source,
    LOOSE,
    `(?=\\d)(?<=(?:${LOOSE}) {1,32})(?:\\d[\\d.]* {1,32}){1,3}[NSEW]`,
    /-?\d+[°º] \d[\d.]*['′](?: \d[\d.]*["″])?(?: ?[NSEW](?!\S))?/.source,
    /[\d.]+[°º]\S* [NSEW](?!\S)/.source,
    /(?:\S|(?<=\d)[\u00a0\u202f](?=\d{3}(?!\d)))+/.source,
  ].join("|"),
  "g",
);
const STAMPED_WORD = new RegExp(
  `\\d{1,4}[-/.]\\w{1,3}[-/.]\\d{1,4} \\d\\d?:\\d\\d\\S*(?: (?:[AP]M|UTC)(?=\\s|$))?|${WORD.source}`,
  "g",
);

/** A word without its quotes. */
export const unquote = ([word, inner]: RegExpExecArray): string =>
  inner === undefined ? word : inner.replaceAll('""', '"');

function splitQuoted(text: string, separator: string, first: number, path?: string): Row[] {
  // The parser takes a quote for an opening one only straight after a separator.
  if (text.includes(' "')) {
    const mark = separator.replace(/[^\w\s]/g, "\\$&");
    const padded = new RegExp(`(?<=^|${mark}) *("[^"]*(?:""[^"]*)*") *(?=${mark}|$)`, "gm");
    text = text.replace(padded, "$1");
  }
  const { data, errors } = papa().parse(text, { delimiter: separator, newline: "\n" });
  const lines = text.split("\n");
  const broken = errors[0]?.row;
  const rows: Row[] = [];
  let at = 0;
  for (const [index, cells] of data.entries()) {
    if (index === broken) {
      // While the layout is sought, one bad line must not swallow those after it.
      if (path === undefined) {
        const rest = [lines[at].replaceAll('"', ""), ...lines.slice(at + 1)].join("\n");
        if (!lines[at].includes('"')) return rows;
        return [...rows, ...splitRows(rest, separator, first + at)];
      }
      throw new GMTDataError(
        `Cannot read ${JSON.stringify(path)}: line ${first + at} has a quote that is not closed ` +
          `where its cell ends. Write a quote inside a quoted cell as "", or leave the line out ` +
          `with the read option skipRows`,
      );
    }
    const row = { line: first + at, cells, text: lines[at++] };
    for (let i = 0; i < cells.length; i++) {
      if (cells[i].includes("\n")) at += cells[i].split("\n").length - 1;
      cells[i] = cells[i].trim();
    }
    if (cells.some((cell) => cell)) rows.push(row);
  }
  return rows;
}

/** The rows of `text`, which starts at line `first`. A broken quote throws if `path` is given. */
export function splitRows(text: string, separator: string, first: number, path?: string): Row[] {
  // Without quotes there is nothing to parse, and the parser need not be loaded.
  if (separator !== BLANKS && text.includes('"')) return splitQuoted(text, separator, first, path);
  const rows: Row[] = [];
  const lines = text.split("\n");
  for (let i = 0; i < lines.length; i++) {
    const line = lines[i];
    const cells = separator !== BLANKS
      ? line.split(separator)
      : /["°º\u00a0\u202f]|\d (?:\d\d?:| *[NSEW] )/.test(line)
      ? wordsOf(line, true).map(unquote)
      : line.trim().split(/\s+/);
    let filled = false;
    for (let j = 0; j < cells.length; j++) if ((cells[j] = cells[j].trim())) filled = true;
    if (filled) rows.push({ line: first + i, cells, text: line });
  }
  return rows;
}

/** The most frequent item, where each counts for its `weight`. The later wins a tie. */
export function commonest<Item>(items: Item[], weight: (item: Item) => number = () => 1): Item {
  const totals = new Map<Item, number>();
  let [best, most] = [items[0], -1];
  for (const item of items) {
    const total = (totals.get(item) ?? 0) + weight(item);
    totals.set(item, total);
    if (total >= most) [best, most] = [item, total];
  }
  return best;
}

const isNote = (text: string) => isComment(text) || isSegment(text);

function trial(sample: string, separator: string) {
  const rows = splitRows(sample, separator, 1).filter(({ text }) => !isNote(text));
  const values = rows.map(({ cells }) =>
    // With commas between the cells, `200 300` is more likely the ends of two decimal numbers.
    cells.filter((cell) => isValue(cell) && !(separator === "," && /^\d+ \d+$/.test(cell)))
  );
  const body = rows.filter((_, i) => values[i].length > 0);
  const widths = (body.length ? body : rows).map(({ cells }) => cells.length);
  const width = commonest(widths) ?? 0;
  const share = (test: (row: Row) => boolean) => rows.filter(test).length / rows.length;
  return {
    separator,
    width,
    digits: values.flat().join("").replace(/[^\d０-９]/g, "").length,
    even: widths.every((each) => each === width),
    usual: share(({ cells }) => cells.length === width),
    headed: rows.some(({ cells }, i) =>
      cells.length === width && values[i].length === 0 && !cells.some((cell) => /\d \S/.test(cell))
    ),
    // Such a cell shows that blanks separate values too.
    packed: rows.some(({ cells }) =>
      cells.some((cell) => !isValue(cell) && /\s/.test(cell) && cell.split(/\s+/, 2).every(isValue))
    ),
    leading: share(({ cells }) => isValue(cells[0])) >= 0.5,
  };
}

/** The separator under which most of the digits in `head` fall into cells that are values. */
export function findSeparator(head: string, preferred?: string): string {
  const lines = head.split("\n");
  const first = Math.max(0, lines.findIndex((line) => line.trim() && !isNote(line)));
  // A line inside a quoted cell may look like a comment, so with quotes they are sorted out later.
  const quoted = head.includes('"');
  const sample = lines.slice(first).filter((line) => quoted || !isNote(line)).slice(0, 120).join(
    "\n",
  );
  const trials = ["\t", ";", "|", ","].filter((mark) => sample.includes(mark))
    .map((mark) => trial(sample, mark)).filter(({ width }) => width > 1)
    .sort((a, b) => b.digits - a.digits || +b.headed - +a.headed || b.usual - a.usual);
  const blanks = trial(sample, BLANKS);
  const [best] = trials;
  // A spreadsheet's single column is not to be cut at its spaces.
  if (!best) {
    return preferred && !blanks.leading ? (sample.includes(",") ? "\t" : preferred) : BLANKS;
  }
  // Tabs that only line the columns up give rows of several widths.
  if (best.separator === "\t" && !best.even && blanks.even && /\t\s*\t/.test(sample)) {
    const header = splitRows(sample, BLANKS, 1)[0]?.cells.length;
    if (blanks.digits >= best.digits && header === blanks.width) return BLANKS;
  }
  if (best.digits >= blanks.digits) return best.separator;
  if (best.even && best.digits > 0 && !best.packed && best.usual > 0.5) return best.separator;
  if (best.headed && best.usual > 0.5 && (best.digits > 0 || preferred)) return best.separator;
  return blanks.leading || (best.digits === 0 && !best.even) ? BLANKS : best.separator;
}
