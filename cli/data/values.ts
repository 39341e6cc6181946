/** From the text of an option to the value that the library takes, by the option's schema. */
import { CATALOGUE, type OptionEntry, type Schema } from "../../figure/catalogue/mod.ts";
import { statOf } from "../../figure/system/files.ts";
import { type Option, UsageError } from "../command.ts";

/** The alternatives of a schema, with references followed. */
export function formsOf(schema: Schema | undefined): Schema[] {
  if (schema?.$ref) return formsOf(CATALOGUE.definitions[schema.$ref.split("/").at(-1)!]);
  return schema?.anyOf?.flatMap(formsOf) ?? (schema ? [schema] : []);
}

const isNumber = (text: string): boolean =>
  /^([-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?|nan)$/i.test(text);

/** What an option's values may be. */
class Shape {
  readonly forms: Schema[];
  readonly words: string[];
  /** The same for the items of its lists. */
  readonly items: Schema[];

  constructor(forms: Schema[]) {
    this.forms = forms;
    this.words = forms.flatMap((it) => it.enum ?? []).filter((it) => typeof it === "string");
    this.items = forms.flatMap((it) => [it.items, ...it.prefixItems ?? []]).flatMap(formsOf);
  }

  has(type: Schema["type"]): boolean {
    return this.forms.some((it) => it.type === type || it.enum?.some((v) => typeof v === type));
  }

  /** Whether it takes any string, in GMT's syntax or as a path. */
  get isOpen(): boolean {
    return this.forms.some(({ type }) => type === "string");
  }

  /** Whether it takes a string in GMT's syntax, which is best left as it was typed. */
  get isWorded(): boolean {
    return this.forms.some(({ type, $comment }) => type === "string" && !$comment);
  }
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new UsageError(`JSON, since it starts with ${text[0]}: ${(error as Error).message}`);
  }
}

/** The numbers in `1/2/3`, or `undefined` if it holds anything else. */
function numbersIn(text: string, separator: RegExp): number[] | undefined {
  const parts = text.trim().split(separator);
  return parts.length > 1 && parts.every(isNumber) ? parts.map(Number) : undefined;
}

function convert(text: string, shape: Shape, entry: OptionEntry): unknown {
  if (shape.words.includes(text) || entry.file && !entry.orSetting && statOf(text)) return text;
  if (/^(true|false)$/.test(text) && shape.has("boolean")) return text === "true";
  const isJson = text[0] === "{" && shape.has("object") || text[0] === "[" && shape.has("array");
  if (isJson && entry.file !== "write") return parseJson(text);
  if (isNumber(text) && shape.has("number") && (!shape.isWorded || `${Number(text)}` === text)) {
    return Number(text);
  }
  // What `gmtts info --spacing` prints is a region.
  if (entry.type === "Region") return numbersIn(text, /[\s,]+/) ?? text;
  if (shape.isWorded || !new Shape(shape.items).has("number")) return text;
  // Where GMT takes a path, it has a meaning of its own for commas.
  return numbersIn(text, shape.isOpen ? /\// : /[/,]/) ?? text;
}

/** Whether a word is more likely to be the command's input than the value of an option. */
function isInput(word: string): boolean {
  return word === "-" || /^@|\.[a-z]\w{1,6}(\?\w+)?$/i.test(word) ||
    statOf(word)?.isDirectory === false;
}

function placeholder(shape: Shape, { file, orSetting }: OptionEntry): string {
  if (file && !orSetting) return "FILE";
  if (shape.isOpen || shape.has("array")) return "VALUE";
  if (shape.words.length) return shape.has("number") ? "VALUE" : "NAME";
  return shape.has("number") ? "NUMBER" : "JSON";
}

/** Whether the option takes a list of which each item is a value of its own, such as a path. */
const isRepeated = ({ type }: OptionEntry): boolean => /\[\]( |$)/.test(type);

/** How an option is written on the command line. */
export function syntaxOf(entry: OptionEntry): Omit<Option, "name" | "summary"> {
  const shape = new Shape(formsOf(entry.schema));
  const isBare = (it: Schema) => it.type === "boolean" || it.enum?.every((v) => v === true);
  if (shape.forms.every(isBare)) return {};
  const each = isRepeated(entry) ? new Shape([...shape.forms, ...shape.items]) : shape;
  const takes = (word: string) =>
    shape.words.includes(word) || isNumber(word) || !!entry.file && word !== "-" || !isInput(word);
  return {
    value: placeholder(each, entry),
    parse: (text) => convert(text, each, entry),
    ...shape.has("boolean") && { takes },
    ...isRepeated(entry) && { repeatable: true },
    ...shape.words.length && { suggestions: shape.words },
  };
}

/** The value for the library, from what the parser collected. */
export function valueOf(entry: OptionEntry, parsed: unknown): unknown {
  if (!isRepeated(entry)) return parsed;
  const all = parsed as unknown[];
  const shape = new Shape(formsOf(entry.schema));
  if (all.length === 1 && (Array.isArray(all[0]) || shape.forms.length > 1)) return all[0];
  const items = new Shape(shape.items);
  const areLists = shape.forms.some((it) =>
    formsOf(it.items).every(({ type }) => type === "array")
  );
  const split = areLists && items.has("array") && !entry.file;
  return all.map((it) => split && typeof it === "string" ? it.split("/") : it);
}
