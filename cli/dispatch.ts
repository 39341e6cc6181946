/** From a whole command line to the command that it names, and to an exit status. */
import { didYouMean, listed } from "../figure/system/describe.ts";
import { VERSION } from "../figure/system/version.ts";
import { type Command, kebabCase, STATUS, UsageError } from "./command.ts";
import { help, parse, type Syntax } from "./commander.ts";
import { COMMANDS, dataCommands } from "./commands/mod.ts";
import { chooseLibrary } from "./libgmt.ts";
import { print, report, say, write, writeError } from "./output.ts";

const ROOT: Syntax = {
  name: "",
  summary: "Maps, and the processing of tables and grids, with the Generic Mapping Tools.",
  arguments: [{ name: "COMMAND", summary: "", optional: true, variadic: true }],
  options: [{ name: "version", short: "V", summary: "Prints the version of gmtts." }],
  passThrough: true,
  examples: [
    "gmtts view quakes.csv -o quakes.png",
    "gmtts surface soundings.csv --region 245/255/20/30 --spacing 5m --outgrid bathy.nc",
    "gmtts help surface",
  ],
};

async function overview(): Promise<string> {
  const lists = { "Commands": COMMANDS, "Data functions": await dataCommands() };
  return help({ ...ROOT, arguments: [] }, lists);
}

/** Names are compared without their dashes, so that `x2sys_cross` and `x2sysCross` both work. */
const bare = (name: string): string => kebabCase(name).replaceAll("-", "").toLowerCase();

/** The command that the first words name, and the words after them. */
async function find([first, ...rest]: string[]): Promise<[Command, string[]]> {
  const own = COMMANDS.find(({ name }) => name === first);
  if (own) return [own, rest];
  const all = [...COMMANDS, ...await dataCommands()];
  const [word, member = ""] = first.split(".");
  const family = all.filter(({ name }) => bare(name.split(" ")[0]) === bare(word));
  if (!family.length || member && !family[0].name.includes(" ")) {
    const hint = didYouMean(first, all.map(({ name }) => name.split(" ")[0]));
    throw new UsageError(`Cannot run "${first}": there is no such command.${hint}`);
  }
  if (!family[0].name.includes(" ")) return [family[0], rest];
  const members = family.map(({ name }) => name.split(" ")[1]);
  const at = rest[0] === "--libgmt" ? 2 : rest[0]?.startsWith("--libgmt=") ? 1 : 0;
  const typed = member || rest[at] || "";
  const chosen = family[members.map(bare).indexOf(bare(typed))];
  if (chosen) return [chosen, member ? rest : rest.toSpliced(at, 1)];
  if (rest.includes("--help") || rest.includes("-h")) {
    const lists = { Commands: family.map((it, i) => ({ ...it, name: members[i] })) };
    const syntax = { name: word, summary: `Takes one of ${members.length} commands.` };
    return [{ ...syntax, run: () => void write(help(syntax, lists)) }, []];
  }
  throw new UsageError(
    `Cannot run ${word}: got ${typed ? `"${typed}"` : "no command"}, ` +
      `expected ${listed(members)}.${didYouMean(typed, members)}`,
  );
}

/** Runs a command line, without the program's name, and returns the exit status. */
export async function dispatch(words: readonly string[]): Promise<number> {
  let command: Command | undefined;
  try {
    const root = parse(ROOT, words);
    if (root.options.version) {
      print(`gmtts ${VERSION}`);
      return STATUS.ok;
    }
    const helping = root.options.help || root.args[0] === "help";
    const line = root.args[0] === "help" ? root.args.slice(1) : root.args;
    if (!line.length) {
      (helping ? write : writeError)(await overview());
      return helping ? STATUS.ok : STATUS.usage;
    }
    const [found, rest] = await find(helping ? [...line.slice(0, 2), "--help"] : line);
    command = found;
    const { args, options } = parse(command, helping && rest.length ? ["--help"] : rest);
    if (options.help) {
      write(help(command));
      return STATUS.ok;
    }
    const { libgmt, ...own } = options;
    await chooseLibrary(libgmt ?? root.options.libgmt);
    return await command.run({ args, options: own }) ?? STATUS.ok;
  } catch (error) {
    const status = report(error);
    if (status !== STATUS.usage) return command?.failure ?? status;
    say(`See "gmtts ${command ? `${command.name} ` : ""}--help".`);
    return status;
  }
}
