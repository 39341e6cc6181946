/** Joins the option interfaces to their run-time declarations, in one catalogue. */
import type { CallEntry, Catalogue, DataKind, OptionEntry } from "../figure/catalogue/types.ts";
import { declarations } from "../figure/options/declare.ts";
import type { Rule } from "../figure/options/rule.ts";
import "../mod.ts";
import { isList, Schemas } from "./schema.ts";
import {
  byName,
  docOfSymbol,
  fileOf,
  firstSentence,
  oneLine,
  type Source,
  ts,
  typeText,
} from "./source.ts";

const DATA: Record<string, DataKind> = {
  Table: "table",
  Features: "table",
  GeoJSONLike: "table",
  Grid: "grid",
  Image: "image",
  Palette: "palette",
};

/** Options that name a file to write, though their rules do not say so. */
const WRITTEN = ["psconvert.prefix", "showVersions.file"];

/** The alternatives of a type. */
const partsOf = (type: ts.Type): readonly ts.Type[] => type.isUnion() ? type.types : [type];

/** The names of the classes that a value may be, or be a list of. */
function classesOf({ checker }: Source, type: ts.Type): string[] {
  return partsOf(type).flatMap((part) =>
    isList(part) ? partsOf(checker.getTypeArguments(part as ts.TypeReference)[0]) : [part]
  ).map((part) => part.symbol?.name);
}

function optionEntry(
  source: Source,
  schemas: Schemas,
  call: string,
  symbol: ts.Symbol,
): OptionEntry {
  const rules: Record<string, Rule | undefined> = declarations.get(call)?.rules ?? {};
  const rule = rules[symbol.name];
  const type = source.checker.getTypeOfSymbol(symbol);
  const text = typeText(source, symbol);
  const doc = docOfSymbol(symbol);
  const classes = classesOf(source, type);
  const takes = [
    ...new Set(Object.keys(DATA).flatMap((it) => classes.includes(it) ? DATA[it] : [])),
  ];
  const writes = /\bto write\b/.test(rule?.expected ?? "") ||
    WRITTEN.includes(`${call}.${symbol.name}`);
  const reads = !writes && (classes.includes("URL") || text === "Region");
  const hasSettings = /\b(string|number|boolean|true|PaletteInput|Region|TileSource)\b/
    .test(text.replace(/\{.*\}|<.*>/g, ""));
  const isRequired = rule?.required || !(symbol.flags & ts.SymbolFlags.Optional);
  const schema = schemas.of(type);
  return {
    prose: oneLine(doc.text),
    type: text,
    ...isRequired && { required: true },
    ...doc.deprecated && { deprecated: true },
    ...rule?.flag && { flag: rule.flag.replace("{}", "") },
    ...(writes || reads) && { file: writes ? "write" : "read" },
    ...reads && hasSettings && { orSetting: true },
    ...takes.length && { takes },
    ...schema && { schema },
  };
}

function resultKind(type: ts.Type): CallEntry["returns"] {
  if (type.flags & (ts.TypeFlags.Void | ts.TypeFlags.Undefined)) return [];
  if (type.flags & ts.TypeFlags.StringLike) return ["text"];
  if (type.getProperties().some(({ name }) => name.startsWith("__@dispose"))) return ["scope"];
  return [isList(type) ? "values" : DATA[type.symbol?.name] ?? "other"];
}

/** The options that an overload which returns a table needs, and the last overload does not. */
function optionsForTable({ checker }: Source, signatures: readonly ts.Signature[]): string[] {
  const needed = ({ parameters }: ts.Signature) =>
    partsOf(checker.getTypeOfSymbol(parameters[0])).flatMap((type) => type.getProperties())
      .filter(({ flags }) => !(flags & ts.SymbolFlags.Optional)).map(({ name }) => name);
  const always = needed(signatures.at(-1)!);
  const names = signatures.filter((it) => it.getReturnType().symbol?.name === "Table")
    .flatMap(needed).filter((name) => !always.includes(name));
  return [...new Set(names)].sort();
}

function callEntry(source: Source, schemas: Schemas, name: string, call: ts.Symbol): CallEntry {
  const signatures = source.signatures(call);
  const results = signatures.map((it) => it.getReturnType());
  const returns = results.map((it) => source.checker.getAwaitedType(it) ?? it)
    .flatMap(partsOf).flatMap(resultKind);
  const parameters = signatures.at(-1)!.parameters.map((it) => it.name);
  const leading = parameters.slice(0, parameters.indexOf("options"));
  const prose = oneLine(docOfSymbol(call).text);
  const options = source.options(call).sort((a, b) => byName(a.name, b.name))
    .map((it) => [it.name, optionEntry(source, schemas, name, it)]);
  const tableWith = returns.includes("grid") ? optionsForTable(source, signatures) : [];
  return {
    name,
    summary: firstSentence(prose),
    prose,
    ...leading.length && { leading },
    returns: [...new Set(returns)].sort(),
    ...tableWith.length && { tableWith },
    ...results.some((it) => it.symbol?.name === "Promise") && { async: true },
    options: Object.fromEntries(options),
  };
}

/** The calls in `figure/process/`, by full name. */
export function dataFunctions(source: Source): [string, ts.Symbol][] {
  return [...source.exports].filter(([, symbol]) => fileOf(symbol).startsWith("figure/process/"))
    .flatMap(([name, symbol]) => source.calls(name, symbol));
}

/** The catalogue of the source as it is now. */
export function buildCatalogue(source: Source): Catalogue {
  const schemas = new Schemas(source);
  const entries = (calls: [string, ts.Symbol][]) =>
    Object.fromEntries(
      calls.filter(([name, call]) => name !== "call" && source.optionTypes(call).length)
        .sort(([a], [b]) => byName(a, b))
        .map(([name, call]) => [name, callEntry(source, schemas, name, call)]),
    );
  const methods = entries(source.members(source.exports.get("Figure")!).map((it) => [it.name, it]));
  const functions = entries(dataFunctions(source));
  return { methods, functions, definitions: schemas.definitions };
}

/** The catalogue as a module: an option a line, and said once if several calls have it. */
export function catalogueModule({ methods, functions, definitions }: Catalogue): string {
  const literal = (value: unknown) =>
    JSON.stringify(value).replace(/"(?:[^"\\]|\\.)*"(:?)/g, (text, colon) => {
      return colon && /^"[a-z$_][\w$]*":$/i.test(text) ? `${text.slice(1, -2)}:` : text;
    });
  const all = [...Object.values(methods), ...Object.values(functions)]
    .flatMap(({ options }) => Object.entries(options));
  const shared = new Map<string, string>();
  for (const [text, uses] of Map.groupBy(all, ([, option]) => literal(option))) {
    if (uses.length < 2) continue;
    const taken = new Set(shared.values());
    let count = 1;
    while (taken.has(`${uses[0][0]}_${count}`)) count++;
    shared.set(text, `${uses[0][0]}_${count}`);
  }
  const calls = (group: Catalogue["methods"]) =>
    Object.entries(group).flatMap(([name, { options, ...head }]) => [
      `${JSON.stringify(name)}: ${literal(head).slice(0, -1)},options:{`,
      ...Object.entries(options).map(([key, it]) =>
        ` ${key}: ${shared.get(literal(it)) ?? literal(it)},`
      ),
      "}},",
    ]);
  return [
    "// Written by `deno task generate` from the option interfaces. Do not edit.",
    'import type { Catalogue, OptionEntry } from "./types.ts";',
    "",
    ...[...shared].map(([text, name]) => `const ${name}: OptionEntry = ${text};`).sort(),
    "",
    "/** Every method of `Figure` and every data function that takes options. */",
    "export const CATALOGUE: Catalogue = { methods: {",
    ...calls(methods),
    "}, functions: {",
    ...calls(functions),
    "}, definitions: {",
    ...Object.entries(definitions).map(([name, schema]) => `${name}: ${literal(schema)},`),
    "}};",
    "",
  ].join("\n");
}
