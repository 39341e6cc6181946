import assert from "node:assert/strict";
import { EXAMPLES, galleryPage } from "../../tools/gallery.ts";
import { ROOT } from "../support/mod.ts";

const namesIn = (folder: string) =>
  Array.from(Deno.readDirSync(`${ROOT}/${folder}`), ({ name }) => name).sort();

Deno.test("the gallery lists every example, and each credits its data", () => {
  const listed = EXAMPLES.flatMap((it) => it.sources);
  assert.deepEqual(
    namesIn("examples"),
    [...listed, "data.ts", "coads_sst.nc", "kamchatka.csv", "quakes.csv"].sort(),
  );
  for (const { sources: [name] } of EXAMPLES) {
    assert.match(Deno.readTextFileSync(`${ROOT}/examples/${name}`), /^(\/\/|#) Data: \S/m, name);
  }
});

Deno.test("docs/gallery.md shows the scripts as they are", () => {
  const page = Deno.readTextFileSync(`${ROOT}/docs/gallery.md`);
  assert.ok(page === galleryPage(), "docs/gallery.md is stale: run `deno task gallery --page`");
});

Deno.test("the gallery's pictures are there, and stay under 3 MB together", () => {
  const sizes = EXAMPLES.flatMap((it) => it.pictures)
    .map((name) => Deno.statSync(`${ROOT}/docs/images/${name}`).size);
  const total = sizes.reduce((a, b) => a + b);
  assert.ok(total < 3e6, `they take ${total} bytes`);
});
