/** Beach balls against the radiation pattern of their faults. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, decode, gmtFrom, picture, tempFolder, textOf } from "../support/mod.ts";

const { sin, cos, PI } = Math;
const RADIAN = PI / 180;
const faults = [0, 90, 135, 315].flatMap((strike) =>
  [0, 30, 90].flatMap((dip) => [-90, 0, 45, 180].map((rake) => [strike, dip, rake]))
);

/** The normal and the slip, as north, east and down. */
function vectorsOf(fault: number[]): number[][] {
  const [s, d, r] = fault.map((it) => it * RADIAN);
  return [
    [-sin(d) * sin(s), sin(d) * cos(s), -cos(d)],
    [
      cos(r) * cos(s) + cos(d) * sin(r) * sin(s),
      cos(r) * sin(s) - cos(d) * sin(r) * cos(s),
      -sin(r) * sin(d),
    ],
  ];
}

function tensorOf(fault: number[]): number[] {
  const [n, u] = vectorsOf(fault);
  const m = (i: number, j: number) => n[i] * u[j] + n[j] * u[i];
  return [m(2, 2), m(0, 0), m(1, 1), m(0, 2), -m(1, 2), -m(0, 1), 23];
}

function axesOf(fault: number[]): number[] {
  const [n, u] = vectorsOf(fault);
  const cross = [1, 2, 0].map((i) => n[i] * u[(i + 1) % 3] - n[(i + 1) % 3] * u[i]);
  const axes = [n.map((it, i) => it + u[i]), cross, n.map((it, i) => it - u[i])];
  return axes.flatMap((axis, i) => {
    const [x, y, z] = axis.map((it) => axis[2] < 0 ? -it : it);
    const angles = [Math.atan2(y, x) + 2 * PI, Math.atan2(z, Math.hypot(x, y))];
    return [1 - i, ...angles.map((it) => Number((it / RADIAN % 360).toFixed(3)))];
  }).concat(23);
}

// Quirk: equalPlungesSwap
Deno.test("a tensor's compressed quadrants are filled, whatever its axes plunge", async () => {
  using folder = tempFolder();
  const rows = (parameters) =>
    faults.map((it, i) => [i % 8 + 0.5, (i >> 3) + 0.5, 1, ...parameters(it)]);
  const cases = [
    { spec: rows(tensorOf), convention: "mt" },
    { spec: rows(axesOf), convention: "principal_axis" },
    { spec: folder.file("mt.txt", textOf(rows(tensorOf))), convention: "mt", component: "dc" },
  ] as const;
  for (const options of cases) {
    const map = { region: [0, 8, 0, 6], projection: "x0.5i", frame: "+gblue" };
    const { width, height, data } = decode(
      await picture((fig) =>
        fig.meca({ ...map, ...options, scale: "0.48i+m", compressionFill: "red" })
      ),
    );
    const wrong = faults.filter((fault, i) =>
      [20, 50].some((takeoff) =>
        Array.from({ length: 12 }, (_, k) => (k * 30 + 10) * RADIAN).some((azimuth) => {
          const out = sin(takeoff * RADIAN);
          const ray = [out * cos(azimuth), out * sin(azimuth), cos(takeoff * RADIAN)];
          const [a, b] = vectorsOf(fault).map((it) =>
            it.reduce((sum, x, k) => sum + x * ray[k], 0)
          );
          const radius = 0.48 * Math.SQRT2 * sin(takeoff * RADIAN / 2);
          const x = Math.floor(width / 2 + 36 * (i % 8 - 3.5 + radius * sin(azimuth)));
          const y = Math.floor(height / 2 - 36 * ((i >> 3) - 2.5 + radius * cos(azimuth)));
          return Math.min(Math.abs(a), Math.abs(b)) > 0.3 &&
            data[4 * (y * width + x) + 1] < 128 !== a * b > 0;
        })
      )
    );
    assert.deepEqual(wrong, []);
  }
});

Deno.test("the dot on an epicentre may be named as a circle", async () => {
  const spec = [[3, 3, 1, 27, 71, -179, 5, 6, 6]];
  const draw = (offset: string) =>
    picture((fig) =>
      fig.meca({
        region: [0, 9, 0, 9],
        projection: "X4c",
        frame: "0",
        spec,
        convention: "aki",
        scale: 1,
        offset,
      })
    );
  assertSamePixels(await draw("+p1p,red+sc0.4c"), await draw("+p1p,red+s0.4c"));
  if (gmtFrom(5)) await draw("+sa0.4c");
  else await assert.rejects(draw("+sa0.4c"), gmt.GMTVersionError);
});
