import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { outlineOf, piecesOf } from "../../figure/text/outlines.ts";
import { assertSame, assertShows, boxOf, GRAPH, HAS_CJK, picture, shown } from "./reading.ts";

const CJK = { ignore: !HAS_CJK };
const [RED, YELLOW] = [[255, 0, 0], [255, 255, 0]];

Deno.test(
  "characters beyond GMT's fonts are drawn in titles, labels, legends and text",
  CJK,
  () =>
    assertShows(
      (fig) => {
        fig.basemap({
          ...GRAPH,
          frame: { title: "東京 2024", xaxis: { annot: true, label: "経度 (°)" } },
        });
        fig.plot({ x: [1], y: [1], style: "c0.2c", label: "서울" });
        fig.legend();
        fig.text({ x: [2, 4], y: [2, 4], text: ["Hà Nội", "CO₂ 1\u202f000"] });
      },
      "東京 2024",
      "経度 (°)",
      "서울",
      "Hà Nội",
      "CO₂ 1\u202f000",
    ),
);

Deno.test(
  "outlines have the size, colour and width of the text, by either way to a picture",
  CJK,
  async () => {
    // Transparency sends the figure through PDF.
    for (const transparency of [undefined, 5]) {
      const png = await picture((fig) => {
        fig.basemap({ ...GRAPH, frame: "0" });
        const font = "36p,Helvetica,red";
        fig.text({
          x: 5,
          y: 5,
          text: "東京東京",
          font,
          fill: "yellow",
          clearance: "0",
          transparency,
        });
      }, 144);
      const [ink, box] = [boxOf(png, RED), boxOf(png, YELLOW)];
      assert.ok(
        Math.abs(box.right - box.left - 4 * 72) <= 10,
        `four ems wide: ${JSON.stringify(box)}`,
      );
      assert.ok(Math.abs(box.left + box.right - png.width) <= 4, "centred");
      assert.ok(
        ink.left >= box.left - 2 && ink.right <= box.right + 2 && ink.right - ink.left > 270,
      );
      assert.ok(ink.bottom - ink.top > 60 && ink.bottom - ink.top <= 72);
    }
  },
);

Deno.test("outlines follow the weight and slant of the font", CJK, async () => {
  const draw = (font: string) =>
    picture((fig) => fig.text({ ...GRAPH, x: 5, y: 5, text: "東", font }));
  const [plain, bold, slanted] = [await draw("60p,0"), await draw("60p,1"), await draw("60p,2")];
  const ink = ({ data }: typeof plain) => data.filter((value: number) => value < 128).length;
  assert.ok(ink(bold) > 1.2 * ink(plain));
  assert.ok(slanted.width > plain.width);
});

Deno.test("right-to-left text is put in order, with its numbers and brackets", async () => {
  const strings = await shown((fig) => {
    fig.text({ ...GRAPH, x: [5, 5], y: [2, 4], text: ["אב (גד) 15", "to אב גד now"] });
  });
  assert.deepEqual(strings, ["15 (דג) בא", "to דג בא now"]);
});

Deno.test("Arabic letters are joined", () => {
  const [word, ...rest] = piecesOf("سلم");
  assert.deepEqual(rest, []);
  // The initial, medial and final forms of the three letters.
  assert.equal(outlineOf(word, 0), outlineOf("\u202e\ufeb3\ufee0\ufee2", 0));
});

Deno.test("right-to-left text is refused where its order would be wrong", () => {
  using fig = new gmt.Figure();
  const at = { x: 5, y: 5 };
  assert.throws(() => fig.text({ ...GRAPH, ...at, text: "אב @_גד@_" }), gmt.GMTTextError);
  const block = { ...at, parwidth: "2c", linespacing: "12p" };
  assert.throws(() => fig.paragraph({ ...block, text: "אב גד" }), /right-to-left/);
});

Deno.test("a character that no font has is named, and nothing is drawn", () =>
  assertSame((fig) => {
    const error = { name: "GMTTextError", message: /U\+0378.*no installed font/ };
    assert.throws(() => fig.basemap({ ...GRAPH, frame: { title: "ա\u0378" } }), error);
    fig.text({ ...GRAPH, x: 5, y: 5, text: "բ" });
  }, (fig) => fig.text({ ...GRAPH, x: 5, y: 5, text: "բ" })));

Deno.test("a figure takes more characters than one page of a font holds", CJK, () => {
  const text = Array.from({ length: 300 }, (_, i) => String.fromCharCode(0x4e00 + i));
  const at = text.map(() => 5);
  return assertShows((fig) => fig.text({ ...GRAPH, x: at, y: at, text }), ...text);
});

Deno.test("fonts are found without fontconfig", async () => {
  const url = new URL("../../figure/text/fonts.ts", import.meta.url);
  const child = new Deno.Command(Deno.execPath(), {
    args: ["run", "--no-check", "-A", "--deny-run", "-"],
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const script = `import { faceFor } from "${url}"; console.log(faceFor("ש", 1)?.postscriptName);`;
  await ReadableStream.from([new TextEncoder().encode(script)]).pipeTo(child.stdin);
  assert.match(new TextDecoder().decode((await child.output()).stdout), /Bold/);
});
