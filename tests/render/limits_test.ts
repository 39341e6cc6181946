/** Recipes that are malformed, or vast for their size. */
import assert from "node:assert/strict";
import { checkStep } from "../../figure/recipes/confine/mod.ts";
import { cellsOf } from "../../figure/recipes/fill.ts";
import { outlineOf } from "../../figure/recipes/outline.ts";
import { readRecipe } from "../../figure/recipes/parse.ts";
import * as gmt from "../../mod.ts";
import { ROOT, tempFolder } from "../support/mod.ts";

const read = (text: string, name = "a.yaml") =>
  readRecipe(name, name, new TextEncoder().encode(text));
const levels = (count: number, each: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => `x-${i + 1}: &a${i + 1} ${each(i)}\n`).join("");

Deno.test("aliases and nesting are bounded", async () => {
  const cases: [string, RegExp][] = [
    [`x-0: &a0 []\n${levels(12, (i) => `[${Array(9).fill(`*a${i}`)}]`)}`, /too many aliases/],
    [`x-0: &a0 {}\n${levels(40, (i) => `{ <<: [*a${i}, *a${i}] }`)}`, /too many aliases/],
    [`a: &a ${"x".repeat(1e5)}\nb: [${Array(999).fill("*a")}]`, /too many aliases/],
    [`x-0: &a0 1\n${levels(500, (i) => `[*a${i}]`)}`, /nested more than 100/],
    ["a: &a [*a]", /holds itself/],
    ["[".repeat(1e5), /nested more than 100/],
    [`${"- ".repeat(1e5)}a`, /nested more than 100/],
  ];
  for (const [text, why] of cases) await assert.rejects(read(text), why);
  await assert.rejects(read("[".repeat(1e5) + "]".repeat(1e5), "a.json"), gmt.GMTRecipeError);

  let shared: unknown[] = [];
  for (let i = 0; i < 60; i++) shared = [shared, shared];
  await assert.rejects(gmt.renderRecipe({ steps: ["logo"] }, { values: { shared } }), /times over/);

  const steps = Array(300).fill("{ <<: *pen, x: 1 }");
  const many = await read(`x-pen: &pen { pen: 1p }\nsteps: [${steps}]`) as gmt.Recipe;
  assert.deepEqual(many.steps[299], { pen: "1p", x: 1 });
});

Deno.test("mangled recipes and placeholders give a result or a GMTError", async () => {
  using folder = tempFolder();
  let seed = Number(Deno.env.get("FUZZ_SEED") ?? 1);
  const below = (count: number) => (seed = seed * 48271 % 2147483647) % count;
  const pick = <T>(items: readonly T[]) => items[below(items.length)];
  const bits = [
    ..."{}[]:,-?&*!|>'\"#%@\\/+.\n\t \0é",
    "{{",
    "}}",
    "{{v}}",
    "{{v[0]}}",
    "|raw",
    "|text",
    "&a ",
    "*a",
    "<<: ",
    "null",
    "steps",
    "__proto__",
  ];
  const mangle = (text: string) => {
    for (let edits = 1 + below(3); edits--;) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + pick(bits) + text.slice(at + below(4));
    }
    return text;
  };
  const source = `${ROOT}/tests/render/version_1`;
  const names = [...Deno.readDirSync(source)].map(({ name }) => name).filter((it) =>
    /\.(json|yaml)$/.test(it)
  );
  const outcomes = { results: 0, errors: 0 };
  async function attempt(input: unknown, action: () => unknown): Promise<void> {
    try {
      await action();
      outcomes.results++;
    } catch (error) {
      assert.ok(
        error instanceof gmt.GMTError,
        `${(error as Error).stack} for ${JSON.stringify(input)}`,
      );
      outcomes.errors++;
    }
  }
  for (let i = Number(Deno.env.get("FUZZ_CASES") ?? 150); i--;) {
    const name = pick(names);
    const text = mangle(Deno.readTextFileSync(`${source}/${name}`));
    await attempt(text, async () => outlineOf(await read(text, name), name));
    const word = mangle("a");
    const v = pick([word, word, [word], { text: word }, null, 1, true, NaN, [], new Date(NaN)]);
    const [call, option] = pick([
      ["plot", "data"],
      ["plot", "style"],
      ["plot", "label"],
      ["basemap", "frame"],
      ["legend", "spec"],
      ["makecpt", "output"],
      ["config", "FONT"],
    ]);
    const step = {
      call,
      options: { [option]: pick(["{{v}}", mangle("{{v}}"), mangle("a+t{{v}}/b")]) },
    };
    await attempt([step, v], () => checkStep(step, cellsOf({ v }), folder.path));
  }
  assert.ok(outcomes.results > 50 && outcomes.errors > 50, JSON.stringify(outcomes));
});
