/** What a checkout offers by name: its values, its calls' options and its command's flags. */
import type { Command } from "../../cli/command.ts";

/** Everything that can be reached by name from an object of exports, with its kind. */
function valuesOf(exports: object, prefix = ""): string[] {
  const members = (owner: object, path: string) =>
    Reflect.ownKeys(owner).map((key) => typeof key === "symbol" ? `[${key.description}]` : key)
      .filter((key) => !["constructor", "length", "name", "prototype"].includes(key))
      .map((key) => `${path}${key}`);
  return Object.entries(exports).flatMap(([key, value]) => {
    const name = prefix + key;
    if (typeof value === "object") return valuesOf(value, `${name}.`);
    const found = [name, ...members(value, `${name}.`)];
    // A member that moves to a base class is still there.
    for (let at = value.prototype; at && at !== Object.prototype; at = Object.getPrototypeOf(at)) {
      found.push(...members(at, `${name}#`));
    }
    return found;
  });
}

/** Each way to write a command's flags: `--name`, `--name=` with a value, `-n`, `--name=choice`. */
function flagsOf({ options = [], arguments: operands = [] }: Partial<Command>): string[] {
  const flags = options.flatMap(({ name, short, value, takes, repeatable, choices = [] }) => [
    (!value || takes) && `--${name}`,
    value && `--${name}=`,
    repeatable && `--${name}=...`,
    short && `-${short}:${name}`,
    ...choices.map((choice) => `--${name}=${choice}`),
  ]);
  const places = operands.flatMap(({ variadic, choices = [] }, i) => [
    `$${i + 1}`,
    variadic && `$${i + 1}...`,
    ...choices.map((choice) => `$${i + 1}=${choice}`),
  ]);
  return [...places, ...flags].filter((it) => typeof it === "string");
}

/** Lists of names, under headings such as `exports`, `fig.coast` and `gmtts view`. */
export async function surfaceOf(root: string): Promise<Record<string, string[]>> {
  const load = (path: string) => import(`file://${root}/${path}`);
  const { CATALOGUE } = await load("figure/catalogue/mod.ts");
  const { COMMANDS, dataCommands } = await load("cli/commands/mod.ts");
  const options = (prefix: string, calls: Record<string, { options: object }>) =>
    Object.entries(calls).map(([name, call]) => [prefix + name, Object.keys(call.options)]);
  return Object.fromEntries([
    ["exports", [...new Set(valuesOf(await load("mod.ts")))]],
    ...options("fig.", CATALOGUE.methods),
    ...options("gmt.", CATALOGUE.functions),
    ["gmtts", flagsOf({ options: (await load("cli/command.ts")).GLOBAL_OPTIONS })],
    ...[...COMMANDS, ...await dataCommands()].map((it) => [`gmtts ${it.name}`, flagsOf(it)]),
  ]);
}
