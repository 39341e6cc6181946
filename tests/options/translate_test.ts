import assert from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import { joinPieces } from "../../figure/gmt/mod.ts";
import { commandFor } from "../../figure/inputs/mod.ts";
import { declarations } from "../../figure/options/declare.ts";
import type * as opt from "../../figure/options/mod.ts";
import { unmark } from "../../figure/text/mod.ts";
import { StyleFault } from "../../figure/style/fault.ts";
import * as gmt from "../../mod.ts";

const SEEDED = { seed: 20261220, numRuns: 200 };

function words(call: string, options): string[] {
  return commandFor(declarations.get(call)!, options).toArguments().map((it) => joinPieces(it));
}

function refuses(call: string, options, message: RegExp): void {
  assert.throws(() => words(call, options), (error) => {
    assert.ok(error instanceof gmt.GMTOptionError, String(error));
    assert.match(error.message, message);
    return true;
  });
}

Deno.test("plain values become flags", () => {
  const options = {
    region: Float64Array.of(-1e-7, 1e21, 0, 1),
    projection: "X5c",
    shorelines: ["1/1p", 2],
    resolution: "low",
    panel: [0, 1],
    land: false,
    water: null,
    area_thresh: 0,
  };
  assert.deepEqual(
    words("coast", options),
    ["-A0", "-Dl", "-JX5c", "-R-1e-7/1e21/0/1", "-W1/1p", "-W2", "-c0,1"],
  );
});

Deno.test("times in a region go to GMT in UTC", () => {
  const region = [new Date("2020-03-04T05:06:07Z"), "2020-03-05T05:06:07+09:00", 0, 1];
  assert.deepEqual(words("basemap", { region }), ["-R2020-03-04T05:06:07/2020-03-04T20:06:07/0/1"]);
  const dates = [Temporal.PlainDate.from("2020-01-01"), "2021-01-01T", 0, 1];
  assert.deepEqual(words("basemap", { region: dates }), ["-R2020-01-01T00:00:00/2021-01-01T/0/1"]);
});

Deno.test("Frame and Axis", () => {
  const frame = (frame) => words("basemap", { frame });
  assert.deepEqual(frame(true), ["-B"]);
  assert.deepEqual(frame("none"), ["-B+n"]);
  assert.deepEqual(frame({ annot: 10, tick: true, end_skip: "lower" }), ["-Ba10f+el"]);
  assert.deepEqual(
    frame({
      axes: "WS",
      title: "T",
      subtitle: "S",
      fill: "red",
      axis: { grid: 2 },
      axis2: { annot: "1Y" },
    }),
    ["-BWS+gred+tT+sS", "-Bpg2", "-Bsa1Y"],
  );
  assert.deepEqual(
    frame({ xaxis: { label: "x y", unit: "m" }, xaxis2: { annot: true }, yaxis: { angle: 0 } }),
    ["-Bpx+lx y+um", "-Bsxa", "-By+a0"],
  );
  refuses("basemap", { frame: { subtitle: "S" } }, /"frame.subtitle" needs "frame.title"/);
  refuses(
    "basemap",
    { frame: { axis: {}, xaxis: {} } },
    /"frame.axis" cannot be used with "frame.xaxis"/,
  );
  refuses(
    "basemap",
    { frame: { xaxis: { lable: "x" } } },
    /"frame.xaxis.lable". Did you mean "label"/,
  );
});

Deno.test("Position, Box and Pattern", () => {
  const position = (position, more = {}) => words("legend", { position, ...more });
  assert.deepEqual(position("TL", { width: 3, height: "2c" }), ["-DjTL+w3/2c"]);
  assert.deepEqual(position([1, "2c"]), ["-Dx1/2c"]);
  assert.deepEqual(
    position({ refpoint: [10, 20], cstype: "mapcoords", anchor: "BL", offset: [1, 2] }),
    ["-Dg10/20+jBL+o1/2"],
  );
  assert.deepEqual(position({ refpoint: "MR", cstype: "outside" }), ["-DJMR"]);
  refuses("legend", { position: { refpoint: "TL", cstype: "mapcoords" } }, /two coordinates/);
  refuses("legend", { position: "jTL+o1c", width: 2 }, /cannot be used with "width"/);

  const box = {
    clearance: [1, 2],
    fill: "red",
    innerGap: 1,
    innerPen: "1p",
    pen: "2p",
    radius: true,
  };
  assert.deepEqual(
    words("legend", { box: { ...box, shadeOffset: [1, -1], shadeFill: "gray" } }),
    ["-DjTR+o0.2", "-F+c1/2+gred+i1/1p+p2p+r+s1/-1/gray"],
  );
  refuses("legend", { box: { innerGap: 1 } }, /"box.innerGap" needs "box.innerPen"/);

  const land = { pattern: 8, dpi: 100, bgcolor: "", fgcolor: "red", invert: true };
  assert.deepEqual(words("coast", { land }), ["-GP8+b+fred+r100"]);
  assert.deepEqual(words("coast", { land: {} }), ["-Gp1"]);
  refuses("coast", { land: { pattern: 91 } }, /"land.pattern".*from 1 to 90/);
  refuses("coast", { land: { fgcolor: "", bgcolor: "" } }, /at least one of fgcolor and bgcolor/);
});

Deno.test("errors name the call, the option, the value and what was expected", () => {
  refuses(
    "coast",
    { shorlines: true },
    /Cannot run coast: .*"shorlines". Did you mean "shorelines"\?/,
  );
  refuses("coast", {}, /at least one of "land"/);
  refuses(
    "coast",
    { land: "red", resolution: "hihg" },
    /"resolution" in coast: got "hihg".*mean "high"/,
  );
  refuses(
    "basemap",
    { region: [0, 1, 2] },
    /"region" in basemap: got \[ 0, 1, 2 \], expected \[west/,
  );
  refuses("basemap", { region: [0, NaN, 0, 1] }, /NaN/);
  refuses("basemap", { transparency: 150 }, /from 0 to 100/);
  refuses("basemap", "-R0/1/0/1", /expected one object of options/);
  refuses("surface", { data: [], spacing: 1 }, /it needs "region"/);
  refuses("grdimage", { grid: "a.nc", noClip: true, no_clip: true }, /twice/);
});

Deno.test("property: numbers survive the trip into a list", () => {
  const numbers = fc.array(fc.double({ noNaN: true, noDefaultInfinity: true }), { minLength: 1 });
  fc.assert(
    fc.property(numbers, (series) => {
      const [word] = words("info", { data: [], spacing: series });
      assert.ok(!word.includes("+"));
      assert.deepEqual(word.slice(2).split("/").map(Number), series.map((it) => it + 0));
    }),
    SEEDED,
  );
});

Deno.test("property: no title or label can add a modifier or an argument", () => {
  const text = fc.string({ unit: fc.constantFrom(..."+gtl -B,/'ab1 é"), minLength: 1 });
  fc.assert(
    fc.property(text, text, (title, label) => {
      const [first, second, ...rest] = words("basemap", { frame: { title, xaxis: { label } } });
      assert.deepEqual([unmark(first), unmark(second), rest], [
        `-B+t${title}`,
        `-Bx+l${label}`,
        [],
      ]);
      assert.equal((first + second).split("+").length, 3);
    }),
    SEEDED,
  );
});

Deno.test("property: spelling and order of options make no difference", () => {
  const all = { noClip: true, nanTransparent: "+z0", imgIn: "r", dpi: 50, frame: ["a", "+tT"] };
  const snake = (name: string) => name.replace(/[A-Z]/g, (c) => `_${c.toLowerCase()}`);
  fc.assert(
    fc.property(fc.shuffledSubarray(Object.entries(all)), (entries) => {
      const respelled = entries.toReversed().map(([name, value]) => [snake(name), value]);
      assert.deepEqual(
        words("grdimage", { grid: "g", ...Object.fromEntries(respelled) }),
        words("grdimage", { grid: "g", ...Object.fromEntries(entries) }),
      );
    }),
    SEEDED,
  );
});

Deno.test("property: any value for any option is translated or refused with our own error", () => {
  const places = [...declarations.values()].flatMap(({ name, rules }) =>
    Object.entries(rules).map(([option, rule]) => ({ call: name, option, rule: rule as opt.Rule }))
  );
  const anything = fc.anything({
    withDate: true,
    withTypedArray: true,
    withBigInt: true,
    maxDepth: 2,
  });
  fc.assert(
    fc.property(fc.constantFrom(...places), anything, ({ call, option, rule }, value) => {
      fc.pre(value !== null && value !== undefined && value !== false);
      try {
        const rendered = rule.render(value, { call, option, given: { [option]: value } }) ?? [];
        const text = [rendered].flat(2).filter((piece) => typeof piece === "string").join(" ");
        assert.doesNotMatch(text, /\[object |undefined|\0/);
      } catch (error) {
        // The declaration turns a StyleFault into an error that names the option.
        if (!(error instanceof gmt.GMTError || error instanceof StyleFault)) throw error;
      }
    }),
    { ...SEEDED, numRuns: 5000 },
  );
});
