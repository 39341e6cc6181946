/** Checks the options of reading. */
import { GMTOptionError } from "../../system/errors.ts";
import { didYouMean, listed, show } from "../../system/describe.ts";
import { looseName, uniqueNames } from "./columns.ts";
import type { ColumnType, ReadOptions, ValueOptions } from "./types.ts";

type Rule = [expected: string, test: (value: unknown) => boolean];

const oneOf = (...words: string[]): Rule => [listed(words), (v) => words.includes(v as string)];
const COUNT: Rule = ["a whole number of lines", (v) => Number.isInteger(v) && (v as number) >= 0];
const TYPE = oneOf("number", "time", "text", "spreadsheetDate");

function isEncoding(label: unknown): boolean {
  try {
    return typeof label === "string" && !!new TextDecoder(label);
  } catch {
    return false;
  }
}

const RULES: Record<keyof ReadOptions, Rule> = {
  dateOrder: oneOf("dmy", "mdy", "ymd"),
  decimal: oneOf(".", ","),
  missing: [
    "a string, a number or a list of them",
    (v) => [v].flat().every((item) => typeof item === "string" || typeof item === "number"),
  ],
  types: [
    `an object that gives columns the type ${TYPE[0]}`,
    (v) => typeof v === "object" && v !== null && Object.values(v).every(TYPE[1]),
  ],
  encoding: ['an encoding such as "utf-8", "windows-1250" or "shift_jis"', isEncoding],
  separator: ['a string such as ";"', (v) => typeof v === "string" && /^[^"\r\n]+$/.test(v)],
  header: ["true or false", (v) => typeof v === "boolean"],
  names: ["a list of strings", (v) => Array.isArray(v) && v.every((n) => typeof n === "string")],
  sheet: ["a name, or an index from 0", (v) => typeof v === "string" || COUNT[1](v)],
  skipRows: COUNT,
  skipFooter: COUNT,
  layer: ["the name of a layer, or its index", (v) => typeof v === "string" || COUNT[1](v)],
  crs: ['a CRS such as "EPSG:32633"', (v) => typeof v === "string" || Number.isInteger(v)],
};

/** The options that are set, under their camelCase names. Throws on a wrong name or value. */
export function checkOptions(given: ReadOptions | undefined, call: string): ReadOptions {
  if (given === undefined) return {};
  const refuse = (cause: string) => new GMTOptionError(`Cannot read a table for ${call}: ${cause}`);
  if (typeof given !== "object" || given === null) {
    throw refuse(`got ${show(given)} as read options, expected an object`);
  }
  const options: Record<string, unknown> = {};
  for (const [typed, value] of Object.entries(given)) {
    const name = typed.replace(/_(\w)/g, (_, letter) => letter.toUpperCase());
    if (!Object.hasOwn(RULES, name)) {
      const known = Object.keys(RULES);
      throw refuse(
        `got the read option ${show(typed)}, expected ${listed(known)}.${didYouMean(name, known)}`,
      );
    }
    if (value === undefined) continue;
    const [expected, test] = RULES[name as keyof ReadOptions];
    if (!test(value)) throw refuse(`got ${show(value)} as ${name}, expected ${expected}`);
    options[name] = value;
  }
  return options;
}

/** The user's names for columns that the file names `own`, or else those. */
export function namesOf(own: string[], { names }: ReadOptions, path?: string): string[] {
  if (names && names.length !== own.length) {
    throw new GMTOptionError(
      `Cannot read ${path ? JSON.stringify(path) : "the table"}: got ${names.length} names, ` +
        `expected ${own.length}`,
    );
  }
  return uniqueNames(names ?? own.map((name) => name.replace(/\s+/g, " ").normalize("NFC")));
}

/** The type that the user gave to each of the columns. */
export function typesOf(names: string[], options: ValueOptions): (ColumnType | undefined)[] {
  const types: (ColumnType | undefined)[] = [];
  for (const [key, type] of Object.entries(options.types ?? {})) {
    let index = names.indexOf(key);
    if (index < 0) index = names.map(looseName).indexOf(looseName(key));
    if (index < 0 && /^\d+$/.test(key) && Number(key) < names.length) index = Number(key);
    if (index < 0) {
      throw new GMTOptionError(
        `Cannot apply the read option types: got the column ${show(key)}, ` +
          `expected ${listed(names)}.${didYouMean(key, names)}`,
      );
    }
    types[index] = type;
  }
  return types;
}
