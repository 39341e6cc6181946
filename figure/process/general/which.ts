import { compute, textOutput, warn } from "../../gmt/mod.ts";
import { isRemote } from "../../gmt/operands/path_input.ts";
import { notFetched } from "../../gmt/remote.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, PathLike } from "../../options/mod.ts";
import { listed } from "../../system/describe.ts";
import { GMTFileError, GMTModuleError } from "../../system/errors.ts";
import { pathOf, statOf } from "../../system/files.ts";

/** The options of {@linkcode which}. */
export interface WhichOptions extends Common<"verbose"> {
  /** The file to look for, or a list. `"@name"` is a file of GMT's data server. */
  fname: PathLike | readonly PathLike[];
  /**
   * Fetches a remote file of which there is no copy yet, and puts it where GMT would (`"auto"`), in
   * GMT's `"cache"` or `"user"` folder, or in the working folder (`"local"` or `true`).
   */
  download?: "auto" | "cache" | "local" | "user" | boolean;
}

const isNames = (given: unknown) => [given].flat().every(opt.isPath) && [given].flat().length > 0;

const WHICH = opt.declare<WhichOptions>("which", {
  ...opt.common("verbose"),
  fname: opt.required(opt.own("the name of a file, or a list of names", isNames)),
  download: opt.orTrue(opt.choice("-G", { auto: "a", cache: "c", local: "l", user: "u" })),
});

function pathsOf(name: string, command: CallCommand<WhichOptions>): string[] {
  if (!isRemote(name) && statOf(name)) return [name];
  if (name.startsWith("-")) return [];
  const output = textOutput();
  let failure: GMTModuleError | undefined;
  try {
    compute(command.copy().input(name).output(output));
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
    failure = error;
  }
  const paths = output.value.split(/\r?\n/).filter(Boolean);
  if (paths.length || !isRemote(name) || !command.given.download) return paths;
  throw notFetched(name, failure?.messages ?? [], failure);
}

/**
 * Finds a file where GMT would: in the working folder, then in GMT's user, cache and data folders.
 * A remote grid that comes in tiles gives the path of each.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const fname = Deno.makeTempFileSync();
 * console.log(gmt.which({ fname }));
 * Deno.removeSync(fname);
 * ```
 */
export function which(
  options: WhichOptions & { fname: `@${string}_${number}${"m" | "s"}${"" | "_g" | "_p"}` },
): string | string[];
/** Finds one file, and throws if it is not there. */
export function which(options: WhichOptions & { fname: PathLike }): string;
/** Finds files. It warns of those that are missing, throws if all are, and gives one path bare. */
export function which(options: WhichOptions): string | string[];
export function which(options: WhichOptions): string | string[] {
  const command = commandFor(WHICH, options);
  const names = [command.given.fname].flat().map(pathOf);
  const found = names.map((name) => pathsOf(name, command));
  const missing = names.filter((_, i) => !found[i].length);
  const paths = found.flat();
  const message = `Cannot find ${listed(missing)} in the working folder or in GMT's` +
    (missing.some(isRemote) ? '. Give download: "auto" to fetch a remote file' : "");
  if (!paths.length) throw new GMTFileError(message);
  if (missing.length) warn("which", message);
  return paths.length === 1 ? paths[0] : paths;
}
