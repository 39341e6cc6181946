/** The one translator from a call's options to GMT's arguments. */
import type { Argument, Operand, Piece } from "../gmt/operand.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import {
  type Given,
  isList,
  type Place,
  type Rule,
  type Rules,
  wrongCall,
  wrongValue,
} from "./rule.ts";

/** Which options go together. */
export interface Limits<Options> {
  /** Groups of which at least one option must be given. */
  atLeastOne?: readonly (readonly (keyof Options & string)[])[];
  /** Groups of which at most one option may be given. */
  atMostOne?: readonly (readonly (keyof Options & string)[])[];
  /** For an option, the others that must come with it. */
  needs?: { readonly [Name in keyof Options]?: readonly (keyof Options & string)[] };
  /** For an option, the others that must not come with it. */
  excludes?: { readonly [Name in keyof Options]?: readonly (keyof Options & string)[] };
}

/** Options with `false` and `null` taken out, as `read` leaves them. */
export type Read<Options> = { [Name in keyof Options]: Exclude<Options[Name], false | null> };

/** Options of PyGMT that have no place here. */
const GONE: Readonly<Record<string, string>> = {
  outputType: " A table always comes back as a Table; give outfile to write a file.",
};

function camelCase(name: string): string {
  return name.replace(/(?<=[a-z\d])_([a-z\d])/g, (_, letter: string) => letter.toUpperCase());
}

/** Checks names and combinations. `path` leads the names of a structured value's fields. */
export function readFields<Options>(
  call: string,
  path: string,
  rules: Rules<Options>,
  limits: Limits<Options>,
  options: object,
): Given {
  const given: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(options)) {
    const name = Object.hasOwn(rules, key) ? key : camelCase(key);
    if (!Object.hasOwn(rules, name)) {
      if (value === undefined) continue;
      const hint = Object.hasOwn(GONE, name) ? GONE[name] : didYouMean(name, Object.keys(rules));
      throw wrongCall(call, `it has no option "${path}${key}".${hint}`);
    }
    if (value === undefined || value === null || value === false) continue;
    if (name in given) throw wrongCall(call, `got "${path}${name}" twice, in two spellings`);
    given[name] = value;
  }
  const has = (name: string) => name in given;
  const names = (list: readonly string[], joint: string) =>
    listed(list.map((it) => path + it), joint);
  for (const name in rules) {
    const { required, expected } = rules[name];
    if (required && !has(name)) throw wrongCall(call, `it needs "${path}${name}": ${expected}`);
  }
  for (const group of limits.atLeastOne ?? []) {
    if (!group.some(has)) throw wrongCall(call, `it needs at least one of ${names(group, "or")}`);
  }
  for (const clash of (limits.atMostOne ?? []).map((group) => group.filter(has))) {
    if (clash.length > 1) throw wrongCall(call, `${names(clash, "and")} cannot be used together`);
  }
  for (const name in given) {
    const missing = limits.needs?.[name as keyof Options]?.filter((it) => !has(it));
    if (missing?.length) throw wrongCall(call, `"${path}${name}" needs ${names(missing, "and")}`);
    const clash = limits.excludes?.[name as keyof Options]?.filter(has);
    if (clash?.length) {
      throw wrongCall(call, `"${path}${name}" cannot be used with ${names(clash, "or")}`);
    }
  }
  return given;
}

/** Each occurrence of a rule's flag, as pieces. Throws if the value is of the wrong kind. */
export function occurrences(rule: Rule, value: unknown, place: Place): Piece[][] {
  const rendered = rule.render(value, place);
  if (rendered === undefined) throw wrongValue(place, value, rule.expected);
  const items = typeof rendered === "string" ? [rendered] : rendered;
  return items.map((item) => typeof item === "string" ? [item] : [...item]);
}

/** A rule's flag as the argument's own flag, what goes before the value, and what goes after. */
export function partsOf(flag: string): [string, string, string] {
  const [, head, prefix, suffix = ""] = /^(-[^+/{]*|)([^{]*)(?:\{\}(.*))?$/.exec(flag)!;
  return [head, prefix, suffix];
}

/** The arguments of one command, to which a call's function adds its data. */
export class Arguments<Options = Given> {
  /** The name of the call. */
  readonly call: string;
  /** The options that they were made from. */
  readonly given: Read<Options>;
  readonly #inputs: Argument[] = [];
  readonly #flags = new Map<string, Piece[][]>();

  constructor(call: string, given: Read<Options>) {
    this.call = call;
    this.given = given;
  }

  /** Adds arguments that have no flag: input files, or a word such as `begin`. */
  input(...inputs: Argument[]): this {
    this.#inputs.push(...inputs);
    return this;
  }

  /** Adds one more occurrence of a flag. */
  add(flag: string, ...pieces: Piece[]): this {
    this.#flags.set(flag, [...this.#flags.get(flag) ?? [], pieces]);
    return this;
  }

  /** Makes this the only occurrence of a flag. */
  set(flag: string, ...pieces: Piece[]): this {
    return this.delete(flag).add(flag, ...pieces);
  }

  /** Adds to the end of a flag, which starts bare if it is not there yet. */
  append(flag: string, ...pieces: Piece[]): this {
    const all = this.#flags.get(flag);
    if (!all) return this.add(flag, ...pieces);
    all.at(-1)!.push(...pieces);
    return this;
  }

  /** Takes a flag out. */
  delete(flag: string): this {
    this.#flags.delete(flag);
    return this;
  }

  /** Whether a flag is there. */
  has(flag: string): boolean {
    return this.#flags.has(flag);
  }

  /** Sends the module's table or text to `output`. */
  output(output: Operand): this {
    return this.set("->", output);
  }

  /** The inputs, then the flags in alphabetical order: where order matters, that is PyGMT's. */
  list(): Argument[] {
    const words = [...this.#flags].flatMap(([flag, all]) =>
      all.map((pieces) => {
        const key = flag + pieces.filter((piece) => typeof piece === "string").join("");
        const plain = pieces.every((piece) => typeof piece === "string");
        return { key, argument: plain ? key : [flag, ...pieces] };
      })
    );
    words.sort((a, b) => a.key < b.key ? -1 : a.key > b.key ? 1 : 0);
    return [...this.#inputs, ...words.map(({ argument }) => argument)];
  }
}

/** A call's name, rules and limits. */
export interface Declaration<Options> {
  readonly name: string;
  readonly rules: Rules<Options>;
  readonly limits: Limits<Options>;
  /** Checks the names of the options and how they combine, and returns them in camelCase. */
  read(options: Options | undefined): Read<Options>;
  /** Reads the options, checks their values and translates them. */
  args(options: Options | undefined): Arguments<Options>;
}

/** Every call that has been declared, for the command line, recipes and the reference. */
export const declarations: Map<string, Declaration<never>> = new Map();

/** Declares a call. The compiler holds `rules` to the interface `Options`. */
export function declare<Options extends object>(
  name: string,
  rules: Rules<Options>,
  limits: Limits<Options> = {},
): Declaration<Options> {
  function read(options: Options | undefined): Read<Options> {
    if (options !== undefined && (typeof options !== "object" || !options || isList(options))) {
      throw wrongCall(name, `got ${show(options)}, expected one object of options`);
    }
    return readFields(name, "", rules, limits, options ?? {}) as Read<Options>;
  }

  function args(options: Options | undefined): Arguments<Options> {
    const given = read(options) as Given;
    const result = new Arguments<Options>(name, given as Read<Options>);
    for (const option in rules) {
      if (!(option in given)) continue;
      const rule: Rule = rules[option];
      const all = occurrences(rule, given[option], { call: name, option, given });
      if (!rule.flag) continue;
      const [flag, prefix, suffix] = partsOf(rule.flag);
      for (const pieces of all) {
        if (all.length > 1 && !prefix || suffix) result.add(flag, prefix, ...pieces, suffix);
        else result.append(flag, prefix, ...pieces);
      }
    }
    return result;
  }

  const declaration = { name, rules, limits, read, args };
  declarations.set(name, declaration as Declaration<never>);
  return declaration;
}
