/**
 * Reads the structure of a recipe. This is a stored format: whatever opens as version 1 must open
 * for ever with the same meaning. Unknown keys are refused, so that new ones can be given a meaning.
 */
import { camelCase } from "../system/names.ts";
import { isPlain } from "../options/mod.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import { BLOCKS, CALLS, SAVE_OPTIONS, STARTS_PROGRAMS } from "./calls.ts";
import { GMTRecipeError } from "./errors.ts";

/** The latest version of the format. */
export const VERSION = 1;

/** What a result may be named. */
export const RESULT_NAME = /^[A-Za-z_]\w*$/;

type Fields = Record<string, unknown>;

/** A step, in one spelling. */
export interface Step {
  /** Such as `step 2.1 (coast)`. */
  where: string;
  call: string;
  options: Fields;
  as?: string;
  steps?: Step[];
}

/** A file to write, and the options to save it with. */
export interface Output {
  path: string;
  options: Fields;
}

/** A recipe whose structure is sound. Its placeholders are not filled yet. */
export interface Outline {
  outputs: Output[];
  /** The save options at the top. */
  options: Fields;
  values: Fields;
  /** The options of `new Figure`. */
  figure: Fields;

  steps: Step[];
}

type Refuse = (where: string, reason: string) => Error;

const KEYS = ["version", "$schema", "description", "output", "values", "figure", "steps"];

const NO_STEP: Readonly<Record<string, string>> = {
  call: "A recipe runs no raw commands",
  savefig: 'Name the file in "output"',
  psconvert: 'Name the file in "output"',
};

function saveOptions(fields: Fields, others: string[], where: string, refuse: Refuse): Fields {
  const options: Fields = {};
  for (const [key, value] of Object.entries(fields)) {
    if (others.includes(key) || key.startsWith("x-")) continue;
    const name = camelCase(key);
    if (STARTS_PROGRAMS.includes(name)) {
      throw refuse(where, `"${key}" is not allowed: a recipe is data, and starts no program`);
    }
    if (!SAVE_OPTIONS.includes(name)) {
      const known = [...others, ...SAVE_OPTIONS];
      const hint = CALLS.has(name)
        ? ' A call goes in the list of "steps".'
        : didYouMean(key, known);
      throw refuse(where, `got the key ${show(key)}, expected ${listed(known)}.${hint}`);
    }
    options[name] = value;
  }
  return options;
}

function outputsOf(given: unknown, shared: Fields, refuse: Refuse): Output[] {
  return (given === undefined || given === null ? [] : [given].flat()).map((item) => {
    const fields = isPlain(item) ? item : { path: item };
    const own = saveOptions(fields, ["path"], "output", refuse);
    // Either says how large the picture is, so an output's own takes the place of both.
    const { dpi: _, width: __, ...unsized } = shared;
    const options = { ...("dpi" in own || "width" in own ? unsized : shared), ...own };
    const { path } = fields;
    if (typeof path === "string" && path) return { path, options };
    throw refuse("output", `got ${show(item)}, expected a path, { "path": ... } or a list of them`);
  });
}

function stepOf(given: unknown, number: string, refuse: Refuse): Step {
  const at = `step ${number}`;
  const example = 'one call and its options, such as { "coast": { "land": "gray" } }';
  const fields = typeof given === "string" ? { [given]: null } : given;
  if (!isPlain(fields)) throw refuse(at, `got ${show(given)}, expected ${example}`);
  const { as, steps: beside, ...rest } = fields;
  const keys = Object.keys(rest).filter((key) => !key.startsWith("x-"));
  if (keys.length !== 1) {
    const got = keys.length ? `the keys ${listed(keys, "and")}` : "no call";
    throw refuse(at, `got ${got}, expected ${example}`);
  }
  const call = camelCase(keys[0]);
  if (!CALLS.has(call)) {
    const family = [...CALLS.keys()].filter((name) => name.startsWith(`${call}.`));
    const hint = Object.hasOwn(NO_STEP, call)
      ? ` ${NO_STEP[call]}`
      : family.length
      ? ` Use ${listed(family)}`
      : didYouMean(call, CALLS.keys());
    throw refuse(at, `there is no step ${show(keys[0])}.${hint}`);
  }
  const where = `${at} (${call})`;
  const value = rest[keys[0]] ?? {};
  if (!isPlain(value)) throw refuse(where, `got ${show(value)}, expected an object of options`);
  const step: Step = { where, call, options: value };
  if (BLOCKS.has(call)) {
    const { steps: inside, ...options } = value;
    if (inside !== undefined && beside !== undefined) {
      throw refuse(where, 'got "steps" both among its options and beside them, expected one list');
    }
    step.options = options;
    const steps = inside === undefined ? beside : inside;
    if (steps !== undefined) step.steps = stepsOf(steps, `${number}.`, where, refuse);
  } else if (beside !== undefined) {
    throw refuse(where, `only ${listed([...BLOCKS], "and")} have "steps"`);
  }
  if (as === undefined) return step;
  if (CALLS.get(call)!.draws || BLOCKS.has(call)) {
    throw refuse(where, 'it has no result for "as" to name');
  }
  if (typeof as === "string" && RESULT_NAME.test(as)) return { ...step, as };
  throw refuse(where, `got ${show(as)} for "as", expected a name of letters, digits and _`);
}

function stepsOf(given: unknown, prefix: string, where: string, refuse: Refuse): Step[] {
  if (!Array.isArray(given)) throw refuse(where, `got ${show(given)} as "steps", expected a list`);
  return given.map((step, i) => stepOf(step, `${prefix}${i + 1}`, refuse));
}

/** Checks the structure of a recipe that is plain data. `name` is for errors. */
export function outlineOf(data: unknown, name: string): Outline {
  const refuse: Refuse = (where, reason) => new GMTRecipeError(name, where, "invalid", reason);
  if (!isPlain(data)) {
    throw refuse("", `got ${show(data)}, expected an object with "output" and "steps"`);
  }
  // First, since a later version may have keys that this one lacks.
  const version = data.version ?? 1;
  if (version !== VERSION && version !== String(VERSION)) {
    throw refuse(
      "",
      Number(version) > VERSION
        ? `it is a version ${version} recipe, and this gmtts reads version ${VERSION}. Update gmtts`
        : `got ${show(version)} as "version", expected ${VERSION}`,
    );
  }
  const options = saveOptions(data, KEYS, "", refuse);
  const values = data.values ?? {};
  if (!isPlain(values)) throw refuse("", `got ${show(values)} as "values", expected an object`);
  const figure = data.figure ?? {};
  if (!isPlain(figure)) throw refuse("", `got ${show(figure)} as "figure", expected an object`);
  const steps = stepsOf(data.steps ?? [], "", "", refuse);
  if (!steps.length) throw refuse("", 'it needs "steps": a list of at least one call');
  return { outputs: outputsOf(data.output, options, refuse), options, values, figure, steps };
}

/** Every step, nested ones too, in the order in which they run. */
export function allSteps(steps: readonly Step[]): Step[] {
  return steps.flatMap((step) => [step, ...allSteps(step.steps ?? [])]);
}
