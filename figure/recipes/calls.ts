/** The calls that a step can make. They are found from the declarations, and nothing else is run. */
import { Figure } from "../figure.ts";
import { declarations } from "../options/declare.ts";
import * as functions from "../process/mod.ts";
import * as datasets from "../datasets/mod.ts";

/** One call. */
export interface Call {
  /** Whether it is a method of the figure. The others have a result. */
  draws: boolean;
  run(figure: Figure, options: object): unknown;
}

/** Calls that export, print, or take a raw command. */
const NO_STEPS = new Set("call savefig toBytes psconvert show showVersions toScript".split(" "));

/** The calls that take nested steps. */
export const BLOCKS: ReadonlySet<string> = new Set([
  "clip",
  "config",
  "inset",
  "mask",
  "setPanel",
  "shiftOrigin",
  "subplot",
]);

/** The blocks that hold for the rest of the figure when they have no steps, as in a script. */
export const LASTING: ReadonlySet<string> = new Set(["config", "shiftOrigin"]);

type Callable = (options: object) => unknown;

function findCalls(): Map<string, Call> {
  const found = new Map<string, Call>();
  const add = (name: string, call: unknown) => {
    if (typeof call !== "function" || NO_STEPS.has(name)) return;
    if (!declarations.has(name) && !/^(config$|load[A-Z])/.test(name)) return;
    found.set(name, { draws: false, run: (_, options) => (call as Callable)(options) });
  };
  for (const [name, value] of Object.entries({ ...functions, ...datasets })) {
    if (typeof value !== "object") add(name, value);
    else for (const [member, call] of Object.entries(value)) add(`${name}.${member}`, call);
  }
  for (
    const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(Figure.prototype))
  ) {
    if (!declarations.has(name) || NO_STEPS.has(name) || typeof value !== "function") continue;
    found.set(name, { draws: true, run: (figure, options) => value.call(figure, options) });
  }
  return found;
}

/** Every call, by the name of its step. */
export const CALLS: ReadonlyMap<string, Call> = findCalls();

/** The options that would start a program, which a recipe may not have. */
export const STARTS_PROGRAMS: readonly string[] = ["gsPath", "gsOption", "show"];

/** The save options that a recipe may have. */
export const SAVE_OPTIONS: readonly string[] = Object.keys(declarations.get("savefig")!.rules)
  .filter((name) => !STARTS_PROGRAMS.includes(name));

/** What an option of a call takes, in the words of its errors, or `""` if there is no such option. */
export function expectedOf(call: string, option: string): string {
  const rules: Record<string, { expected: string }> = declarations.get(call)?.rules ?? {};
  return Object.hasOwn(rules, option) ? rules[option].expected : "";
}

/** Whether an option of a call is the path of a file that it writes. */
export function isWritten(call: string, option: string): boolean {
  return expectedOf(call, option).includes("the path of a file to write");
}
