/** Checks the types of every example in a doc comment, and runs each that is not marked `ignore`. */
import assert from "node:assert/strict";
import { assertTypeChecks, docExamples, runPrograms } from "../support/programs.ts";

const examples = docExamples();

Deno.test("the examples in doc comments and guides have the right types", () => {
  assert.ok(examples.length > 100, `found only ${examples.length}`);
  assertTypeChecks();
});

Deno.test("the examples in doc comments run, and leave no file", async (t) => {
  const runnable = examples.filter(({ ignore }) => !ignore);
  const outcomes = runPrograms(Object.fromEntries(runnable.map(({ file, code }) => [file, code])));
  for (const [i, { name }] of runnable.entries()) {
    await t.step(name, () => assert.deepEqual(outcomes[i], { failure: "", left: [] }));
  }
});
