/** Takes what a caller asks for as it is at the call, before anything is waited for. */
import type { WarningHandler } from "../../ffi/warnings.ts";
import { readFields } from "../options/declare.ts";
import { isPath, isPlain, isTime, own, type Rules, wrongCall, wrongValue } from "../options/mod.ts";
import { show } from "../system/describe.ts";
import { absolute, pathOf } from "../system/files.ts";
import { GMTRecipeError } from "./errors.ts";
import type { RenderOptions } from "./types.ts";
import * as host from "../system/host.ts";

/** A recipe to render. It has a `path` or else `data`. */
export interface Request {
  name: string;
  path?: string;
  data?: unknown;
  folder?: string;
  values: Record<string, unknown>;
  signal?: AbortSignal;
  onWarning?: WarningHandler;
}

/** How deep a recipe, or a value, may be nested. */
export const MAX_DEPTH = 100;

/** How many values may stand in it a second time, by way of YAML aliases or shared objects. */
export const MAX_REPEATED = 1_000_000;

/** A copy of a value that is sure to be plain data. `name` is the recipe's, for errors. */
export function plainCopy(data: unknown, name: string): unknown {
  const refuse = (reason: string) => new GMTRecipeError(name, "", "invalid", reason);
  const seen = new Set<unknown>();
  let repeated = 0;

  function copy(value: unknown, depth: number): unknown {
    if (depth > MAX_DEPTH) {
      throw refuse(`it holds itself, or is nested more than ${MAX_DEPTH} deep`);
    }
    if (value === null || !/^(object|function|symbol)$/.test(typeof value)) return value;
    if (value instanceof Date) return new Date(value);
    if (value instanceof URL) return pathOf(value);
    if (ArrayBuffer.isView(value) && "slice" in value) return (value as Float64Array).slice();
    if (isTime(value)) return String(value).replace(/\[.*/, "");
    if (!Array.isArray(value) && !isPlain(value)) {
      throw refuse(`got ${show(value)}, expected plain data. Save it to a file, and give the path`);
    }
    // Only what is nested can multiply. A long list of numbers may serve any number of steps.
    if (seen.has(value) && ++repeated > MAX_REPEATED) {
      throw refuse(`it holds the same lists and objects more than ${MAX_REPEATED} times over`);
    }
    seen.add(value);
    if (Array.isArray(value)) return Array.from(value, (item) => copy(item, depth + 1));
    const entries = Object.entries(value).filter(([, item]) => item !== undefined);
    return Object.fromEntries(entries.map(([key, item]) => {
      if (/^(__proto__|constructor|prototype)$/.test(key)) throw refuse(`no key may be "${key}"`);
      return [key, copy(item, depth + 1)];
    }));
  }
  return copy(data, 0);
}

/** Checks the options of a call that is no GMT module. */
export function checked<Options>(call: string, rules: Rules<Options>, options: unknown): Options {
  if (options !== undefined && !isPlain(options)) {
    throw wrongCall(call, `got ${show(options)}, expected one object of options`);
  }
  const given = readFields(call, "", rules, {}, options ?? {});
  for (const [option, value] of Object.entries(given)) {
    const [rule, place] = [rules[option as keyof Options], { call, option, given }];
    if (rule.render(value, place) === undefined) throw wrongValue(place, value, rule.expected);
  }
  return given as Options;
}

const RENDER: Rules<RenderOptions> = {
  values: own("an object of values", isPlain),
  folder: own("a path", isPath),
  name: own("a string", (it) => typeof it === "string"),
  signal: own("an AbortSignal", (it) => it instanceof AbortSignal),
  onWarning: own("a function", (it) => typeof it === "function"),
};

/** The request that the arguments of `call` make. */
export function requestOf(call: string, recipe: unknown, options: unknown): Request {
  const { values = {}, folder, name: given, ...rest } = checked(call, RENDER, options);
  const path = isPath(recipe) ? pathOf(recipe) : undefined;
  const name = given ?? (path ? JSON.stringify(path) : "the recipe");
  return {
    ...rest,
    ...path ? { path: absolute(path) } : { data: plainCopy(recipe, name) },
    name,
    folder: folder ? absolute(pathOf(folder)) : path ? undefined : host.cwd(),
    values: plainCopy(values, name) as Record<string, unknown>,
  };
}
