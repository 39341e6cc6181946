import type { Command } from "../command.ts";

/** `gmtts init`. */
export const init: Command = {
  name: "init",
  summary: "Makes a project, with a first map and completion in an editor.",
  description: "Writes a script, a recipe, their data, and the settings that give an editor the " +
    "types of gmtts and the schema of recipes. It never replaces a file.",
  arguments: [{ name: "DIR", summary: "The project's folder, which is made if it is missing." }],
  examples: ["gmtts init my-maps", "gmtts init ."],
  run: async ({ args: [folder] }) => (await import("../init/mod.ts")).makeProject(folder),
};
