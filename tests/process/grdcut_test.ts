import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSameGrid, gmtCommand, hills, tempFolder } from "../support/mod.ts";

Deno.test("grdcut gives what the gmt command gives", () => {
  using folder = tempFolder();
  using _ = gmt.onWarning(() => {});
  const grid = hills({ gtype: "geographic" });
  grid.save(folder.file("g.nc"));
  const cases: [Partial<gmt.GrdcutOptions>, string][] = [
    [{ region: [12, 15, 41, 44], coltypes: "g" }, "-R12/15/41/44 -fg"],
    [{ region: [8, 15, 41, 52], extend: true }, "-R8/15/41/52 -N"],
    [{ region: [8, 15, 41, 52], extend: 0 }, "-R8/15/41/52 -N0"],
    [{ circSubregion: [20, 45, "200k+n"] }, "-S20/45/200k+n"],
    [{ zSubregion: [600, NaN] }, "-Z600/-"],
    [{ region: "15/42/22/47+r", projection: "S20/90/5c" }, "-R15/42/22/47+r -JS20/90/5c"],
  ];
  for (const [options, flags] of cases) {
    gmtCommand(["grdcut", "g.nc", "-Gwant.nc", ...flags.split(" ")], folder.path);
    const want = gmt.loadGrid(folder.file("want.nc"));
    assertSameGrid(gmt.grdcut({ ...options, grid }) as gmt.Grid, want);
    const outgrid = folder.file("got.nc");
    assert.equal(gmt.grdcut({ ...options, grid: folder.file("g.nc"), outgrid }), undefined);
    assertSameGrid(gmt.loadGrid(outgrid), want);
  }
  assert.deepEqual(grid.z, hills().z);
});

Deno.test("grdcut's refusals", () => {
  assert.throws(() => gmt.grdcut({ grid: hills() }), /at least one of "region"/);
  assert.throws(
    () => gmt.grdcut({ grid: [[1]] as never, region: "g" }),
    /a Grid, an Image or a path/,
  );
  assert.throws(
    () => gmt.grdcut({ grid: "a.nc", kind: "cube" as never, region: "g" }),
    /"grid" or "image"/,
  );
});
