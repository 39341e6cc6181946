/** A command for each data function, made from the catalogue. */
import { type CallEntry, CATALOGUE, type OptionEntry } from "../../figure/catalogue/mod.ts";
import { type Command, kebabCase, type Option, UsageError } from "../command.ts";
import { operandsOf } from "./operands.ts";
import { readOptions } from "./read_options.ts";
import { syntaxOf } from "./values.ts";
import { commandName, plain } from "./wording.ts";

/** These are about the program, not data. `--config` and `gmtts doctor` stand for them. */
const LEFT_OUT = ["config", "showVersions"];

/** In place of prose about values that only a program can hold, by option and type. */
const PROSE: Record<string, string> = {
  "region: Region": "The extent: west/east/south/north, g (0° to 360°), d (-180° to 180°), " +
    "country codes such as JP, or a grid file.",
  "outgrid: PathLike": "The grid file to write, or - for netCDF on standard output.",
  "outfile: PathLike": "A file for the table, in place of standard output.",
  "output: PathLike": "A file for the palette, in place of standard output.",
  "verbose: Verbosity | boolean": "How much GMT reports on standard error. Alone, it means info.",
  "grid: GridInput": "A grid file, or a remote grid such as @earth_relief_01d.",
  "x: ColumnSource": "The column of x or longitude: its name, or its position from 0.",
  "y: ColumnSource": "The column of y or latitude: its name, or its position from 0.",
  "z: ColumnSource": "The column of z: its name, or its position from 0.",
};

const EXAMPLES: Record<string, string[]> = {
  blockmean: ["gmtts blockmean soundings.csv --region 245/255/20/30 --spacing 5m --json"],
  grdmath: ["gmtts grdmath bathy.nc -1 MUL --outgrid depth.nc"],
  grdtrack: ["gmtts grdtrack soundings.csv --grid bathy.nc"],
  info: ["gmtts info soundings.csv --spacing 1"],
  makecpt: ["gmtts makecpt --cmap viridis --series -5000/0/500"],
  surface: ["gmtts surface soundings.csv --region 245/255/20/30 --spacing 5m --outgrid bathy.nc"],
};

function parseSetting(text: string): [string, string] {
  const [, name, value] = /^(\w+)=(.*)$/s.exec(text) ?? [];
  if (!name) throw new UsageError('a setting such as "FORMAT_FLOAT_OUT=%.3f"');
  return [name, value];
}

/** The options that the command adds to the function's. */
function ownOptions({ returns }: CallEntry): Option[] {
  const gives = (...kinds: string[]) => returns.some((kind) => kinds.includes(kind));
  return [
    gives("table", "values", "text") &&
    { name: "json", summary: "Writes the result as JSON: a table as a list of objects." },
    gives("table") && { name: "csv", summary: "Writes the table as CSV, with its columns' names." },
    {
      name: "config",
      value: "NAME=VALUE",
      summary: "Changes one of GMT's settings.",
      repeatable: true,
      parse: parseSetting,
    },
  ].filter((it) => it !== false);
}

function optionOf(call: CallEntry, name: string, entry: OptionEntry): Option {
  const operand = operandsOf(call).find(({ option }) => option === name);
  const syntax = syntaxOf(entry);
  const prose = operand
    ? `The same as ${operand.name}.`
    : PROSE[`${name}: ${entry.type}`] ?? plain(entry.prose, Object.keys(call.options));
  const unnamed = syntax.suggestions?.some((word) => !prose.includes(word)) &&
    `Names: ${syntax.suggestions.join(", ")}.`;
  const isNeeded = name === "outgrid"
    ? !call.returns.includes("table")
    : entry.required && !operand;
  const flag = entry.flag && `[${entry.flag}]`;
  return {
    name: kebabCase(name),
    summary: [prose, unnamed, flag].filter(Boolean).join(" "),
    ...syntax,
    ...isNeeded && { group: "Required" },
  };
}

function commandOf(call: CallEntry): Command {
  const entries = Object.entries(call.options).filter(([name, it]) => it.schema && name !== "read");
  const options = entries.map(([name, entry]) => optionOf(call, name, entry));
  const names = Object.keys(call.options);
  return {
    name: commandName(call),
    summary: plain(call.summary, names),
    description: plain(call.prose, names),
    arguments: operandsOf(call),
    options: [
      ...options.filter(({ group }) => group),
      ...options.filter(({ group }) => !group),
      ...ownOptions(call),
      ...readOptions(call).values(),
    ],
    examples: EXAMPLES[call.name],
    run: async (invocation) => await (await import("./execute.ts")).execute(call, invocation),
  };
}

/** In alphabetical order. */
export const DATA_COMMANDS: readonly Command[] = Object.values(CATALOGUE.functions)
  .filter(({ name }) => !LEFT_OUT.includes(name)).map(commandOf);
