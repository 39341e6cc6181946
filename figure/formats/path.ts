import { show } from "../system/describe.ts";
import { GMTOptionError } from "../system/errors.ts";
import { type PathLike, pathOf } from "../system/files.ts";

/** The path that a user gave for an action, such as `"load a grid"`. Anything else is refused. */
export function requirePath(action: string, path: PathLike): string {
  if (typeof path === "string" && path || path instanceof URL) return pathOf(path);
  throw new GMTOptionError(`Cannot ${action}: got ${show(path)}, expected a path`);
}
