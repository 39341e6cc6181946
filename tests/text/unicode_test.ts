import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { dingbatCodes, inTextFonts, symbolCodes } from "../../figure/text/encodings.ts";
import { Alphabet, encodeText, latin } from "../../figure/text/mod.ts";
import { assertSame, assertShows, GRAPH, shown, shownBy, tempFile } from "./reading.ts";

const MAP = { region: [30, 40, 50, 60], projection: "M10c" };

const encode = (module: string, args: string[], rows?: string[]) =>
  encodeText({ module, args, rows, alphabet: new Alphabet(), encoding: latin });

Deno.test("GMT's encoding, Symbol and ZapfDingbats are reached by octal codes", () => {
  const cases = [
    ["10°", "10\\260"],
    ["it's `", "it\\234s \\221"],
    ["α✈", "@~\\141@~@%34%\\050@%%"],
    ["e\u0301", "\\351"],
  ];
  for (const [text, row] of cases) assert.deepEqual(encode("text", [], [text]).rows, [row]);
});

Deno.test("a first call has the pixels that its ISO 8859 encoding gives, as in PyGMT", async () => {
  const title = (text: string, ...more: string[]) => (fig: gmt.Figure) =>
    fig.call("basemap", ["-R-5/5/-5/5", "-JX10c", "-Baf", `-B+t${text}`, ...more]);
  const cases = [
    ["Łódź-1°", "\\243\\363d\\274-1\\260", 2],
    ["Мир's 1°@+2@+", "\\274\\330\\340\\047s 1@~\\260@~@+2@+", 5],
    ["Δα", "\\304\\341", 7],
  ] as const;
  for (const [text, codes, part] of cases) {
    await assertSame(title(text), title(codes, `--PS_CHAR_ENCODING=ISO-8859-${part}`));
  }
});

Deno.test("text prints right whatever encoding is set", async () => {
  using fig = new gmt.Figure();
  {
    using _ = gmt.config({ PS_CHAR_ENCODING: "Standard+" });
    fig.basemap({ ...MAP, frame: ["a5", "+tcafé"] });
  }
  fig.text({ x: 35, y: 55, text: "10° Ærø" });
  const strings = await shownBy(fig);
  for (const text of ["café", "35°E", "10° Ærø"]) assert.ok(strings.includes(text), text);
});

Deno.test("plain ASCII and the names of files pass untouched", () => {
  const args = ["-Gred@50", "-Cdonnées.cpt", "-Skl'été/1c", "-Bxcé.txt"];
  assert.deepEqual(encode("plot", args).args, args);
});

Deno.test("every character that the tables promise has a glyph", async () => {
  const all = Array.from({ length: 0xfb05 - 0xa1 }, (_, i) => String.fromCharCode(0xa1 + i));
  const signs = [...symbolCodes().keys(), ...dingbatCodes().keys()];
  const letters = all.filter((c) => inTextFonts(c) && !signs.includes(c));
  for (const font of ["Helvetica", "Times-BoldItalic"]) {
    const strings = await shown((fig) =>
      fig.text({ ...GRAPH, x: 5, y: 5, font, text: letters.join("") })
    );
    assert.equal(strings.join(""), letters.join(""));
  }
  const strings = await shown((fig) => fig.text({ ...GRAPH, x: 5, y: 5, text: signs.join("") }));
  assert.equal([...strings.join("").replace(/<\w+>/g, "x")].length, signs.length);
});

Deno.test("scripts mix in one call, beside the degree signs of a map", async () => {
  const title = "Москва Łódź café Αθήνα";
  await assertShows((fig) => fig.basemap({ ...MAP, frame: ["a5", `+t${title}`] }), title, "35°E");
  await assertShows((fig) => fig.basemap({ ...MAP, frame: ["a5", "+tАбакан"] }), "Абакан", "35°E");
  await assertShows(
    (fig) => fig.text({ ...MAP, x: 35, y: 55, text: "Мир 5@. a@@b" }),
    "Мир 5° a@b",
  );
});

Deno.test("one call's encoding does not reach the next", async () => {
  await assertShows(
    (fig) => {
      fig.text({ ...MAP, x: 35, y: 55, text: "Москва" });
      assert.throws(() => fig.basemap({ frame: "nonsense" }), gmt.GMTError);
      fig.basemap({ frame: "a5" });
      fig.text({ x: 35, y: 56, text: "\\351" });
      fig.text({ x: 35, y: 57, text: "−1" });
    },
    "Москва",
    "35°E",
    "é",
    "−1",
  );
});

Deno.test("a glyph has the same pixels by any route", async () => {
  const title = (text: string, ...more: string[]) => (fig: gmt.Figure) =>
    fig.call("basemap", ["-R0/1/0/1", "-JX10c", `-B+t${text}`, ...more]);
  await assertSame(title("Мир é", "--PS_CHAR_ENCODING=Standard"), title("Мир é"));
  const entry = (label: string) => (fig: gmt.Figure) => {
    fig.plot({ ...GRAPH, x: [1], y: [1], style: "c0.2c", label });
    fig.legend();
  };
  await assertSame(entry("Côte d'Azur α"), entry("C\\364te d\\234Azur @~a@~"));
});

Deno.test("a Greek letter does not end a change of font", () =>
  assertSame(
    (fig) => fig.text({ ...GRAPH, x: 5, y: 5, justify: "BL", text: "@%5%a α b@%%" }),
    (fig) =>
      fig.text({ ...GRAPH, x: 5, y: 5, justify: "BL", text: "a @~a@~ b", font: "Times-Bold" }),
  ));

Deno.test("legend labels keep their scripts until the legend is drawn", async () => {
  const labels = ["Москва", "Zürich", "Gdańsk", "Երևան"];
  await assertShows((fig) => {
    for (const label of labels) fig.plot({ ...GRAPH, x: [1], y: [1], style: "c0.2c", label });
    fig.text({ x: 5, y: 5, text: "Ērgļi" });
    fig.legend();
  }, ...labels);
});

Deno.test("UTF-8 prints right from the files of text, legend, a palette and an axis", async () => {
  using rows = tempFile("# 名前 \u{10fffd}\n2 2 Москва\n4 4 Ærø Երևան\n");
  using spec = tempFile("\ufeffH 12p Легенда\r\nS 0.2c c 0.2c red - 0.5c Čech 10°\r\n");
  using cpt = tempFile("0 red ;Лес\n1 blue ;ջուր é\n", ".cpt");
  using ticks = tempFile("2 a Köln\n6 a Київ\n");
  await assertShows((fig) => {
    fig.text({ ...GRAPH, textfiles: rows.path, frame: `xc${ticks.path}` });
    fig.legend({ spec: spec.path, position: "jTL+w5c" });
    fig.colorbar({ cmap: cpt.path });
  }, ...["Москва", "Ærø Երևան", "Легенда", "Čech 10°", "Лес", "ջուր é", "Köln", "Київ"]);
});

Deno.test("the labels of the current palette print right", () =>
  assertShows(
    (fig) => {
      const colorModel = `+cЛес,${gmt.literal("a,b+c")},l'été`;
      gmt.makecpt({ cmap: "red,green,blue", series: [0, 2, 1], colorModel });
      fig.colorbar({ ...GRAPH });
    },
    "Лес",
    "a,b+c",
    "l'été",
  ));

Deno.test("settings print right", async () => {
  using _ = gmt.config({ FORMAT_FLOAT_MAP: "%g‰ км" });
  await assertShows((fig) => fig.basemap({ ...GRAPH, frame: "a5" }), "5‰ км");
});

Deno.test("headings, tags and shared labels of subplots print right", () =>
  assertShows(
    (fig) => {
      fig.call("subplot", [
        "begin",
        "1x2",
        "-Fs5c",
        "-A",
        "-TОбзор Երևան",
        "-R0/1/0/1",
        "-Sc+lДлина é",
      ]);
      fig.call("subplot", ["set", "0", "-Aб) é"]);
      fig.basemap({ region: [0, 1, 0, 1], projection: "X?" });
      fig.text({ x: 0.5, y: 0.5, text: "Gdańsk" });
      fig.call("subplot", ["end"]);
    },
    "Обзор Երևան",
    "б) é",
    "Длина é",
    "Gdańsk",
  ));

Deno.test("text longer than GMT's buffers is drawn whole", async () => {
  const long = (word: string, length: number) =>
    `${word}-(x) `.repeat(length).slice(0, length).trim();
  for (const word of ["Title", "Заглавие"]) {
    const [title, x, y, unit, label, text] = [300, 254, 400, 70, 130, 5000].map((n) =>
      long(word, n)
    );
    await assertShows(
      (fig) => {
        fig.basemap({ ...GRAPH, frame: [`WS+t${title}`, `xa10+l${x}+u${unit}`, `ya+l${y}`] });
        fig.plot({ x: [1], y: [1], style: "c0.2c", label });
        fig.legend();
        fig.text({ x: 5, y: 5, text });
      },
      title,
      x,
      y,
      `10${unit}`,
      label,
      text,
    );
  }
});

Deno.test("text that cannot be made to fit is an error with the limit", () => {
  using fig = new gmt.Figure();
  const title = (text: string) => () => fig.basemap({ ...GRAPH, frame: { title: text } });
  assert.throws(title("x@-2@-".repeat(50)), { name: "GMTTextError", message: /title.*255/ });
  assert.throws(title("@;red;x@;;".repeat(12)), { name: "GMTTextError", message: /255/ });
  assert.throws(title("x".repeat(40000)), { name: "GMTTextError", message: /32000/ });
});

Deno.test("labels on lines take any script, unless they curve", async () => {
  const line = { ...GRAPH, x: [0, 10], y: [5, 5] };
  await assertShows((fig) => fig.plot({ ...line, style: "qn1:+lα Երևան" }), "α Երևան");
  using fig = new gmt.Figure();
  assert.throws(() => fig.plot({ ...line, style: "qn1:+lԵրևան+v" }), /curved/);
});
