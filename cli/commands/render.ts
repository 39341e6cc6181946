import { type Command, numberFrom, UsageError } from "../command.ts";
import { write } from "../output.ts";
import type { RenderFlags } from "../render/mod.ts";

function shard(text: string): RenderFlags["shard"] {
  const [index, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw new UsageError("I/N with I from 1 to N, such as 2/8");
}

function assignment(text: string): [string, string] {
  const at = text.indexOf("=");
  if (at < 1) throw new UsageError("NAME=VALUE");
  return [text.slice(0, at), text.slice(at + 1)];
}

/** `gmtts render`. */
export const render: Command = {
  name: "render",
  summary: "Draws figures from recipes in JSON or YAML.",
  description: "Draws figures from recipes in JSON or YAML, in worker processes, and prints the " +
    "path of each file that it makes. A recipe that fails, hangs or crashes is reported by name, " +
    "the rest finish, and the status is 1.",
  arguments: [
    {
      name: "RECIPE",
      summary: "The recipes, or - for standard input.",
      variadic: true,
      optional: true,
    },
  ],
  options: [
    {
      name: "each",
      value: "FILE",
      summary: "Renders once for each row of a table, with {{column}} filled from the row.",
    },
    {
      name: "read",
      value: "OPTION=VALUE",
      repeatable: true,
      parse: assignment,
      summary: "Says how to read that table where it is in doubt, such as dateOrder=dmy.",
    },
    {
      name: "set",
      value: "NAME=VALUE",
      repeatable: true,
      parse: assignment,
      summary: "Fills the placeholder {{NAME}}.",
    },
    {
      name: "jobs",
      short: "j",
      value: "N",
      parse: numberFrom(1, 1024, { whole: true }),
      summary: "The number of worker processes. The default is the number of cores.",
    },
    {
      name: "timeout",
      value: "SECONDS",
      parse: numberFrom(0),
      summary: "Stops a figure that takes longer. The default is 600, and 0 means no limit.",
    },
    {
      name: "shard",
      value: "I/N",
      parse: shard,
      summary: "Renders only part I of N, counting from 1. The split is the same everywhere.",
    },
    { name: "skip-existing", summary: "Leaves out the figures whose outputs are all there." },
    { name: "dry-run", summary: "Prints the paths that would be made, and draws nothing." },
    { name: "quiet", short: "q", summary: "Prints only errors and warnings." },
    { name: "schema", summary: "Prints the JSON Schema of recipes, for an editor." },
  ],
  examples: [
    "gmtts render map.yaml",
    "gmtts render map.yaml --each cities.csv --jobs 8 --skip-existing",
    "gmtts render recipes/*.json --shard 3/20",
  ],
  async run({ args, options }) {
    const flags = options as RenderFlags;
    if (flags.schema) {
      const { CATALOGUE } = await import("../../figure/catalogue/mod.ts");
      const { schemaText } = await import("../../figure/catalogue/recipe_schema.ts");
      return void write(schemaText(CATALOGUE));
    }
    if (!args.length) throw new UsageError("Cannot render: got no recipe, expected at least one");
    if (flags.read && !flags.each) throw new UsageError("Cannot use --read: it needs --each");
    if (flags.each === "-" && args.includes("-")) {
      throw new UsageError("Cannot read both a recipe and the rows from standard input");
    }
    return await (await import("../render/mod.ts")).renderBatch(args, flags);
  },
};
