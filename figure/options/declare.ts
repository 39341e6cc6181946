/** The one translator from a call's options to typed flags. It reads no file. */
import { Cube } from "../data/cube/mod.ts";
import { StyleFault } from "../style/fault.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import { camelCase } from "../system/names.ts";
import {
  type Given,
  isList,
  type Part,
  type Place,
  type Rule,
  type Rules,
  type Typed,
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

/** What a call says of itself beside its rules. */
export interface Details<Options> extends Limits<Options> {
  /** GMT's module, if that is not the call's name. */
  module?: string;
  /** The values of options that are not given. */
  defaults?: Partial<Options>;
  /** The same, for values that follow from those given, once they are checked. `false` is none. */
  implied?(
    given: Read<Options>,
    options: Partial<Options>,
  ): { [Name in keyof Options]?: Options[Name] | false };
}

/**
 * Options as `read` leaves them: with `false` and `null` taken out, styles in GMT's spelling, and a
 * `Grid` for each `Cube`.
 */
export type Read<Options> = {
  [Name in keyof Options]: Exclude<Options[Name], false | null | Cube>;
};

/** Options of PyGMT that have no place here. */
const GONE: Readonly<Record<string, string>> = {
  outputType: " A table always comes back as a Table; give outfile to write a file.",
};

/** A cube, or each in a short list, as the grid that it stands for. */
function asGrids(value: unknown): unknown {
  if (value instanceof Cube) return value.toGrid();
  const hasCubes = Array.isArray(value) && value.length < 1000 &&
    value.some((it) => it instanceof Cube);
  return hasCubes ? value.map(asGrids) : value;
}

/** Names that older PyGMT scripts and other libraries use, with the options that they may mean. */
const OTHER_NAMES: Readonly<Record<string, readonly string[]>> = {
  color: ["fill", "pen", "font"],
  facecolor: ["fill"],
  edgecolor: ["pen"],
  linewidth: ["pen"],
  linestyle: ["pen"],
  fontsize: ["font"],
  marker: ["style"],
  sizes: ["size"],
  alpha: ["transparency"],
  opacity: ["transparency"],
  palette: ["cmap"],
  colormap: ["cmap"],
  table: ["data"],
  columns: ["incols"],
  interval: ["levels"],
  extent: ["region"],
  title: ["frame"],
  outfile: ["outgrid"],
  outgrid: ["outfile"],
  lon: ["x"],
  lat: ["y"],
};

function hintFor(name: string, known: readonly string[]): string {
  if (Object.hasOwn(GONE, name)) return GONE[name];
  if (/^[xy]shift$/.test(name)) return " Call shiftOrigin first.";
  const others = Object.hasOwn(OTHER_NAMES, name) ? OTHER_NAMES[name] : [];
  const meant = others.find((it) => known.includes(it));
  return meant ? ` Did you mean "${meant}"?` : didYouMean(name, known);
}

/** Runs `action`, and restates a fault that it finds in a style with the call and the option. */
function styling<T>(value: unknown, place: Place, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof StyleFault
      ? wrongValue(place, value, error.expected, error.hint)
      : error;
  }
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
    const written = Object.hasOwn(rules, key) ? key : camelCase(key);
    if (!Object.hasOwn(rules, written)) {
      if (value === undefined) continue;
      const known = Object.keys(rules).filter((it) => !rules[it as keyof Options].presentName);
      const hint = hintFor(written, known);
      throw wrongCall(call, `it has no option "${path}${key}".${hint}`);
    }
    if (value === undefined || value === null || value === false) continue;
    const name = rules[written as keyof Options].presentName ?? written;
    if (name in given) throw wrongCall(call, `got "${path}${name}" twice, in two spellings`);
    given[name] = name !== "data"
      ? asGrids(value)
      : value instanceof Cube
      ? value.toTable()
      : value;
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
    const [{ respell }, value] = [rules[name as keyof Options], given[name]];
    const place = { call, option: path + name, given };
    if (respell) given[name] = styling(value, place, () => respell(value, place));
  }
  return given;
}

/** Each occurrence of a rule's flag, as pieces. Throws if the value is of the wrong kind. */
export function occurrences(rule: Rule, value: unknown, place: Place): Part[][] {
  const rendered = styling(value, place, () => rule.render(value, place));
  if (rendered === undefined) throw wrongValue(place, value, rule.expected);
  const items = typeof rendered === "string" ? [rendered] : rendered;
  return items.map((item) => typeof item === "string" ? [item] : [...item]);
}

/** A rule's flag as the argument's own flag, what goes before the value, and what goes after. */
export function partsOf(flag: string): [string, string, string] {
  const [, head, prefix, suffix = ""] = /^(-[^+/{]*|)([^{]*)(?:\{\}(.*))?$/.exec(flag)!;
  return [head, prefix, suffix];
}

/** A call's options, checked and translated. */
export interface Parsed<Options> extends Typed {
  call: string;
  given: Read<Options>;
  /** The module's own flags. One that `repeats` is a further occurrence; others add modifiers. */
  flags: { flag: string; parts: Part[]; repeats: boolean }[];
}

/** A call's name, rules and limits. */
export interface Declaration<Options> {
  readonly name: string;
  readonly module: string;
  readonly rules: Rules<Options>;
  readonly limits: Limits<Options>;
  /** Checks the names of the options and how they combine, and returns them in camelCase. */
  read(options: Options | undefined): Read<Options>;
  /** Reads the options, checks their values and translates them. */
  parse(options: Options | undefined): Parsed<Options>;
}

/** Every call that has been declared, for the command line, recipes and the reference. */
export const declarations: Map<string, Declaration<never>> = new Map();

/** Declares a call. The compiler holds `rules` to the interface `Options`. */
export function declare<Options extends object>(
  name: string,
  rules: Rules<Options>,
  { module = name.replace(/\..*/, ""), defaults, implied, ...limits }: Details<Options> = {},
): Declaration<Options> {
  function read(options: Options | undefined): Read<Options> {
    if (options !== undefined && (typeof options !== "object" || !options || isList(options))) {
      throw wrongCall(name, `got ${show(options)}, expected one object of options`);
    }
    return { ...defaults, ...readFields(name, "", rules, limits, options ?? {}) } as Read<Options>;
  }

  function parse(options: Options | undefined): Parsed<Options> {
    const given = read(options) as Record<string, unknown>;
    const parsed: Parsed<Options> = { call: name, given: given as Read<Options>, flags: [] };
    const written = new Map<string, Part[][]>();
    const write = (option: string, rule: Rule) =>
      written.get(option) ?? occurrences(rule, given[option], { call: name, option, given });
    const present = () => Object.entries<Rule>(rules).filter(([it]) => given[it] !== undefined);
    if (implied) {
      for (const [option, rule] of present()) written.set(option, write(option, rule));
      const more = Object.entries(implied(parsed.given, options ?? {}));
      for (const [it, value] of more) {
        if (value !== undefined && value !== false) given[it] ??= value;
      }
    }
    for (const [option, rule] of present()) {
      const place = { call: name, option, given };
      const all = write(option, rule);
      if (rule.typed && all.length) {
        const typed = rule.typed(all.map((parts) => parts.join("")), given[option], place);
        Object.assign(parsed, typed, { shared: { ...parsed.shared, ...typed.shared } });
      } else if (rule.flag) {
        const [flag, prefix, suffix] = partsOf(rule.flag);
        const repeats = all.length > 1 && !prefix || !!suffix;
        for (const it of all) parsed.flags.push({ flag, parts: [prefix, ...it, suffix], repeats });
      }
    }
    return parsed;
  }

  const declaration = { name, module, rules, limits, read, parse };
  declarations.set(name, declaration as Declaration<never>);
  return declaration;
}
