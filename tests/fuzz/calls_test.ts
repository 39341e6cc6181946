/** A short run of the fuzzer. `deno task fuzz` makes longer ones, from any seed. */
import assert from "node:assert/strict";
import { makeCases } from "./calls/cases.ts";
import { fuzz } from "./calls/run.ts";
import { runLines } from "./calls/watch.ts";

Deno.test("spoilt uses of every call give results or GMTErrors", async () => {
  const faults: string[] = [];
  const counts = await fuzz(makeCases(1, 600), (text) => faults.push(text));
  assert.deepEqual(faults, []);
  assert.ok(counts.result > 200, `too few cases reach GMT: ${JSON.stringify(counts)}`);
});

Deno.test("the fuzzer notices a crash, a hang and a foreign error, and goes on", async () => {
  const lines = ["Deno.kill(Deno.pid, 'SIGKILL')", "for (;;);", "null.x", "gmt.info({})", "rows()"];
  const ends = await Array.fromAsync(runLines(lines, 0.5));
  const expected = [
    /crashes \(SIGKILL/,
    /fault: hangs/,
    /fault: TypeError/,
    /^GMTOptionError/,
    /^result$/,
  ];
  expected.forEach((pattern, i) => assert.match(ends[i], pattern));
});
