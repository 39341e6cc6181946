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

Deno.test("the examples in doc comments", async (t) => {
  assert.ok(examples.length > 100, `found only ${examples.length}`);
  using folder = tempFolder();
  using cwd = tempFolder();
  const imports = { gmtts: `file://${ROOT}/mod.ts` };
  const config = ["--config", folder.file("deno.json", JSON.stringify({ imports, lock: false }))];
  const paths = examples.map(({ name, code }) =>
    folder.file(`${name.replace(/\W/g, "_")}.ts`, `${code}\nexport {};\n`)
  );
  await t.step("have the right types", () => {
    const { code, stderr } = run(Deno.execPath(), ["check", "--quiet", ...config, ...paths]);
    assert.equal(code, 0, stderr);
  });
  const runnable = examples.filter(({ ignore }) => !ignore);
  const results = folder.file("results", "");
  const { code, stderr } = run(Deno.execPath(), [
    ...["run", "-A", ...config, folder.file("runner.js", RUNNER), results],
    ...runnable.map((it) => `file://${paths[examples.indexOf(it)]}`),
  ], { cwd: cwd.path, env: { GMT_DATA_UPDATE_INTERVAL: "off" } });
  const outcomes = Deno.readTextFileSync(results).split("\n");
  for (const [i, { name }] of runnable.entries()) {
    await t.step(name, () => {
      assert.ok(outcomes[i], `The process ended before this one did: ${stderr.slice(-500)}`);
      assert.equal(JSON.parse(outcomes[i]), "");
    });
  }
  assert.equal(code, 0, stderr);
});
