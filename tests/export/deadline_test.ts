import assert from "node:assert/strict";
import { Deadline } from "../../figure/export/deadline.ts";

Deno.test("a deadline is for the present job alone", async () => {
  const deadline = new Deadline();
  const began = performance.now();
  const late = await new Promise((resolve) => {
    deadline.set(10, () => resolve("finished"));
    deadline.clear();
    deadline.set(300, () => resolve("hung"));
  });
  assert.equal(late, "hung");
  assert.ok(performance.now() - began >= 300);
});

Deno.test("a short deadline is met after a long one", async () => {
  const deadline = new Deadline();
  const late = await new Promise((resolve) => {
    deadline.set(20_000, () => resolve("long"));
    deadline.set(10, () => resolve("short"));
  });
  assert.equal(late, "short");
});
