/** Scripts in a process of their own, for what cannot be tried in the tests' process. */
import { ROOT, run, tempFolder } from "./mod.ts";

/** How to run a script. */
export interface ChildOptions {
  env?: Record<string, string>;
  cwd?: string;
  /** Deno's permission flags. The default is `-A`. */
  permissions?: string[];
}

/** The arguments with which Deno runs `code` from a file in `folder`, with `gmt` imported. */
export function scriptArguments(folder: string, code: string, permissions = ["-A"]): string[] {
  const path = `${folder}/script-${crypto.randomUUID()}.ts`;
  Deno.writeTextFileSync(path, `import * as gmt from "file://${ROOT}/mod.ts";\n${code}\n`);
  return ["run", "--quiet", "--no-config", "--no-prompt", ...permissions, path];
}

/** Runs `code` to its end, with `gmt` imported. */
export function runScript(code: string, { env, cwd, permissions }: ChildOptions = {}) {
  using folder = tempFolder();
  const args = scriptArguments(folder.path, code, permissions);
  return run(Deno.execPath(), args, { env, cwd: cwd ?? folder.path });
}
