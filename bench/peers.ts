/**
 * gmtts beside PyGMT, which is whichever `$PYTHON` (by default `python3`) imports.
 *
 *     deno task bench:peers FOLDER [EVERY [FIRST]]    recorded figures, each drawn once
 *     deno task bench:peers [PART_OF_A_NAME]          small workloads, repeated
 */
import { statSync } from "node:fs";

const [first = "", every = "1", from = "0"] = Deno.args;
if (first.includes("/") || statSync(first, { throwIfNoEntry: false })?.isDirectory) {
  (await import("./race.ts")).race(Deno.realPathSync(first), Number(every), Number(from));
} else await import("./repeated.ts");
