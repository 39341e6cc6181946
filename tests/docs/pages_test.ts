/** The README and the guides: their examples run, and their pictures and links are there. */
import assert from "node:assert/strict";
import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { examplesIn, guideExamples, picturedExamples, SAMPLE_FILES } from "../../tools/examples.ts";
import { isStale, leftOver } from "../../tools/pictures.ts";
import { ROOT } from "../support/mod.ts";
import { fileFor, runPrograms } from "../support/programs.ts";
import { HAS_CJK } from "../text/reading.ts";

Deno.test("a page's scripts are found, each with the drawn picture above it", () => {
  const code = 'import * as gmt from "gmtts";\n';
  const page = [
    "![A](../images/drawn/a.png)",
    "```ts\n" + code + "```",
    "```ts\nfig.coast({});\n```",
    "![B](../images/b.png)",
    "```ts ignore\n" + code + "```",
  ].join("\n\n");
  assert.deepEqual(examplesIn("docs/x/y.md", page), [
    { name: "docs/x/y.md:1", code, ignore: false, picture: "docs/images/drawn/a.png" },
    { name: "docs/x/y.md:11", code, ignore: true, picture: undefined },
  ]);
});

// tests/docs/examples_test.ts checks their types.
Deno.test("the examples of the README and the guides run", async (t) => {
  const examples = guideExamples().filter(({ ignore }) => !ignore);
  assert.ok(examples.some(({ name }) => name.startsWith("README.md")));
  const outcomes = runPrograms(
    Object.fromEntries(examples.map(({ name, code }) => [fileFor(name), code])),
    Object.fromEntries(SAMPLE_FILES.map((it) => [it, readFileSync(`${ROOT}/examples/${it}`)])),
  );
  for (const [i, { name, code }] of examples.entries()) {
    const ignore = !HAS_CJK && /\p{Script=Han}/u.test(code);
    await t.step({ name, ignore, fn: () => assert.equal(outcomes[i].failure, "") });
  }
});

Deno.test("each picture was drawn by its example as that stands", () => {
  const examples = picturedExamples();
  const stale = examples.filter(isStale).map(({ picture }) => picture);
  assert.deepEqual([...stale, ...leftOver(examples)], [], "Run `deno task pictures`");
  assert.ok(isStale({ ...examples[0], code: `${examples[0].code}fig.logo();` }));
  const sizes = examples.map(({ picture }) => Deno.statSync(`${ROOT}/${picture}`).size);
  assert.ok(Math.max(...sizes) < 200e3 && sizes.reduce((a, b) => a + b) < 3e6, "too large");
});

Deno.test("each link of the README and the guides leads to a file and a heading", () => {
  const prose = (path: string) => readFileSync(path, "utf8").replace(/^```[^]*?^```$/gm, "");
  const anchors = (path: string) =>
    prose(path).match(/(?<=^#+ ).*/gm)
      ?.map((it) => it.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-"));
  const broken = globSync(["README.md", "docs/*.md"], { cwd: ROOT }).flatMap((page) =>
    [...prose(`${ROOT}/${page}`).replace(/`.*?`/g, "").matchAll(/\]\(([^):#]*)(?:#([^)]+))?\)/g)]
      .filter(([, file, heading]) => {
        const path = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
        return !existsSync(path) || heading && !anchors(path)?.includes(heading);
      }).map(([link]) => `${page}: ${link}`)
  );
  assert.deepEqual(broken, []);
});
