import assert from "node:assert/strict";
import { commandFor } from "../../figure/inputs/mod.ts";
import * as gmt from "../../mod.ts";
import { chooseProjection } from "../../figure/options/projection_auto.ts";
import { KINDS } from "../../figure/options/projection_spell.ts";
import { assertDraws, gmtCommand, hills, rowsOf, tempFolder } from "../support/mod.ts";
import { canvasOf } from "../../figure/figure.ts";
import * as opt from "../../figure/options/mod.ts";

const PROBE = opt.declare<opt.Common<"region" | "projection">>(
  "basemap",
  opt.common("region", "projection"),
);
const argumentsFor = (options) => commandFor(PROBE, options).toArguments().map((it) => it.join(""));
const spelled = (projection, region?) => argumentsFor({ projection, region })[0];

/** The `-J` of the last call that `draw` makes. */
function lastProjection(draw: (fig: gmt.Figure) => void): string {
  using fig = new gmt.Figure();
  draw(fig);
  const { args } = canvasOf(fig).steps.at(-1) as { args };
  return args.find(([flag]) => flag.startsWith?.("-J")).map((it) => it.name ?? it).join("");
}

const R = "0/40/20/50";
const CASES: [gmt.Projection, string, string?][] = [
  [{ name: "robinson", centralMeridian: 150, width: "9c" }, "N150/9c", "g"],
  [{ name: "winkelTripel" }, "R15c", "d"],
  [{ name: "hammer", centralMeridian: -30, height: "4c" }, "H-30/8c", "g"],
  [{ name: "mollweide", scale: "1:200000000" }, "w1:200000000", "d"],
  [{ name: "eckertIV", centralMeridian: 10, width: 8 }, "Kf10/8c", "d"],
  [{ name: "eckertVI", scale: 0.03 }, "ks0.03c", "d"],
  [{ name: "sinusoidal", width: "4i" }, "I4i", "d"],
  [{ name: "vanDerGrinten", centralMeridian: 0 }, "V0/15c", "d"],
  [{ name: "miller", centralMeridian: 20 }, "J20/15c"],
  [{ name: "mercator", standardParallel: 35, scale: "1:5000000" }, "m20/35/1:5000000"],
  [{ name: "cylindricalEqualArea", centralMeridian: 5, standardParallel: 45 }, "Y5/45/15c"],
  [{ name: "cylindricalEquidistant", standardParallel: 30, width: "9c" }, "Q20/30/9c"],
  [{ name: "cylindricalStereographic", standardParallel: 45, scale: 0.2 }, "cyl_stere/20/45/0.2c"],
  [{ name: "cylindricalStereographic" }, "Cyl_stere/15c"],
  [{ name: "transverseMercator" }, "T20/15c"],
  [{ name: "cassini", centralMeridian: 12, centralLatitude: 30 }, "C12/30/15c"],
  [{ name: "polyconic", centralMeridian: 15, width: "7c" }, "Poly/15/7c"],
  [{ name: "utm" }, "U33/15c", "12/18/30/40"],
  [
    { name: "utm", zone: 33, hemisphere: "north", scale: "1:1e7" },
    "u+33/1:10000000",
    "12/18/30/40",
  ],
  [{ name: "utm", zone: "33S", width: "6c" }, "U33S/6c", "12/18/30/40"],
  [{ name: "obliqueMercator", azimuth: 50 }, "Oa20/35/50/15c", "0/20/40/50+r"],
  [{ name: "obliqueMercator", azimuth: 50, vertical: true }, "Oa20/35/50/15c+v", "30/10/10/60+r"],
  [
    { name: "obliqueMercator", through: [30, 40], southernPole: true },
    "OB20/35/30/40/15c",
    "0/20/40/50+r",
  ],
  [
    { name: "obliqueMercator", pole: [-100, 50], scale: 0.2 },
    "oc20/35/-100/50/0.2c",
    "0/20/40/50+r",
  ],
  [{ name: "albers" }, "B20/35/25/45/15c"],
  [{ name: "lambertConic", standardParallels: [33, 45], centralMeridian: 9 }, "L9/39/33/45/15c"],
  [{ name: "equidistantConic", centralLatitude: 30, height: "5c" }, "D20/30/25/45/5c+dh"],
  [{ name: "lambertAzimuthal" }, "A180/90/15c", "0/360/20/90"],
  [{ name: "azimuthalEquidistant", centralMeridian: 9, horizon: 120 }, "E9/0/120/15c", "g"],
  [
    { name: "gnomonic", centralMeridian: 20, centralLatitude: 40, horizon: 50 },
    "F20/40/50/15c",
    "g",
  ],
  [{ name: "orthographic", centralLatitude: 30, scale: "1:1e8" }, "g0/30/1:100000000", "d"],
  [{ name: "stereographic", scale: "5c/30" }, "s0/90/5c/30", "-180/180/30/90"],
  [
    { name: "stereographic", standardParallel: 70, scale: "1:1e8" },
    "s0/90/70/1:1e8",
    "-180/180/30/90",
  ],
  [
    { name: "stereographic", horizon: 60, standardParallel: 70, scale: "1:1e8" },
    "s0/90/60/70/1:1e8",
    "-180/180/30/90",
  ],
  [{ name: "perspective", centralMeridian: 15, centralLatitude: 30 }, "G15/30/15c+zg", "g"],
  [
    {
      name: "perspective",
      centralMeridian: 15,
      centralLatitude: 34,
      altitude: 900,
      azimuth: 20,
      tilt: 10,
      twist: 5,
      viewport: [60, 50],
    },
    "G15/34/15c+a20+t10+v60/50+w5+z900",
    "g",
  ],
  [{ name: "cartesian", width: "10c", height: "5c", reverseY: true }, "X10c/-5c"],
  [
    { name: "cartesian", xType: "log", yPower: 0.5, reverseX: true },
    "X-15cl/15cp0.5",
    "1/100/20/50",
  ],
  [{ name: "cartesian", width: 8, height: 0 }, "X8c/6c"],
  [{ name: "cartesian", scale: [0.1, "0.2i"], xType: "degrees", yType: "degrees" }, "x0.1cd/0.2id"],
  [{ name: "cartesian", scale: "1:500", reverseY: true }, "x0.2c/-0.2c"],
  [{ name: "cartesian", xType: "relativeTime", height: "5c" }, "X5ct/5c"],
  [{ name: "polar", clockwise: true, rotation: 20, hole: "1c" }, "P15c+a+t20+r1c"],
  [{ name: "polar", scale: 0.1, inward: "elevation", angles: "latitude" }, "p0.1c+fe+ky"],
  [{ name: "polar", depth: 60, width: "8c" }, "P8c+z60"],
];

Deno.test("each projection places points as its -J string does", () => {
  using folder = tempFolder();
  const points = folder.file("points.txt", "15 35\n17 38\n13 33\n");
  const format = "--FORMAT_FLOAT_OUT=%.5f";
  for (const [projection, text, region = R] of CASES) {
    const ours = spelled(projection, region);
    const out = folder.file("out.txt");
    using session = new gmt.Session();
    session.call("mapproject", [points, `-R${region}`, ours, format, `->${out}`]);
    const got = rowsOf(Deno.readTextFileSync(out));
    assert.ok(got.length === 3 && got.flat().every(Number.isFinite), ours);
    const want = gmtCommand(
      ["mapproject", points, `-R${region}`, `-J${text}`, format],
      folder.path,
    );
    assert.deepEqual([ours, got], [ours, rowsOf(want)]);
  }
  const tried = new Set(CASES.map(([projection]) => (projection as { name: string }).name));
  assert.deepEqual([...tried].sort(), Object.keys(KINDS).sort());
});

Deno.test("a projection with no size fits an inset, and is 15 cm wide again after it", async () => {
  await assertDraws(
    (fig) => {
      fig.basemap({ region: [0, 40, 30, 50], projection: "mercator", frame: true });
      {
        using _ = fig.inset({ position: "jTL+w3c" });
        const projection = { name: "orthographic", centralMeridian: 20, centralLatitude: 40 };
        fig.basemap({ region: "g", projection, frame: "g" });
      }
      fig.basemap({ region: "g", projection: "robinson", frame: "g" });
    },
    `gmt basemap -R0/40/30/50 -JM15c -B
     gmt inset begin -DjTL+w3c
     gmt basemap -Rg -JG20/40/? -Bg
     gmt inset end
     gmt basemap -Rg -JN15c -Bg`,
  );
});

Deno.test("projections draw, on their own and fitted to panels", async () => {
  await assertDraws(
    (fig) => {
      using _ = fig.subplot({ ncols: 3, subsize: ["4c", "3c"] });
      const fit = { width: "?" };
      fig.basemap({ region: "g", projection: { name: "robinson", ...fit }, panel: 0 });
      fig.basemap({ region: [0, 40, 30, 50], projection: "auto", panel: 1 });
      const projection = { name: "cartesian", yType: "log" } as const;
      fig.basemap({ region: [0, 5, 1, 100], projection, panel: 2 });
    },
    `gmt subplot begin 1x3 -Fs4c/3c
     gmt basemap -Rg -JN? -c0
     gmt basemap -R0/40/30/50 -JB20/40/33.3333/46.6667/? -c1
     gmt basemap -R0/5/1/100 -JX?/?l -c2
     gmt subplot end`,
  );
});

Deno.test("chooseProjection suits each kind of region", () => {
  const name = (region: number[], options?) => chooseProjection(region, options).name;
  assert.deepEqual(chooseProjection([0, 360, -90, 90], { width: "9c" }), {
    name: "robinson",
    centralMeridian: 180,
    width: "9c",
  });
  assert.equal(name([-180, 180, -90, -60]), "stereographic");
  assert.equal(name([-180, 180, 0, 90]), "lambertAzimuthal");
  assert.equal(name([-125, -66, 24, 50]), "albers");
  assert.equal(name([5, 10, 45, 48]), "mercator");
  assert.equal(name([95, 141, -11, 6]), "mercator");
  assert.equal(name([-170, -30, -60, 80]), "robinson");
  assert.equal(name([5, 10, 45, 48], { geographic: false }), "cartesian");
  assert.deepEqual(chooseProjection([0, 5000, 0, 1]), {
    name: "cartesian",
    width: "15c",
    height: "10c",
  });
  assert.equal(chooseProjection([170, -170, 30, 60])["centralMeridian"], 180);
  assert.equal(chooseProjection([-76, -66, -56, -17])["height"], "20c");
  assert.throws(() => chooseProjection([0, NaN, 0, 1]), /expected \[west, east, south, north\]/);
});

Deno.test("GMT can set up what is chosen for any region", () => {
  const latitudes = [-90, -30, 0, 65, 90];
  using session = new gmt.Session();
  for (const [west, east] of [[-180, 180], [170, 200]]) {
    for (const south of latitudes) {
      for (const north of latitudes.filter((it) => it > south)) {
        const region = [west, east, south, north];
        const output = session.openOutput("dataset");
        const args = argumentsFor({ region, projection: "auto" });
        session.call("mapproject", [...args, "-W", `->${output.name}`]);
        const size = output.read().columns.slice(0, 2).map((it) => it[0]);
        assert.ok(size.every((it) => it > 0 && it < 30), `${args} is ${size} cm`);
        session.release();
      }
    }
  }
});

Deno.test('"auto" finds the region wherever it is', () => {
  using folder = tempFolder();
  const map = { projection: "auto", frame: true };
  assert.equal(spelled("auto", "g"), "-JN180/15c");
  assert.equal(spelled("auto", "20W/20E/30:00N/60N"), "-JB0/45/35/55/15c");
  assert.match(spelled("auto", "AU"), /^-JB13\d/);
  assert.equal(spelled("auto", hills({ gtype: "cartesian" })), "-JX15c/0");
  assert.equal(spelled("auto", [new Date(0), new Date(1e10), 0, 5]), "-JX15cT/10c");
  const grid = hills({ gtype: "geographic" });
  const albers = "-JB20/45/41.6667/48.3333/15c";
  assert.equal(lastProjection((fig) => fig.grdimage({ grid, ...map })), albers);
  grid.save(folder.file("hills.nc"));
  assert.equal(
    lastProjection((fig) => fig.grdimage({ grid: folder.file("hills.nc"), ...map })),
    albers,
  );
  const points = { x: [10, 30], y: [40, 50] };
  assert.equal(lastProjection((fig) => fig.plot({ ...points, ...map })), albers);
  const later = lastProjection((fig) => {
    fig.basemap({ region: "d", projection: "Q5c", frame: true });
    fig.plot({ ...points, ...map });
  });
  assert.equal(later, "-JN0/15c");
  assert.throws(() => lastProjection((fig) => fig.basemap(map)), /"auto" needs "region"/);
});

Deno.test("finding the region leaves the picture as it would be", async () => {
  await assertDraws(
    (fig) => {
      fig.basemap({ region: [0, 40, 20, 50], projection: "M4c", frame: true });
      fig.shiftOrigin({ xshift: "6c" });
      fig.basemap({ projection: { name: "albers", width: "4c" }, frame: true });
      fig.basemap({ frame: "g10" });
    },
    `gmt basemap -R${R} -JM4c -B; gmt basemap -JB20/35/25/45/4c -B -X6c; gmt basemap -Bg10`,
  );
});

Deno.test("a wrong projection is refused by name", () => {
  const refused = (projection: unknown, message: RegExp, region: unknown = R) =>
    assert.throws(() => spelled(projection, region), { name: "GMTOptionError", message });
  refused({ name: "robinsn" }, /projection.name.*Did you mean "robinson"/);
  refused({ width: "5c" }, /projection.name.*got undefined/);
  refused({ name: "robinson", centralMeridan: 3 }, /Did you mean "centralMeridian"/);
  refused({ name: "robinson", width: "9c", scale: 1 }, /cannot be used together/);
  refused({ name: "robinson", width: -3 }, /projection.width.*above 0/);
  refused({ name: "orthographic", horizon: 120 }, /projection.horizon.*up to 90/);
  refused({ name: "orthographic", scale: "1c" }, /projection.scale.*ratio/);
  refused({ name: "albers" }, /mirrored in the equator/, "g");
  refused({ name: "albers" }, /needs "projection.standardParallels"/, [0, 1000, 0, 1000]);
  refused({ name: "stereographic", horizon: 60, scale: "1:5" }, /projection.standardParallel/);
  refused({ name: "utm", zone: 61 }, /projection.zone/);
  refused({ name: "obliqueMercator" }, /at least one of "projection.azimuth"/);
  refused({ name: "cartesian", xType: "power" }, /projection.xPower/);
  refused({ name: "cartesian", scale: "1:50", yType: "log" }, /not linear/);
  refused({ name: "auto", scale: 1 }, /no option "projection.scale"/);
  refused(15, /a projection such as/);
});
