import assert from "node:assert/strict";
import { GifReader } from "npm:omggif@1.0.10";
import { EXAMPLES, runExample, serving } from "../../tools/gallery.ts";
import { assertSamePixels, decode, differing, lacks, run, tempFolder } from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";
import { HAS_CJK } from "../text/reading.ts";

const UNABLE = { "japan.ts": !HAS_CJK, "profile.ts": lacks("pdftocairo") };

/** Asserts that RGBA values make a picture: a good part inked, much of that in colour. */
function assertDrawn({ width, height, data }, name: string): void {
  assert.ok(width > 250 && height > 250 && width < 1500 && height < 1500, `${width} by ${height}`);
  let colored = 0;
  const colors = new Set<number>();
  for (let i = 0; i < data.length; i += 4) {
    if (Math.abs(data[i] - data[i + 2]) > 12) colored++;
    colors.add(data[i] << 16 | data[i + 1] << 8 | data[i + 2]);
  }
  assert.ok(colored > 0.01 * width * height, `${name} has only ${colored} pixels of colour`);
  assert.ok(colors.size > 8, `${name} has only ${colors.size} colours`);
}

/** What more to hold an example to, given the folder that it ran in. */
const FURTHER: Record<string, (folder: string) => unknown> = {
  "earthquakes.ts"(folder) {
    assert.match(Deno.readTextFileSync(`${folder}/earthquakes.pdf`), /^%PDF-/);
  },
  "profile.ts"(folder) {
    assert.match(Deno.readTextFileSync(`${folder}/profile.svg`), /<svg[^]*<path/);
  },
  "warming.ts"(folder) {
    const { code, stderr } = run("bash", ["warming.sh"], { cwd: `${folder}/supplement` });
    assert.equal(code, 0, stderr);
    const read = (name: string) => Deno.readFileSync(`${folder}/${name}`);
    assertSamePixels(read("supplement/warming.png"), read("warming.png"));
  },
  async "migration.ts"(folder) {
    const gif = new GifReader(Deno.readFileSync(`${folder}/migration.gif`));
    assert.equal(gif.numFrames(), 24);
    const { width, height } = gif;
    const data = new Uint8Array(4 * width * height);
    for (let i = 0; i < gif.numFrames(); i++) {
      const before = data.slice();
      gif.decodeAndBlitFrameRGBA(i, data);
      assert.ok(data.some((value, at) => value !== before[at]), `frame ${i} is like the last`);
    }
    assertDrawn({ width, height, data }, "migration.gif");
    await assertSnapshot("gallery/migration", { width, height, data });
  },
};

for (const example of EXAMPLES) {
  const { sources: [main], pictures, extras } = example;
  Deno.test(
    `examples/${main} draws its snapshot, with no warning`,
    { ignore: !!UNABLE[main] },
    async () => {
      using folder = tempFolder();
      await runExample(example, folder.path);
      assert.deepEqual(folder.names(), [...pictures, ...extras].sort());
      for (const name of pictures.filter((it) => it.endsWith(".png"))) {
        const pixels = decode(Deno.readFileSync(folder.file(name)));
        assertDrawn(pixels, name);
        await assertSnapshot(`gallery/${name.replace(".png", "")}`, pixels);
      }
      await FURTHER[main]?.(folder.path);
    },
  );
}

Deno.test("the server answers requests made at once, and refuses bad values", async () => {
  const complaints = await serving(async (url) => {
    const refused = ["lon=181", "lat=-91", "lon=east", "lat=1/2c", "time=noon", "time=0001-01-01"];
    for (const [path, status] of [...refused.map((it) => [`?${it}`, 400]), ["other", 404]]) {
      const response = await fetch(url + path);
      await response.body?.cancel();
      assert.equal(response.status, status, `${path}`);
    }
    const [one, other, again] = await Promise.all([-70, 140, -70].map(async (lon) => {
      const response = await fetch(`${url}?lon=${lon}&lat=-20&time=2025-03-20T09:00Z`);
      assert.equal(response.headers.get("content-type"), "image/png");
      return await response.bytes();
    }));
    assertSamePixels(again, one);
    assert.ok(differing(one, other) > 10_000);
  });
  assert.equal(complaints, "");
});
