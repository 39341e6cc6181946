import assert from "node:assert/strict";
import { canvasOf } from "../../figure/figure.ts";
import * as gmt from "../../mod.ts";
import { scatter, tempFolder, textOf } from "../support/mod.ts";

/** The PostScript of a drawing, without the comments that name its input. */
function page(draw: (fig: gmt.Figure) => unknown): string {
  using _ = gmt.onWarning(() => {});
  using fig = new gmt.Figure();
  draw(fig);
  const text = new TextDecoder("latin1").decode(Deno.readFileSync(canvasOf(fig).workflow.page));
  return text.slice(text.indexOf("%%EndProlog")).replace(/^%.*\n/gm, "");
}

const map = { region: [10, 30, 40, 50], projection: "X6c/4c" };
const space = { region: [10, 30, 40, 50, -500, 500], projection: "X6c", zsize: "3c" };

const CALLS = {
  "plot lines": ["plot", { ...map, pen: "1p" }],
  "plot polygons": ["plot", { ...map, projection: "M6c", fill: "red" }],
  "plot symbols": ["plot", { ...map, style: "c", cmap: "red,blue" }],
  "plot bars": ["plot", { ...map, style: "c0.1c", errorBar: "y" }],
  "plot3d lines": ["plot3d", { ...space, perspective: [135, 30], pen: "1p" }],
  "plot3d symbols": ["plot3d", { ...space, perspective: [135, 30], style: "u", fill: "red" }],
  contour: ["contour", { ...map, levels: 200, pen: "1p" }],
  histogram: ["histogram", { region: [0, 50, 0, 20], projection: "X6c", series: 2, pen: "1p" }],
  rose: ["rose", { region: [0, 300, 0, 360], sector: 5, pen: "1p" }],
  ternary: ["ternary", { region: [0, 100, 0, 100, 0, 100], width: "6c", style: "c0.1c" }],
  wiggle: ["wiggle", { ...map, scale: 1000, pen: "1p", positiveFill: "red" }],
  mask: ["mask", { ...map, spacing: 1, radius: 1, fill: "red" }],
};

const clean = scatter(24).map((row, i) => [...row, 0.1 + i % 4 / 10]);
const changed = (edit: (row: number[], i: number) => number[]) => clean.map(edit);

const VARIANTS = {
  plain: [clean, {}],
  "a NaN row": [changed((row, i) => i === 9 ? row.map(() => NaN) : row), {}],
  "NaN in y": [changed((row, i) => i === 9 ? row.with(1, NaN) : row), {}],
  "NaN in z": [changed((row, i) => i === 9 ? row.with(2, NaN) : row), {}],
  incols: [changed(([x, y, z, w]) => [w, z, y, x / 2]), { incols: ["3+s2", 2, 1, 0] }],
  gap: [clean, { gap: "y5" }],
  nodata: [changed((row, i) => i === 9 ? [-99, -99, -99, -99] : row), { nodata: -99 }],
  find: [clean, { find: "~0.4" }],
  wrap: [changed(([x, ...rest], i) => [x + 30 * (i % 3), ...rest]), { wrap: "c30" }],
  header: [clean, { header: 2 }],
};

const LACKS = {
  contour: ["gap", "wrap"],
  histogram: ["gap"],
  rose: ["gap"],
  mask: ["gap"],
  ternary: ["gap", "nodata", "find", "wrap", "header"],
};

for (const [name, [call, options]] of Object.entries(CALLS)) {
  Deno.test(`${name}: a table in memory draws as its file does, and is not changed`, () => {
    using folder = tempFolder();
    const differ: string[] = [];
    for (const [variant, [rows, extra]] of Object.entries(VARIANTS)) {
      if (LACKS[name]?.includes(variant)) continue;
      const head = variant === "header" ? "1 2 3 4\n5 6 7 8\n" : "";
      const path = folder.file("rows.txt", head + textOf(rows));
      const columns = () =>
        Object.fromEntries([..."abcd"].map((k, i) => [k, Float64Array.from(rows, (it) => it[i])]));
      const draw = (data) => page((fig) => fig[call]({ ...options, ...extra, data }));
      const [want, given] = [draw(path), columns()];
      if (draw(given) !== want) differ.push(`${variant}, columns`);
      // Among rows, one of NaN ends a line, as `>` does in a file.
      const broken = variant === "a NaN row" && /lines|polygons/.test(name) &&
        draw(folder.file("broken.txt", textOf(rows).replace(/^NaN.*/m, ">")));
      if (draw(rows) !== (broken || want)) differ.push(`${variant}, rows`);
      assert.deepEqual(given, columns());
    }
    assert.deepEqual(differ, []);
  });
}
