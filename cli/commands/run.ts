import { type Command, numberFrom, UsageError } from "../command.ts";
import type { RunFlags } from "../run/watch.ts";
import { adapter } from "../../figure/system/host.ts";

/** `gmtts run`. */
export const run: Command = {
  name: "run",
  summary: "Runs a script, in which gmtts can be imported by name.",
  description:
    'Runs a script with all of Deno\'s permissions. In it, import * as gmt from "gmtts" ' +
    "needs no set-up. Options go before the script: what follows it is the script's own.",
  arguments: [
    { name: "SCRIPT", summary: "The script, in TypeScript or JavaScript." },
    { name: "ARGS", summary: "Its own arguments.", optional: true, variadic: true },
  ],
  options: [
    {
      name: "watch",
      short: "w",
      summary: "Shows the script's figures on a local page, and redraws them at every save.",
    },
    {
      name: "port",
      value: "N",
      parse: numberFrom(0, 65535, { whole: true }),
      summary: "The port of that page. The default is 4687, or any free one if that is taken.",
    },
    {
      name: "isolate",
      summary:
        "Runs libgmt in a helper process, so that a crash or a hang in it is an error at its call.",
    },
    { name: "open", summary: "Opens that page in the browser." },
  ],
  passThrough: true,
  examples: ["gmtts run map.ts", "gmtts run --watch --open map.ts Japan"],
  async run({ args: [script, ...args], options }) {
    const flags = options as RunFlags;
    if (flags.watch && adapter) {
      throw new UsageError(`Cannot use --watch under ${adapter.name}: it needs Deno`);
    }
    if (flags.watch) return await (await import("../run/watch.ts")).watch(script, args, flags);
    const stray = Object.keys(flags).find((name) => name !== "isolate");
    if (stray) throw new UsageError(`Cannot use --${stray}: it needs --watch`);
    return await (await import("../run/once.ts")).runOnce(script, args, flags.isolate);
  },
};
