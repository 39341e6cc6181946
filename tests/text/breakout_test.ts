/** No text, wherever it is given, ends its PostScript string. */
import assert from "node:assert/strict";
import { canvasOf } from "../../figure/figure.ts";
import * as gmt from "../../mod.ts";

const BEFORE = [
  "a",
  "\\",
  "\\\\",
  "\\\\\\\\",
  "@",
  "@@@",
  "\\@",
  "@\\\\",
  "@%",
  "@%%",
  "@%0%",
  "@;",
  "@:",
  "@!",
  "@!a",
  "東",
];
const TEXTS = [
  ...BEFORE.map((it) => `${it}) MARK (${it.at(-1)?.match(/[%;:]/) ?? ""}`),
  "a\n MARK \n",
  "a\\012 MARK",
];

const MAP = { region: [0, 10, 0, 10], projection: "X5c" };
const grid = gmt.Grid.fromFunction({ region: [0, 10, 0, 10], spacing: 1 }, (x, y) => x + y);
const line = (text) => ({
  type: "Feature",
  properties: { name: text },
  geometry: { type: "LineString", coordinates: [[1, 1], [9, 9]] },
});

/** Each way in which a word can come to be printed. */
const WAYS = {
  text: (fig, text) => fig.text({ ...MAP, x: 5, y: 5, text }),
  texts: (fig, text) =>
    fig.text({ ...MAP, x: [5, 6], y: [5, 6], text: [text, text], fill: "red", pen: "1p" }),
  paragraph: (fig, text) => {
    fig.basemap({ ...MAP, frame: "+n" });
    fig.paragraph({ x: 5, y: 5, text, parwidth: "3c", linespacing: "12p" });
  },
  title: (fig, text) =>
    fig.basemap({
      ...MAP,
      frame: { title: text, subtitle: text, xaxis: { label: text, annot: 2 } },
    }),
  unit: (fig, text) => fig.basemap({ ...MAP, frame: [`xa2+u${text}`, `ya2+p${text}`] }),
  label: (fig, text) => {
    fig.plot({ ...MAP, x: [1, 2], y: [1, 2], label: text });
    fig.legend();
  },
  stamp: (fig, text) => {
    fig.basemap({ ...MAP, frame: true });
    fig.timestamp({ label: text });
  },
  stampfmt: (fig, text) => {
    fig.basemap({ ...MAP, frame: true });
    fig.timestamp({ timefmt: text });
  },
  quoted: (fig, text) => fig.plot({ ...MAP, x: [1, 9], y: [1, 9], style: `qn1:+l${text}` }),
  letter: (fig, text) => fig.plot({ ...MAP, x: [1], y: [1], style: `l1c+t${text}` }),
  contour: (fig, text) =>
    fig.grdcontour({ grid, projection: "X5c", annotation: `5+u${text}`, labelPlacement: "n1" }),
  cats: (fig, text) =>
    fig.plot({ projection: "X5c", x: [text, "b"], y: [1, 2], style: "c1c", frame: true }),
  catcpt: (fig, text) => {
    const cmap = gmt.makecpt({ cmap: "batlow", series: [0, 1, 1], colorModel: `+c${text},b` });
    fig.colorbar({ cmap, position: "x0/0+w5c" });
  },
  catfill: (fig, text) => {
    fig.plot({
      ...MAP,
      data: { x: [1, 2], y: [1, 2], k: [text, "b"] },
      x: "x",
      y: "y",
      fill: "k",
      style: "c1c",
    });
    fig.colorbar();
  },
  bar: (fig, text) =>
    fig.colorbar({ cmap: "batlow", position: "x0/0+w5c", label: text, unit: text }),
  tag: (fig, text) => {
    using _ = fig.subplot({
      ncols: 2,
      subsize: "3c",
      tag: true,
      title: text,
      sharex: `b+l${text}`,
    });
    fig.setPanel({ tag: text });
    fig.basemap({ ...MAP, projection: "X?" });
  },
  meca: (fig, text) =>
    fig.meca({
      ...MAP,
      projection: "M5c",
      spec: { strike: 1, dip: 40, rake: 3, magnitude: 5 },
      longitude: 5,
      latitude: 5,
      depth: 1,
      scale: "1c",
      eventName: text,
    }),
  scale: (fig, text) => {
    fig.basemap({ ...MAP, projection: "M5c", frame: true });
    fig.scalebar({ length: "100k", label: text, fancy: true });
  },
  rose: (fig, text) => {
    fig.basemap({ ...MAP, projection: "M5c", frame: true });
    fig.directionalRose({ labels: [text, text, text, text] });
  },
  feat: (fig, text) => fig.plot({ ...MAP, data: line(text), style: "qn1:+Lh", aspatial: "L=name" }),
  feattext: (fig, text) => fig.text({ ...MAP, data: line(text), text: "name" }),
  fmt: (fig, text) => {
    fig.config({ FORMAT_FLOAT_MAP: `%g${text}` });
    fig.basemap({ ...MAP, frame: true });
  },
  velo: (fig, text) =>
    fig.velo({
      ...MAP,
      data: { x: [5], y: [5], e: [1], n: [1], se: [.1], sn: [.1], c: [0], name: [text] },
      spec: "e0.2/0.39+f8",
    }),
  ternary: (fig, text) =>
    fig.ternary({
      data: [[1, 2, 3]],
      region: [0, 100, 0, 100, 0, 100],
      width: "5c",
      alabel: text,
      style: "c1c",
      frame: ["aafg", "bafg", "cafg"],
    }),
  wiggle: (fig, text) =>
    fig.wiggle({
      ...MAP,
      x: [1, 2],
      y: [1, 2],
      z: [1, 2],
      scale: "1c",
      pen: "1p",
      position: `jMC+w1+l${text}`,
    }),
};

/** The surroundings of MARK where it stands in some PostScript as code. */
function asCode(page: string): string | undefined {
  for (let i = page.indexOf("%%EndSetup"), depth = 0; i < page.length; i++) {
    const sign = page[i];
    if (depth) {
      if (sign === "\\") i++;
      else depth += Number(sign === "(") - Number(sign === ")");
    } else if (sign === "%") { while (i < page.length && !"\n\r\f".includes(page[i])) i++; }
    else if (page.startsWith(">> image", i)) i = page.indexOf("~>", i);
    else if (sign === "(") depth = 1;
    else if (page.startsWith("MARK", i)) return page.slice(i - 30, i + 20);
  }
}

Deno.test("text is drawn as a string, or refused", () => {
  assert.ok(asCode("%%EndSetup\n(a\\\\) MARK \\(b) Z"));
  using _ = gmt.onWarning(() => {});
  for (const [name, draw] of Object.entries(WAYS)) {
    for (const text of TEXTS) {
      using fig = new gmt.Figure();
      try {
        draw(fig, text);
      } catch (error) {
        // The first is harmless, and shows that this way prints.
        if (text === TEXTS[0] || !(error instanceof gmt.GMTError)) throw error;
        continue;
      }
      const page = new TextDecoder("latin1").decode(Deno.readFileSync(canvasOf(fig).workflow.page));
      assert.equal(asCode(page), undefined, `${name} ${JSON.stringify(text)}`);
    }
  }
});

Deno.test("a setting that GMT would pass on unchecked is refused", () => {
  using fig = new gmt.Figure();
  assert.throws(
    () => fig.config({ PS_TRANSPARENCY: "Normal MARK" }),
    /PS_TRANSPARENCY.*"Multiply"/,
  );
  for (const format of ["%s", "%g%n", "%g %g", "%9999999f"]) {
    assert.throws(() => gmt.config({ FORMAT_FLOAT_MAP: format }), /FORMAT_FLOAT_MAP.*a format/);
  }
  fig.config({
    FORMAT_FLOAT_MAP: "%'.1f %%",
    FORMAT_FLOAT_OUT: "0-1:%.3lf,%g",
    PS_TRANSPARENCY: "Multiply",
  });
});
