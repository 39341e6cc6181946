// UNBUILT
import { type Command, UsageError } from "../command.ts";

/** `gmtts run`. */
export const run: Command = {
  name: "run",
  summary: "Runs a script, in which gmtts can be imported by name.",
  arguments: [{ name: "SCRIPT", summary: "The script." }, {
    name: "ARGS",
    summary: "Its own arguments.",
    optional: true,
    variadic: true,
  }],
  passThrough: true,
  run() {
    throw new UsageError("UNBUILT");
  },
};
