import assert from "node:assert/strict";
import { Command, joinPieces, parseProjection, parseRegion } from "../../figure/gmt/mod.ts";
import { commandFor, gridOutput } from "../../figure/inputs/mod.ts";
import { declarations } from "../../figure/options/declare.ts";
import { isColorName } from "../../figure/style/color_names.ts";
import { COLOR_NAMES } from "../../figure/style/color_names.ts";
import * as gmt from "../../mod.ts";
import { hills, tempFolder } from "../support/mod.ts";

Deno.test("a command knows the files that it reads and writes", () => {
  using folder = tempFolder();
  const [lower, region, out] = ["lower.nc", "region.nc", "out.nc"].map((it) => folder.file(it));
  for (const path of [lower, region]) hills().save(path);
  const command = commandFor(
    declarations.get("surface")!,
    { region, lower: `${lower}?z` } as never,
  );
  command.set("-G", gridOutput(out));
  assert.deepEqual(command.files(), { reads: [lower, region], writes: [out] });
});

Deno.test("a command in GMT's own words keeps their order, and has typed flags", () => {
  const words = ["a.txt", "-Sc1c", "-R10W/5/1:30/2", "-JQ0/9c", "-Jz1c", "-i2,0:1+s2,t", "-5"];
  const command = Command.parse("plot", words);
  assert.deepEqual(command.toArguments().map((it) => joinPieces(it)), words);
  assert.deepEqual(command.region!.limits, [-10, 5, 1.5, 2]);
  assert.equal(command.projection!.code, "Q");
  assert.equal(command.incols!.trailingText, "whole");
});

Deno.test("regions and projections show their kind", () => {
  assert.deepEqual(parseRegion("1/2/3/4+r").limits, [1, 3, 2, 4]);
  assert.deepEqual(parseRegion("2020-01-01T/2021-01-01T/0/1").times, [true, false]);
  assert.deepEqual(["JP", "g", "0/1/0/1"].map((it) => parseRegion(it).geographic), [
    true,
    true,
    false,
  ]);
  const codes = ["m1:100", "Kf9c", "poly/9c", "merc/9c", "EPSG:3857", "P5c+a", "X5cd/5cd"];
  assert.deepEqual(
    codes.map(parseProjection).map(({ code, geographic }) => `${code} ${geographic}`),
    ["M true", "Kf true", "Poly true", "M true", "proj true", "P false", "X true"],
  );
});

Deno.test("GMT knows each colour that gmtts takes for one", () => {
  const names = COLOR_NAMES.flatMap((name) => ["", "1", "4", "5", "100"].map((it) => name + it))
    .filter(isColorName);
  assert.ok(names.length > 300);
  const text = names.map((name, i) => `${i} ${name} ${i + 1} ${name}\n`).join("");
  assert.match(new gmt.Palette(text).colorAt(names.length - 0.5), /\w/);
  assert.deepEqual(["depth", "red5", "gray101", "gray07"].filter(isColorName), []);
});
