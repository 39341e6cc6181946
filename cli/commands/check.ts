import type { Command } from "../command.ts";

/** `gmtts check`. */
export const check: Command = {
  name: "check",
  summary: "Checks the types of a script, without running it.",
  description: "Checks scripts and the modules that they import, with gmtts found as it is for " +
    "gmtts run. The status is 1 if there is an error.",
  arguments: [{
    name: "SCRIPT",
    summary: "A script, in TypeScript or JavaScript.",
    variadic: true,
  }],
  examples: ["gmtts check map.ts", "gmtts check figures/*.ts"],
  run: async ({ args }) => await (await import("../check.ts")).checkTypes(args),
};
