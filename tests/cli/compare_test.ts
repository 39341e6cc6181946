import assert from "node:assert/strict";
import { PNG } from "npm:pngjs@7.0.0";
import { decode, tempFolder } from "../support/mod.ts";
import { gmtts } from "./gmtts.ts";

/** A white picture, with some pixels by index. */
function png(width: number, height: number, pixels: Record<number, number[]> = {}, options = {}) {
  const data = Buffer.alloc(4 * width * height, 255);
  for (const [index, rgba] of Object.entries(pixels)) data.set(rgba, 4 * Number(index));
  return PNG.sync.write({ width, height, data }, options);
}

function pictures() {
  const folder = tempFolder();
  folder.file("a.png", png(4, 3, { 0: [0, 0, 0] }));
  folder.file("rgb.png", png(4, 3, { 0: [0, 0, 0] }, { colorType: 2 }));
  folder.file("b.png", png(4, 3, { 0: [0, 0, 0], 5: [250, 255, 255], 10: [255, 55, 255] }));
  folder.file("wide.png", png(5, 2, { 0: [0, 0, 0] }));
  folder.file("clear1.png", png(1, 1, { 0: [1, 2, 3, 0] }));
  folder.file("clear2.png", png(1, 1, { 0: [200, 2, 3, 0] }));
  folder.file("cut.png", png(40, 30).subarray(0, 60));
  folder.file("text.png", "not a picture, whatever its name says");
  const compare = (line: string) => gmtts(`compare ${line}`, { cwd: folder.path });
  const pixel = (
    name: string,
    index: number,
  ) => [...decode(Deno.readFileSync(folder.file(name))).data.subarray(4 * index, 4 * index + 3)];
  return { ...folder, compare, pixel };
}

Deno.test("the same pixels give status 0 in silence, however they are stored", async () => {
  using it = pictures();
  for (const line of ["a.png rgb.png", "clear1.png clear2.png"]) {
    const { code, stdout, stderr } = await it.compare(line);
    assert.deepEqual([code, stdout, stderr], [0, "", ""]);
  }
});

Deno.test("differences give status 1, a count and a picture", async () => {
  using it = pictures();
  const { code, stdout } = await it.compare("a.png b.png -o d.png");
  assert.equal(code, 1);
  assert.match(
    stdout,
    /2 of 12 pixels \(16.7%\), by up to 200 of 255, within x 1 to 2 and y 1 to 2/,
  );
  assert.deepEqual([0, 1, 5].map((i) => it.pixel("d.png", i)), [
    [191, 191, 191],
    [255, 255, 255],
    [230, 0, 0],
  ]);
});

Deno.test("--threshold and --allow let small differences pass", async () => {
  using it = pictures();
  const { differing, same } = JSON.parse(
    (await it.compare("a.png b.png --threshold 5 --json")).stdout,
  );
  assert.deepEqual([differing, same], [1, false]);
  assert.equal((await it.compare("a.png b.png --threshold 5 --allow 1")).code, 0);
  assert.equal((await it.compare("a.png b.png --allow 17%")).code, 0);
  const { code, stdout } = await it.compare("a.png b.png --allow 16% -q");
  assert.deepEqual([code, stdout], [1, ""]);
});

Deno.test("pictures of different sizes always differ", async () => {
  using it = pictures();
  const { code, stdout } = await it.compare("a.png wide.png --allow 100% -o d.png");
  assert.equal(code, 1);
  assert.match(stdout, /6 of 14 pixels .* 4 × 3 and 5 × 2/);
  assert.deepEqual([4, 10].map((i) => it.pixel("d.png", i)), [[60, 120, 255], [60, 120, 255]]);
});

Deno.test("trouble gives status 2", async () => {
  using it = pictures();
  for (
    const [line, pattern] of [
      ["a.png none.png", /"none.png": there is no such file/],
      ["a.png text.png", /"text.png": it is not a PNG/],
      ["a.png cut.png", /"cut.png": the PNG is damaged/],
      ["a.png b.png -o ./b.png", /another file than those compared/],
    ] as const
  ) {
    const { code, stderr } = await it.compare(line);
    assert.equal(code, 2);
    assert.match(stderr, pattern);
  }
});
