import assert from "node:assert/strict";
import { Ajv2020 } from "npm:ajv@8.20.0/dist/2020.js";
import { recipeSchema, schemaText } from "../../figure/catalogue/recipe_schema.ts";
import { CATALOGUE } from "../../figure/catalogue/mod.ts";
import { declarations } from "../../figure/options/declare.ts";
import { BLOCKS, CALLS } from "../../figure/recipes/calls.ts";
import { readRecipe } from "../../figure/recipes/parse.ts";
import { ROOT } from "../support/mod.ts";
import { recipe, render } from "./support.ts";

Deno.test("the schema takes sound recipes, and marks mistakes", async () => {
  const fits = new Ajv2020({ strict: false, code: { optimize: false }, inlineRefs: false })
    .compile(recipeSchema(CATALOGUE));
  const frozen = Deno.readTextFileSync(`${ROOT}/tests/render/version_1/panels.json`)
    .replace("set_panel", "setPanel").replace("no_clip", "noClip");
  assert.ok(fits(JSON.parse(frozen)), JSON.stringify(fits.errors?.slice(0, 3)));
  const blocks = [
    ...Deno.readTextFileSync(`${ROOT}/docs/recipes.md`).matchAll(/```yaml\n(.*?)```/gs),
  ];
  assert.ok(blocks.length);
  for (const [, text] of blocks) {
    assert.ok(fits(await readRecipe("a.yaml", "docs", new TextEncoder().encode(text))), text);
  }
  const step = (it: unknown) => recipe("a.png", it);
  assert.ok(fits(step({ subplot: { nrows: "{{n}}", figsize: 5 } })));
  for (
    const wrong of [
      { ...step("logo"), version: 2 },
      { ...step("logo"), gsPath: "gs" },
      step({ caost: {} }),
      step({ call: {} }),
      step({ coast: { lnad: "red" } }),
      step({ coast: {}, logo: {} }),
      step({ coast: {}, steps: [] }),
      step({ coast: {}, as: "a" }),
      step({ subplot: { nrows: "two" } }),
      step({ inset: { steps: [{ basemap: { frame: { titel: "a" } } }] } }),
    ]
  ) assert.ok(!fits(wrong), JSON.stringify(wrong));
});

Deno.test("--schema prints the schema", () => {
  assert.equal(render(["--schema"], ROOT).stdout, schemaText(CATALOGUE));
  assert.deepEqual(
    JSON.parse(schemaText(CATALOGUE)),
    JSON.parse(JSON.stringify(recipeSchema(CATALOGUE))),
  );
});

Deno.test("every call of the catalogue is a step, except those that export", () => {
  const entries = Object.values({ ...CATALOGUE.methods, ...CATALOGUE.functions });
  const exports = ["psconvert", "savefig", "show", "showVersions", "toBytes", "toScript"];
  const missing = entries.map(({ name }) => name)
    .filter((name) => declarations.has(name) && !CALLS.has(name));
  assert.deepEqual(missing.filter((name) => !exports.includes(name)), []);
  assert.deepEqual(exports.filter((name) => CALLS.has(name)), []);
  const scopes = entries.filter(({ returns }) => returns.includes("scope")).map(({ name }) => name);
  assert.deepEqual(scopes.sort(), [...BLOCKS]);
});
