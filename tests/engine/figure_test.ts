import assert from "node:assert/strict";
import { scratchFolder } from "../../figure/system/scratch.ts";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertDraws,
  assertSameGrid,
  assertSamePixels,
  hills,
  picture,
  scatter,
  tempFolder,
  textOf,
} from "../support/mod.ts";

const MAP = { region: [10, 30, 40, 50], projection: "M6c", frame: true };

Deno.test("after a failed call the figure is as it was", async () => {
  using folder = tempFolder();
  const draw = (fail: boolean) => (fig: gmt.Figure) => {
    const failing = (action: () => void) => {
      using _ = gmt.onWarning(() => {});
      if (fail) assert.throws(action, gmt.GMTError);
    };
    failing(() => fig.basemap({ ...MAP, projection: "M6c", region: [0, 10, -95, 95] }));
    fig.basemap(MAP);
    failing(() => fig.basemap({ region: [0, 1, 0, 1], projection: "nonsense", frame: true }));
    failing(() => fig.plot({ x: 20, y: 45, style: "c1c", fill: "no such colour", label: "lost" }));
    // This one fails with its layer begun.
    failing(() =>
      fig.call("legend", [folder.file("spec", "S 0.1c ? x\nI missing.png 1c LB\n"), "-DjTL+w2c"])
    );
    failing(() =>
      fig.call("plot", [folder.file("short", "1 2\n"), "-Se", "-R0/5/0/5", "-JX3c", "-Bx+tQ+q"])
    );
    fig.plot({ x: 20, y: 45, style: "c0.5c", fill: "red", label: "kept" });
    fig.legend();
  };
  assertSamePixels(await picture(draw(true)), await picture(draw(false)));
});

Deno.test("figures drawn in turns are the same as figures drawn alone", async () => {
  const steps = (cmap: string, width: string) => [
    (
      fig,
    ) => (gmt.makecpt({ cmap, series: [-500, 500] }),
      fig.grdimage({ grid: hills(), cmap: true, projection: width })),
    (fig) => fig.plot({ x: [12, 28], y: [42, 48], pen: "1p,auto", label: cmap }),
    (fig) => fig.colorbar(),
    (fig) => fig.legend(),
  ];
  const [first, second] = [steps("viridis", "X5c"), steps("polar", "X6c/3c")];
  using one = new gmt.Figure();
  using other = new gmt.Figure();
  first.forEach((step, i) => (step(one), second[i](other)));
  for (const [fig, own] of [[one, first], [other, second]]) {
    const alone = await picture((fig) => own.forEach((step) => step(fig)));
    assertSamePixels(await fig.toBytes("png", { dpi: 72 }), alone);
  }
});

Deno.test("a data function leaves a figure's region and projection alone", async () => {
  await assertDraws((fig) => {
    fig.basemap(MAP);
    gmt.blockmean({ data: scatter(), region: [0, 50, 0, 50], spacing: 10 });
    fig.plot({ x: 20, y: 45, style: "c1c", fill: "red" });
  }, "gmt basemap -R10/30/40/50 -JM6c -B\necho 20 45 | gmt plot -Sc1c -Gred");
});

Deno.test("region is that of the present map", () => {
  using fig = new gmt.Figure();
  assert.throws(() => fig.region, /GMTStateError: .*no map has been drawn/);
  fig.basemap(MAP);
  assert.deepEqual(fig.region, [10, 30, 40, 50]);
  fig.coast({ region: "JP", projection: "M3c", land: "gray" });
  assertClose(fig.region, [122.94, 145.82, 20.53, 45.52], 0.02);
  using other = new gmt.Figure();
  other.grdimage({ grid: hills() });
  assert.deepEqual(other.region, [10, 30, 40, 50]);
});

Deno.test("call runs any module, with data among its arguments", async () => {
  using folder = tempFolder();
  hills().save(folder.file("hills.nc"));
  folder.file("points.txt", textOf(scatter(20)));
  const shade = gmt.call("grdgradient", [hills(), "-A45", "-Nt"], { returns: "grid" });
  await assertDraws(
    (fig) => {
      fig.call("grdimage", [hills(), ["-I", shade], "-JX6c", "-Cgray"]);
      fig.call("plot", [scatter(20), "-Sc0.1c", "-Gred"]);
    },
    "gmt grdgradient hills.nc -A45 -Nt -Gs.nc\ngmt grdimage hills.nc -Is.nc -JX6c -Cgray\n" +
      "gmt plot points.txt -Sc0.1c -Gred",
    folder.path,
  );
  assert.equal(gmt.call("info", [{ a: [1, 3], b: [2, 4] }, "-C"]), "1\t3\t2\t4\n");
  assert.deepEqual(gmt.call("math", ["-T1/3/1", "T", "SQR", "="], { returns: "table" }).toRows(), [
    [1, 1],
    [2, 4],
    [3, 9],
  ]);
  assertSameGrid(gmt.call("grdmath", [hills(), 1, "MUL", "="], { returns: "grid" }), hills());
  assert.throws(() => gmt.call("basemap", ["-R0/1/0/1", "-JX1c", "-B"]), /it draws/);
  assert.throws(() => gmt.call("end"), /workflow itself/);
  assert.throws(() => gmt.call("info", "a.txt -C"), /one item an argument/);
});

Deno.test("any legal name can be read and written", () => {
  using folder = tempFolder();
  for (
    const stem of [
      "k=1",
      "q?",
      "it's",
      "50%",
      "a+s2",
      "-x",
      "$(touch hit)",
      "é 東",
      "x".repeat(240),
    ]
  ) {
    const data = folder.file(`${stem}.txt`, textOf(scatter(50)));
    const options = { region: MAP.region, spacing: 2 };
    using _ = gmt.onWarning(() => {});
    gmt.surface({ data, ...options, outgrid: folder.file(`${stem}.nc`) });
    assertSameGrid(
      gmt.loadGrid(folder.file(`${stem}.nc`)),
      gmt.surface({ data: scatter(50), ...options }),
    );
    assertSameGrid(
      gmt.loadGrid(folder.file(`${stem}.nc?z`)),
      gmt.loadGrid(folder.file(`${stem}.nc`)),
    );
  }
  assert.equal(folder.names().length, 18);
});

Deno.test("a failed function leaves an existing output untouched", () => {
  using folder = tempFolder();
  const outfile = folder.file("out.txt", "before");
  const options = { data: scatter(), region: MAP.region, spacing: 5 };
  assert.throws(
    () => gmt.blockmean({ ...options, spacing: "nonsense", outfile }),
    gmt.GMTModuleError,
  );
  assert.equal(Deno.readTextFileSync(outfile), "before");
  assert.throws(
    () => gmt.blockmean({ ...options, outfile: folder.file("no/out.txt") }),
    /GMTFileError: Cannot write ".*no\/out.txt": its folder does not exist/,
  );
  assert.throws(() => gmt.blockmean({ ...options, outfile: folder.path }), /it is a folder/);
  assert.deepEqual(folder.names(), ["out.txt"]);
});

Deno.test("a shapefile that cannot be converted is an error, not a crash", () => {
  using folder = tempFolder();
  using fig = new gmt.Figure();
  const data = folder.file("broken.shp", new Uint8Array([0, 0, 0x27, 0x0a, 0, 0, 0, 0]));
  assert.throws(() => fig.plot({ ...MAP, data }), /GMT\w+Error: Cannot read ".*broken.shp"/);
});

Deno.test("a disposed figure leaves nothing behind and says so when used", () => {
  const count = () => [...Deno.readDirSync(scratchFolder())].filter((it) => it.isDirectory).length;
  const use = () => {
    using fig = new gmt.Figure();
    fig.grdimage({ grid: hills(), frame: true });
    return fig;
  };
  use();
  const before = count();
  const fig = use();
  assert.ok(count() <= before);
  fig[Symbol.dispose]();
  assert.throws(() => fig.basemap(MAP), /GMTStateError: .*disposed/);
});

Deno.test("text, infinities and reordered times come back from memory as they went", () => {
  const back = (data) => gmt.call("convert", [data], { returns: "table" }).toRows();
  assert.deepEqual(back({ a: [1, 2], b: [3, 4], t: ["ga", "hb"] }), [[1, 3, "ga"], [2, 4, "hb"]]);
  const columns = [[1, 2], [3, 4], [Infinity, -Infinity]]
    .map((values, i) => ({ name: `c${i}`, kind: "number", values: Float64Array.from(values) }));
  const segmented = gmt.Table.fromColumns(columns, [{ start: 0, header: "a" }, {
    start: 1,
    header: "b",
  }]);
  assert.deepEqual(back(segmented), [[1, 3, Infinity], [2, 4, -Infinity]]);
  const data = { when: [new Date("2020-01-01"), new Date("2021-01-01")], value: [5, 7] };
  assert.match(
    gmt.call("info", [data, "-i1,0"]),
    /<5\/7>\s+<2020-01-01T00:00:00\/2021-01-01T00:00:00>/,
  );
});

Deno.test("a global grid keeps its kind through a file", () => {
  using folder = tempFolder();
  const shape = {
    region: [0, 360, -90, 90],
    spacing: 10,
    registration: "pixel",
    gtype: "geographic",
  };
  const grid = gmt.Grid.fromFunction(shape, (x, y) => x + y);
  grid.save(folder.file("world.nc"));
  assertSameGrid(gmt.loadGrid(folder.file("world.nc")), grid);
});
