/** Calls that GMT needs help with, or complains of while it draws them. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertDraws, assertSamePixels, hills, picture, tempFolder } from "../support/mod.ts";

const MAP = { region: [0, 10, 0, 10], projection: "X4c" };

// Quirk: gridMapIsChosenUnread
Deno.test("a geographic grid with a region and no projection gets a geographic map", async () => {
  const options = { grid: hills({ gtype: "geographic" }), region: [12, 26, 42, 46], frame: true };
  for (const call of ["grdimage", "grdcontour", "grdview"] as const) {
    assertSamePixels(
      await picture((fig) => fig[call](options)),
      await picture((fig) => fig[call]({ ...options, projection: "Q15c+" })),
      call,
    );
  }
});

Deno.test("grdimage takes true for its default dpi", async () => {
  const draw = (dpi: true | number) =>
    picture((fig) => fig.grdimage({ grid: hills(), projection: "M4c", dpi }));
  assertSamePixels(await draw(true), await draw(100));
});

Deno.test("dates wrapped round the year keep the names of the months", () =>
  assertDraws(
    (fig) =>
      fig.plot({
        x: ["2020-01-05", "2021-06-01"],
        y: [2, 4],
        region: [0, 12, 0, 10],
        projection: "X8c/2c",
        frame: true,
        style: "c0.2c",
        wrap: "a",
      }),
    "printf '2020-01-05T 2\\n2021-06-01T 4\\n' | gmt plot -R0/12/0/10 -JX8c/2c -B -Sc0.2c -wa",
  ));

Deno.test("rose reads a plain list as one column of azimuths", () =>
  assertDraws(
    (fig) =>
      fig.rose({
        data: [10, 15, 100, 200],
        incols: 0,
        sector: 30,
        region: [0, 2, 0, 360],
        diameter: "4c",
        fill: "red",
      }),
    "printf '10\\n15\\n100\\n200\\n' | gmt rose -i0 -A30 -R0/2/0/360 -JX4c -Gred",
  ));

Deno.test("histogram takes barWidth under its former name", () =>
  assertDraws(
    (fig) =>
      fig.histogram({ ...MAP, data: [1, 2, 2], series: 1, fill: "red", barwidth: 0.3 } as never),
    "printf '1\\n2\\n2\\n' | gmt histogram -R0/10/0/10 -JX4c -T1 -Gred -E0.3",
  ));

// Quirk: veloNeedsPen
Deno.test("velo with no pen or fill outlines its arrows", () =>
  assertDraws(
    (fig) => fig.velo({ ...MAP, data: [[2, 3, 5, 3, 1, 1, 0.1]], spec: "e0.2/0.39" }),
    "echo 2 3 5 3 1 1 0.1 | gmt velo -R0/10/0/10 -JX4c -Se0.2/0.39 -W",
  ));

Deno.test("velo with a vector or a fill, and no pen, outlines its heads", async () => {
  const arrow = { ...MAP, data: [[2, 3, 5, 3, 1, 1, 0.1]], spec: "e0.2/0.39" };
  for (const look of [{ vector: "0.3c+e" }, { fill: "red" }]) {
    assertSamePixels(
      await picture((fig) => fig.velo({ ...arrow, ...look })),
      await picture((fig) => fig.velo({ ...arrow, ...look, pen: "0.25p" })),
    );
  }
});

Deno.test("ternary draws its axes for frame: true", async () => {
  const draw = (frame: true | string) =>
    picture((fig) =>
      fig.ternary({ data: [[1, 2, 3]], region: [0, 1, 0, 1, 0, 1], width: 5, style: "c4p", frame })
    );
  assertSamePixels(await draw(true), await draw("af"));
});

// Quirk: emptySubplotCannotEnd
Deno.test("a subplot ends though nothing was drawn in it", async () => {
  using fig = new gmt.Figure();
  fig.subplot({ ncols: 2, figsize: [6, 3] })[Symbol.dispose]();
  using _ = fig.subplot({ ncols: 2, figsize: [6, 3] });
  fig.basemap({ region: MAP.region, frame: true, panel: 1 });
  assert.ok((await fig.toBytes("png", { dpi: 20 })).length);
});

Deno.test("a detail that GMT leaves out of a drawing is a warning", () => {
  using folder = tempFolder();
  const seen: string[] = [];
  using _ = gmt.onWarning(({ message }) => seen.push(message));
  using fig = new gmt.Figure();
  fig.plot({ ...MAP, data: folder.file("a.txt", "> -Sf1c/0.1c\n1 1\n5 5\n"), style: "c0.2c" });
  assert.match(seen.join(), /Segment header tries to switch/);
});

// Quirk: legendHasNoSolids
Deno.test("a legend shows columns and cubes as squares", async () => {
  const space = { ...MAP, region: [0, 10, 0, 10, 0, 10], zsize: 2, perspective: [140, 30] };
  const draw = (style: string) =>
    picture((fig) => {
      fig.plot3d({ ...space, data: [], style, fill: "red", label: "towers" });
      fig.legend();
    });
  const square = await draw("s0.2c");
  for (const style of ["o0.2c", "u0.2c"]) assertSamePixels(await draw(style), square, style);
});

Deno.test("the map of a geographic grid fits its panel", async () => {
  const options = { grid: hills({ gtype: "geographic" }), region: [12, 26, 42, 46], panel: 0 };
  const draw = (projection?: string) =>
    picture((fig) => {
      using _ = fig.subplot({ ncols: 2, figsize: [8, 4] });
      fig.grdimage({ ...options, projection, frame: true });
      fig.grdcontour({ ...options, projection, frame: true, panel: 1 });
    });
  assertSamePixels(await draw(), await draw("Q?"));
});
