import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertDraws, assertSamePixels, gmtFrom, picture, tempFolder } from "../support/mod.ts";

const MAP = { region: [0, 20, 40, 50], projection: "M12c", frame: true };
const BASE = "gmt basemap -R0/20/40/50 -JM12c -B";
const option = (message: RegExp) => ({ name: "GMTOptionError", message });

Deno.test("logo", async () => {
  await assertDraws(
    (fig) => {
      fig.logo();
      fig.logo({ region: MAP.region, projection: "M12c", position: "TR", width: 3, style: "url" });
      fig.logo({ position: [6, 0], height: 1, style: "no_label", box: true, transparency: 40 });
    },
    `gmt logo -Dx0/0; gmt logo -R0/20/40/50 -JM12c -DjTR+w3 -Su; gmt logo -Dx6/0+w2 -Sn -F -t40`,
  );
});

Deno.test("image", async () => {
  using folder = tempFolder();
  const png = await picture((fig) => fig.logo({ width: 2 }));
  folder.file("plain.png", png);
  const imagefile = folder.file("a=b?.png", png);
  await assertDraws(
    (fig) => {
      fig.image({ imagefile, height: 1, ...MAP });
      fig.image({ imagefile, position: "TL", width: 2, height: 2, replicate: [2, 1], box: true });
      fig.image({ imagefile, position: "TR", dpi: 50, monochrome: true });
      fig.image({ imagefile, position: "jMC+w3c", bitcolor: "white+t" });
    },
    `gmt image plain.png -Dx0/0+w0/1 -R0/20/40/50 -JM12c -B
     gmt image plain.png -DjTL+w2/2+n2/1 -F; gmt image plain.png -DjTR+r50 -M
     gmt image plain.png -DjMC+w3c -Gwhite+t`,
    folder.path,
  );
  using fig = new gmt.Figure();
  assert.throws(() => fig.image({ imagefile: folder.file("none.png") }), /none\.png/);
});

Deno.test("scalebar and the roses", async () => {
  await assertDraws(
    (fig) => {
      fig.basemap(MAP);
      fig.scalebar({ length: 300 });
      fig.scalebar({
        length: "200n",
        height: "8p",
        position: { refpoint: [13, 41.5], cstype: "mapcoords" },
        scaleLoc: [10, 45],
        label: "a+fb",
        labelAlignment: "left",
        unit: true,
        fancy: true,
        box: { fill: "pink" },
      });
      fig.directionalRose();
      fig.directionalRose({ position: "TC", width: 2, fancy: 3, labels: ["a,b", "", "S", "N+"] });
      fig.magneticRose({
        position: "ML",
        width: 4,
        labels: true,
        outerPen: "red",
        innerPen: true,
        declination: -8,
        declinationLabel: "8 W",
        intervals: [45, 15, 5],
      });
    },
    String.raw`${BASE}; gmt basemap -LjBL+o0.2/0.4+w300
     gmt basemap '-Lg13/41.5+w200n+al+c10/45+f+la\053fb+u' -F+gpink --MAP_SCALE_HEIGHT=8p
     gmt basemap -TdjTR; gmt basemap '-TdjTC+w2+f3+la\054b,,S,N\053'
     gmt basemap '-TmjML+w4+l+pred+i+d-8/8\040W+t45/15/5'`,
  );
});

Deno.test("a scale bar stands upright on a graph", async () => {
  await assertDraws(
    (fig) => {
      fig.basemap({ region: [0, 5, 0, 5], projection: "X4c", frame: true });
      fig.scalebar({ length: 2, position: "MC", vertical: true });
    },
    "gmt basemap -R0/5/0/5 -JX4c -B; gmt basemap -LjMC+w2+v",
  );
});

Deno.test("solar takes a moment in any zone", async () => {
  const world = { region: "d", projection: "W10c", frame: true };
  await assertDraws(
    (fig) => {
      fig.solar({ ...world, terminatorDatetime: "2020-03-04T05:30:00+05:30", fill: "gray" });
      fig.solar({ terminator: "civil", terminatorDatetime: "2020-06-01T03:00-08:00", pen: "red" });
      fig.solar({ terminator: "nautical", terminatorDatetime: new Date(0), pen: true });
      fig.solar({ terminator: "astronomical", terminatorDatetime: "1990-01-17 04:25", pen: "1p" });
    },
    `gmt solar -Rd -JW10c -B -Td+d2020-03-04T00:00:00 -Ggray; gmt solar -Tc+d2020-06-01T03:00+z-8 -Wred
     gmt solar -Tn+d1970-01-01T -W; gmt solar -Ta+d1990-01-17T04:25 -W1p`,
  );
});

Deno.test("basemap and coast", async () => {
  await assertDraws(
    (fig) => {
      fig.coast({
        ...MAP,
        resolution: "low",
        areaThresh: 100,
        land: { pattern: 8, dpi: 100 },
        water: "lightblue",
        lakes: "blue",
        shorelines: ["1/0.5p", "2/red"],
        rivers: "1/cyan",
        borders: [1],
        dcw: "CH+gred",
        mapScale: "jBL+w200k",
        box: { fill: "white" },
      });
      fig.basemap({ mapScale: "jBR+w200k", rose: "jTL+w1c", box: true, coltypes: "g" });
      fig.basemap({ compass: "jTR+w3c" });
      const cube = { region: [0, 1, 0, 1, 0, 1], projection: "X2c", perspective: [150, 30] };
      fig.basemap({ ...cube, zsize: "2c", frame: ["af", "zaf", "WSZ"] });
      fig.basemap({ ...cube, zscale: 3, frame: ["af", "zaf", "WSZ"] });
    },
    `gmt coast -R0/20/40/50 -JM12c -B -Dl -A100 -Gp8+r100 -Slightblue -Cblue -W1/0.5p -W2/red \\
       -I1/cyan -N1 -ECH+gred -LjBL+w200k -F+gwhite
     gmt basemap -LjBR+w200k -TdjTL+w1c -F -fg; gmt basemap -TmjTR+w3c
     gmt basemap -R0/1/0/1/0/1 -JX2c -JZ2c -p150/30 -BWSZ -Baf -Bzaf
     gmt basemap -R0/1/0/1/0/1 -JX2c -Jz3 -p150/30 -BWSZ -Baf -Bzaf`,
  );
});

Deno.test("colorbar", async () => {
  using folder = tempFolder();
  const cmap = folder.file("steps.cpt", "1 red 10 red\n10 green 100 green\n100 blue 1000 blue\n");
  const zfile = folder.file("lengths.txt", "1\n2\n1\n");
  await assertDraws(
    (fig) => {
      fig.basemap({ ...MAP, projection: "X12c/8c" });
      fig.colorbar({ cmap, log: true, dpi: 0 });
      fig.colorbar({
        cmap,
        position: "ML",
        length: 5,
        width: 0.4,
        orientation: "vertical",
        reverse: true,
        nan: "none",
        nanPosition: gmtFrom(5) ? "end" : "start",
        bgTriangle: true,
        fgTriangle: true,
        triangleHeight: 0.5,
        moveText: ["annotations", "label"],
        labelAsColumn: true,
        label: "Depth",
        unit: "m",
        annot: 500,
        tick: 100,
        grid: 250,
        annotPrefix: "~",
        annotUnit: "k",
        box: true,
        shading: true,
      });
      fig.colorbar({ cmap, position: "jTC+w4c+h", equalsize: 0.1, monochrome: true });
      fig.colorbar({
        cmap,
        position: "jMC+w4c+h",
        truncate: [10, NaN],
        scale: 2,
        annotAngle: 30,
        annot: true,
      });
      fig.colorbar({ cmap, position: "jBC+w4c+h", zfile, dpi: 50 });
    },
    `gmt basemap -R0/20/40/50 -JX12c/8c -B; gmt colorbar -Csteps.cpt -Q -Np
     gmt colorbar -Csteps.cpt -DjML+w5/0.4+v+r+${
      gmtFrom(5) ? "N" : "n"
    }none+e0.5+malc -Bxa500f100g250+lDepth+p~+uk -By+lm -F -I
     gmt colorbar -Csteps.cpt -DjTC+w4c+h -L0.1 -M
     gmt colorbar -Csteps.cpt -DjMC+w4c+h -G10/NaN -W2 -Bxa+a30
     gmt colorbar -Csteps.cpt -DjBC+w4c+h -Zlengths.txt -N50`,
    folder.path,
  );
});

Deno.test("text on the ornaments may be any Unicode", async () => {
  const draw = (degree: string) => (fig: gmt.Figure) => {
    fig.basemap(MAP);
    fig.magneticRose({ width: 5, declination: 9, declinationLabel: `9 ${degree}E` });
    fig.scalebar({ length: 300, fancy: true, label: `3${degree}` });
  };
  assertSamePixels(await picture(draw("°")), await picture(draw("\\260")));
});

Deno.test("wrong options for the ornaments are refused", () => {
  using fig = new gmt.Figure();
  const refused = (call: string, options: object, message: RegExp) =>
    assert.throws(() => fig[call](options), option(message));
  refused("logo", { width: 1, height: 1 }, /cannot be used together/);
  refused("logo", { style: "ur" }, /"style"/);
  refused("image", {}, /needs "imagefile"/);
  refused("image", { imagefile: "a.png", position: "jTL", dpi: 9 }, /GMT's syntax/);
  refused("scalebar", {}, /needs "length"/);
  refused("scalebar", { length: 1, position: "jBL+w1" }, /"position"/);
  refused("directionalRose", { fancy: 4 }, /"fancy"/);
  refused("directionalRose", { labels: ["N"] }, /4 labels/);
  refused("magneticRose", { declinationLabel: "x" }, /needs "declination"/);
  refused("magneticRose", { intervals: [1, 2] }, /3 or 6/);
  refused("solar", { terminator: "dusk" }, /"terminator"/);
  refused("solar", { terminatorDatetime: "199A-02-17 04:25:00" }, /"terminatorDatetime"/);
  refused("solar", { terminatorDatetime: new Date(NaN) }, /"terminatorDatetime"/);
  refused("coast", { region: "g" }, /at least one of/);
  refused("colorbar", { moveText: "title" }, /"moveText"/);
  refused("colorbar", { position: "jTL", length: 3 }, /GMT's syntax/);
});
