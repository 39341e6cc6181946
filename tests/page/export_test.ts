/** A width in pixels, WebP, and PDF files that do not change from run to run. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { runScript } from "../support/child.ts";
import { decode, run, tempFolder } from "../support/mod.ts";

const DRAW = `
  const fig = new gmt.Figure();
  fig.basemap({ region: [0, 9, 0, 5], projection: "X4c/2c", frame: ["af", "+tŁódź Ơn"] });
  fig.plot({ x: 4, y: 2, style: "c1c", fill: "red", transparency });
  return fig;`;
const drawn = (transparency = 0): gmt.Figure =>
  new Function("gmt", "transparency", DRAW)(gmt, transparency);

const widthOf = (png: Uint8Array) => new DataView(png.buffer, png.byteOffset).getUint32(16);

Deno.test("a picture has the width in pixels that is asked for", async () => {
  using plain = drawn();
  using translucent = drawn(50);
  for (const width of [4, 37, 801]) {
    assert.equal(widthOf(await plain.toBytes("png", { width })), width);
  }
  assert.equal(widthOf(await translucent.toBytes("png", { width: 333 })), 333);
  assert.equal(widthOf(await plain.toBytes("png", { width: 400, resize: "+m5mm" })), 400);
  await assert.rejects(plain.toBytes("pdf", { width: 400 }), /"width".*pixels.*pdf/);
  await assert.rejects(plain.toBytes("png", { width: 400, dpi: 72 }), /"width".*"dpi"/);
  await assert.rejects(plain.toBytes("png", { width: 1 }), /"width".*at least 3 pixels/);
});

Deno.test("WebP has the pixels of PNG", async () => {
  using folder = tempFolder();
  using fig = drawn();
  for (const transparent of [false, true]) {
    const paths = ["a.png", "a.webp"].map((name) => `${folder.path}/${name}`);
    for (const path of paths) await fig.savefig(path, { width: 200, transparent });
    assert.match(new TextDecoder().decode(Deno.readFileSync(paths[1])), /^RIFF.*WEBP/s);
    run("gdal_translate", [
      "-q",
      "--config",
      "GDAL_PAM_ENABLED",
      "NO",
      paths[1],
      `${folder.path}/b.png`,
    ]);
    const [png, webp] = [paths[0], `${folder.path}/b.png`].map((it) =>
      decode(Deno.readFileSync(it))
    );
    const seen = ({ data }) => Uint8Array.from(data, (it: number, i) => data[i | 3] ? it : 0);
    assert.deepEqual([webp.width, webp.data[3]], [200, transparent ? 0 : 255]);
    assert.deepEqual(seen(webp), seen(png));
  }
  assert.deepEqual(folder.names(), ["a.png", "a.webp", "b.png"]);
});

Deno.test("a PDF whose objects have been put in order is sound", async () => {
  using folder = tempFolder();
  using fig = drawn(50);
  await fig.savefig(folder.file("a.pdf"));
  const args = ["-q", "-dPDFSTOPONERROR", "-sDEVICE=txtwrite", "-o", "-", folder.file("a.pdf")];
  const { code, stdout, stderr } = run("gs", args);
  assert.deepEqual([code, stderr], [0, ""]);
  assert.match(stdout, /0 +2 +4 +6 +8/);
  const pdf = new TextDecoder("latin1").decode(Deno.readFileSync(folder.file("a.pdf")));
  const offsets = pdf.match(/^\d{10}(?= 00000 n)/gm)!;
  offsets.forEach((at, i) => assert.ok(pdf.startsWith(`${i + 1} 0 obj`, +at)));
});

Deno.test("one figure gives the same PDF at any time, in any process", async () => {
  const variants = [{}, { resize: "+m1c" }];
  const hex = (bytes) => Array.from(bytes, (it: number) => it.toString(16)).join("");
  using other = new gmt.Figure();
  other.text({
    position: "MC",
    text: "abc",
    font: "9p,Times-Bold",
    region: "g",
    projection: "H3c",
  });
  await other.toBytes("pdf");
  using fig = drawn(50);
  const here = await Promise.all(variants.map(async (it) => hex(await fig.toBytes("pdf", it))));
  for (let i = 0; i < 5; i++) assert.ok(hex(await fig.toBytes("pdf")) === here[0], `save ${i}`);
  await new Promise((resolve) => setTimeout(resolve, 1100));
  const { stdout, stderr } = await runScript(`
    const fig = ((transparency) => {${DRAW}})(50);
    for (const it of ${
    JSON.stringify(variants)
  }) console.log((${hex})(await fig.toBytes("pdf", it)));`);
  assert.equal(stderr, "");
  assert.deepEqual(stdout.trim().split("\n").map((it, i) => it === here[i]), [true, true]);
});
