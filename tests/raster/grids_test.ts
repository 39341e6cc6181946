/** Grids in memory draw as the same grids do from netCDF files. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertDraws,
  assertSamePixels,
  decode,
  gmtCommand,
  gmtFrom,
  hills,
  picture,
  tempFolder,
  textOf,
} from "../support/mod.ts";

/** Has the `gmt` command make `g.nc` from the grid's nodes, so that no writer of ours takes part. */
function folderWith(grid: gmt.Grid) {
  const folder = tempFolder();
  const rows = [...grid.z].map((
    z,
    i,
  ) => [grid.x[i % grid.x.length], grid.y[Math.floor(i / grid.x.length)], z]);
  const flags = [
    `-R${grid.region.join("/")}`,
    `-I${grid.spacing.join("/")}`,
    `-r${grid.registration[0]}`,
  ];
  const kind = grid.gtype === "geographic" ? ["-fg"] : [];
  gmtCommand(
    ["xyz2grd", folder.file("g.txt", textOf(rows)), "-Gg.nc", ...flags, ...kind],
    folder.path,
  );
  return folder;
}

function globe(
  first: number,
  count: number,
  registration: gmt.Registration = "gridline",
): gmt.Grid {
  const x = Array.from({ length: count }, (_, i) => first + i);
  const y = Array.from({ length: 30 }, (_, i) => 58 - 4 * i);
  const z = y.map((b) => x.map((a) => Math.round(1000 * Math.sin(a * Math.PI / 180) + 5 * b)));
  return new gmt.Grid({ x, y, z, registration, gtype: "geographic" });
}

Deno.test("rows from north to south", async () => {
  const { x, y, z } = hills();
  const rows = [...y].map((_, i) => z.subarray(i * x.length, (i + 1) * x.length));
  const grid = new gmt.Grid({ x, y: y.toReversed(), z: rows.reverse() });
  const before = grid.z.slice();
  using folder = folderWith(hills());
  await assertDraws(
    (fig) => {
      fig.grdimage({ grid, projection: "X6c/3c", shading: true });
      fig.grdcontour({ grid, levels: 200 });
      fig.grdview({ grid, zsize: "1c", perspective: [150, 30] });
    },
    "gmt grdimage g.nc -JX6c/3c -I+d\ngmt grdcontour g.nc -C200\ngmt grdview g.nc -JZ1c -p150/30",
    folder.path,
  );
  assert.deepEqual(grid.z, before);
});

for (
  const [name, grid] of Object.entries({
    "0 to 359": globe(0, 360),
    "0 to 360": globe(0, 361),
    "-180 to 180 in pixels": globe(-179.5, 360, "pixel"),
  })
) {
  Deno.test(`a global grid from ${name} has no seam, centred on 0 or on 180`, async () => {
    using folder = folderWith(grid);
    const output = folder.file("c.cpt");
    const cmap = gmt.makecpt({ cmap: "blue,red", series: [-1300, 1300], output });
    for (const [centre, region] of [[0, "-180/180/-50/50"], [180, "0/360/-50/50"]] as const) {
      const draw = (fig: gmt.Figure) =>
        fig.grdimage({ grid, region, projection: `Q${centre}/720p`, cmap });
      await assertDraws(
        draw,
        `gmt grdimage g.nc -R${region} -JQ${centre}/720p -Cc.cpt`,
        folder.path,
      );
      const { data, width, height } = decode(await picture(draw));
      const red = (column: number) => data[4 * ((height >> 1) * width + column)];
      for (let i = 5; i < width - 5; i++) {
        assert.ok(Math.abs(red(i) - red(i - 1)) < 8, `a seam at column ${i}, centred on ${centre}`);
      }
      // The highest values are at 90° east.
      assert.ok(red(centre ? 180 : 540) > 200 && red(centre ? 540 : 180) < 55);
    }
    await assertDraws(
      (fig) => fig.grdimage({ grid, region: "g", projection: "W180/6c", shading: true }),
      "gmt grdimage g.nc -Rg -JW180/6c -I+d",
      folder.path,
    );
    await assertDraws(
      (fig) => {
        fig.grdview({ grid, region: "d", projection: "Q0/6c", surftype: "image", dpi: 30 });
        fig.grdcontour({ grid, levels: 300, region: "g", projection: "Q180/6c" });
      },
      "gmt grdview g.nc -Rd -JQ0/6c -Qi30\ngmt grdcontour g.nc -C300 -Rg -JQ180/6c",
      folder.path,
    );
  });
}

// Quirk: gridInMemoryIsCutWrong
Deno.test("part of a grid gets the default colours that it gets from a file", async () => {
  const grid = hills({ gtype: "geographic" });
  using folder = folderWith(grid);
  await assertDraws(
    (fig) => {
      fig.grdimage({ grid, region: [12, 14, 42, 44], projection: "M4c" });
      fig.colorbar();
    },
    "gmt grdimage g.nc -R12/14/42/44 -JM4c\ngmt colorbar",
    folder.path,
  );
});

Deno.test("grdimage's options", async () => {
  const grid = hills({ gtype: "geographic" });
  grid.z.fill(NaN, 300, 310);
  const shading = hills({ gtype: "geographic", z: hills().z.map((it) => it / 1000) });
  using folder = folderWith(grid);
  shading.save(folder.file("i.nc"));
  await assertDraws(
    (fig) => {
      fig.grdimage({
        grid,
        shading,
        projection: "M5c",
        dpi: 30,
        nanTransparent: true,
        interpolation: "l",
        cmap: "geo",
        frame: ["af", "+gpink"],
      });
      fig.grdimage({
        grid,
        shading: -0.3,
        monochrome: true,
        noClip: true,
        coltypes: "g",
        transparency: 50,
      });
    },
    "gmt grdimage g.nc -Ii.nc -JM5c -E30 -Q -nl -Cgeo -Baf -B+gpink\ngmt grdimage g.nc -I-0.3 -M -N -fg -t50",
    folder.path,
  );
});

Deno.test("grdcontour's options", async () => {
  const grid = hills();
  using folder = folderWith(grid);
  const cmap = gmt.makecpt({
    cmap: "roma",
    series: [-600, 600, 300],
    output: folder.file("c.cpt"),
  });
  const levels = folder.file("le vels?.txt", "-50 C\n50 A\n");
  folder.file("levels.txt", "-50 C\n50 A\n");
  const line = folder.file("line.txt", "10 45\n30 45\n");
  await assertDraws(
    (fig) => {
      fig.grdcontour({
        grid,
        projection: "X8c/4c",
        levels: 100,
        annotation: "200+f5p",
        limit: [100, 700],
        cut: 10,
        resample: 4,
        pen: ["a1p,red", "c0.2p"],
        labelPlacement: "d3c",
        label: "big/small",
      });
      fig.grdcontour({
        grid,
        levels: [-400],
        annotation: new Float64Array([-200, -250]),
        labelPlacement: `x${line}`,
      });
      fig.grdcontour({ grid, levels: cmap, annotation: "n", pen: "1p+cl" });
      fig.grdcontour({ grid, levels });
      fig.call("legend", ["-DjTR"]);
    },
    `gmt grdcontour g.nc -JX8c/4c -C100 -A200+f5p -L100/700 -Q10 -S4 -Wa1p,red -Wc0.2p -Gd3c -lbig/small
    gmt grdcontour g.nc -A-200,-250 -C-400, -Gxline.txt
    gmt grdcontour g.nc -An -Cc.cpt -W1p+cl
    gmt grdcontour g.nc -Clevels.txt
    gmt legend -DjTR`,
    folder.path,
  );
});

Deno.test("grdview's options", async () => {
  const grid = hills();
  const drapeGrid = hills({ z: hills().z.toReversed() });
  using folder = folderWith(grid);
  drapeGrid.save(folder.file("d.nc"));
  const least = Math.min(...grid.z);
  const cases: [Partial<gmt.GrdviewOptions>, string][] = [
    [{
      surftype: "waterfall_y",
      meshFill: "pink",
      meshPen: "0.3p,blue",
      plane: -900,
    }, "-Qmypink -Wm0.3p,blue -N-900"],
    [{
      surftype: "surface+mesh",
      cmap: "geo",
      contourPen: "0.5p",
      smooth: 2,
      facadeFill: "gray",
      shading: true,
    }, `-Qsm -Cgeo -Wc0.5p -S2 -N${least}+ggray -I`],
    [{
      surftype: "image",
      dpi: 40,
      nanTransparent: true,
      monochrome: true,
      drapeGrid,
      interpolation: "l",
    }, "-Qc40+m -Gd.nc -nl"],
    [
      { grid: folder.file("g.nc"), surftype: "s", facadePen: "1p", facadeFill: "red" },
      `-Qs -C -N${least}+gred -Wf1p`,
    ],
  ];
  for (const [options, flags] of cases) {
    await assertDraws(
      (fig) =>
        fig.grdview({ grid, projection: "X4c", zscale: 0.001, perspective: [150, 30], ...options }),
      `gmt grdview g.nc -JX4c -Jz0.001 -p150/30 ${flags}`,
      folder.path,
    );
  }
  assertSamePixels(
    await picture((fig) => fig.grdview({ grid, projection: "X3c", meshpen: "red" } as never)),
    await picture((fig) => fig.grdview({ grid, projection: "X3c", meshPen: "red" })),
  );
  using fig = new gmt.Figure();
  assert.throws(() => fig.grdview({ grid, dpi: 100 }), /"dpi" needs "surftype" to be "image"/);
  assert.throws(() => fig.grdview({ grid, surftype: "surface", nanTransparent: true }), /"image"/);
  assert.throws(() => fig.grdview({ grid, surftype: "image", meshFill: "red" }), /"mesh"/);
  assert.throws(() => fig.grdview({ grid, surftype: "s", monochrome: true }), gmt.GMTOptionError);
  assert.throws(() => fig.grdview({ grid, surftype: "mseh" }), /Did you mean "mesh"/);
  assert.throws(() => fig.grdview({ grid: [[1, 2]] as never }), /expected a Grid or a path/);
});

// Quirk: grdviewTakesOnePen
Deno.test("grdview draws two pens at once, which GMT's own options cannot", async () => {
  const view = { grid: hills(), projection: "X6c", zsize: "2c", perspective: [150, 30] };
  const cases: gmt.GrdviewOptions[] = [
    { ...view, plane: -900, meshPen: "1p,red", facadePen: "3p,blue" },
    { ...view, meshPen: "1p,red", contourPen: "3p,blue" },
    { ...view, plane: -900, surftype: "surface", contourPen: "2p,red", facadePen: "3p,blue" },
  ];
  const steps = new gmt.Palette("-900 gray 0 gray\n0 white 900 white\n");
  for (const options of cases) {
    const { data } = decode(await picture((fig) => fig.grdview({ ...options, cmap: steps })));
    for (const color of [0xff0000ff, 0x0000ffff]) {
      const count = data.filter((_, i) => i % 4 === 0 && data.readUInt32BE(i) === color).length;
      assert.ok(count > 50, `${count} pixels of ${color.toString(16)}`);
    }
  }
  using fig = new gmt.Figure();
  assert.throws(
    () => fig.grdview({ ...cases[0], contourPen: "1p" }),
    /only for surftype "surface"/,
  );
});

Deno.test("grdvector's options", async () => {
  const [u, v] = [hills(), hills({ z: hills().z.toReversed() })];
  using folder = folderWith(u);
  v.save(folder.file("v.nc"));
  const cases: [Partial<gmt.GrdvectorOptions>, string][] = [
    [{
      scale: "800c",
      vector: "0.2c",
      fill: "red",
      pen: "0.5p",
      every: 4,
      noClip: true,
      transform: true,
      label: "wind",
      reference: 500,
    }, "-S800c+s500 -Q0.2c+e -Gred -W0.5p -Ix4 -N -T -lwind"],
    [
      { length: "0.4c", components: "azimuth", vector: true, cmap: "roma", spacing: [2, 1] },
      "-Sl2.5c -Z -Q+e -Croma -I2/1",
    ],
    [{ scale: "i0.001c", components: "polar", every: [4, 2] }, "-Si0.001c -A -Ix4/2"],
    [{
      scale: "4k",
      coltypes: "g",
      projection: "M6c",
      every: 4,
      reference: 500,
      referenceAt: 45,
      label: "flow",
    }, "-S4k+c45+s500 -fg -Ix4 -lflow"],
  ];
  for (const [options, flags] of cases) {
    const { projection = "X6c/4c", label } = options;
    await assertDraws(
      (fig) => {
        fig.grdvector({ grid: [u, v], projection, frame: true, ...options });
        if (label) fig.call("legend", ["-DjTR"]);
      },
      `gmt grdvector g.nc v.nc -J${projection} -B ${flags}\n${label ? "gmt legend -DjTR" : ""}`,
      folder.path,
    );
  }
  assert.deepEqual(u.z, hills().z);
  using fig = new gmt.Figure();
  assert.throws(() => fig.grdvector({ grid: [u, v] }), /at least one of "scale" or "length"/);
  assert.throws(() => fig.grdvector({ grid: u as never, scale: 1 }), /a list of two grids/);
  const small = gmt.grdcut({ grid: v, region: [10, 20, 40, 45] });
  assert.throws(
    () => fig.grdvector({ grid: [u, small], scale: 1, projection: "X5c" }),
    gmt.GMTError,
  );
});

Deno.test("a grid outside the region, or with no values, leaves the figure working", () => {
  using _ = gmt.onWarning(() => {});
  const empty = hills({ z: hills().z.map(() => NaN) });
  for (
    const options of [{ grid: hills(), region: [50, 60, 0, 10] }, {
      grid: empty,
      region: [10, 30, 40, 50],
    }]
  ) {
    const common = { ...options, projection: "X3c" };
    const calls = [
      (fig: gmt.Figure) => fig.grdimage({ ...common, shading: true }),
      (fig: gmt.Figure) => fig.grdcontour(common),
      (fig: gmt.Figure) => fig.grdview({ ...common, surftype: "surface", plane: true }),
      (fig: gmt.Figure) => fig.grdvector({ ...common, grid: [common.grid, common.grid], scale: 1 }),
      () => gmt.grd2cpt({ ...options, output: "/dev/null" }),
      () => gmt.grdcut({ grid: options.grid, zSubregion: [5000, 6000] }),
    ];
    for (const call of calls) {
      using fig = new gmt.Figure();
      try {
        call(fig);
      } catch (error) {
        assert.ok(error instanceof gmt.GMTError, error as Error);
      }
      fig.basemap({ region: [0, 1, 0, 2], projection: "X3c", frame: true });
      assert.deepEqual([...fig.region], [0, 1, 0, 2]);
    }
  }
});

// Quirk: vectorLengthIsInverted
Deno.test("grdvector's length is the length on the page", async () => {
  const one = (value: number) => new gmt.Grid({ x: [0, 1], y: [0, 1], z: [value, NaN, NaN, NaN] });
  const map = { grid: [one(3), one(0)], region: [-1, 2, -1, 2], projection: "X10c" };
  const { width } = decode(await picture((fig) => fig.grdvector({ ...map, length: "0.5i" })));
  assert.ok(Math.abs(width - 36) <= 1, `${width} pixels`);
});

// Quirk: planeNeedsLevel
// Quirk: surfaceIgnoresCurrentPalette
Deno.test("grdview finds the level of its plane, and the current palette", async () => {
  const grid = new gmt.Grid({ x: [0, 1, 2], y: [0, 1], z: [[5, 9, 6], [7, 8, 5]] });
  const draw = (more: object) =>
    picture((fig) => {
      fig.basemap({ region: [0, 2, 0, 1], projection: "X3c", frame: "+n" });
      fig.grdimage({ grid, cmap: new gmt.Palette("0 red 10 blue\n") });
      const view = { region: [0, 2, 0, 1, 0, 10], zsize: "2c", perspective: [150, 30] };
      fig.grdview({ grid, ...view, surftype: "surface", facadeFill: "green", ...more });
    });
  // GMT 6.7 finds a level itself: the bottom of the region.
  assertSamePixels(await draw({}), await draw({ plane: gmtFrom(7) ? 0 : 5, cmap: true }));
});
