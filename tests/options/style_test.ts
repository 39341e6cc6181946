/** Lengths, colours, pens, fonts and symbols in plain words, and what is said of slips in them. */
import assert from "node:assert/strict";
import { joinPieces } from "../../figure/gmt/mod.ts";
import { commandFor } from "../../figure/inputs/mod.ts";
import { declarations } from "../../figure/options/declare.ts";
import * as gmt from "../../mod.ts";
import { assertSamePixels, hills, picture } from "../support/mod.ts";

const MAP = { region: [10, 30, 40, 50], projection: "M6c" };
const words = (call: string, options) =>
  commandFor(declarations.get(call)!, options).toArguments().map((it) => joinPieces(it)).join(" ");

/** The text of the GMT commands that drawing runs. */
function script(draw: (fig: gmt.Figure) => void): string {
  using fig = new gmt.Figure();
  fig.basemap({ ...MAP, frame: true });
  draw(fig);
  const { text, files } = fig.toScript();
  return text + [...files.values()].map((it) => new TextDecoder().decode(it)).join();
}

// Before any test makes a palette, which then stays current.
Deno.test("a colour bar with no palette says so", () => {
  using fig = new gmt.Figure();
  assert.throws(() => fig.colorbar({ position: "x0/0+w5c" }), /no palette.*makecpt/);
});

Deno.test("lengths in mm, cm, in and pt become GMT's, and text keeps them", () => {
  const projection = (projection) => words("basemap", { projection });
  assert.deepEqual(
    ["M174mm", "X10cml/2 in", "X5cm/-30mmT", "G10/20/72pt", "m1:1000", "merc/60mm", ["M8c"]].map(
      projection,
    ),
    ["M17.4c", "X10cl/2i", "X5c/-3cT", "G10/20/72p", "m1:1000", "merc/6c", "M8c"].map((it) =>
      `-J${it}`
    ),
  );
  assert.equal(projection({ name: "robinson", width: "90mm" }), "-JN9c");
  assert.equal(words("basemap", { frame: "y+lRain (10mm)" }), "-By+lRain (10mm)");
  assert.equal(words("basemap", { mapScale: "jBL+w50k+o5mm+l10mm" }), "-LjBL+w50k+o0.5c+l10mm");
  assert.equal(words("subplot", { figsize: ["174mm", "3inches"] }), "-Ff17.4c/3i");
});

Deno.test("CSS's colours become GMT's, and GMT's own stay", () => {
  const cases = {
    "#f00": "255/0/0",
    "#F008": "255/0/0@46.667",
    "#ff000033": "255/0/0@80",
    "#ff0000": "#ff0000",
    "rgb(255, 128, 0)": "255/128/0",
    "rgba(100%, 0%, 0%, 0.25)": "255/0/0@75",
    "RGB(0 0 255 / 50%)": "0/0/255@50",
    "hsl(120deg 100% 25%)": "0/128/0",
    "oklch(100% 0 0)": "255/255/255",
    "rebeccapurple": "102/51/153",
    "teal@30": "0/128/128@30",
    "green": "green",
    "Gray40@10": "Gray40@10",
    "30-1-0.5": "30-1-0.5",
    "p8+b#fff+fsilver+r100": "p8+b255/255/255+f192/192/192+r100",
  };
  for (const [land, gmts] of Object.entries(cases)) {
    assert.equal(words("coast", { land }), `-G${gmts}`);
  }
  assert.equal(
    gmt.makecpt({ cmap: "#f00, rgb(0, 0, 255)", series: [0, 2, 1] }).colorAt(1.5),
    "0/0/255",
  );
});

Deno.test("each call takes plain words for what GMT's strings say", () => {
  const pen = { width: "0.5mm", color: "#00f", dash: "dashed" };
  const font = { size: 9, family: "Times", weight: "bold", style: "italic", color: "crimson" };
  const [PEN, FONT] = ["0.05c,0/0/255,dashed", "9p,Times-BoldItalic,220/20/60"];
  const at = { x: [15, 20], y: [42, 45] };
  const event = {
    spec: { strike: 10, dip: 50, rake: 0, magnitude: 5 },
    longitude: 20,
    latitude: 45,
    depth: 1,
  };
  const cases = [
    ["plot", at, { style: "star", size: "5mm", pen }, { style: "a0.5c", pen: PEN }],
    ["plot", at, { style: "inverted_triangle" }, { style: "i0.2c" }],
    ["plot", at, { style: "volcano", size: [1, 2] }, { style: "kvolcano", size: [1, 2] }],
    ["plot", at, { symbol: ["circle", "s"], size: "1cm" }, { symbol: ["c", "s"], size: 1 }],
    ["plot", at, { pen: { dash: [4, "1in"] }, offset: ["1mm", "2pt"] }, {
      pen: ",,4_72:0",
      offset: "0.1c/2p",
    }],
    ["plot", at, { pen: "red,2pt" }, { pen: "2p,red" }],
    ["plot", at, { style: "c2mm", yError: 1, errorBar: "+w1mm+p1pt,#f00" }, {
      style: "c0.2c",
      yError: 1,
      errorBar: "+w0.1c+p1p,255/0/0",
    }],
    [
      "coast",
      {},
      { shorelines: pen, borders: [{ level: 2, width: 1 }, pen], rivers: "1/1mm,aqua" },
      { shorelines: PEN, borders: ["2/1p", `1/${PEN}`], rivers: "1/0.1c,0/255/255" },
    ],
    ["text", { ...at, text: ["a", "b"] }, { font: [font, "3mm,sans-serif"] }, {
      font: [FONT, "0.3c,Helvetica"],
    }],
    ["text", { position: "TL", text: "a" }, {
      font: { weight: 700, outline: { width: 2, color: "white" } },
    }, { font: ",Helvetica-Bold,black=~2p,white" }],
    ["paragraph", { x: 20, y: 45, text: "a b" }, { parwidth: "30mm", linespacing: "10pt", font }, {
      parwidth: "3c",
      linespacing: "10p",
      font: FONT,
    }],
    ["grdcontour", { grid: hills() }, { pen: ["a1mm,cyan", "c#f00"], labelPlacement: "d50mm" }, {
      pen: ["a0.1c,cyan", "c255/0/0"],
      labelPlacement: "d5c",
    }],
    ["meca", event, { scale: "10mm", outline: pen, nodal: { width: 1 } }, {
      scale: "1c",
      outline: PEN,
      nodal: "0/1p",
    }],
    ["colorbar", { cmap: "viridis" }, {
      position: { refpoint: ["1cm", "-20mm"] },
      length: "2in",
      box: { pen, clearance: "1mm" },
    }, {
      position: { refpoint: ["1c", "-2c"] },
      length: "2i",
      box: { pen: PEN, clearance: "0.1c" },
    }],
    ["text", { text: "a" }, { position: "top left", justify: "left" }, {
      position: "TL",
      justify: "ML",
    }],
    ["text", { ...at, text: ["a", "b"] }, { justify: ["lower right", "center"] }, {
      justify: ["BR", "MC"],
    }],
    ["colorbar", { cmap: "viridis" }, { position: "right" }, {
      position: { refpoint: "MR", cstype: "outside" },
    }],
    ["scalebar", {}, { length: "200 km", position: "bottom right" }, {
      length: "200k",
      position: { refpoint: "BR", offset: [0.5, 0.7] },
    }],
    ["basemap", { frame: true, projection: "H5c" }, { region: "global" }, { region: "d" }],
    ["histogram", { data: [1, 2, 2, 3, 10], fill: "red", projection: "X5c" }, {}, {
      series: [1, 11, 1],
    }],
    ["shiftOrigin", {}, { xshift: "w+5mm" }, { xshift: "w+0.5c" }],
    ["basemap", {}, { frame: { xaxis: true, fill: "#eee" } }, {
      frame: { xaxis: {}, fill: "238/238/238" },
    }],
    ["config", {}, {
      FONT_TITLE: font,
      MAP_FRAME_PEN: pen,
      MAP_TICK_LENGTH: "1mm",
      COLOR_NAN: "#888",
    }, { FONT_TITLE: FONT, MAP_FRAME_PEN: PEN, MAP_TICK_LENGTH: "0.1c", COLOR_NAN: "136/136/136" }],
  ];
  for (const [call, common, plain, gmts] of cases) {
    const [got, want] = [plain, gmts].map((it) => script((fig) => fig[call]({ ...common, ...it })));
    assert.equal(got, want, `${call} ${JSON.stringify(plain)}`);
  }
});

Deno.test("a colour's alpha is drawn", async () => {
  const dot = (more) => picture((fig) => fig.plot({ ...MAP, x: 20, y: 45, style: "c2c", ...more }));
  assertSamePixels(await dot({ fill: "#ff000033" }), await dot({ fill: "red", transparency: 80 }));
});

Deno.test("a column that is named like one of CSS's colours stays a column", () => {
  const data = { x: [15, 20], y: [42, 45], silver: [0, 1], ppm: [0, 1] };
  const draw = (fill) => (fig) => {
    gmt.makecpt({ cmap: "gray", series: [0, 1] });
    fig.plot({ data, x: "x", y: "y", style: "c1c", fill });
  };
  assert.equal(script(draw("silver")), script(draw("ppm")));
});

Deno.test("a slip is told in a line or two, with the option and the nearest right value", () => {
  const dot = { ...MAP, x: [20], y: [45], style: "c1c" };
  const label = { ...MAP, x: 20, y: 45, text: "a" };
  const slips = [
    ["coast", { ...MAP, land: "light blue" }, /"land".*"lightblue"/],
    ["coast", { ...MAP, land: "#12345" }, /"land".*a colour/],
    ["coast", { ...MAP, land: "rgb(1, 2)" }, /"land".*a colour/],
    ["coast", { ...MAP, land: "red", projection: "mercater" }, /"projection".*"mercator"/],
    ["coast", { ...MAP, land: "red", projection: "robinson/9c" }, /name: "robinson"/],
    ["coast", { ...MAP, land: "red", projection: "M600px" }, /"projection".*mm, cm, in or pt/],
    ["coast", { ...MAP, land: "red", region: "UK" }, /"GB" \(United Kingdom\)/],
    ["coast", { ...MAP, land: "red", region: "JPN" }, /"JP"/],
    ["coast", { ...MAP, land: "red", region: "Germny" }, /"DE"/],
    ["coast", { ...MAP, dcw: "FR,UK+gred" }, /"GB"/],
    ["coast", { ...MAP, land: "red", region: [30, 10, 40, 50] }, /west.*340°/],
    [
      "basemap",
      { region: [10, 0, 0, 1], projection: "X5c", frame: true },
      /"region".*west.*negative/,
    ],
    ["basemap", { ...MAP, frame: "hello" }, /-B/],
    ["basemap", { ...MAP, projection: "L5c", frame: true }, /5c/],
    ["basemap", { frame: true }, /"region"/],
    ["plot", { ...dot, data: { a: [20], b: [45] }, x: "a", y: "b", fill: "rde" }, /"fill".*"red"/],
    ["plot", { ...dot, color: "red" }, /"fill"/],
    ["plot", { ...dot, style: "cirle" }, /"style".*"circle"/],
    ["plot", { ...dot, pen: "1p,blak" }, /"pen".*"black"/],
    ["plot", { ...dot, pen: "1p,red,dashd" }, /"pen".*"dashed"/],
    ["plot", { ...dot, pen: { colour: "red" } }, /"pen.colour".*"color"/],
    ["plot", { ...dot, pen: { width: -1 } }, /"pen".*width/],
    ["text", { ...label, font: "12p,Helvetca-Bold" }, /"font".*"Helvetica-Bold"/],
    ["text", { ...label, font: "12p,Helvetica,blu" }, /"font".*"blue"/],
    ["text", { ...label, font: { family: "Palatin" } }, /"font".*"Palatino"/],
    ["config", { FONT: "12px" }, /"FONT".*pt/],
  ];
  for (const [call, options, expected] of slips) {
    const said: string[] = [];
    using _ = gmt.onWarning(({ message }) => said.push(message));
    using fig = new gmt.Figure();
    try {
      fig[call](options);
    } catch (error) {
      assert.ok(error instanceof gmt.GMTError, String(error));
      said.push(error.message);
    }
    const text = said.join("\n");
    assert.match(text, expected, `${JSON.stringify(options)}: ${text}`);
    assert.ok(text.split("\n").length <= 4 && text.length < 400, text);
  }
});
