/** What may follow each run of command words, in the form that every shell's script needs. */
import { type Command, GLOBAL_OPTIONS, type Option } from "../command.ts";

/** A word that a shell can offer. */
export interface Word {
  name: string;
  summary: string;
}

/** A place on the command line. */
export interface Node {
  /** The command words so far, such as `triangulate regular-grid`. At the start there are none. */
  path: string;
  /** The commands that may come next. */
  commands: Word[];
  /** The operands that may come next. With none of either, a file may. */
  operands: readonly string[];
  options: Option[];
}

/** The start of some prose, short enough for a shell's menu. */
export function brief(text: string): string {
  const sentence = text.split(/[.:;] |\.$/)[0];
  return sentence.length > 70 ? `${sentence.slice(0, 67).replace(/\s+\S*$/, "")}...` : sentence;
}

/** The values to offer for an option. */
export function valuesOf({ choices, suggestions }: Option): readonly string[] {
  return (choices ?? suggestions ?? []).filter((word) => /^[\w+.,-]+$/.test(word));
}

/** A word in single quotes, for bash and zsh. */
export function quote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** A node for the start, for each family of commands and for each command. */
export function treeOf(commands: readonly Command[]): Node[] {
  const node = (path: string, more: Partial<Node>): Node => ({
    path,
    commands: [],
    operands: [],
    ...more,
    options: [...more.options ?? [], ...GLOBAL_OPTIONS],
  });
  const top: Word[] = [];
  const families: Node[] = [];
  for (const [name, members] of Map.groupBy(commands, (it) => it.name.split(" ")[0])) {
    top.push({ name, summary: brief(members[0].summary) });
    if (members[0].name === name) continue;
    const words = members.map((it) => ({
      name: it.name.split(" ")[1],
      summary: brief(it.summary),
    }));
    families.push(node(name, { commands: words }));
  }
  return [
    node("", {
      commands: [...top, { name: "help", summary: "Shows the help of a command" }],
      options: [{ name: "version", summary: "Prints the version of gmtts." }],
    }),
    node("help", { operands: top.map(({ name }) => name) }),
    ...families,
    ...commands.map((it) =>
      node(it.name, { options: [...it.options ?? []], operands: it.arguments?.[0]?.choices ?? [] })
    ),
  ];
}
