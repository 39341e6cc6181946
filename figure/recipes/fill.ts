/** Fills placeholders: `{{name}}`, `{{name[0]}}`, `{{name|text}}` and `{{name|raw}}`. */
import { looseName } from "../formats/columns/columns.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { isList, isPlain, word, words } from "../options/mod.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import { literal } from "../text/mod.ts";
import { camelCase } from "../system/names.ts";

/** What a placeholder stands for. */
export interface Cell {
  /** Where the placeholder is a whole value. It is `null` if the cell is empty. */
  value: unknown;
  /** Inside a path or a string of GMT's syntax. The default is the value as GMT spells it. */
  word?: string;
  /** Among words to be printed. The default is `word`. */
  text?: string;
  /** Why there is no telling its value. It can still be printed. */
  doubt?: string;
}

/** The cells, by name. */
export type Cells = ReadonlyMap<string, Cell>;

/** Stands for a result before the step that makes it has run. */
export const PENDING_RESULT: Cell = { value: "0" };

/** A placeholder has no value. This is a fault of the recipe as a whole, not of one row. */
export class UnknownPlaceholder extends GMTOptionError {}

/** `{{{{` is how `{{` itself is written. */
const PLACEHOLDER = /\{\{\{\{|\{\{([^{}]+)\}\}/g;
const WHOLE = /^\{\{([^{}]+)\}\}$/;

/** The options and fields that hold words to be printed. */
const TEXT =
  /^(title|subtitle|text|prefix|unit|eventName|nan|h?labels?|\w+(Label|Hlabel|Prefix|Unit))$/;

/** For options in GMT's syntax: how the string ends where words to be printed come next. */
const BEFORE_TEXT: Readonly<Record<string, RegExp>> = {
  frame: /\+[tslLSup][^+]*$/,
  sharex: /\+[lsu][^+]*$/,
  sharey: /\+[lsu][^+]*$/,
  mapScale: /\+l[^+]*$/,
  rose: /\+l[^+]*$/,
  compass: /\+l[^+]*$/,
  position: /\+[ln][^+]*$/,
  style: /^[l].*\+t[^+]*$|^q.*\+l[^+]*$/,
};

/** Where a value stands. */
interface Place {
  /** The option. */
  option: string;
  /** The nearest key above the value. */
  key: string;
  depth: number;
}

/** Values as cells. */
export function cellsOf(values: Readonly<Record<string, unknown>>): Map<string, Cell> {
  return new Map(Object.entries(values).map(([name, value]) => [name, { value }]));
}

function named(name: string, cells: Cells): Cell | undefined {
  const exact = cells.get(name);
  if (exact) return exact;
  const near = [...cells].filter(([key]) => looseName(key) === looseName(name));
  return near.length === 1 ? near[0][1] : undefined;
}

function lookUp(name: string, cells: Cells): Cell {
  const whole = named(name, cells);
  if (whole) return whole;
  const [, stem, index] = /^(.+)\[(\d+)\]$/.exec(name) ?? [];
  const list = stem ? named(stem, cells) : undefined;
  if (!list) {
    const names = [...cells.keys()];
    throw new UnknownPlaceholder(
      `the placeholder {{${name}}} has no value. ` +
        (names.length
          ? `There are values for ${listed(names.slice(0, 30), "and")}.${didYouMean(name, names)}`
          : 'Give it in "values" or as a column of --each, or name a result with "as"'),
    );
  }
  if (list === PENDING_RESULT) return list;
  if (isList(list.value) && Number(index) < list.value.length) {
    return { value: list.value[Number(index)] };
  }
  throw new GMTDataError(
    `got ${show(list.value)} for {{${name}}}, expected a list with an item ${index}`,
  );
}

function parse(inside: string): { name: string; filter?: string } {
  const [, name, filter] = /^\s*(.*?)\s*(?:\|\s*(text|raw)\s*)?$/s.exec(inside)!;
  return { name, filter };
}

function unambiguous(cell: Cell): Cell {
  if (cell.doubt) throw new GMTDataError(cell.doubt);
  return cell;
}

/** A cell as part of a string. Lists are joined as GMT joins them. */
function asWord(name: string, cell: Cell, mayBeEmpty: boolean): string {
  const { value } = cell;
  const text = cell.word ??
    (value === null
      ? ""
      : typeof value === "boolean"
      ? String(value)
      : isList(value)
      ? words(value)?.join("/")
      : word(value));
  if (text === undefined) {
    throw new GMTDataError(`got ${show(value)} for {{${name}}}, expected a value for a string`);
  }
  if (!text && !mayBeEmpty) {
    throw new GMTDataError(`{{${name}}} is empty, in a string that needs it`);
  }
  return text;
}

/** A number means nothing to GMT's text, and its minus sign should stay one. */
function printed(text: string): string {
  return /^-?[\d.]+$/.test(text) ? text : literal(text);
}

function asText(name: string, cell: Cell): string {
  return printed(cell.text ?? asWord(name, cell, true));
}

function fillString(text: string, cells: Cells, place: Place, draws: boolean): unknown {
  const isText = draws && (TEXT.test(place.key) || place.option === "textfiles" && place.depth > 1);
  const whole = WHOLE.exec(text);
  if (whole) {
    const { name, filter } = parse(whole[1]);
    const cell = lookUp(name, cells);
    if (filter === "raw" || !filter && !isText) return unambiguous(cell).value;
    const { value } = cell;
    if (Array.isArray(value)) return value.map((it) => typeof it === "string" ? printed(it) : it);
    // The rows of a table hold positions as well as words.
    if (place.option === "textfiles" && typeof value !== "string") return unambiguous(cell).value;
    // An empty title or label is none, but a call cannot do without its text.
    return asText(name, cell) || (place.key === "text" || place.option === "textfiles" ? "" : null);
  }
  const before = draws && Object.hasOwn(BEFORE_TEXT, place.option) && place.key === place.option
    ? BEFORE_TEXT[place.option]
    : undefined;
  return text.replace(PLACEHOLDER, (_, inside: string | undefined, at: number) => {
    if (inside === undefined) return "{{";
    const { name, filter } = parse(inside);
    const cell = lookUp(name, cells);
    const prints = filter ? filter === "text" : isText || before?.test(text.slice(0, at));
    return prints ? asText(name, cell) : asWord(name, unambiguous(cell), filter === "raw");
  });
}

function fillValue(value: unknown, cells: Cells, place: Place, draws: boolean): unknown {
  if (typeof value === "string") {
    return value.includes("{{") ? fillString(value, cells, place, draws) : value;
  }
  const deeper = { ...place, depth: place.depth + 1 };
  if (Array.isArray(value)) return value.map((item) => fillValue(item, cells, deeper, draws));
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map((
      [key, item],
    ) => [key, fillValue(item, cells, { ...deeper, key: camelCase(key) }, draws)]),
  );
}

/** An option with its placeholders filled. In a call that `draws`, words print as typed. */
export function fillOption(option: string, value: unknown, cells: Cells, draws: boolean): unknown {
  return fillValue(value, cells, { option, key: option, depth: 0 }, draws);
}

/**
 * The path of a file to write, with its placeholders filled. A cell may name a folder below the one
 * that the recipe itself spells out, but may not lead out of it.
 */
export function fillPath(path: string, cells: Cells): string {
  const fill = (cellAs: (text: string) => string) =>
    path.replace(PLACEHOLDER, (_, inside: string | undefined) => {
      if (inside === undefined) return "{{";
      const { name } = parse(inside);
      const cell = lookUp(name, cells);
      if (cell === PENDING_RESULT) {
        throw new GMTOptionError(`the result {{${name}}} cannot name a file`);
      }
      return cellAs(asWord(name, unambiguous(cell), false));
    });
  const [filled, own] = [fill((text) => text), fill(() => "x")];
  const ups = (text: string) => text.split(/[\\/]/).filter((part) => part === "..").length;
  const rooted = (text: string) => /^([\\/]|[a-z]:[\\/])/i.test(text);
  if (ups(filled) > ups(own) || rooted(filled) && !rooted(own)) {
    throw new GMTDataError(
      `got ${show(filled)} for ${show(path)}: a value may not lead a file out of its folder`,
    );
  }
  if (/\p{Cc}/u.test(filled)) {
    throw new GMTDataError(`got ${show(filled)}, expected a name with no control character`);
  }
  return filled;
}
