/** The table of GMT's faults, and those that lie in how data is passed. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { QUIRKS } from "../../figure/gmt/quirks/mod.ts";
import * as gmt from "../../mod.ts";
import { hills, ROOT, scatter, tempFolder, textOf } from "../support/mod.ts";

function textIn(folder: string, keep = (_: string) => true): string {
  return readdirSync(`${ROOT}/${folder}`, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".ts") && keep(name))
    .map((name) => Deno.readTextFileSync(`${ROOT}/${folder}/${name}`)).join("\n");
}

Deno.test("each quirk has a test, and each that a test names exists", () => {
  const tested = [...textIn("tests").matchAll(/^\s*\/\/ Quirks?: (.*)/gm)]
    .flatMap(([, names]) => names.match(/\w+/g)!);
  assert.deepEqual(Object.keys(QUIRKS).filter((name) => !tested.includes(name)), []);
  assert.deepEqual(tested.filter((name) => !(name in QUIRKS)), []);
});

Deno.test("each quirk has its own mend, or is named where its mend lies", () => {
  const source = textIn("figure") + textIn("ffi");
  const unused = Object.entries(QUIRKS).filter(([name, { mend, warning }]) =>
    !mend && !warning && source.split(new RegExp(`\\b${name}\\b`)).length < 3
  );
  assert.deepEqual(unused.map(([name]) => name), []);
});

// Quirk: tableInMemoryIsMisread
Deno.test("find and nodata act on a table in memory as on a file", () => {
  using folder = tempFolder();
  const rows = scatter(40);
  const path = folder.file("rows.txt", textOf(rows));
  for (const options of [{ find: "/^1/" }, { nodata: `i${rows[3][2]}` }]) {
    const [ours, theirs] = [rows, path].map((data) => gmt.select({ data, ...options }).toRows());
    assert.deepEqual(ours, theirs);
    assert.notDeepEqual(ours, rows);
  }
});

// Quirk: sessionsKeepState
Deno.test("a call does not take on the column types or the choice of the one before", () => {
  const data = [[350, 1, 7], [10, 2, 8]];
  const plain = () => gmt.info({ data, perColumn: true });
  assert.deepEqual(plain(), [10, 350, 1, 2, 7, 8]);
  assert.deepEqual(gmt.info({ data, perColumn: true, coltypes: "g" }).slice(0, 2), [-10, 10]);
  assert.deepEqual(gmt.info({ data, perColumn: true, incols: [2] }), [7, 8]);
  assert.deepEqual(plain(), [10, 350, 1, 2, 7, 8]);
});

// Quirk: nativeGridShifts
Deno.test("a global grid is cut across its seam with every row in place", () => {
  const nodes = { region: "g", spacing: 10, gtype: "geographic" } as const;
  const grid = gmt.Grid.fromFunction(nodes, (x) => x % 360);
  const cut = gmt.grdcut({ grid, region: [-30, 30, -40, 40] });
  cut.z.forEach((z, i) => assert.equal(z, (cut.x[i % cut.x.length] + 360) % 360));
});

// Quirk: oneNodeGridCrashes
Deno.test("a grid of one row is refused", () => {
  const grid = new gmt.Grid({ x: [0, 1, 2], y: [0], z: [1, 2, 3], spacing: [1, 1] });
  assert.throws(() => gmt.grdinfo({ grid }), /3 by 1 nodes/);
});

// Quirk: gridFillOutsideOnlyWarns
Deno.test("holes that the filling grid does not cover are an error", () => {
  const grid = hills().map((z, x, y) => x === 28 && y === 45 ? NaN : z);
  const gridFill = gmt.grdcut({ grid: hills(), region: [10, 15, 40, 50] });
  assert.throws(() => gmt.grdfill({ grid, gridFill }), /outside the grid given as "gridFill"/);
});

// Quirk: copyingGridAdvises
Deno.test("saving and loading a grid that could be geographic says nothing", () => {
  using folder = tempFolder();
  const said: string[] = [];
  using _ = gmt.onWarning(({ message }) => said.push(message));
  gmt.Grid.fromFunction({ region: [0, 360, -90, 90], spacing: 30 }, (x) => x)
    .save(folder.file("a.nc"));
  assert.equal(gmt.loadGrid(folder.file("a.nc")).z.length, 91);
  assert.deepEqual(said, []);
});
