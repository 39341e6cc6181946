/** Fills placeholders: `{{name}}`, `{{name[0]}}`, `{{name|text}}` and `{{name|raw}}`. */
import { CALLS, isWritten } from "./calls.ts";
import { Filled, type Place, type Span } from "./confine/filled.ts";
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
  /** Whether it is the recipe's own: one of its `values`, or a result. */
  trusted?: boolean;
  /** Whether a step made it, perhaps from a file. */
  isResult?: boolean;
}

/** The cells, by name. */
export type Cells = ReadonlyMap<string, Cell>;

/** Stands for a result before the step that makes it has run. */
export const PENDING_RESULT: Cell = { value: "0", trusted: true };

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

/** What the options of one call are filled with. */
export interface Filling {
  cells: Cells;
  /** Whether the call draws, so that words in it print as typed. */
  draws: boolean;
  /** Sees each string of the result. */
  inspect?(string: Filled): void;
}

/** Values as cells. */
export function cellsOf(
  values: Readonly<Record<string, unknown>>,
  trusted = false,
): Map<string, Cell> {
  return new Map(Object.entries(values).map(([name, value]) => [name, { value, trusted }]));
}

function named(name: string, cells: Cells): Cell | undefined {
  const exact = cells.get(name);
  if (exact) return exact;
  const near = [...cells].filter(([key]) => looseName(key) === looseName(name));
  return near.length === 1 ? near[0][1] : undefined;
}

/** Whether a string has a placeholder that stands for the result of a step. */
export function usesResult(template: string, cells: Cells): boolean {
  return template.matchAll(PLACEHOLDER).some(([, inside]) =>
    inside && lookUp(parse(inside).name, cells).isResult
  );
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
    return { value: list.value[Number(index)], trusted: list.trusted, isResult: list.isResult };
  }
  throw new GMTDataError(
    `got ${show(list.value)} for {{${name}}}, expected a list with an item ${index}`,
  );
}

function parse(inside: string): { name: string; filter?: string } {
  const filter = /\|\s*(text|raw)$/.exec(inside.trimEnd());
  return { name: inside.slice(0, filter?.index).trim(), filter: filter?.[1] };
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

function holdsText({ option, key, depth }: Place, draws: boolean): boolean {
  return draws && (TEXT.test(key) || option === "textfiles" && depth > 1);
}

/** Rebuilds lists and objects, with `change` applied to each string in them. */
function mapStrings(
  value: unknown,
  place: Place,
  change: (text: string, place: Place) => unknown,
): unknown {
  if (typeof value === "string") return change(value, place);
  const deeper = { ...place, depth: place.depth + 1 };
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, deeper, change));
  if (!isPlain(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map((
      [key, item],
    ) => [key, mapStrings(item, { ...deeper, key: camelCase(key) }, change)]),
  );
}

/** What a placeholder that is a whole value stands for. */
function fillWhole(inside: string, place: Place, { cells, draws, inspect }: Filling): unknown {
  const { name, filter } = parse(inside);
  const cell = lookUp(name, cells);
  const { value, trusted } = cell;
  /** `printedDepth` is where the strings are that have been through `literal`. */
  const seen = (result: unknown, printedDepth?: number) =>
    !inspect ? result : mapStrings(result, place, (text, at) => {
      const span = { start: 0, end: text.length, printed: at.depth === printedDepth };
      inspect(new Filled(text, trusted ? [] : [span], at, holdsText(at, draws)));
      return text;
    });
  if (filter === "raw" || !filter && !holdsText(place, draws)) return seen(unambiguous(cell).value);
  if (Array.isArray(value)) {
    return seen(value.map((it) => typeof it === "string" ? printed(it) : it), place.depth + 1);
  }
  // The rows of a table hold positions as well as words.
  if (place.option === "textfiles" && typeof value !== "string") {
    return seen(unambiguous(cell).value);
  }
  // An empty title or label is none, but a call cannot do without its text.
  const empty = place.key === "text" || place.option === "textfiles" ? "" : null;
  return seen(asText(name, cell) || empty, place.depth);
}

/** A template with each placeholder replaced by what `fill` gives, and the spans of untrusted cells. */
function substitute(
  template: string,
  cells: Cells,
  fill: (cell: Cell, name: string, filter: string | undefined, at: number) => [string, boolean],
): [string, Span[]] {
  const spans: Span[] = [];
  let growth = 0;
  const text = template.replace(PLACEHOLDER, (all, inside: string | undefined, at: number) => {
    let part = "{{";
    if (inside !== undefined) {
      const { name, filter } = parse(inside);
      const cell = lookUp(name, cells);
      let printed: boolean;
      [part, printed] = fill(cell, name, filter, at);
      if (!cell.trusted) {
        spans.push({ start: at + growth, end: at + growth + part.length, printed });
      }
    }
    growth += part.length - all.length;
    return part;
  });
  return [text, spans];
}

function fillString(template: string, place: Place, filling: Filling): unknown {
  const whole = WHOLE.exec(template);
  if (whole) return fillWhole(whole[1], place, filling);
  const { option, key } = place;
  const isText = holdsText(place, filling.draws);
  const before = filling.draws && Object.hasOwn(BEFORE_TEXT, option) && key === option
    ? BEFORE_TEXT[option]
    : undefined;
  const [text, spans] = substitute(template, filling.cells, (cell, name, filter, at) => {
    const prints = filter ? filter === "text" : isText || !!before?.test(template.slice(0, at));
    return [
      prints ? asText(name, cell) : asWord(name, unambiguous(cell), filter === "raw"),
      prints,
    ];
  });
  filling.inspect?.(new Filled(text, spans, place, isText));
  return text;
}

/** An option with its placeholders filled. */
function fillOption(option: string, value: unknown, filling: Filling): unknown {
  const place = { option, key: option, depth: 0 };
  return mapStrings(value, place, (text, at) => fillString(text, at, filling));
}

/**
 * The path of a file to write, with its placeholders filled. A cell may name a folder below the one
 * that the recipe itself spells out, but may not lead out of it.
 */
export function fillPath(option: string, path: string, cells: Cells): Filled {
  const [filled, spans] = substitute(path, cells, (cell, name) => {
    if (cell === PENDING_RESULT) {
      throw new GMTOptionError(`the result {{${name}}} cannot name a file`);
    }
    return [asWord(name, unambiguous(cell), false), false];
  });
  const [own] = substitute(path, cells, () => ["x", false]);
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
  return new Filled(filled, spans, { option, key: option, depth: 0 });
}

/** The options of a step, with their placeholders filled. `inspect` sees each string. */
export function optionsOf(
  { call, options }: { call: string; options: object },
  cells: Cells,
  inspect?: (string: Filled) => void,
): Record<string, unknown> {
  const draws = CALLS.get(call)?.draws ?? false;
  return Object.fromEntries(
    Object.entries(options).map(([key, given]) => {
      const option = call === "config" ? key : camelCase(key);
      if (typeof given === "string" && isWritten(call, option)) {
        const path = fillPath(option, given, cells);
        inspect?.(path);
        return [key, path.text];
      }
      const value = fillOption(option, given, { cells, draws, inspect });
      // An empty cell leaves a setting as it is, as it does an option.
      return [key, call === "config" ? value ?? undefined : value];
    }),
  );
}
