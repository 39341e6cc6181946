/** What a subcommand is: plain data, and one function. Help and completions come from the data. */

/** An operand, such as a file to read. */
export interface Argument {
  /** Its name in the help, such as `SCRIPT`. */
  name: string;
  summary: string;
  optional?: boolean;
  /** Whether it takes all the remaining operands. */
  variadic?: boolean;
  /** The only values that it may have. */
  choices?: readonly string[];
}

/** An option. It reaches `run` under its name in camelCase, and only if it was given. */
export interface Option {
  /** The long name in kebab-case, without dashes. Its camelCase and snake_case work too. */
  name: string;
  /** One letter. */
  short?: string;
  summary: string;
  /** The value's name in the help, such as `FILE`. Without it, the option is a switch: `true`. */
  value?: string;
  /**
   * Makes the value optional, and says whether the word after the option is its value. Without a
   * value the option is `true`. A value joined with `=` is always taken.
   */
  takes?(word: string): boolean;
  /** Collects every occurrence in a list. Any other option with a value may come only once. */
  repeatable?: boolean;
  required?: boolean;
  /** The only values that it may have. */
  choices?: readonly string[];
  /** Values for the shell to offer, where others are allowed too. */
  suggestions?: readonly string[];
  /** Converts the value. It throws `UsageError` with what was expected, such as "a number". */
  parse?(text: string): unknown;
  /** The heading to list it under, in place of "Options". */
  group?: string;
}

/** A command line, parsed. */
export interface Invocation<Options> {
  /** The operands, in order. */
  args: string[];
  options: Options;
}

/** A subcommand. Its file stays light: `run` loads the code that does the work with `import()`. */
export interface Command<Options = Record<string, unknown>> {
  /** One word, or two for a member of a family, such as `triangulate regular-grid`. */
  name: string;
  /** One line, for the list of commands. */
  summary: string;
  /** What its own help says, if that is more than the summary. */
  description?: string;
  arguments?: readonly Argument[];
  options?: readonly Option[];
  /** Whole command lines. */
  examples?: readonly string[];
  /** Makes every word after the first operand an operand too, untouched, `--` and `--help` included. */
  passThrough?: boolean;
  /** The exit status when `run` throws, where 1 has another meaning. */
  failure?: number;
  /** Does the work, and returns the exit status if it is not 0. A `GMTError` prints as a message. */
  run(invocation: Invocation<Options>): Promise<number | void> | number | void;
}

/** The command line is wrong. The message is printed with a pointer to the help; the status is 2. */
export class UsageError extends Error {}

/** The exit statuses. */
export const STATUS = { ok: 0, failed: 1, usage: 2, interrupted: 130 } as const;

/** The options that every command has. */
export const GLOBAL_OPTIONS: readonly Option[] = [
  { name: "libgmt", value: "PATH", summary: "The libgmt to load: its file, or its folder." },
  { name: "help", short: "h", summary: "Shows this help." },
];

/** A `parse` for a number within bounds. */
export function numberFrom(
  min: number,
  max = Infinity,
  { whole = false }: { whole?: boolean } = {},
): (text: string) => number {
  return (text) => {
    const value = text.trim() ? Number(text) : NaN;
    const fits = Number.isFinite(value) && value >= min && value <= max;
    if (fits && (!whole || Number.isInteger(value))) return value;
    const range = max === Infinity ? `from ${min} up` : `from ${min} to ${max}`;
    throw new UsageError(`a ${whole ? "whole " : ""}number ${range}`);
  };
}

/** `maxRadius` or `max_radius` as `max-radius`. */
export function kebabCase(name: string): string {
  return name.replace(/(?<=[a-z\d])[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)
    .replaceAll("_", "-");
}
