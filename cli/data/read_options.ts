/** The fields of the option `read`, each as an option of its own. */
import { camelCase } from "../../figure/system/names.ts";
import { type CallEntry, CATALOGUE } from "../../figure/catalogue/mod.ts";
import { kebabCase, numberFrom, type Option, UsageError } from "../command.ts";
import { syntaxOf } from "./values.ts";
import { plain } from "./wording.ts";

function parseTypes(text: string): Record<string, string> {
  const pairs = text.split(",").map((pair) => /^(.+)=(\w+)$/.exec(pair)?.slice(1));
  if (pairs.includes(undefined)) throw new UsageError('pairs such as "id=text,day=time"');
  return Object.fromEntries(pairs as string[][]);
}

const COUNT = { value: "LINES", parse: numberFrom(0, Infinity, { whole: true }) };

const SYNTAX: Record<string, Partial<Option>> = {
  header: { value: "BOOLEAN", choices: ["true", "false"], parse: (text) => text === "true" },
  missing: { value: "VALUE", repeatable: true },
  names: { value: "A,B,...", parse: (text) => text.split(",") },
  separator: { value: "TEXT", parse: (text) => /^(\\t|tab)$/.test(text) ? "\t" : text },
  skipFooter: COUNT,
  skipRows: COUNT,
  types: { value: "COLUMN=TYPE,...", parse: parseTypes },
};

/** A call's options for reading, by field. `read-` leads a name that the call has another use for. */
export function readOptions(call: CallEntry): Map<string, Option> {
  const fields = call.options.read ? CATALOGUE.definitions.ReadOptions.properties! : {};
  const names = Object.keys(fields);
  return new Map(
    Object.entries(fields).map(([field, schema]) => {
      const isTaken = field === "header" || field in call.options;
      return [field, {
        name: `${isTaken ? "read-" : ""}${kebabCase(field)}`,
        summary: plain(schema.description!, names),
        group: "Reading a table",
        ...SYNTAX[field] ?? syntaxOf({ prose: "", type: "", schema }),
      }];
    }),
  );
}

/** The value of `read`, if any of its options was given. */
export function readValue(call: CallEntry, given: Record<string, unknown>): object | undefined {
  const fields = [...readOptions(call)].map((
    [field, { name }],
  ) => [field, given[camelCase(name, "-")]])
    .filter(([, value]) => value !== undefined);
  return fields.length ? Object.fromEntries(fields) : undefined;
}
