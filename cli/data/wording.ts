/** The library's prose and messages, in the terms of the command line. */
import type { CallEntry } from "../../figure/catalogue/mod.ts";
import { kebabCase } from "../command.ts";

/** `triangulate.regularGrid` as `triangulate regular-grid`. */
export function commandName({ name }: CallEntry): string {
  return kebabCase(name).replace(".", " ");
}

/** Markdown as plain text, with `--` before the `names` of options and `/` in lists. */
export function plain(prose: string, names: readonly string[]): string {
  return prose.replace(/`([^`]*)`/g, (_, code: string) => {
    if (names.includes(code)) return `--${kebabCase(code)}`;
    const [, name, value] = /^(\w+): (.+)$/.exec(code) ?? [];
    if (names.includes(name)) return `--${kebabCase(name)} ${value.replaceAll('"', "")}`;
    return /^\[[\w .,-]+\]$/.test(code) ? code.slice(1, -1).replaceAll(", ", "/") : code;
  });
}

/** A message with its options as they are typed. `flags` gives each one's, such as `--max-radius`. */
export function reworded(message: string, flags: ReadonlyMap<string, string>): string {
  // What follows these words quotes the user's values, which may be spelled like an option.
  const cut = message.search(/\b(got|expected|has no column|failed)\b|$/);
  const head = message.slice(0, cut).replace(/"(\w+)"/g, (all, name) => flags.get(name) ?? all);
  const setting =
    /(?<=\b(?:[Ss]et|[Gg]ive|with|or|and) (?:the (?:read )?option )?)(\w+): ("[^"]*"|\w+)/g;
  return (head + message.slice(cut))
    .replace(/\bread: \{ (.*?) \}/g, "$1")
    .replace(setting, (all, name, value) => flags.has(name) ? `${flags.get(name)} ${value}` : all)
    .replace(/(?<![\w"/.-])[a-z]+[A-Z]\w+/g, (name) => flags.get(name) ?? name);
}
