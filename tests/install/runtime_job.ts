/** One job for every runtime. It saves pictures in the working folder, and prints what it has read. */
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { inspect } from "node:util";
import * as gmt from "gmtts";

const files = process.argv[2];
const MAP = { region: [-25, -13, 63, 67], projection: "M5c", land: "tan", frame: true };
const said = {};

function failure(action: () => unknown): string | undefined {
  try {
    action();
  } catch (error) {
    return `${error instanceof gmt.GMTError} ${error.name} ${error.message.split("\n")[0]}`;
  }
}

writeFileSync("towns.csv", 'name,lon,lat\n"Reykjavík, bær",-21.9,64.1\nAkureyri,-18.1,65.7\n');
writeFileSync("windows.csv", Buffer.from("name,n\n\x80 \x96 caf\xe9,1\n", "latin1"));
const towns = gmt.readTable("towns.csv");
const grid = gmt.loadGrid(`${files}/raster/files/utm.tif`);
const cube = gmt.openCube(`${files}/raster/files/levels.nc`);
Object.assign(said, {
  towns: towns.toRows(),
  windows: gmt.readTable("windows.csv").toRows(),
  printed: inspect(towns).includes("Akureyri"),
  parquet: gmt.readTable(`${files}/table/files/codecs.parquet`).toRows(),
  shapes: gmt.readFeatures(`${files}/features/files/utm.shp`).toCrs(4326).bounds,
  grid: [grid.crs, grid.region, gmt.grdinfo({ grid })],
  cube: [cube.dims, cube.mean(cube.dims.slice(-2)).toTable().toRows()],
  missing: failure(() => gmt.readTable("nowhere.csv")),
  refused: failure(() => gmt.call("grdmath", ["-Rg", "-I90", "NOSUCH", "=", "x.nc"])),
});
writeFileSync("cut.tif", "II*\0\x08\0\0\0\x05");
said.gdal = failure(() => gmt.loadGrid("cut.tif"));

async function draw(name: string): Promise<void> {
  using fig = new gmt.Figure();
  fig.coast(MAP);
  fig.text({ x: -19, y: 65, text: "Ísland ☂" });
  fig.text({ x: -19, y: 64, text: "Łódź" });
  fig.plot({ data: towns, x: "lon", y: "lat", style: "c0.2c", fill: "#e41a1c" });
  fig.shiftOrigin({ xshift: "6c" });
  fig.grdimage({ grid, projection: "X3c", region: grid.region, cmap: "viridis" });
  await fig.savefig(name, { dpi: 72 });
}

await draw("here.png");
{
  using _ = gmt.isolate();
  await draw("isolated.png");
  const helper = execFileSync("pgrep", ["-P", String(process.pid), "-f", "helper/main"]);
  process.kill(Number(helper), "SIGKILL");
  failure(() => gmt.info({ data: [[1, 2]] }));
  said.afterKill = gmt.info({ data: [[1, 2], [3, 4]], perColumn: true });
}

await gmt.animate({ output: "film.gif", frames: 1, dpi: 20, draw: (fig) => fig.coast(MAP) });
said.film = readFileSync("film.gif", "latin1").slice(0, 6);

// The pool is left open: an idle worker must not keep the program alive.
const pool = new gmt.RenderPool({ jobs: 1 });
writeFileSync("pool.png", await pool.toBytes({ dpi: 72, steps: [{ coast: MAP }] }));
console.log(JSON.stringify(said));
