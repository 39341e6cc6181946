/** The JSON Schema of a recipe, made from the catalogue of calls. */
import type { CallEntry, Catalogue, Schema } from "./types.ts";
import { BLOCKS, CALLS, SAVE_OPTIONS } from "../recipes/calls.ts";
import { RESULT_NAME, VERSION } from "../recipes/outline.ts";

type Json = Record<string, unknown>;

const ref = (name: string): Json => ({ $ref: `#/$defs/${name}` });

const mapValues = <From>(from: Readonly<Record<string, From>>, change: (value: From) => unknown) =>
  Object.fromEntries(Object.entries(from).map(([key, value]) => [key, change(value)]));

/** An object with these keys, and any that start with `x-`. */
function closed(properties: Json, more: Json = {}): Json {
  const others = { patternProperties: { "^x-": {} }, additionalProperties: false };
  return { type: "object", properties, ...others, ...more };
}

/** The same schema, in which any part may be a placeholder. */
function inner(schema: Schema): Json {
  const { anyOf, items, prefixItems, properties, additionalProperties: others } = schema;
  const { $comment: _, ...rest } = schema;
  return {
    ...rest,
    ...anyOf && { anyOf: anyOf.map(inner) },
    ...items && { items: open(items) },
    ...prefixItems && { prefixItems: prefixItems.map(open) },
    ...properties && { properties: mapValues(properties, open) },
    ...typeof others === "object" && { additionalProperties: open(others) },
  };
}

/** The same, and the whole may be one too, or be left unset. */
function open({ description, ...schema }: Schema): Json {
  const forms = schema.anyOf?.map(inner) ?? [inner(schema)];
  return { ...description && { description }, anyOf: [...forms, ref("Open")] };
}

function optionsOf(entry: CallEntry, names = Object.keys(entry.options)): Json {
  return Object.fromEntries(names.map((name) => {
    // An option that takes only a grid or the like can still take a result.
    const { prose, schema = { enum: [false] }, deprecated } = entry.options[name];
    return [name, { ...open({ ...schema, description: prose }), ...deprecated && { deprecated } }];
  }));
}

function callSchema(name: string, entry: CallEntry | undefined): Json {
  const steps = BLOCKS.has(name) ? { steps: ref("Steps") } : {};
  const head = { description: entry?.summary, type: ["object", "null"] };
  if (!entry) return { ...head, description: `The result of gmt.datasets.${name}.` };
  const properties = { ...optionsOf(entry), ...steps };
  if (name === "config") {
    const setting = { type: ["string", "number", "boolean", "null"] };
    return { ...head, properties, additionalProperties: setting };
  }
  const required = Object.keys(entry.options).filter((option) => entry.options[option].required);
  return { ...head, properties, ...required.length && { required }, additionalProperties: false };
}

/** Moves each option that several calls have to a definition, and returns the definitions. */
function share(calls: readonly Json[]): Json {
  const uses = calls.flatMap((call) => {
    const options = (call.properties ?? {}) as Json;
    return Object.keys(options).map((name) => ({ options, name }));
  });
  const shared: Json = {};
  for (const same of Map.groupBy(uses, (use) => JSON.stringify(use.options[use.name])).values()) {
    if (same.length < 2) continue;
    const [{ options, name }] = same;
    let count = 1;
    while (`${name}_${count}` in shared) count++;
    shared[`${name}_${count}`] = options[name];
    for (const use of same) use.options[use.name] = ref(`${name}_${count}`);
  }
  return shared;
}

/** The schema, for the calls in `catalogue`. */
export function recipeSchema({ methods, functions, definitions }: Catalogue): Json {
  const names = [...CALLS.keys()].sort();
  const only = (some: string[]) => ({
    propertyNames: { anyOf: [{ enum: some }, { pattern: "^x-" }] },
  });
  const withResults = names.filter((name) => !CALLS.get(name)!.draws && !BLOCKS.has(name));
  const calls = names.map((name) => callSchema(name, methods[name] ?? functions[name]));
  const shared = share(calls);
  const saving = optionsOf(methods.savefig, [...SAVE_OPTIONS]);
  const path = { type: "string", minLength: 1, description: "Its extension chooses the format." };
  return {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    title: "gmtts recipe",
    description: "A figure as data, for gmtts render.",
    ...closed({
      $schema: { type: "string" },
      version: { description: "The version of the format.", enum: [VERSION] },
      description: { description: "A note for the reader.", type: "string" },
      output: {
        description: "The file or files to write, relative to the recipe.",
        anyOf: [ref("Output"), { type: "array", items: ref("Output") }],
      },
      values: { description: "Values for placeholders that are given none.", type: "object" },
      figure: closed({
        width: {
          description: "The exact width of the page, such as 174mm.",
          type: ["string", "number"],
        },
        height: { description: "The exact height of the page.", type: ["string", "number"] },
        margin: { description: "What stays empty along each edge.", type: ["string", "number"] },
        theme: {
          description: "journal, slides, dark, an object of settings, or a list of those.",
          type: ["string", "object", "array"],
        },
      }),
      steps: { ...ref("Steps"), description: "The calls to make, in order.", minItems: 1 },
      ...saving,
    }, { required: ["steps"] }),
    $defs: {
      Steps: { type: "array", items: { anyOf: [ref("Step"), { enum: names }] } },
      Step: closed({
        ...Object.fromEntries(names.map((name, i) => [name, calls[i]])),
        steps: { ...ref("Steps"), description: "The steps that this block holds for." },
        as: {
          description: 'A name for the result, which later steps use as "{{name}}".',
          type: "string",
          pattern: RESULT_NAME.source,
        },
      }, {
        oneOf: names.map((name) => ({ required: [name] })),
        dependentSchemas: { steps: only(["steps", ...BLOCKS]), as: only(["as", ...withResults]) },
      }),
      Output: { anyOf: [path, closed({ path, ...saving }, { required: ["path"] })] },
      Open: { anyOf: [{ type: "string", pattern: "\\{\\{[^{}]+\\}\\}" }, { enum: [null, false] }] },
      ...mapValues(definitions, inner),
      ...shared,
    },
  };
}

/** The schema as the text of a file: a line for each option, so that changes can be read. */
export function schemaText(catalogue: Catalogue): string {
  const format = (value: unknown, indent: string, depth: number): string => {
    const flat = JSON.stringify(value);
    if (!depth || flat.length < 100 || flat[0] !== "{") return flat;
    const lines = Object.entries(value as Json).filter(([, item]) => item !== undefined).map((
      [key, item],
    ) => `${indent} ${JSON.stringify(key)}: ${format(item, `${indent} `, depth - 1)}`);
    return `{\n${lines.join(",\n")}\n${indent}}`;
  };
  return `${format(recipeSchema(catalogue), "", 6)}\n`;
}
