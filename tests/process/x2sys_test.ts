import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertClose, rowsOf, run, tempFolder, textOf } from "../support/mod.ts";
import { day, refuses } from "./points_support.ts";

const steps = [1, 2, 3, 4, 5, 6, 7, 8];
const east = steps.map((n) => [n, 4.3 + n / 50, n * n]);
const north = steps.map((n) => [3.4 + n / 70, n, 20 - n]);
const slant = steps.map((n) => [n + 0.2, n - 0.1, 5 + n]);

/** A new X2SYS_HOME. */
function home() {
  const folder = tempFolder();
  const old = Deno.env.get("X2SYS_HOME");
  Deno.env.set("X2SYS_HOME", folder.path);
  const quiet = gmt.onWarning(() => {});
  return {
    ...folder,
    [Symbol.dispose]() {
      old ? Deno.env.set("X2SYS_HOME", old) : Deno.env.delete("X2SYS_HOME");
      quiet[Symbol.dispose]();
      folder[Symbol.dispose]();
    },
  };
}

Deno.test("x2sysInit writes a tag, and replaces one only by force", () => {
  using folder = home();
  const options = {
    tag: "SHIPS",
    fmtfile: "geoz",
    suffix: "txt",
    discontinuity: "d",
    region: [-10, 10, 0, 20],
    spacing: [2, 3],
    units: ["dn", "sk"],
    gap: ["t60", "d5"],
    distcalc: "e",
  };
  gmt.x2sysInit(options);
  const settings = () =>
    Deno.readTextFileSync(folder.file("SHIPS/SHIPS.tag")).trim().split("\n").at(-1)!.split(" ")
      .sort();
  assert.deepEqual(
    settings(),
    "-Dgeoz -Etxt -Gd -I2/3 -Ndn -Nsk -R-10/10/0/20 -Wd5 -Wt60 -je".split(" "),
  );
  refuses(() => gmt.x2sysInit(options), /"force"/);
  refuses(() => gmt.x2sysInit({ tag: "SHIPS", fmtfile: "nothing", force: true }), /nothing/);
  assert.ok(settings().includes("-Dgeoz"));
  gmt.x2sysInit({ tag: "SHIPS", fmtfile: "xyz", force: true });
  assert.ok(settings().includes("-Dxyz"));
  refuses(() => gmt.x2sysInit({ tag: "../up" }), /"tag"/);
  refuses(() => gmt.x2sysCross({ tag: "OTHER", tracks: [east] }), /x2sysInit/);
  Deno.env.delete("X2SYS_HOME");
  refuses(() => gmt.x2sysInit(options), /X2SYS_HOME is not set/);
});

// Quirk: trackNamesAreCut
Deno.test("x2sysCross gives GMT's crossings from memory, paths and the search path", () => {
  using folder = home();
  gmt.x2sysInit({ tag: "T", fmtfile: "xyz" });
  const files = Object.entries({ east, north, slant }).map(([name, rows]) =>
    folder.file(`${name}.xyz`, `x y z\n${textOf(rows)}`)
  );
  const command = (...flags: string[]) =>
    rowsOf(
      run(
        "gmt",
        ["x2sys_cross", "east", "north", "slant", "-TT", ...flags, "--GMT_HISTORY=false"],
        { cwd: folder.path },
      ).stdout,
    );
  Deno.writeTextFileSync(folder.file("T/T_paths.txt"), `${folder.path}\n`, { append: true });
  const odd = folder.file(
    "a track with a very long name, k=1.dat",
    Deno.readTextFileSync(files[0]),
  );
  const here = Array.from(Deno.readDirSync("."), ({ name }) => name);
  const list = `=${folder.file("all.lis", "east\nnorth\nslant\n")}`;
  for (const tracks of [[east, north, slant], files, [odd, "north", slant], list]) {
    const table = gmt.x2sysCross({ tracks, tag: "T" });
    assertClose(table.toRows(), command());
    assert.equal(
      table.names.join(" "),
      "x y i_1 i_2 dist_1 dist_2 head_1 head_2 vel_1 vel_2 z_X z_M",
    );
  }
  const options = {
    interpolation: "c",
    numpoints: 2,
    trackValues: true,
    coe: "e",
    region: [0, 4, 0, 9],
    override: true,
  };
  const table = gmt.x2sysCross({ tracks: files, tag: "T", ...options });
  assertClose(table.toRows(), command("-Ic", "-W2", "-Z", "-Qe", "-R0/4/0/9", "-D"));
  assert.deepEqual(table.names.slice(-2), ["z_1", "z_2"]);
  assert.match(table.segments[0].header, /^east 0 north 0/);

  const [outfile, runtimes] = [folder.file("out.txt"), folder.file("times.txt")];
  const combitable = folder.file("pairs.txt", "north slant\n");
  assert.equal(
    gmt.x2sysCross({ tracks: files, tag: "T", combitable, runtimes, outfile }),
    undefined,
  );
  assertClose(rowsOf(Deno.readTextFileSync(outfile)), command(`-A${combitable}`));
  assert.match(Deno.readTextFileSync(outfile), /^> north 0 slant 0/m);
  assert.match(Deno.readTextFileSync(runtimes), /^north\tslant\t1\t/);
  assert.equal(gmt.x2sysCross({ tracks: east, tag: "T" }).length, 0);
  refuses(() => gmt.x2sysCross({ tracks: [east, "absent"], tag: "T" }), /absent/);
  refuses(() => gmt.x2sysCross({ tracks: [[[1, 2], [3, 4]]], tag: "T" }), /track0.*2 columns/);
  assert.deepEqual(Array.from(Deno.readDirSync("."), ({ name }) => name), here);
  assert.equal(Deno.env.get("X2SYS_HOME"), folder.path);
});

Deno.test("x2sysCross gives times, and takes columns by the format's names", () => {
  using folder = home();
  const fmtfile = folder.file(
    "my format.fmt",
    `#ASCII\n${["x", "y", "time", "mag"].map((name) => `${name} a N 0 1 0 -\n`).join("")}`,
  );
  gmt.x2sysInit({ tag: "T", fmtfile });
  const time = [0, 1, 3, 4].map(day);
  const tracks = [{ mag: [9, 9, 9, 9], time, x: [1, 2, 4, 5], y: [3, 3, 3, 3] }, {
    x: [3, 3, 3, 3],
    y: [1, 2, 4, 5],
    time,
    mag: [5, 5, 5, 5],
  }];
  const [row] = gmt.x2sysCross({ tracks, tag: "T" }).toObjects();
  assert.deepEqual([row.x, row.t_1, row.t_2, row.mag_X, row.mag_M], [3, day(2), day(2), 4, 7]);
  assert.equal(gmt.x2sysCross({ tracks, tag: "T", speed: ["l5", "u9"] }).length, 0);
});

Deno.test("x2sysCross gives places alone for tracks with no values", () => {
  using _ = home();
  gmt.x2sysInit({ tag: "T", fmtfile: "xy" });
  const table = gmt.x2sysCross({ tracks: [[[1, 3], [5, 3]], [[2, 1], [2, 5]]], tag: "T" });
  assert.deepEqual(table.toObjects(), [{ x: 2, y: 3 }]);
});
