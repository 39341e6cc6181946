/** Many small programs, type-checked at once and run in one process. */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname } from "node:path";
import { ROOT, run, tempFolder } from "./mod.ts";

/** The text of files, by their paths. Programs import `"gmtts"`. */
export type Files = Record<string, string>;

/** The examples in a checkout's doc comments. Those marked `ignore` cannot run as they are. */
export function docExamples(root = ROOT) {
  return globSync(["mod.ts", "{ffi,figure,cli}/**/*.ts"], { cwd: root }).sort().flatMap((path) => {
    const text = Deno.readTextFileSync(`${root}/${path}`);
    return [...text.matchAll(/^ *\* ```ts(.*)\n([^]*?)^ *\* ```$/gm)].map((match) => ({
      name: `${path}:${text.slice(0, match.index).split("\n").length}`,
      code: match[2].replace(/^ *\* ?/gm, ""),
      ignore: /\bignore\b/.test(match[1]),
    }));
  });
}

/** A folder of the files, with the arguments that let Deno resolve their imports. */
export function project(files: Files) {
  const folder = tempFolder();
  for (const [name, text] of Object.entries(files)) {
    Deno.mkdirSync(dirname(folder.file(name)), { recursive: true });
    folder.file(name, name.endsWith(".ts") ? `${text}\nexport {};\n` : text);
  }
  const config = { imports: { gmtts: `file://${ROOT}/mod.ts` }, lock: false };
  return { ...folder, config: ["--config", folder.file("deno.json", JSON.stringify(config))] };
}

/** Asserts that the TypeScript among the files has the right types. */
export function assertTypeChecks(files: Files): void {
  using it = project(files);
  const paths = Object.keys(files).filter((name) => name.endsWith(".ts")).map((at) => it.file(at));
  const { code, stderr } = run(Deno.execPath(), ["check", "--quiet", ...it.config, ...paths]);
  assert.equal(code, 0, stderr);
}

const RUNNER = `
const [results, ...files] = Deno.args;
const names = () => Array.from(Deno.readDirSync("."), ({ name }) => name);
const given = names();
for (const file of files) {
  const failure = await import(file).then(() => "", (error) => error.stack ?? String(error));
  const left = names().filter((name) => !given.includes(name));
  for (const name of left) Deno.removeSync(name, { recursive: true });
  Deno.writeTextFileSync(results, JSON.stringify({ failure, left }) + "\\n", { append: true });
}
`;

/**
 * Runs each program in a folder that holds `data`. Gives, in order, what each threw (or "") and
 * the files that it left. One process for all is many times quicker than `deno test --doc`.
 */
export function runPrograms(programs: Files, data: Files = {}) {
  using it = project(programs);
  using cwd = tempFolder();
  for (const [name, text] of Object.entries(data)) cwd.file(name, text);
  const urls = Object.keys(programs).map((name) => `file://${it.file(name)}`);
  const outcomes: { failure: string; left: string[] }[] = [];
  // After a crash, a new process takes up the rest.
  while (outcomes.length < urls.length) {
    const results = it.file("results", "");
    const { code, signal, stderr } = run(Deno.execPath(), [
      ...["run", "-A", ...it.config, it.file("runner.js", RUNNER), results],
      ...urls.slice(outcomes.length),
    ], { cwd: cwd.path });
    const lines = Deno.readTextFileSync(results).split("\n").filter(Boolean);
    outcomes.push(...lines.map((line) => JSON.parse(line)));
    const failure = `The process ended with ${signal ?? code}: ${stderr.slice(-500)}`;
    if (outcomes.length === urls.length) assert.equal(code, 0, stderr);
    else outcomes.push({ failure, left: [] });
  }
  return outcomes;
}
