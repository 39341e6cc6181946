/** Runs a data function for a command line. */
import type { CallEntry } from "../../figure/catalogue/mod.ts";
import { writeWhole } from "../../figure/system/files.ts";
import { scratchPath } from "../../figure/system/scratch.ts";
import * as gmt from "../../mod.ts";
import { type Invocation, kebabCase, UsageError } from "../command.ts";
import { say, warning, write } from "../output.ts";
import { operandsOf, placeOperands } from "./operands.ts";
import { readOptions, readValue } from "./read_options.ts";
import { type Style, textOf } from "../../figure/catalogue/result_text.ts";
import { hasInput, sendFile, spoolInput } from "./streams.ts";
import { valueOf } from "./values.ts";
import { commandName, reworded } from "./wording.ts";

type Options = Record<string, unknown>;

/** With one of these a call needs no table, so standard input is left alone. */
const WITHOUT_TABLE = ["generate", "profile", "voronoi", "map", "anchor"];

function refusal(call: CallEntry, why: string): UsageError {
  return new UsageError(`Cannot run ${commandName(call)}: ${why}`);
}

function noOutgrid(call: CallEntry): UsageError {
  const flags = call.tableWith?.map((name) => `--${kebabCase(name)}`).join(" and ");
  const other = flags ? `. For a table, see ${flags}` : "";
  return refusal(call, `its result is a grid, so it needs --outgrid FILE${other}`);
}

/** The function's options, from the command's. Throws if one that it needs is missing. */
function optionsFor(call: CallEntry, { args, options: given }: Invocation<Options>): Options {
  const options: Options = {};
  for (const [name, entry] of Object.entries(call.options)) {
    const value = name === "read" ? readValue(call, given) : given[name];
    if (value !== undefined) options[name] = valueOf(entry, value);
  }
  placeOperands(call, args, options);
  const operands = operandsOf(call);
  const table = operands.find(({ isTable }) => isTable)?.option;
  // A palette needs values only to put them in classes.
  const isOptional = call.name === "makecpt" && !("scheme" in options || "column" in options);
  if (
    table && !(table in options) && !isOptional && !WITHOUT_TABLE.some((name) => name in options)
  ) {
    if (!hasInput()) throw refusal(call, "it needs a table: give a file, or pipe one in");
    options[table] = "-";
  }
  const missing = Object.keys(call.options)
    .filter((name) => call.options[name].required && !(name in options))
    .map((name) => operands.find(({ option }) => option === name)?.name ?? `--${kebabCase(name)}`);
  if (missing.length) throw refusal(call, `it needs ${missing.join(" and ")}`);
  const mayBeTable = call.returns.includes("table") &&
    (call.tableWith?.some((name) => options[name]) ?? true);
  if (call.returns.includes("grid") && !options.outgrid && !mayBeTable) throw noOutgrid(call);
  return options;
}

/** Puts a copy of standard input in the place of `-`, and returns its path if there is one. */
async function readInput(call: CallEntry, options: Options): Promise<string | undefined> {
  const uses = Object.keys(options).filter((name) => call.options[name].file === "read")
    .flatMap((name) => [options[name]].flat().filter((it) => it === "-").map(() => name));
  if (uses.length > 1) throw refusal(call, "got - twice, but standard input can be read only once");
  if (!uses.length) return undefined;
  const [path, value] = [await spoolInput(), options[uses[0]]];
  options[uses[0]] = Array.isArray(value) ? value.map((it) => it === "-" ? path : it) : path;
  return path;
}

/**
 * Puts a file of ours in the place of `-`, and returns its path if there is one. A table as text
 * goes that way too, so that it is just what `--outfile` would hold.
 */
function divertOutput(call: CallEntry, options: Options, style: Style): string | undefined {
  if (style === "text" && call.options.outfile && !options.outgrid) options.outfile ??= "-";
  const uses = Object.keys(options)
    .filter((name) => call.options[name].file === "write" && options[name] === "-");
  if (uses.length > 1) throw refusal(call, "only one result can go to standard output");
  if (!uses.length) return undefined;
  if (uses[0] === "outgrid" && Deno.stdout.isTerminal()) {
    throw refusal(call, "a grid cannot go to a terminal. Give --outgrid FILE, or a pipe");
  }
  return options[uses[0]] = scratchPath(uses[0] === "outgrid" ? ".nc" : ".txt");
}

/** Says a message of the library's with the command's names, and none of our own files'. */
function restate(call: CallEntry, message: string, input?: string, output?: string): string {
  const flags = new Map([
    ...[...readOptions(call)].map(([field, { name }]) => [field, `--${name}`] as const),
    ...Object.keys(call.options).filter((name) => name !== "header" || !/\bheader: /.test(message))
      .map((name) => [name, `--${kebabCase(name)}`] as const),
  ]);
  let text = reworded(message, flags).replace(` ${call.name}:`, ` ${commandName(call)}:`);
  for (const [path, name] of [[input, "standard input"], [output, "standard output"]]) {
    if (path) text = text.replaceAll(`"${path}"`, name!).replaceAll(path, `<${name}>`);
  }
  return text;
}

/** Runs the function, and writes its result. */
export async function execute(call: CallEntry, invocation: Invocation<Options>): Promise<void> {
  const { json, csv, config = [] } = invocation.options;
  if (json && csv) throw refusal(call, "--json and --csv cannot be used together");
  const style: Style = json ? "json" : csv ? "csv" : "text";
  const options = optionsFor(call, invocation);
  if (style !== "text" && options.outgrid && call.returns.includes("grid")) {
    throw refusal(call, `--${style} is for a table, and cannot be used with --outgrid`);
  }
  const target = style === "text" ? undefined : options.outfile as string | undefined;
  if (target) delete options.outfile;
  const output = divertOutput(call, options, style);
  const input = await readInput(call, options);
  using _ = gmt.onWarning(({ level, message }) =>
    (level === "warning" ? warning : say)(restate(call, message, input, output))
  );
  const run = call.name.split(".").reduce((it, key) => (it as Options)[key], gmt as unknown);
  let result: unknown;
  try {
    const settings = Object.fromEntries(config as string[][]);
    using _ = Object.keys(settings).length ? gmt.config(settings) : undefined;
    result = await (run as (options: Options) => unknown)(options);
  } catch (error) {
    if (!(error instanceof gmt.GMTError)) throw error;
    // Some calls know only from their options' values that the result is a grid.
    if (!options.outgrid && /give "outgrid"/.test(error.message)) throw noOutgrid(call);
    const message = restate(call, error.message, input, output);
    throw new (error instanceof gmt.GMTOptionError ? UsageError : gmt.GMTError)(message);
  }
  if (result instanceof gmt.Grid || result instanceof gmt.Image) throw noOutgrid(call);
  if (input && typeof result === "string") result = result.replaceAll(input, "<stdin>");
  if (output) return sendFile(output);
  if (result === undefined || result instanceof gmt.Palette && options.output) return;
  const pieces = textOf(result, style, call.name === "which");
  if (target && target !== "-") {
    const encoder = new TextEncoder();
    return writeWhole(target, Iterator.from(pieces).map((text) => encoder.encode(text)));
  }
  for (const text of pieces) if (!write(text)) return;
}
