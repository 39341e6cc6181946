/** The plan for a file of a grid, an image or a cube. */
import { readThinned } from "../../figure/catalogue/internals.ts";
import * as gmt from "../../mod.ts";
import { UsageError } from "../command.ts";
import { chooseField, type Field } from "./field.ts";
import type { Request } from "./layout.ts";
import { planTable } from "./marks.ts";
import { Call, type Plan } from "./plan.ts";
import { addRaster, type RasterFacts } from "./raster.ts";

/** Of a raster with more nodes than this, the plan is made from a sample. */
const LARGE = 25e6;

/** What is known of a file whose format only its suffix tells, as in `a.bin=bf`. */
const UNKNOWN: gmt.FileSummary = {
  kind: "grid",
  format: "",
  variables: [{ name: "z", dims: [], shape: [] }],
};

function refuseTableOptions(request: Request, takesLayer = false): void {
  const stray = (["x", "y", "color"] as const).find((name) => request[name] !== undefined) ??
    Object.keys(request.read).find((name) => !takesLayer || name !== "layer")?.replace(
      /[A-Z]/,
      (it) => `-${it.toLowerCase()}`,
    );
  if (!stray) return;
  throw new UsageError(
    `Cannot use --${stray}: it is for tables and features, and ${
      JSON.stringify(request.file)
    } is ` +
      "a grid or an image. Choose with --variable and --select",
  );
}

function factsOf(
  { plane, downward, label }: Field,
  grid: gmt.Grid,
  summary: gmt.FileSummary,
): RasterFacts {
  const axes = plane!.map((name) => summary.dimensions!.find((it) => it.name === name));
  const names = axes.map((axis) => axis?.units ? `${axis.name} [${axis.units}]` : axis?.name);
  const times = axes.map((axis) => !!axis?.calendar);
  const [west, east, south, north] = grid.region;
  const differ = axes[0]?.units !== axes[1]?.units ||
    Math.abs(Math.log((east - west) / (north - south))) > 2;
  const isGraph = grid.gtype !== "geographic" && !grid.crs && (differ || times.includes(true));
  return { names: [...names, label], graph: isGraph ? { times, downward } : undefined };
}

/** Plans the picture of such a file. `suffix` is what follows its name, as in `?t[2]`. */
export function planRaster(
  plan: Plan,
  request: Request,
  path: string,
  suffix: string,
  summary: gmt.FileSummary = UNKNOWN,
): void {
  // The plan reads the file again, and gives any warning then.
  using _quiet = gmt.onWarning(() => {});
  const { file, select, variable } = request;
  const named = /^\?([^[(=+]+)$/.exec(suffix)?.[1];
  if (suffix && (variable !== undefined || select && !named)) {
    throw new UsageError(
      `Cannot use --variable or --select with ${JSON.stringify(suffix)} after the name`,
    );
  }
  plan.section();
  const isWhole = !suffix && !select && variable === undefined && request.read.layer === undefined;
  const isLarge = !!summary.region &&
    summary.variables![0].shape.slice(-2).reduce((a, b) => a * b) > LARGE;
  const isImage = summary.kind === "image";
  if (
    suffix && !named ||
    isWhole && (isImage || isLarge || summary.kind === "grid" && !!summary.region)
  ) {
    refuseTableOptions(request);
    const raster = isLarge
      ? readThinned(file, isImage)
      : isImage && !suffix
      ? gmt.loadImage(file)
      : gmt.loadGrid(file);
    const loader = raster instanceof gmt.Image ? "gmt.loadImage" : "gmt.loadGrid";
    plan.define("grid", isLarge ? file : new Call(loader, file));
    const { name, units, longName = name } = summary.variables!.find((it) =>
      suffix.startsWith(`?${it.name}`)
    ) ?? summary.variables![0];
    const label = `${longName.replace(/^z$/, "")} ${units ? `[${units}]` : ""}`.trim() || undefined;
    return addRaster(plan, request, raster, { names: [undefined, undefined, label] });
  }
  const field = chooseField({ ...request, variable: variable ?? named }, path, summary);
  if (!field.plane) {
    const { name } = field.cube;
    const table = field.cube.toTable();
    const isMap = table.names.some((it) => /^lon/i.test(it)) && table.length > 1 &&
      new Set(table.column(table.names.find((it) => /^lon/i.test(it))!) as Iterable<unknown>).size >
        1;
    const choice = isMap
      ? { color: name }
      : { x: field.cube.dims.find((_, i) => field.cube.shape[i] > 1), y: name };
    if (choice.x && !table.names.includes(choice.x)) choice.x = undefined;
    return planTable(plan, { ...choice, ...request, read: {} }, table, () => field.read(plan));
  }
  refuseTableOptions(request, true);
  const grid = field.cube.toGrid();
  plan.define("grid", field.read(plan));
  addRaster(plan, request, grid, factsOf(field, grid, summary));
}
