/** The one file that knows the argument parser: from a `Command` to parsed words, or to its help. */
import { camelCase } from "../figure/system/names.ts";
import * as commander from "npm:commander@15.1.0";
import { didYouMean, listed } from "../figure/system/describe.ts";
import {
  type Argument,
  type Command,
  GLOBAL_OPTIONS,
  type Invocation,
  kebabCase,
  type Option,
  UsageError,
} from "./command.ts";
import { paint } from "./output.ts";

/** What the parser needs of a command. */
export type Syntax = Omit<Command, "run">;

const optionsOf = (syntax: Syntax): Option[] => [...syntax.options ?? [], ...GLOBAL_OPTIONS];

/** A value such as `-10/10/-5/5` is no option, and neither is `-`, for standard input. */
const isOption = (word: string): boolean => /^-[^\d.]/.test(word);

function unknownOption(syntax: Syntax, typed: string): UsageError {
  const names = optionsOf(syntax).map(({ name }) => name);
  const flag = syntax.options?.find(({ summary }) => summary.includes(`[${typed.slice(0, 2)}]`));
  const hint = flag
    ? ` Did you mean "--${flag.name}"?`
    : didYouMean(kebabCase(typed.replace(/^-+/, "")), names).replace('"', '"--');
  return new UsageError(
    `Cannot run ${syntax.name || "gmtts"}: it has no option "${typed}".${hint}`,
  );
}

/**
 * Respells each option as `--name` or `--name=value`, and puts the operands after `--`. Commander
 * knows one spelling of a name, and would take a negative value for an option.
 */
function respell(syntax: Syntax, words: readonly string[]): { flags: string[]; args: string[] } {
  const [flags, args]: string[][] = [[], []];
  const options = optionsOf(syntax);
  const find = (word: string) =>
    word.startsWith("--")
      ? options.find(({ name }) => name === kebabCase(word.slice(2).split("=")[0]))
      : options.find(({ short, value }) => short === word[1] && (value || word.length === 2));
  for (let i = 0; i < words.length; i++) {
    const word = words[i];
    if (word === "--" || syntax.passThrough && !isOption(word)) {
      args.push(...words.slice(word === "--" ? i + 1 : i));
      break;
    }
    if (!isOption(word)) {
      args.push(word);
      continue;
    }
    const option = find(word);
    if (!option) throw unknownOption(syntax, word.split("=")[0]);
    let value = (word.startsWith("--") ? /=(.*)/s : /^..=?(.+)/s).exec(word)?.[1];
    const next = words[i + 1];
    if (value === undefined && option.value && next !== undefined && !/^--([a-z]|$)/.test(next)) {
      if (!option.takes || !isOption(next) && option.takes(next)) value = words[++i];
    }
    const refuse = (why: string) => new UsageError(`Cannot use --${option.name}: ${why}`);
    if (value === undefined && option.value && !option.takes) {
      throw refuse(`got no value, expected ${option.value}`);
    }
    if (value !== undefined && !option.value) throw refuse(`got "${value}", expected no value`);
    flags.push(value === undefined ? `--${option.name}` : `--${option.name}=${value}`);
  }
  return { flags, args };
}

function checkChoice(what: string, text: string, choices?: readonly string[]): void {
  if (!choices || choices.includes(text)) return;
  throw new UsageError(
    `Cannot use ${what}: got "${text}", expected ${listed(choices)}.${didYouMean(text, choices)}`,
  );
}

function valueOf(option: Option, text: string | null | undefined): unknown {
  if (typeof text !== "string") return true;
  checkChoice(`--${option.name}`, text, option.choices);
  try {
    return option.parse ? option.parse(text) : text;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    throw new UsageError(`Cannot use --${option.name}: got "${text}", expected ${error.message}`);
  }
}

function argumentTerm({ name, optional, variadic }: Argument): string {
  const term = name + (variadic ? "..." : "");
  return optional ? `[${term}]` : `<${term}>`;
}

function build(syntax: Syntax): commander.Command {
  const command = new commander.Command(`gmtts ${syntax.name}`.trim())
    .description(syntax.description ?? syntax.summary)
    .helpOption(false)
    .helpCommand(false)
    .exitOverride()
    .configureOutput({ outputError() {} });
  for (const it of syntax.arguments ?? []) command.argument(argumentTerm(it), it.summary);
  for (const { name, short, value, takes, summary, ...more } of optionsOf(syntax)) {
    const term = value ? takes ? ` [${value}]` : ` <${value}>` : "";
    const notes = [
      more.required && "Required.",
      more.choices && `One of: ${more.choices.join(", ")}.`,
      more.repeatable && "May be repeated.",
    ];
    const option = new commander.Option(
      `${short ? `-${short}, ` : ""}--${name}${term}`,
      [summary, ...notes].filter(Boolean).join(" "),
    );
    // `--no-clip` is an option of its own, not the opposite of a `--clip`.
    option.negate = false;
    if (more.group) option.helpGroup(`${more.group}:`);
    command.addOption(option);
  }
  return command;
}

/** Parses the words after a command's name. Throws `UsageError`. With `--help`, checks no more. */
export function parse(
  syntax: Syntax,
  words: readonly string[],
): Invocation<Record<string, unknown>> {
  const { flags, args } = respell(syntax, words);
  if (flags.includes("--help")) return { args, options: { help: true } };
  const command = build(syntax);
  const options: Record<string, unknown> = {};
  for (const option of optionsOf(syntax)) {
    const key = camelCase(option.name, "-");
    command.on(`option:${option.name}`, (text?: string | null) => {
      const value = valueOf(option, text);
      if (option.repeatable) return ((options[key] ??= []) as unknown[]).push(value);
      if (key in options && options[key] !== value) {
        throw new UsageError(`Cannot use --${option.name}: got it twice, expected it once`);
      }
      options[key] = value;
    });
  }
  const refuse = (why: string) => new UsageError(`Cannot run ${syntax.name || "gmtts"}: ${why}`);
  const declared = syntax.arguments ?? [];
  try {
    // Operands come first, so that an option whose value is optional takes none of them.
    command.parse([...args.map(() => "_"), ...flags], { from: "user" });
  } catch (error) {
    if (!(error instanceof commander.CommanderError)) throw error;
    if (error.code === "commander.missingArgument") {
      const { name, summary } = declared[args.length];
      throw refuse(`it needs ${name}. ${summary}`);
    }
    if (error.code !== "commander.excessArguments") throw refuse(error.message);
    const expected = declared.map(({ name }) => name).join(" and ");
    throw refuse(`got "${args[declared.length]}", expected only ${expected || "options"}`);
  }
  for (const [i, text] of args.entries()) {
    const { name, choices } = declared[Math.min(i, declared.length - 1)];
    checkChoice(name, text, choices);
  }
  const missing = syntax.options?.filter((it) =>
    it.required && !(camelCase(it.name, "-") in options)
  );
  if (missing?.length) {
    throw refuse(`it needs ${missing.map(({ name }) => `--${name}`).join(" and ")}`);
  }
  return { args, options };
}

/** The help of a command, with lists of subcommands under their headings. */
export function help(syntax: Syntax, lists: Record<string, readonly Syntax[]> = {}): string {
  const command = build(syntax);
  for (const [heading, members] of Object.entries(lists)) {
    for (const { name, summary } of members) {
      command.addCommand(new commander.Command(name).summary(summary).helpGroup(`${heading}:`));
    }
  }
  const title = (text: string) => paint("bold", text, Deno.stdout);
  const columns = Deno.stdout.isTerminal() ? Deno.consoleSize().columns : 0;
  const text = command
    .configureOutput({ getOutHasColors: () => true })
    .configureHelp({ helpWidth: Math.min(columns || 100, 120), styleTitle: title })
    .helpInformation();
  const examples = syntax.examples?.map((line) => `  ${line}\n`).join("");
  return examples ? `${text}\n${title("Examples:")}\n${examples}` : text;
}
