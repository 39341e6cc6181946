import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSame, boxOf, GRAPH, HAS_CJK, picture, shown, tempFile } from "../text/reading.ts";

const BLOCK = { x: 5, y: 5, parwidth: "4c", linespacing: "12p" };
const TEXT = "One two three four five six seven eight nine ten.";

const onGraph = (options: Partial<gmt.ParagraphOptions>) => (fig: gmt.Figure) => {
  fig.basemap({ ...GRAPH, frame: "0" });
  fig.paragraph({ ...BLOCK, text: TEXT, ...options });
};

const wordsOf = async (options: Partial<gmt.ParagraphOptions>) =>
  (await shown(onGraph(options))).filter((word) => word.trim());

Deno.test("paragraph draws what GMT's paragraph mode does", async () => {
  using file = tempFile(`> 5 5 12p 4c j\n${TEXT}\n\n${TEXT}\n`);
  const look = {
    font: "9p,Times-Roman",
    angle: 20,
    justify: "TL",
    fill: "yellow",
    pen: "1p",
  } as const;
  await assertSame(onGraph({ ...look, text: [TEXT, TEXT], alignment: "justified" }), (fig) => {
    fig.basemap({ ...GRAPH, frame: "0" });
    fig.call("text", [file.path, "-M", "-F+f9p,Times-Roman+a20+jTL", "-Gyellow", "-W1p"]);
  });
});

Deno.test("an empty line parts paragraphs, and blankLine leaves one", async () => {
  await assertSame(onGraph({ text: `${TEXT}\n \n${TEXT}` }), onGraph({ text: [TEXT, TEXT] }));
  const height = async (blankLine: boolean) => {
    const png = await picture(onGraph({ text: [TEXT, TEXT], blankLine, fill: "red" }), 72);
    const { top, bottom } = boxOf(png, [255, 0, 0]);
    return bottom - top;
  };
  assert.ok(Math.abs(await height(true) - await height(false) - 12) <= 1);
});

Deno.test("paragraph keeps tabs, runs of spaces and leading signs", async () => {
  const text = ["\ta  b", "# c", "> d", '"e"', "%f"];
  assert.deepEqual(await wordsOf({ text, tabWidth: 2 }), [
    "  a  b",
    "#",
    "c",
    ">",
    "d",
    '"e"',
    "%f",
  ]);
});

Deno.test("a paragraph may be longer than one of GMT's records", async () => {
  const words = Array.from({ length: 700 }, (_, i) => `слово${i}`);
  assert.deepEqual(await wordsOf({ text: words.join(" "), font: "2p", linespacing: "2p" }), words);
});

Deno.test("Japanese wraps without spaces", { ignore: !HAS_CJK }, async () => {
  const png = await picture(
    onGraph({ text: "東京は日本の首都です。".repeat(4), font: "12p,0,red" }),
    72,
  );
  const { left, right, top, bottom } = boxOf(png, [255, 0, 0]);
  assert.ok(right - left > 95 && right - left < 118, `${right - left} points wide`);
  assert.ok(bottom - top > 48);
});

Deno.test("paragraph refuses bad values", () => {
  using fig = new gmt.Figure();
  const bad = [{ text: "" }, { text: [] }, { alignment: "up" }, { tabWidth: -1 }, {
    parwidth: "wide",
  }, { x: "1 2" }];
  for (const options of bad) {
    assert.throws(() => onGraph(options as never)(fig), gmt.GMTOptionError);
  }
});
