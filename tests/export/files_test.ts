import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, decode, lacks, run, tempFolder } from "../support/mod.ts";
import { convert, drawn, figure } from "./figures.ts";

const LOW = { dpi: 40 };

function refuses(promise: Promise<unknown>, name: string, message: RegExp) {
  return assert.rejects(promise, { name, message });
}

Deno.test("any legal name is written, in any case of its extension", async () => {
  using folder = tempFolder();
  using fig = figure("plain");
  const names = ["it's.png", "50%.png", "p%d.PNG", "a b;$x`y`.png", "-k=1?.png", "東京\n(.png"];
  await Promise.all(names.map((name) => fig.savefig(folder.file(name), LOW)));
  assert.deepEqual(folder.names(), names.toSorted());
  const want = await fig.toBytes("png", LOW);
  for (const name of names) assertSamePixels(Deno.readFileSync(folder.file(name)), want);
});

Deno.test("a save takes the figure and the folder as they are at the call", async () => {
  using folder = tempFolder();
  const fig = figure("plain");
  const before = await fig.toBytes("png", LOW);
  const home = Deno.cwd();
  Deno.chdir(folder.path);
  const saves = Array.from({ length: 40 }, (_, i) => fig.savefig(`${i}.png`, LOW));
  Deno.chdir(home);
  saves.push(fig.savefig(folder.file("both.png"), { dpi: 400 }));
  fig.basemap({ frame: "+gred" });
  saves.push(fig.savefig(folder.file("both.png"), LOW));
  fig[Symbol.dispose]();
  await Promise.all(saves);
  assert.equal(folder.names().length, 41);
  assertSamePixels(Deno.readFileSync(folder.file("39.png")), before);
  // The later call wins, though the earlier one takes longer.
  assert.equal(decode(Deno.readFileSync(folder.file("both.png"))).width, decode(before).width);
});

Deno.test("world files, KML and GeoTIFF are psconvert's, under the user's names", async () => {
  using theirs = tempFolder();
  using folder = tempFolder();
  convert("degreeGrid", theirs.path, ["-A -Qt2 -Qg2 -E40 -Tj -W", "-A -Qt2 -Qg2 -E40 -Tg -W+k"]);
  using fig = figure("degreeGrid");
  await fig.savefig(folder.file("it's.jpeg"), { ...LOW, worldfile: true });
  await fig.savefig(folder.file("a & b.kml"), LOW);
  await fig.savefig(folder.file("50%.tiff"), LOW);
  assert.deepEqual(folder.names(), ["50%.tiff", "a & b.kml", "a & b.png", "it's.jgw", "it's.jpeg"]);
  const text = (path: string) => Deno.readTextFileSync(path);
  assert.equal(text(folder.file("it's.jgw")), text(theirs.file("degreeGrid-0.jgw")));
  assert.equal(
    text(folder.file("a & b.kml")),
    text(theirs.file("degreeGrid-1.kml")).replace("degreeGrid-1.png", "a%20%26%20b.png"),
  );
  const picture = Deno.readFileSync(folder.file("a & b.png"));
  assertSamePixels(picture, Deno.readFileSync(theirs.file("degreeGrid-1.png")));
  const { cornerCoordinates } = JSON.parse(
    run("gdalinfo", ["-json", folder.file("50%.tiff")]).stdout,
  );
  const [x, y] = cornerCoordinates.center;
  assert.ok(Math.abs(x - 15) < 1.5 && Math.abs(y - 45) < 1.5, `the centre is at ${x}, ${y}`);
});

Deno.test("psconvert writes each format of fmt", async () => {
  using theirs = tempFolder();
  using folder = tempFolder();
  convert("plain", theirs.path, ["-A -E40 -Tj", "-A -E40 -Tg+m", "-A -TE"]);
  using fig = figure("plain");
  await fig.psconvert({ prefix: folder.file("a.1"), ...LOW });
  await fig.psconvert({ prefix: folder.file("b"), fmt: "g+m", ...LOW });
  await fig.psconvert({ prefix: folder.file("c"), fmt: "Ef" });
  assert.deepEqual(folder.names(), ["a.1.jpg", "b.png", "c.eps", "c.pdf"]);
  const bytes = Deno.readFileSync;
  assert.deepEqual(bytes(folder.file("a.1.jpg")), bytes(theirs.file("plain-0.jpg")));
  assertSamePixels(bytes(folder.file("b.png")), bytes(theirs.file("plain-1.png")));
  const size = (path: string) => Deno.readTextFileSync(path).match(/^<< .PageSize.*/m)![0];
  assert.equal(size(folder.file("c.eps")), size(theirs.file("plain-2.eps")));
});

Deno.test("plain PostScript is the whole sheet, and needs no Ghostscript", async () => {
  using folder = tempFolder();
  using fig = figure("sheet");
  await fig.savefig(folder.file("a.ps"), { gsPath: folder.file("none") });
  const sheet = await fig.toBytes("png", { dpi: 144, crop: false, antiAliasing: ["t1", "g1"] });
  assertSamePixels(drawn(folder.file("a.ps")), sheet);
});

Deno.test("SVG has the size of the PDF", { ignore: lacks("pdftocairo") }, async () => {
  using fig = figure("plain");
  const svg = new TextDecoder().decode(await fig.toBytes("svg"));
  const pdf = new TextDecoder().decode(await fig.toBytes("pdf"));
  const size = (text: string, pattern: RegExp) => text.match(pattern)!.slice(1).map(Math.round);
  assert.deepEqual(
    size(svg, /viewBox="0 0 (\S+) (\S+)"/),
    size(pdf, /MediaBox \[0 0 (\S+) (\S+)]/),
  );
  assert.match(svg, /<path /);
});

Deno.test("bad requests are refused, and write nothing", async () => {
  using folder = tempFolder();
  using fig = figure("plain");
  const save = (name: string, options?: object) => fig.savefig(folder.file(name), options);
  const option = "GMTOptionError";
  await refuses(save("a.pgn"), option, /Did you mean "png"/);
  await refuses(save("a"), option, /extension/);
  await refuses(save("a.jpg", { transparent: true }), option, /png, webp or kml/);
  for (const name of ["a.pdf", "a.eps", "a.kml", "a.tiff", "a.svg"]) {
    await refuses(save(name, { worldfile: true }), option, /"worldfile"/);
  }
  for (const dpi of [0, NaN, "high"]) await refuses(save("a.png", { dpi }), option, /"dpi"/);
  await refuses(save("a.png", { antialias: true }), option, /"antiAlias"/);
  await refuses(save("a.png", { resize: "+S2", gsOption: "-sX=a b" }), option, /"gsOption"/);
  await refuses(fig.psconvert({ prefix: "" }), option, /"prefix"/);
  await refuses(fig.psconvert({ prefix: folder.file("a"), fmt: "png" }), option, /"fmt"/);
  await refuses(fig.toBytes("kml"), option, /two files/);
  await refuses(save("a.tiff", LOW), "GMTExportError", /no geographic projection/);
  await refuses(save("none/a.png"), "GMTFileError", /folder does not exist/);
  await refuses(save("a.png", { dpi: 20_000 }), "GMTExportError", /at most 400 million/);
  await refuses(save("a.png", { resize: "+S100" }), "GMTExportError", /at most 400 million/);
  await refuses(save("a.png", { crop: false }), "GMTExportError", /PS_MEDIA/);
  using empty = new gmt.Figure();
  await refuses(empty.savefig(folder.file("a.png")), "GMTExportError", /nothing has been drawn/);
  empty.call("plot", ["-T", "-R0/1/0/1", "-JX1c"]);
  await refuses(empty.savefig(folder.file("a.png")), "GMTExportError", /visible/);
  assert.deepEqual(folder.names(), []);
});

Deno.test("a notebook gets the PNG, and show refuses a notebook that is not there", async () => {
  using fig = figure("plain");
  const bundle = await fig[Symbol.for("Jupyter.display")]();
  assertSamePixels(Uint8Array.fromBase64(bundle["image/png"]), await fig.toBytes());
  gmt.setDisplay({ method: "notebook" });
  await refuses(fig.show(), "GMTStateError", /Jupyter/);
  await fig.show({ method: "none" });
  gmt.setDisplay();
  assert.throws(() => gmt.setDisplay({ method: "screen" }), { name: "GMTOptionError" });
});
