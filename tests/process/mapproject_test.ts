import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, scatter, tempFolder, textOf } from "../support/mod.ts";
import { assertTable, day, R, refuses, REGION } from "./points_support.ts";

const rows = scatter(12);
const map = { region: REGION, projection: "M10c" };
const same = (options: object, flags: string, data = rows) =>
  assertTable(gmt.mapproject, data, options, `mapproject ${flags}`).names.join(" ");

Deno.test("mapproject converts coordinates", () => {
  assert.equal(same(map, `${R} -JM10c`), "x y 2");
  assert.equal(same({ ...map, inverse: true }, `${R} -JM10c -I`, [[1, 2], [5, 6]]), "lon lat");
  same(
    { ...map, region: [10, 20, 40, 50], skipOutside: true, paperUnit: "point", center: true },
    "-R10/20/40/50 -JM10c -S -Dp -C",
  );
  same({ ...map, projection: "m1:1", unit: "km", center: [100, 200] }, `${R} -Jm1:1 -Fk -C100/200`);
  assertClose(
    gmt.mapproject({ x: 3, y: 0, projection: "EPSG:32631" }).toRows(),
    [[500000, 0]],
    1e-6,
  );
  assert.equal(same({ ecef: true }, "-E"), "x y z");
  assertClose(gmt.mapproject({ data: [[6378237, 0, 0]], ecef: true, inverse: true }).toRows(), [[
    0,
    0,
    100,
  ]], 1e-6);
  same({ fromDatum: 10, toDatum: 20, height: true }, "-Th10/20");
  same({ latitude: "authalic" }, "-Na");
});

Deno.test("mapproject measures a track", () => {
  using _ = gmt.onWarning(() => {});
  assert.equal(
    same({ azimuth: true, distance: "both", distanceUnit: "km" }, "-Af -G+i+a+uk"),
    "lon lat 2 azimuth step distance",
  );
  same(
    { azimuth: "back", distance: true, origin: [0, 10], distcalc: "e" },
    "-AB0/10 -G0/10+ue -je",
  );
  same({ distance: true, origin: "columns", distanceUnit: "cartesian" }, "-G+v+uc", [[0, 0, 3, 4]]);
  assert.equal(
    gmt.mapproject({ data: [[0, 0]], origin: [0, 10], azimuth: "forward" }).column("azimuth")[0],
    180,
  );
  using folder = tempFolder();
  const dist2line = [[10, 40], [30, 42]];
  const path = folder.file("line.txt", textOf(dist2line));
  assert.equal(
    same({ dist2line, distanceUnit: "km" }, `-L${path}+uk`),
    "lon lat 2 distance nearestX nearestY",
  );
  same({ dist2line, linePosition: true }, `-L${path}+ue+p`);
  const data = [{ port: "A", e: 0, n: 0 }, { port: "B", e: 30, n: 40 }];
  const trip = gmt.mapproject({
    data,
    speed: 50 / 86400,
    distanceUnit: "cartesian",
    epoch: "2020-03-01T09:00+09:00",
  }).toObjects()[1];
  assert.deepEqual([trip.port, trip.step, trip.distance, trip.time], ["B", 50, 50, day(1)]);
  assertClose([trip.duration, trip.elapsed], [86400, 86400]);
  refuses(() => gmt.mapproject({ data }), /at least one/);
  refuses(() => gmt.mapproject({ data, dist2line, distance: true }), /together/);
  refuses(() => gmt.mapproject({ data, ...map, origin: [0, 0] }), /"origin" needs/);
});

Deno.test("mapproject tells of a map", () => {
  const graph = { region: REGION, projection: "X8c/3c" };
  assertClose(Object.values(gmt.mapproject({ ...graph, map: "size" }).toObjects()[0]), [8, 3]);
  assertClose(gmt.mapproject({ ...map, map: "bounds" }).toRows(), REGION);
  assertClose(gmt.mapproject({ ...map, anchor: "TL" }).toRows(), [10, 50]);
});
