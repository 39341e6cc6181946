/**
 * Checks the types of every example in a doc comment, and runs each that is not marked `ignore`.
 * They share one process, which is many times quicker than `deno test --doc`.
 */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import { ROOT, run, tempFolder } from "../support/mod.ts";

const examples = globSync(["mod.ts", "{ffi,figure,cli}/**/*.ts"], { cwd: ROOT }).sort()
  .flatMap((path) => {
    const text = Deno.readTextFileSync(`${ROOT}/${path}`);
    return [...text.matchAll(/^ *\* ```ts(.*)\n([^]*?)^ *\* ```$/gm)].map((match) => ({
      name: `${path}:${text.slice(0, match.index).split("\n").length}`,
      code: match[2].replace(/^ *\* ?/gm, ""),
      ignore: /\bignore\b/.test(match[1]),
    }));
  });

const RUNNER = `
const [results, ...files] = Deno.args;
for (const file of files) {
  let failure = await import(file).then(() => "", (error) => error.stack ?? String(error));
  for (const { name } of Deno.readDirSync(".")) {
    failure ||= "It left the file " + name;
    Deno.removeSync(name, { recursive: true });
  }
  Deno.writeTextFileSync(results, JSON.stringify(failure) + "\\n", { append: true });
}
`;

/** The examples as files, with the arguments that let Deno resolve their imports. */
function written() {
  assert.ok(examples.length > 100, `found only ${examples.length}`);
  const folder = tempFolder();
  const imports = { gmtts: `file://${ROOT}/mod.ts` };
  const config = ["--config", folder.file("deno.json", JSON.stringify({ imports, lock: false }))];
  const paths = examples.map(({ name, code }) =>
    folder.file(`${name.replace(/\W/g, "_")}.ts`, `${code}\nexport {};\n`)
  );
  return { ...folder, config, paths };
}

Deno.test("the examples in doc comments have the right types", () => {
  using it = written();
  const { code, stderr } = run(Deno.execPath(), ["check", "--quiet", ...it.config, ...it.paths]);
  assert.equal(code, 0, stderr);
});

Deno.test("the examples in doc comments run, and leave no file", async (t) => {
  using it = written();
  using cwd = tempFolder();
  const runnable = examples.filter(({ ignore }) => !ignore);
  const urls = runnable.map((example) => `file://${it.paths[examples.indexOf(example)]}`);
  const failures: string[] = [];
  // After a crash, a new process takes up the rest.
  while (failures.length < urls.length) {
    const results = it.file("results", "");
    const { code, signal, stderr } = run(Deno.execPath(), [
      ...["run", "-A", ...it.config, it.file("runner.js", RUNNER), results],
      ...urls.slice(failures.length),
    ], { cwd: cwd.path, env: { GMT_DATA_UPDATE_INTERVAL: "off" } });
    const lines = Deno.readTextFileSync(results).split("\n").filter(Boolean);
    failures.push(...lines.map((line) => JSON.parse(line)));
    if (failures.length === urls.length) assert.equal(code, 0, stderr);
    else failures.push(`The process ended with ${signal ?? code}: ${stderr.slice(-500)}`);
  }
  for (const [i, { name }] of runnable.entries()) {
    await t.step(name, () => assert.equal(failures[i], ""));
  }
});
