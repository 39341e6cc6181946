import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertDraws,
  assertSamePixels,
  gmtCommand,
  picture,
  scatter,
  tempFolder,
  textOf,
} from "../support/mod.ts";

const rows = scatter(40);
const [x, y, z] = [0, 1, 2].map((i) => rows.map((row) => row[i]));
const map = { region: [10, 30, 40, 50], projection: "X6c/4c", frame: true };
const MAP = "-R10/30/40/50 -JX6c/4c -B";

async function assertDrawsRows(draw: (fig: gmt.Figure) => unknown, lines: string, given = rows) {
  using folder = tempFolder();
  folder.file("rows", textOf(given));
  await assertDraws(draw, lines, folder.path);
}

Deno.test("contour", () =>
  assertDrawsRows(
    (fig) => {
      const look = { labelPlacement: "n1", triangularMeshPen: "faint,gray", skip: true };
      const pen = ["a1p,red", "c0.5p"];
      fig.contour({
        ...map,
        ...look,
        x,
        y,
        z,
        levels: [-100, 100],
        annotation: [0],
        pen,
        noClip: true,
      });
      fig.contour({ data: [...rows, [NaN, 1, 2]], levels: [250], pen: "2p,blue" });
      fig.contour({ data: rows, levels: new gmt.Palette("-300 red 300 blue\n"), pen: "1p+c" });
    },
    `gmt contour rows ${MAP} -C-100,100 -A0, -Gn1 -Lfaint,gray -S -Wa1p,red -Wc0.5p -N
    gmt contour rows -C250, -W2p,blue
    echo -300 red 300 blue > a.cpt; gmt contour rows -Ca.cpt -W1p+c`,
  ));

Deno.test("histogram", () =>
  assertDrawsRows(
    (fig) => {
      const graph = { region: [10, 30, 0, 45], projection: "X6c/4c", frame: true };
      const bars = { barWidth: 1, barOffset: 0.5, annotate: "+f6p", extreme: "b" } as const;
      fig.histogram({ ...graph, ...bars, data: x, series: [12, 28, 4], fill: "red", histtype: 1 });
      const stairs = { stairs: true, cumulative: true, center: true, pen: "1p" } as const;
      fig.histogram({ ...stairs, data: { y, x }, column: "x", series: 2, distribution: [0, 1] });
      const cmap = gmt.makecpt({ cmap: "hot", series: [10, 30] });
      fig.histogram({ data: new Float32Array(x), series: [10, 12, 20, 30], cmap });
      fig.histogram({ data: rows, series: 5, horizontal: true, pen: "blue" });
    },
    `gmt histogram rows -R10/30/0/45 -JX6c/4c -B -E1+o0.5 -D+f6p -Lb -T12/28/4 -Gred -Z1
    gmt histogram rows -S -Q -F -W1p -T2 -N0 -N1
    gmt makecpt -Chot -T10/30
    gmt histogram rows -T10,12,20,30 -C
    gmt histogram rows -T5 -A -Wblue`,
  ));

Deno.test("histogram counts dates", () => {
  const data = ["2020-01-05", "2020-01-20", "2020-03-01"];
  const graph = { region: ["2020-01-01", "2020-05-01", 0, 3], projection: "X6c/3c", frame: true };
  return assertDrawsRows(
    (fig) => fig.histogram({ ...graph, data, series: "1o", fill: "red" }),
    "gmt histogram rows -R2020-01-01/2020-05-01/0/3 -JX6c/3c -B -T1o -Gred -f0T",
    data.map((day) => [`${day}T`]) as never,
  );
});

Deno.test("rose", () =>
  assertDrawsRows(
    (fig) => {
      const dial = { region: [0, 1, 0, 360], diameter: "4c", frame: ["xg0.5", "yg45"], norm: true };
      const mean = { vectors: true, vectorParams: "0.3c+e", alpha: 0.1, pen: ["1p", "v2p"] };
      const labels = ["w", "e", "", "n"];
      fig.rose({ ...dial, ...mean, length: x, azimuth: z, sector: 30, shift: true, labels });
      const look = { sector: 20, orientation: true, noScale: true, fill: "red" };
      fig.rose({ ...dial, ...look, frame: false, azimuth: z });
    },
    `gmt rose rows -i0,2 -R0/1/0/360 -JX4c -Bxg0.5 -Byg45 -S -Em -M0.3c+e -Q0.1 -W1p -Wv2p \\
      -A30 -D -Lw,e,-,n
    gmt rose rows -i0,2 -R0/1/0/360 -JX4c -S -A20 -T -F -Gred -Zu`,
  ));

Deno.test("rose prints its statistics, or writes those of the mean", () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  const data = folder.file("rows", textOf(rows.map(([x, , z]) => [x, z])));
  const [printed, { log }] = [[] as string[], console];
  console.log = (text) => printed.push(text);
  try {
    fig.rose({ data, inquire: true, scale: 2 });
  } finally {
    console.log = log;
  }
  assert.deepEqual(printed, [gmtCommand(["psrose", data, "-I", "-Z2"]).trimEnd()]);
  fig.rose({ data, region: [0, 30, 0, 360], pen: true, vectors: `+w${folder.file("a+b")}` });
  assert.match(Deno.readTextFileSync(folder.file("a+b")), /^[\d.]+\s+[\d.]+/m);
});

Deno.test("ternary takes columns in memory, and leaves them as they were", async () => {
  const parts = [[20, 30, 50, 1], [60, 25, 15, 2], [10, 80, 10, 3]];
  const columns = () => ({ ...[0, 1, 2, 3].map((i) => Float64Array.from(parts, (it) => it[i])) });
  const data = columns();
  await assertDrawsRows(
    (fig) =>
      fig.ternary({
        data,
        region: [0, 100, 0, 100, 0, 100],
        width: "5c",
        frame: {
          title: "T",
          xaxis: { annot: 50, label: "A" },
          yaxis: { tick: 5, grid: 25 },
          zaxis: { tick: 10 },
        },
        alabel: "a/b",
        clabel: "c",
        style: "c0.3c",
        cmap: "red,green,blue,black",
        pen: "1p",
        noClip: true,
      }),
    "gmt ternary rows -R0/100/0/100/0/100 -JX5c -B+tT -Baa50+lA -Bbf5g25 -Bcf10 '-La\\057b/-/c' " +
      "-Sc0.3c -Cred,green,blue,black -W1p -N",
    parts,
  );
  assert.deepEqual(data, columns());
});

Deno.test("wiggle", () => {
  const track = Array.from({ length: 41 }, (_, i) => [10 + i / 2, 45, 50 * Math.sin(i / 2)]);
  return assertDrawsRows(
    (fig) => {
      const fills = { positiveFill: "red", fillnegative: "blue", pen: "1p", track: "gray" };
      const bar = { length: 50, label: "nT", labelAlignment: "right" } as const;
      fig.wiggle({ ...map, ...fills, ...bar, data: track, scale: "50c" });
      fig.wiggle({ data: track, scale: 30, pen: true });
    },
    `gmt wiggle rows ${MAP} -Z50c -Gblue+n -Gred+p -W1p -Tgray -DjBL+o0.2+w50+ar+lnT
    gmt wiggle rows -Z30 -W`,
    track,
  );
});

// Quirk: ternaryCrashesOnNoRows
Deno.test("what GMT would crash on is refused or routed round", () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  const triangle = { region: [0, 100, 0, 100, 0, 100], width: "5c", style: "c0.1c" };
  const refusals: [string, object, RegExp][] = [
    ["wiggle", { data: [], scale: 1, pen: true }, /no points to fit/],
    ["contour", { ...map, x: [1, 1, 1], y: [1, 1, 1], z: [1, 2, 3] }, /1 different positions/],
    ["contour", { ...map, data: folder.file("two", "1 2\n3 4\n5 1\n") }, /2 columns/],
    ["ternary", { ...triangle, data: folder.file("none", "") }, /0 columns/],
    ["ternary", { ...triangle, data: rows, frame: { axes: "WS" } }, /no fields but/],
    ["histogram", { ...map, data: x, series: 1, pen: true, barOffset: 1 }, /needs "barWidth"/],
    ["rose", { length: x }, /needs "azimuth"/],
    ["wiggle", { ...map, data: rows, scale: 1, position: "jTR+w1", length: 1 }, /cannot be used/],
  ];
  for (const [call, options, message] of refusals) assert.throws(() => fig[call](options), message);
  fig.ternary({ ...triangle, data: [] });
  fig.ternary({ ...triangle, data: [[1, 2, Infinity], [1, 2, 3]] });
});

// Quirk: contourOverrunsOffPaper
Deno.test("contour leaves out points with no place on the paper", async () => {
  const data = [[0, 0, 0], [9, 1, 20], [10, 10, 5], [1, 9, 30], [5, 5, 60]];
  const draw = (data: number[][]) =>
    picture((fig) =>
      fig.contour({ region: [0, 10, 0, 10], projection: "M4c", data, levels: 10, pen: true })
    );
  assertSamePixels(await draw([...data, [5, 90, 1], [NaN, 3, 1]]), await draw(data));
});

// Quirk: ternaryPicksColumnsTwice
Deno.test("ternary picks its columns once", async () => {
  const triangle = { region: [0, 100, 0, 100, 0, 100], width: "4c", style: "c0.3c", fill: "red" };
  const draw = (more: object) =>
    picture((fig) => fig.ternary({ ...triangle, frame: true, ...more }));
  assertSamePixels(
    await draw({ data: [[70, 20, 10]], incols: [2, 1, 0] }),
    await draw({ data: [[10, 20, 70]] }),
  );
});
