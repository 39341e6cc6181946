import type { Command } from "../command.ts";
import { write } from "../output.ts";

/** `gmtts completions`, for the commands that `all` gives. */
export const completions = (all: () => Promise<readonly Command[]>): Command => ({
  name: "completions",
  summary: "Prints a script with which a shell completes commands and options.",
  arguments: [{ name: "SHELL", summary: "bash, zsh or fish.", choices: ["bash", "zsh", "fish"] }],
  examples: [
    "gmtts completions bash > ~/.local/share/bash-completion/completions/gmtts",
    'gmtts completions zsh > "${fpath[1]}/_gmtts"',
    "gmtts completions fish > ~/.config/fish/completions/gmtts.fish",
  ],
  async run({ args: [shell] }) {
    const { script } = await import("../completions/mod.ts");
    write(script(shell, await all()));
  },
});
