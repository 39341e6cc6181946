/** `gmtts check`: the runtime's type checker, with `gmtts` resolved as it is for `gmtts run`. */
import { pathOf, writeWhole } from "../figure/system/files.ts";
import { adapter } from "../figure/system/host.ts";
import { guardProcess, scratchPath } from "../figure/system/scratch.ts";
import { STATUS } from "./command.ts";
import { say } from "./output.ts";
import { findScript, type Script, spawnDeno } from "./run/launch.ts";
import { projectOf } from "./run/project.ts";
import { compilerOptions, compilerPath } from "./typescript.ts";

async function passes(options: Deno.CommandOptions): Promise<boolean> {
  const child = spawnDeno(options);
  using _guard = guardProcess(child.pid);
  return (await child.status).success;
}

/** Each folder may have a project of its own, so its scripts are checked together. */
async function passDeno(scripts: readonly Script[]): Promise<boolean> {
  let passed = true;
  for (const [folder, group] of Map.groupBy(scripts, ({ folder }) => folder.href)) {
    using project = projectOf(new URL(folder));
    const urls = group.map(({ url }) => url.href);
    const checkJs = urls.some((url) => /\.[cm]?jsx?$/.test(url)) ? ["--check-js"] : [];
    const args = ["check", ...project.flags, ...checkJs, ...urls];
    passed = await passes({ args, cwd: new URL(folder) }) && passed;
  }
  return passed;
}

function passTypeScript(scripts: readonly Script[]): Promise<boolean> {
  const config = scratchPath(".json");
  const files = scripts.map(({ url }) => pathOf(url));
  writeWhole(config, JSON.stringify({ compilerOptions: compilerOptions(), files }));
  return passes({ args: [compilerPath(), "--project", config] });
}

/** Checks scripts, and returns the exit status. */
export async function checkTypes(names: readonly string[]): Promise<number> {
  const scripts = names.map((name) => findScript(name, "check"));
  if (!await (adapter ? passTypeScript : passDeno)(scripts)) return STATUS.failed;
  say(`No type errors in ${names.length === 1 ? names[0] : `${names.length} scripts`}`);
  return STATUS.ok;
}
