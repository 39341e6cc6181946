/** Where x2sys keeps its tags. It runs in a private copy: see the quirk `trackNamesAreCut`. */
import { environment } from "../../../../ffi/errors.ts";
import type { Command } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import { GMTStateError } from "../../../system/errors.ts";
import { fileError } from "../../../system/file_error.ts";
import * as fs from "../../../system/fs.ts";
import { remove, scratchFolder } from "../../../system/scratch.ts";

/** The name of a tag, which is also that of its folder. */
export const tagRule: opt.Rule = opt.required(
  opt.matching("", /^\w[\w.-]{0,62}$/, "a name of letters, digits, dots, dashes and underscores"),
);

/** The folder of a tag. */
export function tagFolder(call: string, tag: string): string {
  const home = environment("X2SYS_HOME");
  if (home) return `${home}/${tag}`;
  throw new GMTStateError(
    `Cannot run ${call}: X2SYS_HOME is not set, expected it to name the folder that holds the tags`,
  );
}

/** Runs `action` with an empty folder as X2SYS_HOME. */
export function inPrivateHome<T>(command: Command, action: (home: string) => T): T {
  // Always the same path, since after a failure x2sys may remember the last one.
  const home = command.environment.X2SYS_HOME = `${scratchFolder()}/x2sys`;
  try {
    makeFolder(home);
    return action(home);
  } finally {
    remove(home);
  }
}

/** Makes a folder and those above it. */
export function makeFolder(path: string): void {
  try {
    fs.mkdir(path, { recursive: true });
  } catch (error) {
    throw fileError("make the folder", path, error);
  }
}

/** A path without its folders and its extension. */
export function stemOf(path: string): string {
  return path.replace(/^.*[/\\]/, "").replace(/\.[^.]*$/, "");
}
