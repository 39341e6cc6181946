/** What a value in a placeholder may do, and what it may not. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, DPI, tempFolder } from "../support/mod.ts";
import { failure, filesIn, MAP, recipe, render } from "./support.ts";

const SECRET = "hunter2";
const POINT = { x: 5, y: 5, style: "c0.5c" };

/** A recipe's folder, `site`, with data in it, data beside it, and links from the one to the other. */
function makeSite() {
  const top = tempFolder();
  const folder = top.file("site");
  const grid = gmt.Grid.fromFunction({ region: MAP.region, spacing: 1 }, (x, y) => x + y);
  for (const place of ["site/", "site/data/tmp/", "", "shared/"]) {
    Deno.mkdirSync(top.file(place), { recursive: true });
    top.file(`${place}a.csv`, "x,y\n2,2\n8,8\n");
    top.file(`${place}dot.def`, "0 0 1 c\n");
    top.file(`${place}ticks.txt`, "5 a\n");
    grid.save(top.file(`${place}g.nc`));
  }
  top.file("site/it's a+b (1).csv", "x,y\n2,2\n8,8\n");
  top.file("site/.env", `KEY,${SECRET}\n${SECRET},${SECRET}\n`);
  for (
    const [link, target] of Object.entries({
      up: "",
      "ln.def": "dot.def",
      "data/ln.csv": "a.csv",
      "gone.png": "none.png",
    })
  ) {
    Deno.symlinkSync(top.file(target), `${folder}/${link}`);
  }
  const files = filesIn(top.path);
  return {
    folder,
    top: top.path,
    draw: (step: unknown, v: unknown, output = "out.ps") =>
      gmt.renderRecipe(recipe(output, step), { folder, values: { v }, onWarning() {} }),
    assertUnchanged: () => assert.deepEqual(filesIn(top.path), files),
    [Symbol.dispose]: () => top[Symbol.dispose](),
  };
}

const plot = (options: object) => ({ plot: { ...POINT, ...options } });
const table = (data: string) => plot({ data, x: "x", y: "y" });
const contours = (options: object) => ({ grdcontour: { grid: "g.nc", ...options } });
const point = (name: string) => ({
  type: "Point",
  coordinates: [5, 5],
  crs: { type: "name", properties: { name } },
});
const frame = (frame: unknown) => ({ basemap: { frame } });

async function assertRefused(
  site: ReturnType<typeof makeSite>,
  why: RegExp,
  cases: [unknown, ...unknown[]][],
) {
  for (const [step, ...values] of cases) {
    for (const value of values) {
      const name = JSON.stringify([step, value]);
      const error = await site.draw(step, value).then(() => assert.fail(name), (it) => it);
      assert.match(error.reason, why, name);
      assert.equal(error.fault, "invalid", name);
    }
  }
  site.assertUnchanged();
}

Deno.test("a value leads no read out of the folder", async () => {
  using site = makeSite();
  const { top } = site;
  await assertRefused(site, /out of its folder/, [
    [table("{{v}}"), "../a.csv", `${top}/a.csv`, `file://${top}/a.csv`, "up/a.csv", [
      "a.csv",
      "../a.csv",
    ]],
    [table("{{v}}"), "http://127.0.0.1:1/a.csv", "/vsizip/a.zip/a.csv", "data/ln.csv", "..\\a.csv"],
    [table("data/{{v}}.csv"), "../../a", "ln"],
    [table("../shared/{{v}}.csv"), "../a"],
    [table("{{v}}{{v}}/a.csv"), "."],
    [table(`{{v|raw}}${top}/a.csv`), null],
    [{ grdimage: { grid: "{{v}}" } }, "../g.nc?z", "up/g.nc=nf", "up/g.nc+s2"],
    [{ grdimage: { grid: "g.nc", cmap: "{{v}}", shading: "{{v}}" } }, "../g.nc"],
    [plot({ style: "{{v}}" }), "k../dot/1c", `k${top}/dot/1c`, "kln/1c", "kup/dot/1c"],
    [plot({ fill: "{{v}}" }), "p../a.png", `p${top}/a.png`, { pattern: "../a.png" }],
    [frame("{{v}}"), "xc../ticks.txt", "xcup/ticks.txt", gmt.literal("xc../ticks.txt")],
    [frame("{{v|text}}"), "xcup"],
    [{ basemap: { region: "{{v}}" } }, "../g.nc", [...top.split("/"), "g.nc"]],
    [{ legend: { spec: "{{v}}" } }, "../ticks.txt", { text: "S 0.1c k../dot 0.3c red - 1c a" }],
    [{ config: { FONT: "{{v}}" } }, "9p,Helvetica,p../a.png"],
    [{ grdmath: { expression: "{{v}} 2 MUL" } }, "../g.nc", `g.nc ${top}/g.nc ADD`],
  ]);
  await assertRefused(site, /remote|server|suffix|name than|legend record|syntax|only a code/, [
    [{ plot: { data: "{{v}}" } }, point("+proj=longlat +nadgrids=../g.nc")],
    [table("{{v}}"), "@tut_ship.xyz"],
    [table("@{{v}}"), "../a.csv", "a.tif;id"],
    [table("http://127.0.0.1:1{{v}}"), "0/a.csv", "@localhost/"],
    [plot({ style: "{{v}}" }), "k@gallo/1c"],
    [{ grdimage: { grid: "{{v}}" } }, "g.nc=gd?PG:host=localhost", "g.nc+b0;id"],
    [{ tilemap: { source: "{{v}}" } }, "http:127.0.0.1:1/{z}/{x}/{y}", { url: "{a}{b}" }],
    [{ config: { DIR_DATA: "{{v}}" } }, "data"],
    [{ config: { GMT_DATA_SERVER: "{{v}}" } }, "localhost"],
    [{ legend: { spec: "{{v}}" } }, { text: "H 9p a\nI a.png 2c LT" }, { text: "B jet 1c 1c" }],
    [frame("{{v|text}}"), "xc../ticks.txt"],
  ]);
});

Deno.test("a value writes only where the author asked for a file", async () => {
  using site = makeSite();
  await assertRefused(site, /modifier|syntax|another of GMT's options/, [
    [contours({ annotation: "{{v}}" }), "2+tg.nc", "2+t", "2+t1", gmt.literal("2+tx")],
    [contours({ annotation: "2+{{v}}" }), "tx"],
    [contours({ annotation: "{{v|text}}" }), "2+tx"],
    [plot({ style: "{{v}}" }), "qn1:+la+tx"],
    [{ grdimage: { grid: "g.nc", cmap: "{{v}}" } }, "viridis+sx.cpt"],
    [{ grdtrack: { grid: "g.nc", points: "a.csv", stack: "{{v}}" } }, "a+sx"],
    [{ basemap: { projection: "{{v}}" } }, "+proj=merc+nadgrids=g.nc"],
    [frame("{{v}}"), "+gpa.png"],
    [{ subplot: { nrows: 1, ncols: 1, figsize: 5, tag: "{{v}}" } }, "a+gpa.png"],
    [{ ternary: { data: [[1, 1, 1]], pen: "{{v}}" } }, "1p ->x", "->x", ">x"],
  ]);
  await assertRefused(site, /out of its folder|suffix/, [
    [contours({ annotation: "2+t{{v}}" }), "../x", "/x", "up/x"],
    [{ grdsample: { grid: "g.nc", outgrid: "{{v}}.nc" } }, "up/x", "x=gd:PDF"],
  ]);
  for (const value of ["up/x", "gone"]) {
    assert.match((await failure(site.draw(plot({}), value, "{{v}}.png"))).reason, /out of its/);
  }
  site.assertUnchanged();
});

Deno.test("no value reaches LaTeX, PostScript or printf unparsed", async () => {
  using site = makeSite();
  const rows = (text: string) => [[5, 5, text]];
  await assertRefused(site, /LaTeX|PostScript|control character|format/, [
    [frame("{{v}}"), "+t@@[x@@[", gmt.literal("+t@[x@["), { title: "<math>x</math>" }],
    [frame({ title: "{{v|raw}}[x{{v|raw}}[" }), "@"],
    [
      { text: { textfiles: "{{v}}" } },
      rows("@[x@["),
      rows("<ma\u200bth>x</ma\u200bth>"),
      rows("@!(a) x"),
    ],
    [plot({ style: "c{{v}}c" }), "0.5\f(x)"],
    [plot({ style: "{{v}}" }), "qn1:+l@%) x (%"],
    [contours({ annotation: "{{v}}" }), "2+u@%) x (%"],
    [{ config: { FORMAT_FLOAT_MAP: "{{v}}" } }, "%s%n", "%g\\\\) x (", "%g@) x @("],
  ]);
});

Deno.test("the author's paths, and ordinary values, work", async () => {
  using site = makeSite();
  const { top, folder } = site;
  const cases: [unknown, ...unknown[]][] = [
    [table("{{v}}"), "a.csv", "data/tmp/a.csv", "it's a+b (1).csv"],
    [table("../shared/{{v}}.csv"), "a"],
    [table(`${top}/shared/{{v}}.csv`), "a"],
    [table("up/shared/{{v}}.csv"), "a"],
    [plot({ data: "../a.csv", x: "x", y: "y", style: "k../dot/{{v}}c", fill: "red" }), 0.5],
    [plot({ style: "kln/1c", fill: "{{v}}" }), "red@50", "0/90/200", "p8+bpink+r100", {
      pattern: 3,
    }],
    [plot({ style: "{{v}}" }), "kvolcano/1c", "kdot/1c", "l1c+tA"],
    [plot({ pen: "{{v}}", label: "a/tmp" }), "1p,red,-", "thick,red,4_2:0", "..-"],
    [{ grdimage: { grid: "{{v}}" } }, "g.nc?z", "g.nc+s2"],
    [{ grdimage: { grid: "g.nc", cmap: "{{v}}" } }, "SCM/batlow", "red,blue", "polar+h5"],
    [contours({ annotation: "{{v}}" }), "4+f6p+u m", 5],
    [frame("{{v}}"), ["xaf+lkm/h", "WS+tH@-2@-O > 0 \\260"], { title: "a+b (c)" }],
    [frame({ title: "{{v}}" }), "http://x/../etc/passwd @[a@[ \\) +g", "+t", "ü/ß", "a\nb"],
    [frame(["af", "+t{{v}}"]), "up", "../a +tx"],
    [{ coast: { region: "{{v}}", projection: "M4c", land: "red" } }, "IS+r1", [-9, 9, 40, 50]],
    [
      { basemap: { region: "0/9/0/9", projection: "{{v}}", frame: true } },
      "+proj=merc+lon_0=5+width=4c",
      "Cyl_stere/5/5/4c",
    ],
    [{ legend: { spec: { text: "S 0.1c c 0.2c red - 0.5c {{v}}" } } }, "A+B ../x\nI a.png"],
    [{ text: { textfiles: "{{v}}" } }, [[5, 5, "a@b.org http://c/tmp (d"]]],
    [{ plot: { data: "{{v}}" } }, point("urn:ogc:def:crs:OGC:1.3:CRS84")],
    [{ shiftOrigin: { xshift: "{{v}}" } }, "-w-1c", "w+1c"],
    [frame({ title: "{{v|raw}}" }), "Profile: @;red;A@;;"],
    [{ config: { FORMAT_FLOAT_MAP: "{{v}}" } }, "%.1f", "%g%%"],
  ];
  for (const [step, ...values] of cases) for (const value of values) await site.draw(step, value);

  const own = { ...recipe("own.png", table("{{v}}")), values: { v: "../a.csv" } };
  await gmt.renderRecipe(own, { folder });
  await site.draw(table("{{v}}.csv"), "a", "new/{{v}}.png");
  await gmt.renderRecipe({ ...recipe("plain.png", table("a.csv")), dpi: DPI }, { folder });
  for (const name of ["own.png", "new/a.png"]) {
    assertSamePixels(
      ...[name, "plain.png"].map((it) => Deno.readFileSync(`${folder}/${it}`)) as [
        Uint8Array,
        Uint8Array,
      ],
    );
  }
});

Deno.test("an error for a client quotes no file, in a pool too", async () => {
  using site = makeSite();
  const { folder } = site;
  await using pool = new gmt.RenderPool({ jobs: 1 });
  const fail = (step: unknown, v: unknown) =>
    failure(pool.toBytes(recipe("a.ps", step), "ps", { folder, values: { v }, onWarning() {} }));

  const chosen = await fail(table("{{v}}"), ".env");
  assert.ok(!`${chosen.message} ${chosen.reason} ${chosen.stack}`.includes(SECRET));
  assert.match((chosen.cause as Error).message, new RegExp(SECRET));
  const fixed = await fail(plot({ data: ".env", x: "{{v}}", y: "KEY" }), "none");
  assert.ok(!fixed.reason.includes(SECRET) && fixed.message.includes(SECRET));

  assert.match((await fail(table("{{v}}"), "b.csv")).reason, /"b.csv": there is no such file/);
  const option = await fail(plot({ data: "a.csv", straightLine: "{{v}}" }), [1]);
  assert.match(option.reason, /"straightLine"/);
  assert.equal((await fail(table("{{v}}"), "../a.csv")).fault, "invalid");
});

Deno.test("a cell under --each is confined as a value is, and its neighbours finish", () => {
  using site = makeSite();
  Deno.writeTextFileSync(
    `${site.folder}/r.json`,
    JSON.stringify(recipe("{{n}}.ps", table("{{v}}"))),
  );
  Deno.writeTextFileSync(`${site.folder}/rows.csv`, "n,v\nbad,../a.csv\ngood,a.csv\n");
  const { code, stdout, stderr } = render(["r.json", "--each", "rows.csv", "-j", "1"], site.folder);
  assert.deepEqual([code, stdout], [1, "good.ps\n"]);
  assert.match(stderr, /row 1.*out of its folder/);
});
