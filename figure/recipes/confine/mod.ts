/**
 * Confines the values that fill a recipe's placeholders. The author is trusted with files, and no one
 * with code. values.ts checks each string as it is filled, and commands.ts what is then sent.
 */
import { isPlain } from "../../options/mod.ts";
import { type Cells, optionsOf, usesResult } from "../fill.ts";
import type { Step } from "../outline.ts";
import type { Origin } from "./commands.ts";
import type { Filled } from "./filled.ts";
import { checkCrsMembers, checkSettingName, checkString, isData } from "./values.ts";

/** A step that is ready to run. */
export interface CheckedStep extends Origin {
  options: Record<string, unknown>;
  call: string;
  /** Its strings that are paths or syntax. */
  strings: Filled[];
  /** Whether it takes the result of an earlier step. */
  usesResult: boolean;
}

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isPlain(value) ? Object.values(value).flatMap(stringsIn) : [];
}

/** Fills the options of a step, and throws if they are not allowed. */
export function checkStep(
  step: Pick<Step, "call" | "options">,
  cells: Cells,
  folder: string,
): CheckedStep {
  const { call } = step;
  if (call === "config") Object.keys(step.options).forEach(checkSettingName);
  const templates = stringsIn(step.options);
  const authored = templates.flatMap((it) => it.split(/\{\{[^{}]+\}\}/));
  const all: Filled[] = [];
  const options = optionsOf(step, cells, (string) => {
    checkString(call, string, folder);
    all.push(string);
  });
  const strings = all.filter(({ place, isText }) =>
    !isData(call, place) && (!isText || place.option === "spec")
  );
  const hasValueRows = all.some(({ spans, place }) => spans.length && isData(call, place));
  if (hasValueRows) checkCrsMembers(options);
  return {
    ...{ call, options, folder, strings, authored },
    accepted: [...authored, ...strings.map(({ text }) => text)],
    hasValues: all.some(({ spans }) => spans.length),
    hasValueRows,
    usesResult: templates.some((it) => usesResult(it, cells)),
  };
}
