/** `gmtts check`: Deno's type checker, with `gmtts` resolved as it is for `gmtts run`. */
import { guardProcess } from "../figure/system/scratch.ts";
import { STATUS } from "./command.ts";
import { say } from "./output.ts";
import { findScript, spawnDeno } from "./run/launch.ts";
import { projectOf } from "./run/project.ts";

/** Checks scripts, and returns the exit status. Those of one folder are checked together. */
export async function checkTypes(names: readonly string[]): Promise<number> {
  const scripts = names.map((name) => findScript(name, "check"));
  let failed = false;
  for (const [folder, group] of Map.groupBy(scripts, ({ folder }) => folder.href)) {
    using project = projectOf(new URL(folder));
    const urls = group.map(({ url }) => url.href);
    const checkJs = urls.some((url) => /\.[cm]?jsx?$/.test(url)) ? ["--check-js"] : [];
    const child = spawnDeno({
      args: ["check", ...project.flags, ...checkJs, ...urls],
      cwd: new URL(folder),
    });
    using _guard = guardProcess(child.pid);
    if (!(await child.status).success) failed = true;
  }
  if (failed) return STATUS.failed;
  say(`No type errors in ${names.length === 1 ? names[0] : `${names.length} scripts`}`);
  return STATUS.ok;
}
