/**
 * A cube of 2 GB, beside xarray: `deno task bench:cube`. xarray is whichever `$PYTHON` (by default
 * `python3`) imports, with netCDF4. Each trial has a process, and the sides take turns.
 */
import { NetcdfWriter } from "../ffi/netcdf_writer.ts";
import * as gmt from "../mod.ts";
import { digits, median, peakMemory, printHead, printRow } from "./measure.ts";

const [TIMES, ROWS, COLUMNS] = [500, 720, 1440];
const [MB, ROUNDS] = [1 << 20, 3];

/** Each trial in both languages. It starts from the path, and gives a map of values. */
const TRIALS: Record<string, [(t: gmt.Cube) => gmt.Cube, string]> = {
  "One layer": [(t) => t.sel({ time: "2000-09-01" }), 't.sel(time="2000-09-01")'],
  "Mean over time": [(t) => t.mean("time"), 't.mean("time")'],
};

/** What a trial's process reports. */
interface Result {
  ms: number;
  bytes: number;
  /** The mean of the map, to show that both sides did the same. */
  check: number;
}

/** Daily temperatures on a quarter of a degree, uncompressed, with a fill value for the land. */
function writeCube(path: string): void {
  using file = new NetcdfWriter(path, {});
  const axes = [
    ["time", TIMES, "days since 2000-01-01", (i: number) => i],
    ["lat", ROWS, "degrees_north", (i: number) => i / 4 - 89.875],
    ["lon", COLUMNS, "degrees_east", (i: number) => i / 4 + 0.125],
  ] as const;
  for (const [name, length, units, labelAt] of axes) {
    const id = file.define({
      name,
      type: "float64",
      dims: [name],
      shape: [length],
      attributes: { units },
    });
    file.write(id, [0], [length], Float64Array.from({ length }, (_, i) => labelAt(i)));
  }
  const [dims, shape] = [axes.map(([name]) => name), axes.map(([, length]) => length)];
  const id = file.define({
    name: "t",
    type: "float32",
    dims,
    shape,
    attributes: { _FillValue: 1e20 },
  });
  const first = new Float32Array(ROWS * COLUMNS).map((_, i) => {
    const wave = Math.sin(i % COLUMNS / 90) * Math.cos(i / COLUMNS / 70);
    return wave > 0.3 ? 1e20 : 285 + 15 * wave;
  });
  const layer = new Float32Array(first.length);
  for (let time = 0; time < TIMES; time++) {
    for (let i = 0; i < layer.length; i++) layer[i] = first[i] + time / 100;
    file.write(id, [time, 0, 0], [1, ROWS, COLUMNS], layer);
  }
  file.close();
}

function ours(name: string, path: string): Result {
  gmt.gmtVersion();
  const began = performance.now();
  const { z } = TRIALS[name][0](gmt.openCube(path)).toGrid();
  const [ms, bytes] = [performance.now() - began, peakMemory()];
  const known = z.filter(Number.isFinite);
  return { ms, bytes, check: known.reduce((sum, it) => sum + it, 0) / known.length };
}

const python = (expression: string) => `
import json, sys, time, warnings, netCDF4, numpy, xarray
warnings.simplefilter("ignore")
began = time.perf_counter()
t = xarray.open_dataset(sys.argv[1], engine="netcdf4").t
z = (${expression}).values
ms = (time.perf_counter() - began) * 1000
peak = next(int(line.split()[1]) for line in open("/proc/self/status") if "VmHWM" in line)
print(json.dumps({"ms": ms, "bytes": peak * 1024, "check": numpy.nanmean(z, dtype="f8")}))`;

function resultOf(program: string, args: string[]): Result {
  const { stdout } = new Deno.Command(program, { args, stderr: "inherit" }).outputSync();
  return JSON.parse(new TextDecoder().decode(stdout));
}

function compare(path: string): void {
  writeCube(path);
  printHead("Work", "gmtts (ms)", "xarray (ms)", "Ratio", "gmtts (MB)", "xarray (MB)");
  for (const [name, [, expression]] of Object.entries(TRIALS)) {
    const rounds = Array.from({ length: ROUNDS }, () => [
      resultOf(Deno.execPath(), ["run", "-A", import.meta.url, name, path]),
      resultOf(Deno.env.get("PYTHON") ?? "python3", ["-c", python(expression), path]),
    ]);
    const [a, b] = rounds[0].map(({ check }) => check);
    if (!(Math.abs(a / b - 1) < 1e-5)) throw new Error(`${name}: gmtts gave ${a}, and xarray ${b}`);
    const of = (key: keyof Result) =>
      [0, 1].map((side) => median(rounds.map((it) => it[side][key])));
    const [times, megabytes] = [of("ms"), of("bytes").map((it) => it / MB)];
    printRow(name, ...[...times, times[0] / times[1], ...megabytes].map((it) => digits(it)));
  }
}

if (Deno.args.length) console.log(JSON.stringify(ours(Deno.args[0], Deno.args[1])));
else {
  const folder = Deno.makeTempDirSync();
  try {
    compare(`${folder}/cube.nc`);
  } finally {
    Deno.removeSync(folder, { recursive: true });
  }
}
