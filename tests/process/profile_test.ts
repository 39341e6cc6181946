import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, gmtCommand, rowsOf, scatter, tempFolder } from "../support/mod.ts";
import { assertTable, day, refuses } from "./points_support.ts";

const rows = scatter(60);
const series = rows.map(([x, , z], t) => [t, x, z]);

Deno.test("project places points along a line", () => {
  const same = (options: object, flags: string) =>
    assertTable(gmt.project, rows, { center: [12, 42], ...options }, `project -C12/42 ${flags}`);
  assert.deepEqual(same({ azimuth: 60 }, "-A60").names, [..."xyzpqrs"]);
  same(
    { endpoint: [25, 47], length: "limit", width: [-100, 200], unit: true, sort: true },
    "-E25/47 -Lw -W-100/200 -Q -S",
  );
  assert.deepEqual(
    same({ pole: "0/80", convention: "pzq", length: [0, 8] }, "-T0/80 -Fpzq -L0/8").names,
    [..."pzq"],
  );
  same({ azimuth: 0, flatEarth: true, convention: "qp" }, "-A0 -N -Fqp");
  refuses(() => gmt.project({ data: rows, azimuth: 1 }), /needs "center"/);
  refuses(() => gmt.project({ center: [0, 0], azimuth: 1 }), /at least one/);
  refuses(() => gmt.project({ data: rows, center: [0, 0], azimuth: 0, pole: [1, 1] }), /together/);
  refuses(() => gmt.project({ center: [0, 0], generate: 1, convention: "p" }), /together/);
});

Deno.test("project generates lines and ellipses", () => {
  const line = gmt.project({ center: [0, 0], endpoint: [30, 40], generate: 500, unit: true });
  assert.deepEqual(line.names, [..."rsp"]);
  assertClose(line.toRows(), rowsOf(gmtCommand("project -C0/0 -E30/40 -G500 -Q".split(" "))));
  const oval = gmt.project({ center: [5, 5], ellipse: [400, 200, 30], generate: 100, unit: true });
  assertClose(oval.toRows(), rowsOf(gmtCommand("project -C5/5 -Z400/200/30 -G100 -Q".split(" "))));
});

Deno.test("project carries times and text with their rows", () => {
  const data = [{ id: "far", e: 9, n: 1, when: day(0) }, { id: "near", e: 2, n: -1, when: day(1) }];
  const table = gmt.project({ data, center: [0, 0], azimuth: 90, flatEarth: true, sort: true });
  assert.deepEqual(table.names, ["id", "e", "n", "when", ..."pqrs"]);
  assert.deepEqual(table.toRows().map((row) => row.slice(0, 4)), [["near", 2, -1, day(1)], [
    "far",
    9,
    1,
    day(0),
  ]]);
});

Deno.test("filter1d filters a series", () => {
  assertTable(gmt.filter1d, series, { filterType: "g8" }, "filter1d -Fg8");
  const swapped = series.map(([t, x]) => [x, t]);
  assertTable(
    gmt.filter1d,
    swapped,
    { filterType: "M6+h", end: true, timeCol: 1 },
    "filter1d -FM6+h -E -N1",
  );
  using folder = tempFolder();
  const weights = folder.file("w.txt", "0.25\n0.5\n0.25\n");
  assertTable(gmt.filter1d, series, { filterType: `f${weights}` }, `filter1d -Ff${weights}`);
  refuses(() => gmt.filter1d({ data: series }), /needs "filterType"/);
  refuses(
    () => gmt.filter1d({ data: { t: [1, 2], v: [1, 2] }, filterType: "g1", timeCol: "u" }),
    /"t" or "v"/,
  );
});

Deno.test("filter1d keeps dates", () => {
  const data = [0, 1, 2, 3, 4].map((n) => ({ level: n * 3, when: day(n), site: "a" }));
  const table = gmt.filter1d({ data, filterType: `m${2.5 * 86400}`, timeCol: "when", end: true });
  assert.deepEqual(table.toObjects()[2], { level: 6, when: day(2) });
});
