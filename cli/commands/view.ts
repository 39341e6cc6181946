// UNBUILT
import { type Command, UsageError } from "../command.ts";

/** `gmtts view`. */
export const view: Command = {
  name: "view",
  summary: "Draws a map of a table, GeoJSON or a grid, with no options needed.",
  arguments: [{ name: "FILE", summary: "The data." }],
  run() {
    throw new UsageError("UNBUILT");
  },
};
