import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertDraws, assertSamePixels, picture } from "../support/mod.ts";

const GRAPH = { region: [0, 10, 0, 10], projection: "X6c", frame: true };
const FITTED = { region: [0, 1, 0, 1], projection: "X?" };
const state = (message: RegExp) => ({ name: "GMTStateError", message });
const option = (message: RegExp) => ({ name: "GMTOptionError", message });

Deno.test("insets draw as the gmt command's do, and the map goes on afterwards", async () => {
  await assertDraws(
    (fig) => {
      fig.basemap(GRAPH);
      {
        using _ = fig.inset({
          position: { refpoint: "TL", offset: 0.2 },
          width: 3,
          height: "2c",
          clearance: [0.2, 0.1],
          box: { fill: "pink", pen: "1p" },
          noClip: true,
          verbose: "error",
        });
        fig.basemap({ ...FITTED, frame: "g0.5" });
      }
      {
        using _ = fig.inset({ position: "BR", region: "g", projection: "G10/40/2c", box: true });
        fig.basemap({ frame: "g30" });
      }
      fig.basemap({ frame: "g5" });
    },
    `gmt basemap -R0/10/0/10 -JX6c -B
     gmt inset begin -DjTL+o0.2+w3/2c -C0.2/0.1 -F+gpink+p1p -N
     gmt basemap -R0/1/0/1 -JX? -Bg0.5
     gmt inset end
     gmt inset begin -DjBR -Rg -JG10/40/2c -F
     gmt basemap -Bg30
     gmt inset end
     gmt basemap -Bg5`,
  );
});

// Quirk: insetOverrunsBuffer
Deno.test("an inset takes a region with all its decimals", async () => {
  const draw = (region: number[]) => (fig: gmt.Figure) => {
    fig.basemap(GRAPH);
    using _ = fig.inset({ region, projection: { name: "albers", width: "3c" }, box: true });
    fig.basemap({ frame: "g5" });
  };
  assertSamePixels(
    await picture(draw([100 / 7, 200 / 7, 300 / 7, 400 / 7])),
    await picture(draw([14.286, 28.571, 42.857, 57.143])),
  );
});

// Quirk: insetLeavesItsFiles
Deno.test("a setting made in one inset does not reach the next", async () => {
  const draw = (leak: boolean) => (fig: gmt.Figure) => {
    fig.basemap(GRAPH);
    for (const position of ["TL", "BR"]) {
      using _ = fig.inset({ position, width: 2, margin: ["w0.1c", "s0.2c"] });
      const setting = position === "TL" ? gmt.config({ MAP_GRID_PEN: "2p,red" }) : undefined;
      fig.basemap({ ...FITTED, frame: "g0.5" });
      if (leak) later.push(setting);
      else setting?.[Symbol.dispose]();
    }
  };
  const later: (Disposable | undefined)[] = [];
  const [got, want] = [await picture(draw(true)), await picture(draw(false))];
  later[0]![Symbol.dispose]();
  assertSamePixels(got, want);
});

Deno.test("subplots draw as the gmt command's do", async () => {
  await assertDraws(
    (fig) => {
      {
        using _ = fig.subplot({
          nrows: 2,
          ncols: 2,
          figsize: ["9c", "7c"],
          tag: "(1)",
          tagPosition: { refpoint: "TR", offset: 0.1 },
          tagBox: { fill: "yellow", pen: "0.5p", clearance: [0.1, 0.1] },
          tagNumberStyle: "roman",
          tagOrientation: "vertical",
          tagFont: "9p,Times-Bold,red",
          margins: [0.2, 0.3],
          clearance: ["w0.2c", "n0.1c"],
          title: "Four panels",
          sharex: "b",
          sharey: true,
          frame: { axes: "WSne" },
        });
        fig.setPanel();
        fig.basemap(FITTED);
        fig.setPanel({ panel: [0, 1], tag: "X", clearance: "0.4c" });
        fig.basemap(FITTED);
        fig.setPanel({ panel: 1, fixedlabel: "-" });
        fig.basemap(FITTED);
        fig.basemap({ ...FITTED, panel: [1, 1] });
      }
      fig.shiftOrigin({ xshift: "w+2c" });
      using _ = fig.subplot({ subsize: ["3c", 0], region: "g", projection: "N3c", autolabel: "A" });
      fig.basemap({ panel: 0, frame: "g" });
    },
    `gmt subplot begin 2x2 -Ff9c/7c '-A(1)+jTR+o0.1+c0.1/0.1+gyellow+p0.5p+r+v' -M0.2/0.3 \\
       -Cw0.2c -Cn0.1c '-TFour panels' -SCb -SR -BWSne --FONT_TAG=9p,Times-Bold,red
     gmt subplot set; gmt basemap -R0/1/0/1 -JX?
     gmt subplot set 0,1 -AX -C0.4c; gmt basemap -R0/1/0/1 -JX?
     gmt subplot set 1 -A-; gmt basemap -R0/1/0/1 -JX?
     gmt basemap -R0/1/0/1 -JX? -c1,1
     gmt subplot end
     gmt plot -T -Xw+2c
     gmt subplot begin 1x1 -Fs3c/0 -Rg -JN3c -AA
     gmt basemap -c0 -Bg
     gmt subplot end`,
  );
});

Deno.test("a shift stays, unless it is disposed", async () => {
  const small = { ...GRAPH, projection: "X2c" };
  await assertDraws(
    (fig) => {
      fig.basemap(small);
      fig.shiftOrigin({ xshift: "w+1c" });
      fig.basemap(small);
      const shift = fig.shiftOrigin({ xshift: -1, yshift: "-h-1c" });
      fig.basemap(small);
      shift[Symbol.dispose]();
      shift[Symbol.dispose]();
      fig.basemap({ frame: "g2" });
    },
    `gmt basemap -R0/10/0/10 -JX2c -B; gmt basemap -B -X3c; gmt basemap -B -X-1c -Y-3c
     gmt basemap -Bg2 -X1c -Y3c`,
  );
});

Deno.test("a shift made in an inset ends with it", async () => {
  const draw = (late: boolean) => (fig: gmt.Figure) => {
    fig.basemap(GRAPH);
    const inset = fig.inset({ width: 2, box: true });
    const shift = fig.shiftOrigin({ xshift: 1 });
    for (const open of late ? [inset, shift] : [shift, inset]) open[Symbol.dispose]();
    fig.basemap({ frame: "g2" });
  };
  assertSamePixels(await picture(draw(true)), await picture(draw(false)));
});

Deno.test("scopes that are out of order are refused, and can then be ended", () => {
  const fig = new gmt.Figure();
  assert.throws(() => fig.setPanel(), state(/no subplot is open/));
  const shift = fig.shiftOrigin({ xshift: 1 });
  const subplot = fig.subplot({ ncols: 2, subsize: 4 });
  assert.throws(() => fig.subplot({ subsize: 4 }), state(/another is still open/));
  for (const panel of [2, -1, 0.5, [1, 0], "0,2", "a"]) {
    assert.throws(() => fig.setPanel({ panel }), option(/from 0 to 1, or .* up to \[0, 1\]/));
  }
  assert.throws(() => fig.setPanel({ tag: "a" }), option(/needs a subplot that has tags/));
  fig.setPanel({ panel: 1 });
  assert.throws(() => fig.setPanel(), state(/the last of the 1 by 2/));
  fig.basemap(FITTED);
  assert.throws(() => fig.shiftOrigin({ xshift: 1 }), state(/a subplot is open/));
  const inset = fig.inset({ width: 1 });
  const open = state(/an inset is still open/);
  assert.throws(() => fig.inset({ width: 1 }), open);
  assert.throws(() => fig.subplot({ subsize: 1 }), open);
  assert.throws(() => fig.setPanel({ panel: 0 }), open);
  assert.throws(() => subplot[Symbol.dispose](), open);
  assert.throws(() => shift[Symbol.dispose](), open);
  for (const scope of [inset, inset, subplot, subplot, shift]) scope[Symbol.dispose]();
  assert.throws(() => fig.setPanel(), state(/no subplot is open/));
  const last = fig.subplot({ subsize: 4 });
  fig[Symbol.dispose]();
  last[Symbol.dispose]();
});

Deno.test("wrong options for a layout are refused", () => {
  using fig = new gmt.Figure();
  const subplot = (options, message: RegExp) =>
    assert.throws(() => fig.subplot({ figsize: 5, ...options }), option(message));
  subplot({ nrows: 0 }, /"nrows".*whole number from 1/);
  for (const tag of ["Fig. a", "10", "%s"]) subplot({ tag }, /one letter or digit/);
  assert.throws(() => fig.inset({ width: 2 }), state(/no map to put it on/));
  assert.throws(() => fig.scalebar({ length: 2 }), state(/no map to put it on/));
  subplot({ subsize: 5 }, /cannot be used together/);
  subplot({ figsize: undefined }, /"figsize" or "subsize"/);
  subplot({ autolabel: true, tag: true }, /"autolabel" cannot be used with "tag"/);
  subplot({ tagPosition: { refpoint: [1, 1], cstype: "mapcoords" } }, /"inside" or "outside"/);
  subplot({ tagBox: { radius: true } }, /no innerPen/);
  subplot({ tagBox: { innerPen: "1p" } }, /no innerPen/);
  subplot({ tagBox: { clearance: [1, 1, 1, 1] } }, /one or two lengths/);
  assert.throws(() => fig.inset({ region: "g" }), option(/needs "width", or both/));
  assert.throws(() => fig.inset({ position: "jTL+w2c", width: 2 }), option(/GMT's syntax/));
  assert.throws(() => fig.shiftOrigin({ xshift: "h+1c" }), option(/"xshift".*"w\+1c"/));
});
