/** Many small programs, type-checked at once and run in one process. */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { dirname } from "node:path";
import { guideExamples } from "../../tools/examples.ts";
import { oncePerRun, ROOT, run, tempFolder } from "./mod.ts";

/** The text of files, by their paths. Programs import `"gmtts"`. */
export type Files = Record<string, string>;

/** The name of a file for the example at a place such as `mod.ts:5`. */
export function fileFor(place: string): string {
  return `${place.replace(/\W/g, "_")}.ts`;
}

/** The examples in a checkout's doc comments. Those marked `ignore` cannot run as they are. */
export function docExamples(root = ROOT) {
  return globSync(["mod.ts", "{ffi,figure,cli}/**/*.ts"], { cwd: root }).sort().flatMap((path) => {
    const text = Deno.readTextFileSync(`${root}/${path}`);
    return [...text.matchAll(/^ *\* ```ts(.*)\n([^]*?)^ *\* ```$/gm)].map((match) => {
      const name = `${path}:${text.slice(0, match.index).split("\n").length}`;
      const [file, code] = [fileFor(name), match[2].replace(/^ *\* ?/gm, "")];
      return { name, file, code, ignore: /\bignore\b/.test(match[1]) };
    });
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

/** The files that each release has frozen in tests/release/VERSION.txt, by its version. */
export function releases(): [string, Files][] {
  return globSync("*.txt", { cwd: `${ROOT}/tests/release` }).map((file) => {
    const [, ...parts] = Deno.readTextFileSync(`${ROOT}/tests/release/${file}`)
      .split(/^-- (\S+) --\n/m);
    const entries = parts.flatMap((name, i) => i % 2 ? [] : [[name, parts[i + 1]]]);
    return [file.replace(".txt", ""), Object.fromEntries(entries)];
  });
}

/**
 * Asserts that the examples in doc comments and guides, and all that the releases froze, have the
 * right types. Checking gmtts itself is most of the work, so it is one check for all.
 */
export function assertTypeChecks(): void {
  const errors = oncePerRun("types", () => {
    const files: Files = Object.fromEntries([
      ...docExamples().map(({ file, code }) => [file, code]),
      ...guideExamples().map(({ name, code }) => [fileFor(name), code]),
      ...releases().flatMap(([version, frozen]) =>
        Object.entries(frozen).map(([name, text]) => [`release_${version}/${name}`, text])
      ),
    ]);
    using it = project(files);
    const paths = Object.keys(files).filter((name) => name.endsWith(".ts"));
    const args = ["check", "--quiet", ...it.config, ...paths];
    const { code, stderr } = run(Deno.execPath(), args, { cwd: it.path });
    return code === 0 ? "" : `deno check ended with ${code}\n${stderr}`;
  });
  assert.ok(!errors, errors);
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
export function runPrograms(programs: Files, data: Record<string, string | Uint8Array> = {}) {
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
