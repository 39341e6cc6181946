import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { cpSync } from "node:fs";
import { PNG } from "npm:pngjs@7.0.0";
import { readRecipe } from "../../figure/recipes/parse.ts";
import * as gmt from "../../mod.ts";
import { assertSamePixels, DPI, hills, picture, ROOT, tempFolder } from "../support/mod.ts";
import { failure, filesIn, MAP, recipe } from "./support.ts";

async function drawn(given: gmt.Recipe | string, options?: gmt.RenderOptions) {
  return Deno.readFileSync((await gmt.renderRecipe(given, options)).outputs[0]);
}

Deno.test("the frozen recipes of version 1 draw what they always drew", async () => {
  using folder = tempFolder();
  cpSync(`${ROOT}/tests/render/version_1`, folder.path, { recursive: true });
  const data = folder.file("data/points.txt");
  const region = [0, 10, 0, 10];
  const name = gmt.literal("a@b +g");
  const panels = await picture((fig) => {
    using _ = gmt.config({ FONT_TITLE: "12p" });
    const grid = gmt.surface({ data, region, spacing: 1 });
    gmt.makecpt({ cmap: "viridis", series: [1, 8] });
    {
      using _ = fig.subplot({ ncols: 2, subsize: "4c" });
      fig.setPanel({ panel: 0 });
      fig.grdimage({ grid, projection: "X?", cmap: true });
      fig.setPanel({ panel: 1 });
      fig.plot({ data, region, projection: "X?", style: "c0.2c", fill: "red", noClip: true });
    }
    {
      using _ = fig.shiftOrigin({ yshift: "6c" });
      fig.basemap({ region: [0, 1, 0, 1], projection: "X8c/3c", frame: ["af", `+t${name} {{1}}`] });
      using _inset = fig.inset({ position: "TR", width: "2c", box: true });
      fig.text({ region: "0/1/0/1", projection: "X?", position: "MC", text: name });
    }
    fig.text({ position: "TL", text: "@;red;x@;;" });
  });
  assertSamePixels(await drawn(folder.file("panels.json")), panels);
  assert.deepEqual(filesIn(folder.file("out")), ["panels.eps", "red.png"]);

  const plain = await picture((fig) => {
    {
      using _ = gmt.config({ MAP_FRAME_PEN: "1p,blue" });
      fig.basemap({ region, projection: "X5c", frame: { title: "007", axis: { annot: true } } });
    }
    fig.plot({ data, pen: "2p", label: "NO" });
    fig.legend();
  });
  assertSamePixels(await drawn(folder.file("plain.yaml")), plain);
});

Deno.test("every path is relative to the recipe, and GMT's names stay names", async () => {
  using folder = tempFolder();
  const before = Deno.cwd();
  hills().save(folder.file("hills=1.nc"));
  gmt.grdgradient({
    grid: hills(),
    azimuth: 45,
    normalize: "t1",
    outgrid: folder.file("light.nc"),
  });
  const tile = folder.file("tile.png", await picture((fig) => fig.logo({ width: "1c" })));
  const cmap = folder.file("own.cpt", "-1000 blue 1000 yellow\n");
  const symbol = folder.file("mark.def", "0 0 1 t\n").slice(0, -4);
  folder.file("key.txt", "I tile.png 1c CB\n");
  const spot = { x: 20, y: 45 };
  const steps = [
    { grdimage: { grid: "hills=1.nc", projection: "X6c", cmap: "own.cpt", shading: "light.nc" } },
    { plot: { ...spot, style: "s2c", fill: { pattern: "tile.png" } } },
    { plot: { ...spot, style: "kmark/1c", fill: "red" } },
    { legend: { spec: "key.txt", position: "TL", width: "2c" } },
    { colorbar: { cmap: "viridis" } },
    { grdcut: { grid: "light.nc", region: [10, 20, 40, 50], outgrid: "made/part.nc" } },
  ];
  const path = folder.file("r.json", JSON.stringify({ output: "a/b/c.png", dpi: DPI, steps }));
  const want = await picture((fig) => {
    const [grid, shading] = [folder.file("hills=1.nc"), folder.file("light.nc")];
    fig.grdimage({ grid, projection: "X6c", cmap, shading });
    fig.plot({ ...spot, style: "s2c", fill: { pattern: tile } });
    fig.plot({ ...spot, style: `k${symbol}/1c`, fill: "red" });
    fig.legend({ spec: { text: `I ${tile} 1c CB` }, position: "TL", width: "2c" });
    fig.colorbar({ cmap: "viridis" });
  });
  await gmt.renderRecipe(path);
  assertSamePixels(Deno.readFileSync(folder.file("a/b/c.png")), want);
  assert.equal(gmt.loadGrid(folder.file("made/part.nc")).x.length, 21);
  assert.equal(Deno.cwd(), before);
});

Deno.test("a block with no steps holds to the end of its list", async () => {
  using folder = tempFolder();
  const square = [[2, 2], [8, 2], [8, 8], [2, 8]];
  const dot = (fill: string, size: number) => ({ x: 5, y: 5, style: `c${size}c`, fill });
  const inner = [{ clip: { data: square } }, { plot: dot("red", 4) }];
  const steps = [{ config: { MAP_FRAME_PEN: "2p" }, steps: inner }, { plot: dot("blue@50", 3.5) }];
  const want = await picture((fig) => {
    fig.basemap(MAP);
    {
      using _ = fig.clip({ data: square });
      fig.plot(dot("red", 4));
    }
    fig.plot(dot("blue@50", 3.5));
  });
  assertSamePixels(await drawn(recipe("a.png", ...steps), { folder: folder.path }), want);
});

Deno.test("settings and palettes reach no other recipe or figure, even after a failure", async () => {
  using folder = tempFolder();
  const options = { folder: folder.path };
  const grid = folder.file("hills.nc");
  hills().save(grid);
  const image = { grid, projection: "X4c", frame: true, cmap: true };
  const state = async () => ({
    text: gmt.info({ data: [[1.23456, 2]] }),
    png: await picture((fig) => fig.grdimage(image)),
  });
  const before = await state();
  const loud = [
    { config: { MAP_FRAME_PEN: "3p,red", FORMAT_FLOAT_OUT: "%.1f" } },
    { makecpt: { cmap: "hot", series: [0, 1] } },
  ];
  const plain = { output: "plain.png", dpi: DPI, steps: [{ grdimage: image }] };
  const [, png] = await Promise.all([
    drawn({ output: "a.png", dpi: DPI, steps: [...loud, { basemap: MAP }, ...loud] }, options),
    drawn(plain, options),
    failure(drawn(recipe("b.png", ...loud, { plot: { pen: 1 } }), options)),
  ]);
  assertSamePixels(png, before.png);
  const after = await state();
  assert.equal(after.text, before.text);
  assertSamePixels(after.png, before.png);
});

Deno.test("a step that waits for tiles keeps its place, its folder and its settings", async () => {
  using folder = tempFolder();
  const tile = new PNG({ width: 256, height: 256 });
  tile.data.fill(Buffer.from([200, 100, 0, 255]));
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response(PNG.sync.write(tile)),
  );
  const source = `http://127.0.0.1:${server.addr.port}/{z}/{x}/{y}.png`;
  const tiles = { region: [0, 10, 0, 10], projection: "M4c", zoom: 1, source };
  const frame = { MAP_FRAME_PEN: "2p,red" };
  const steps = [{ config: frame }, { tilemap: { ...tiles, cache: "kept" } }, {
    basemap: { frame: true },
  }];
  const [png, other] = await Promise.all([
    drawn({ output: "a.png", dpi: DPI, steps }, { folder: folder.path }),
    drawn(recipe("b.png"), { folder: folder.path }),
  ]);
  assert.deepEqual(folder.names(), ["a.png", "b.png", "kept"]);
  assertSamePixels(other, await picture((fig) => fig.basemap(MAP)));
  const want = await picture(async (fig) => {
    using _ = gmt.config(frame);
    await fig.tilemap({ ...tiles, cache: false });
    fig.basemap({ frame: true });
  });
  assertSamePixels(png, want);
});

Deno.test("a value is typed when whole, literal among words, and never filled twice", async () => {
  using folder = tempFolder();
  const name = '+gred @[x@[ "{{at}}", \\n';
  const values = { name, at: [2, 8], fill: "#00ff00@20", none: null, n: -3 };
  const steps = [
    { basemap: { frame: { title: "{{ NAME }}" } } },
    {
      plot: {
        x: "{{at}}",
        y: "{{at}}",
        style: "c0.3c",
        fill: "{{fill}}",
        pen: "{{none}}",
        label: "{{name}}",
      },
    },
    { text: { x: "{{at[0]}}", y: 5, text: "@_{{n}}@_" } },
    { plot: { x: 5, y: 5, style: "s0.3c", label: "{{none}}" } },
    "legend",
  ];
  const want = await picture((fig) => {
    fig.basemap(MAP);
    fig.basemap({ frame: { title: gmt.literal(name) } });
    fig.plot({ x: [2, 8], y: [2, 8], style: "c0.3c", fill: values.fill, label: gmt.literal(name) });
    fig.text({ x: 2, y: 5, text: "@_-3@_" });
    fig.plot({ x: 5, y: 5, style: "s0.3c" });
    fig.legend();
  });
  assertSamePixels(await drawn(recipe("a.png", ...steps), { folder: folder.path, values }), want);
});

Deno.test("recipes open with a byte-order mark, as UTF-16 and with Windows line ends", async () => {
  using folder = tempFolder();
  const json = JSON.stringify(recipe("Tromsø.png"), null, 2);
  const yaml = `output: Tromsø.png\ndpi: ${DPI}\nsteps:\n  - basemap: ${JSON.stringify(MAP)}\n`;
  const want = await picture((fig) => fig.basemap(MAP));
  const files = {
    "bom.json": Buffer.from(`\ufeff${json}`),
    "wide.json": Buffer.from(`\ufeff${json}`, "utf16le").swap16(),
    "wide.yml": Buffer.from(`\ufeff${yaml.replaceAll("\n", "\r\n")}`, "utf16le"),
    "unnamed": Buffer.from(yaml),
  };
  for (const [name, bytes] of Object.entries(files)) {
    await gmt.renderRecipe(folder.file(name, bytes));
    assertSamePixels(Deno.readFileSync(folder.file("Tromsø.png")), want, name);
    Deno.removeSync(folder.file("Tromsø.png"));
  }
});

Deno.test("a placeholder needs no quotes in YAML, even once a formatter has spaced it out", async () => {
  const bytes = new TextEncoder().encode("a: {{x}}\nb: [{ { y z } }, 007, 7]\n");
  assert.deepEqual(await readRecipe("r.yaml", "r", bytes), {
    a: "{{x}}",
    b: ["{{y z}}", "007", 7],
  });
});

Deno.test("a failure names the file, the step and the cause, and writes nothing", async () => {
  using folder = tempFolder();
  const inset = { inset: { width: 1 }, steps: [{ basemap: MAP }, { coast: { lnad: "red" } }] };
  const path = folder.file("r.json", JSON.stringify(recipe("out/a.png", inset)));
  const error = await failure(gmt.renderRecipe(path));
  assert.equal(
    error.message,
    `Cannot render "${path}": step 2.2 (coast): Cannot run coast: it has no option "lnad". ` +
      'Did you mean "land"?',
  );
  assert.deepEqual([error.step, error.fault], ["step 2.2 (coast)", "failed"]);
  assert.ok(error.cause instanceof gmt.GMTOptionError);
  assert.deepEqual(folder.names(), ["r.json"]);
});

Deno.test("what is no sound recipe, or would run code, is refused", async () => {
  using folder = tempFolder();
  const base = recipe("a.png");
  const step = (it: unknown) => recipe("a.png", it);
  const cases: [unknown, RegExp][] = [
    [{ ...base, version: 2, layers: [] }, /version 2 recipe, and this gmtts reads version 1/],
    [{ ...base, version: 0 }, /got 0 as "version"/],
    [[base], /expected an object with "output" and "steps"/],
    [{ ...base, steps: [] }, /it needs "steps"/],
    [{ ...base, output: undefined }, /it needs "output"/],
    [{ ...base, ouptut: "b.png" }, /Did you mean "output"/],
    [recipe(["a.png", "./a.png"]), /a.png" twice/],
    [recipe(["a.png", "a.gif"]), /output: .*\.gif/],
    [{ ...base, gsPath: "gs" }, /"gsPath" is not allowed/],
    [recipe({ path: "a.png", gs_option: "-dQUIET" }), /"gs_option" is not allowed/],
    [{ ...base, show: true }, /"show" is not allowed/],
    ...["call", "psconvert", "savefig", "show", "toScript", "useLibrary", "toString", "region"]
      .map((name): [unknown, RegExp] => [step({ [name]: {} }), /step 2: there is no step/]),
    [step({ caost: {} }), /Did you mean "coast"/],
    [step({ grdhisteq: {} }), /Use "grdhisteq.equalizeGrid"/],
    [step({ coast: {}, plot: {} }), /got the keys "coast" and "plot"/],
    [step({ coast: {}, steps: [] }), /only .* have "steps"/],
    [step({ inset: { steps: [] }, steps: [] }), /both among its options and beside them/],
    [step({ coast: {}, as: "a" }), /no result for "as"/],
    [step({ plot: JSON.parse('{ "__proto__": { "x": 1 } }') }), /no key may be "__proto__"/],
    [step({ plot: { data: hills() } }), /expected plain data/],
    [step({ plot: { x: "{{lon}}" } }), /step 2 \(plot\): the placeholder \{\{lon\}\} has no value/],
    [step({ config: { gmt_custom_libs: "a.so" } }), /would load a library/],
    [step({ config: { FONT: "8p\nA = b" } }), /expected one line/],
    [step({ config: { "-Gfile": 1 } }), /the name of one of GMT's settings/],
    [step({ text: { position: "TL", text: "@[x^2@[" } }), /LaTeX/],
    [step({ basemap: { projection: "+proj=merc 'a'" } }), /shell/],
    [step({ plot: { data: "@$a.tif" } }), /shell/],
    ...["../up", "/root", "a/../../up", "..\\up"].map((to): [unknown, RegExp] => [
      { ...recipe("{{to}}.png"), values: { to } },
      /may not lead a file out of its folder/,
    ]),
    [{ ...recipe("o/{{a}}{{a}}/b.png"), values: { a: "." } }, /out of its folder/],
    [{ ...step({ makecpt: { output: "{{to}}" } }), values: { to: "../a" } }, /out of its folder/],
    [{ ...recipe("{{to}}.png"), values: { to: null } }, /\{\{to\}\} is empty/],
  ];
  for (const [given, message] of cases) {
    const error = await failure(gmt.renderRecipe(given as gmt.Recipe, { folder: folder.path }));
    assert.match(error.message, message);
  }
  assert.deepEqual(folder.names(), []);

  const files: [string, string, RegExp][] = [
    ["a.json", "", /the file is empty/],
    ["a.json", '{\n"output": "a.png"\n"steps": []}', /not valid JSON.*line 3/],
    ["a.json", '{ "steps": [{ "plot": {},\n"plot": {} }] }', /line 2: got the key "plot" twice/],
    ["a.yaml", "output: a.png\nsteps: !!js/function x", /line 2: got the YAML tag !!js\/function/],
    ["a.yaml", "output: !env HOME", /got the YAML tag !env/],
    ["a.yaml", "output: {{name}}.png", /line 1: .*Put quotes round/],
    ["a.yaml", "steps:\n  - coast:\n      land: #ff0000\n", /line 3: #ff0000 is a comment/],
    ["a.yaml", "output: a.png\n---\noutput: b.png", /a second document/],
    ["a.yaml", "steps: &a [*a]", /it holds itself/],
    ["a.yaml", "values: { __proto__: { a: 1 } }", /no key may be "__proto__"/],
  ];
  for (const [name, text, message] of files) {
    assert.match((await failure(gmt.renderRecipe(folder.file(name, text)))).message, message);
  }
  assert.match((await failure(gmt.renderRecipe(folder.file("no.json")))).message, /no such file/);
});
