import assert from "node:assert/strict";
import { ROOT, run, tempFolder } from "../support/mod.ts";

/** It runs in a child, so that a crash fails this test alone. Each case is named before it runs. */
const SCRIPT = `
import * as gmt from ${JSON.stringify(`${ROOT}/mod.ts`)};
gmt.onWarning(() => {});
const nodes = { region: [0, 10, 0, 10], spacing: 2 };
const calls = {
  select: { region: nodes.region }, info: {}, blockmode: nodes, surface: nodes, xyz2grd: nodes,
  binstats: { ...nodes, searchRadius: 2 }, nearneighbor: { ...nodes, searchRadius: 2 },
  regularGrid: nodes, delaunayTriples: {}, sphdistance: nodes, sphinterpolate: nodes,
  project: { center: [0, 0], azimuth: 3 }, filter1d: { filterType: "g3" },
  mapproject: { distance: true }, sample1d: { spacing: 1 }, greenspline: nodes, trend1d: {},
  trend2d: {}, regress: {}, simplify: { tolerance: 1 }, spatial: { nearestNeighbor: true },
};
const gap = [[0, 1, 5], [1, 3, 6], [2, 2, 9], [NaN, 3, 3], [4, 4, 2], [5, 8, 3]];
const files = { "empty.txt": "", "row.txt": "1 1 1", "column.txt": "1\\n2\\n3\\n4", "gap.txt": gap.map((row) => row.join(" ")).join("\\n") };
for (const name in files) Deno.writeTextFileSync(name, files[name] + "\\n");
const tables = [[], Array(4).fill([1, 1, 1]), Array(4).fill([NaN, NaN, NaN]), gap, ...Object.keys(files)];
for (const name in calls) {
  for (const data of tables) {
    console.log(name, JSON.stringify(data));
    try {
      (gmt[name] ?? gmt.triangulate[name])({ data, ...calls[name] });
    } catch (error) {
      if (!(error instanceof gmt.GMTError)) throw error;
    }
  }
}
console.log("done");
`;

// Quirk: tooLittleDataCrashes
// Quirk: missingPlaceCrashes
Deno.test("no table function crashes on empty, repeated or missing values", () => {
  using folder = tempFolder();
  const args = ["run", "-A", "--no-config", folder.file("script.ts", SCRIPT)];
  const { stdout, stderr } = run(Deno.execPath(), args, { cwd: folder.path });
  const lines = stdout.trim().split("\n");
  assert.equal(lines.at(-1), "done", `${lines.at(-1)}\n${stderr}`);
  assert.equal(lines.length, 21 * 8 + 1, "something else was printed");
});
