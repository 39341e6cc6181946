import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSamePixels, decode, picture, ROOT, run, tempFolder } from "../support/mod.ts";
import { assertRefuses, cubeFrom, months, steps } from "./support.ts";

/** The value is the level, plus the month's number. */
const t = cubeFrom(
  {
    time: months(2000, 24),
    level: [1000, 925, 850, 500, 200],
    lat: steps(5, -60, 30),
    lon: [0, 10],
  },
  (time, level) => level + time.getUTCMonth() + 1,
);

Deno.test("a section is drawn with its true levels", async () => {
  const grid = t.isel({ time: 0 }).mean("lon").subtract(1);
  const cmap = gmt.makecpt({ cmap: "red,blue", series: "0,600,1100" });
  const { width, height, data } = decode(
    await picture((fig) =>
      fig.grdimage({ grid, cmap, region: [-60, 60, 200, 1000], projection: "X4c/-8c" })
    ),
  );
  const red = steps(height).filter((row) => data[4 * (row * width + (width >> 1)) + 2] < 100);
  assert.ok(
    red[0] < 3 && Math.abs(red.at(-1)! / height - 0.5) < 0.03,
    `red ends at row ${red.at(-1)}`,
  );
});

Deno.test("a cube given as data is its table", () => {
  const profile = t.isel({ time: 0 }).mean(["lat", "lon"]);
  assert.deepEqual([...gmt.info({ data: profile, perColumn: true })].slice(0, 4), [
    200,
    1000,
    201,
    1001,
  ]);
});

Deno.test("sliceCube serves scripts, recipes and the command", async () => {
  using folder = tempFolder();
  const cube = folder.file("t.nc");
  t.save(cube);
  const yearly = gmt.sliceCube({ cube, sel: "level=500", groupBy: "time.year", max: "lat,lon" });
  assert.deepEqual(yearly.toRows(), [[2000, 506.5, 500], [2001, 506.5, 500]]);
  assertRefuses(() => gmt.sliceCube({ cube, sel: "level" }), /text such as "time=/);
  assertRefuses(() => gmt.sliceCube({ cube, sel: { level: 500 } }), /Choose along "time"/);

  const drawing = { projection: "X3c", cmap: "gray" };
  const recipe = folder.file(
    "a.yaml",
    `values: { month: 2000-07 }
steps:
  - sliceCube: { cube: t.nc, sel: { time: ["{{month}}", 2000-09-30] }, mean: [time, lon] }
    as: summer
  - grdimage: { grid: "{{summer}}", projection: X3c, cmap: gray }
dpi: 72
output: a.png`,
  );
  await gmt.renderRecipe(recipe);
  const grid = t.sel({ time: ["2000-07", "2000-09"] }).mean(["time", "lon"]);
  assertSamePixels(
    Deno.readFileSync(folder.file("a.png")),
    await picture((fig) => fig.grdimage({ grid, ...drawing })),
  );

  const args = [
    "slice-cube",
    cube,
    "--sel",
    "time=2001-02,level=200/500",
    "--mean",
    "lat,lon",
    "--csv",
  ];
  const { stdout, stderr } = run(Deno.execPath(), ["run", "-A", `${ROOT}/cli/main.ts`, ...args]);
  assert.match(stdout, /^level,z,time\n500,502,2001-02-15.*\n200,202,/, stderr);
});
