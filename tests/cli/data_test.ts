import assert from "node:assert/strict";
import { dispatch } from "../../cli/dispatch.ts";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertSameGrid,
  gmtCommand,
  hills,
  rowsOf,
  tempFolder,
} from "../support/mod.ts";
import { gmtts } from "./gmtts.ts";

const ROWS = [[-8, -4, 5], [9, -3, 7], [0, 0, 12], [-7, 4, 6], [8, 4.5, 3], [6.2, 4.7, 5]];
const TEXT = ROWS.map((row) => `${row.join("\t")}\n`).join("");
const CSV = `name,lon,lat,depth\n${ROWS.map((row, i) => `"p, ${i}",${row}\n`).join("")}`;
const AREA = "--region -10/10/-5/5 --spacing 1";
const area = { region: [-10, 10, -5, 5], spacing: 1 };

async function succeeds(...args: Parameters<typeof gmtts>) {
  const result = await gmtts(...args);
  assert.deepEqual([result.code, result.stderr], [0, ""]);
  return result;
}

Deno.test("surface grids a CSV by the names of its columns", async () => {
  using folder = tempFolder();
  folder.file("it's 50%.csv", CSV);
  const line = `${AREA} --x lon --y lat --z depth --tension 0.3 --max_radius 6 --outgrid b.nc`;
  const { stdout } = await succeeds(["surface", "it's 50%.csv", ...line.split(" ")], {
    cwd: folder.path,
  });
  assert.equal(stdout, "");
  const want = gmt.surface({ data: ROWS, ...area, tension: 0.3, maxRadius: 6 });
  assertSameGrid(gmt.loadGrid(folder.file("b.nc")), want);
});

Deno.test("a table comes in on standard input in any spelling, and goes out as GMT's", async () => {
  using folder = tempFolder();
  const line = "blockmean --region -10/10/-5/5 --spacing 5";
  const want = gmtCommand(
    ["blockmean", folder.file("a", TEXT), "-R-10/10/-5/5", "-I5"],
    folder.path,
  );
  const german = `x;y;z\r\n${TEXT.replaceAll("\t", ";").replaceAll(".", ",")}`;
  const gzip = new Blob([TEXT]).stream().pipeThrough(new CompressionStream("gzip"));
  for (
    const [more, input] of [
      ["", TEXT],
      ["-", Buffer.from(`\ufeff${german}`, "utf16le")],
      ["", await new Response(gzip).bytes()],
      ["--incols lon,lat,depth", CSV],
      ["--binary i3d", new Uint8Array(new Float64Array(ROWS.flat()).buffer)],
    ] as const
  ) assert.equal((await succeeds(`${line} ${more}`, { input })).stdout, want, more);
});

Deno.test("--json and --csv keep the names, to standard output or a file", async () => {
  using folder = tempFolder();
  const options = { input: "lon,lat,z\n1,2,3\n4,5,NaN\n50,5,6\n", cwd: folder.path };
  const line = "select --region 0/10/0/10";
  const want = [{ lon: 1, lat: 2, z: 3 }, { lon: 4, lat: 5, z: null }];
  assert.deepEqual(JSON.parse((await succeeds(`${line} --json`, options)).stdout), want);
  assert.equal((await succeeds(`${line} --csv --outfile a.csv`, options)).stdout, "");
  assert.equal(Deno.readTextFileSync(folder.file("a.csv")), "lon,lat,z\n1,2,3\n4,5,NaN\n");
  assert.equal((await succeeds("select --region 0/1/0/1 --json", options)).stdout, "[]\n");
});

Deno.test("an ambiguous date names the option that settles it, and times stay times", async () => {
  const input = "x,y,day\n1,2,03/04/2020\n3,4,05/06/2020\n";
  const { code, stderr } = await gmtts("info", { input });
  assert.equal(code, 1);
  assert.match(stderr, /standard input[^]*--date-order/);
  const { stdout } = await succeeds("select --region 0/2/0/9 --date-order dmy", { input });
  assert.match(stdout, /^1\t2\t2020-04-03T00:00:00\S*\n$/);
});

Deno.test("info prints text, or values that are a region", async () => {
  assert.match((await succeeds("info", { input: TEXT })).stdout, /^<stdin>: N = 6 <-8\/9>/);
  const { stdout } = await succeeds("info --spacing 5", { input: TEXT });
  assert.equal(stdout, "-10\t10\t-5\t5\n");
  const kept = await succeeds(["select", "--region", stdout.trim()], { input: TEXT });
  assertClose(rowsOf(kept.stdout).flat(), ROWS.flat());
  const json = await succeeds("info --per-column --json", { input: TEXT });
  assert.deepEqual(JSON.parse(json.stdout), [-8, 9, -4, 4.7, 3, 12]);
});

Deno.test("a palette prints as CPT, and --config changes a setting", async () => {
  using folder = tempFolder();
  const want = String(gmt.makecpt({ cmap: "viridis", series: [-10, 0, 5], noBg: true }));
  const line = "makecpt --cmap viridis --series -10/0/5 --no-bg";
  assert.equal((await succeeds(line)).stdout, want);
  assert.equal((await succeeds(`${line} --output a.cpt`, { cwd: folder.path })).stdout, "");
  assert.equal(Deno.readTextFileSync(folder.file("a.cpt")), want);
  const fixed = await succeeds("select --region 0/9/0/9 --config FORMAT_FLOAT_OUT=%.2f", {
    input: "1 2\n",
  });
  assert.equal(fixed.stdout, "1.00\t2.00\n");
});

Deno.test("a call that needs no table runs without standard input", async () => {
  const { stdout } = await succeeds("mapproject --region 0/2/0/1 --projection x3c --map size");
  assertClose(rowsOf(stdout).flat(), [6, 3]);
});

Deno.test("a grid goes through a pipe", async () => {
  const { bytes } = await succeeds("grdmath X -2 MUL --region 0/2/0/1 --spacing 1 --outgrid -");
  const { stdout } = await succeeds("grd2xyz - --outcols 2", { input: bytes });
  assertClose(rowsOf(stdout).flat(), [0, -2, -4, 0, -2, -4]);
});

Deno.test("mistakes are told before any work, in the command's words", async () => {
  // With no libgmt to load, any work would end in another error.
  const env = { GMT_LIBRARY_PATH: "/no/such/folder" };
  for (
    const [line, pattern] of [
      [`surface a.csv ${AREA}`, /its result is a grid, so it needs --outgrid FILE/],
      ["grdfill a.nc --constant-fill 1", /--outgrid FILE. For a table, see --inquire/],
      ["surface a.csv --spacing 1 --outgrid a.nc", /it needs --region/],
      ["grdinfo", /it needs GRID/],
      ["info", /it needs a table: give a file, or pipe one in/],
      ["info a.csv --data b.csv", /got "a.csv" and --data/],
      ["grdtrack - --grid -", /read only once/],
      ["grdinfo a.nc --verbose loud", /Cannot use --verbose in grdinfo: got "loud"/],
    ] as const
  ) {
    const { code, stdout, stderr } = await gmtts(line, { env });
    assert.deepEqual([code, stdout], [2, ""], `${line}: ${stderr}`);
    assert.match(stderr, pattern);
  }
  const spline = await gmtts(`greenspline --dimensions 2 ${AREA}`, { input: TEXT });
  assert.match(spline.stderr, /so it needs --outgrid FILE/);
  const { code, stderr } = await gmtts("info no-such.csv");
  assert.equal(code, 1);
  assert.equal(stderr, 'error: Cannot read "no-such.csv": there is no such file\n');
});

Deno.test("each kind of operand gives what the library gives", async () => {
  using folder = tempFolder();
  const [grid, data, out] = [folder.file("g.nc"), folder.file("p.txt", TEXT), folder.file("out")];
  hills().save(grid);
  const [west, east, south, north] = hills().region;
  const [left, right] = [[west, west + 2], [west + 2, east]].map((range, i) => {
    gmt.grdcut({ grid, region: [...range, south, north], outgrid: folder.file(`${i}.nc`) });
    return folder.file(`${i}.nc`);
  });
  const points = folder.file("q.txt", `${west + 1.2} ${south + 1.3}\n`);
  for (
    const [line, want] of [
      [`triangulate regular-grid ${data} ${AREA}`, gmt.triangulate.regularGrid({ data, ...area })],
      [`triangulate.delaunayTriples ${data}`, gmt.triangulate.delaunayTriples({ data })],
      [
        `grdgradient --normalize ${grid} --azimuth 0/90`,
        gmt.grdgradient({ grid, azimuth: [0, 90], normalize: true }),
      ],
      [`grdpaste ${left} ${right}`, gmt.grdpaste({ grid1: left, grid2: right })],
      [`grdblend ${left} ${right}`, gmt.grdblend({ grids: [left, right] })],
      [`grdmath ${grid} -1 MUL`, gmt.grdmath({ expression: [grid, -1, "MUL"] })],
      [`grdtrack ${points} --grid ${grid}`, gmt.grdtrack({ grid, points })],
      [`grdtrack ${grid} ${points}`, gmt.grdtrack({ grid, points })],
      [`grdfft ${grid} --spectrum`, gmt.grdfft({ grid, spectrum: true })],
      [
        `select ${data} ${data} --region 0/9/0/9`,
        gmt.select({ data: [data, data], region: "0/9/0/9" }),
      ],
      [`grdlandmask ${AREA} --resolution crude`, gmt.grdlandmask({ ...area, resolution: "crude" })],
    ] as const
  ) {
    const isGrid = want instanceof gmt.Grid;
    assert.equal(await dispatch([...line.split(" "), isGrid ? "--outgrid" : "--outfile", out]), 0);
    if (isGrid) assertSameGrid(gmt.loadGrid(out), want);
    else assertClose(rowsOf(Deno.readTextFileSync(out)).flat(), want.toRows().flat(), 1e-6);
    Deno.removeSync(out);
  }
});
