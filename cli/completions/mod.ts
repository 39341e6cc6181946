/** Completion scripts. Each holds all that it needs, so that a tab starts no program. */
import { COMMANDS, dataCommands } from "../commands/mod.ts";
import { bash } from "./bash.ts";
import { fish } from "./fish.ts";
import { type Node, treeOf } from "./tree.ts";
import { zsh } from "./zsh.ts";

const SHELLS: Record<string, (tree: Node[]) => string> = { bash, zsh, fish };

/** The script for `bash`, `zsh` or `fish`. */
export async function script(shell: string): Promise<string> {
  return SHELLS[shell](treeOf([...COMMANDS, ...await dataCommands()]));
}
