/** Completion scripts. Each holds all that it needs, so that a tab starts no program. */
import type { Command } from "../command.ts";
import { bash } from "./bash.ts";
import { fish } from "./fish.ts";
import { type Node, treeOf } from "./tree.ts";
import { zsh } from "./zsh.ts";

const SHELLS: Record<string, (tree: Node[]) => string> = { bash, zsh, fish };

/** The script for `bash`, `zsh` or `fish`. */
export function script(shell: string, commands: readonly Command[]): string {
  return SHELLS[shell](treeOf(commands));
}
