/** Installed fonts, by family. */
import assert from "node:assert/strict";
import { installedFamilies } from "../../figure/text/installed.ts";
import * as gmt from "../../mod.ts";
import { assertSamePixels, differing, lacks, picture, run, tempFolder } from "../support/mod.ts";
import { assertSnapshot } from "../support/snapshot.ts";

const FAMILY = "DejaVu Serif";
const GRAPH = { region: [-2, 2, 0, 1], projection: "X7c/3c" };

function sample(fig: gmt.Figure): void {
  // The page is begun before GMT hears of the fonts.
  fig.basemap({ ...GRAPH, frame: "+n" });
  fig.config({ FONT: { size: 9, family: FAMILY }, FONT_TITLE: "11p,DejaVuSans-Bold" });
  fig.basemap({ frame: ["WSrt+tŁódź, Москва", "xaf+lA well-known °C", "yaf"] });
  fig.text({ x: 0, y: 0.8, text: "Bold", font: { family: "dejavu sans mono", weight: "bold" } });
  fig.paragraph({
    x: -1,
    y: 0.4,
    text: "Set in a paragraph",
    parwidth: 2,
    linespacing: "10p",
    font: `8p,${FAMILY}`,
  });
  fig.plot({ x: [1, 2], y: [0, 0.2], pen: "1p", label: "Key" });
  fig.legend({ position: "jMR" });
}

Deno.test("frames, text, paragraphs and legends take an installed font", async () => {
  await assertSnapshot("page/fonts", sample);
});

Deno.test("a PDF embeds the font under its name, and its text can be read", {
  ignore: lacks("pdftotext"),
}, async () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  sample(fig);
  const path = `${folder.path}/a.pdf`;
  await fig.savefig(path);
  const fonts = run("pdffonts", [path]).stdout;
  for (const name of ["DejaVuSerif", "DejaVuSans-Bold", "DejaVuSansMono-Bold"]) {
    assert.match(fonts, new RegExp(`\\+${name} .* yes +yes`));
  }
  assert.doesNotMatch(fonts, /Helvetica|Nimbus/);
  assert.match(run("pdftotext", [path, "-"]).stdout, /Łódź, Москва[^]*A well-known °C/);
});

Deno.test("a script draws an installed font too", async () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  sample(fig);
  run("sh", [fig.toScript({ dpi: 72 }).save(folder.path)]);
  assertSamePixels(
    Deno.readFileSync(`${folder.path}/figure.png`),
    await fig.toBytes("png", { dpi: 72 }),
  );
});

Deno.test("a family with no italic is slanted", async () => {
  const family = installedFamilies().find((it) => it === "Noto Sans CJK JP") ?? FAMILY;
  const word = (style) =>
    picture((fig) =>
      fig.text({
        ...GRAPH,
        frame: "lrbt",
        x: 0,
        y: 0.5,
        text: "Il",
        font: { size: 30, family, style },
      })
    );
  assert.ok(differing(await word("normal"), await word("italic")) > 20);
});

Deno.test("a missing font is an error that names the nearest", () => {
  using fig = new gmt.Figure();
  const write = (font) => () => fig.text({ ...GRAPH, x: 0, y: 0, text: "a", font });
  assert.throws(write({ family: "DejaVu Serf" }), /"font".*"DejaVu Serif"/);
  assert.throws(write({ family: "Nowhere Serif Pro" }), /"font".*installed.*nearest is ".*Serif/);
  assert.throws(write("9p,Nowhere"), /"font".*nearest/);
  assert.throws(() => new gmt.Figure({ theme: { FONT: "Arail" } }), /"FONT".*"Arial"/);
});
