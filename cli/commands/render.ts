// UNBUILT
import { type Command, UsageError } from "../command.ts";

/** `gmtts render`. */
export const render: Command = {
  name: "render",
  summary: "Draws figures from recipes in JSON or YAML.",
  arguments: [{ name: "RECIPE", summary: "The recipes.", variadic: true }],
  run() {
    throw new UsageError("UNBUILT");
  },
};
