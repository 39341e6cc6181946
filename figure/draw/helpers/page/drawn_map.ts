/** The present map as it lies on the page, found by trial layers that are taken back. */
import { Table } from "../../../data/table/mod.ts";
import type { Bounds, Polygon } from "../../../geo/geometry.ts";
import { type Canvas, Command, compute, engine, tableInput } from "../../../gmt/mod.ts";
import { parseProjection, parseRegion, regionOf } from "../../../gmt/mod.ts";
import { tableOutput } from "../../../inputs/mod.ts";
import * as fs from "../../../system/fs.ts";
import { enterPanel } from "../page_map.ts";
import { pathTable } from "../fit_polygons.ts";
import { boundsOfTrace, type DrawnLayer, type Trace } from "./drawn.ts";
import { PageReader } from "./reader.ts";

/** A place on the page, in points. */
export type Point = [x: number, y: number];

/** The figure's PostScript from a byte on, with a character for each byte. */
export function postscriptOf({ workflow }: Canvas, from = 0): string {
  if (!workflow.isDrawnOn()) return "";
  using file = fs.open(workflow.page);
  return new TextDecoder("latin1").decode(file.readAt(from, file.stat().size - from));
}

/** Some of the figure's settings. */
export function settingsOf(canvas: Canvas, ...settings: string[]): Record<string, string> {
  canvas.settle();
  return engine().ask(canvas.workflow, { settings }).settings;
}

/** The PostScript that a command would add. */
function trial(canvas: Canvas, command: Command): string {
  return canvas.tentatively(() => {
    const start = canvas.workflow.isDrawnOn() ? fs.stat(canvas.workflow.page).size : 0;
    canvas.run(command, /^/);
    return postscriptOf(canvas, start);
  });
}

/** A command that draws only the frame of a call, if it has one. */
function setUpCommand(call: Command): Command {
  const command = call.copy("plot").drop("incols", "header", "binary", "find", "aspatial");
  const others = command.flags().filter((flag) => flag !== "-B" && flag !== "-V");
  return command.delete("", ...others).set("-T");
}

/** Gives the figure the panel, region, projection and frame of a call, which then has none. */
export function setUpMap(canvas: Canvas, call: Command): void {
  if (!call.uses("region", "projection", "panel") && !call.has("-B")) return;
  // With no map of its own, a panel is only chosen.
  if (!call.uses("region", "projection") && !call.has("-B")) return enterPanel(canvas, call);
  canvas.run(setUpCommand(call));
  call.drop("panel").delete("-B");
}

/** Where the present map is, and what has been drawn so far. */
export class DrawnMap {
  readonly #reader = new PageReader();
  readonly #canvas: Canvas;
  readonly #blank: DrawnLayer;
  /** All that is on the page, in order. */
  readonly layers: DrawnLayer[];
  /** The size of FONT_ANNOT_PRIMARY on this map, in points. */
  readonly fontSize: number;
  #outline?: Trace;
  #sheetOrigin?: Point;

  /** Without `readsPage`, it knows nothing of what is drawn. */
  constructor(canvas: Canvas, readsPage = true) {
    this.#canvas = canvas;
    this.layers = readsPage ? this.#reader.read(postscriptOf(canvas)) : [];
    this.#blank = this.tryOut(new Command("text").set("-F", "+cMC+t0"));
    this.fontSize = this.#blank.texts.at(-1)!.size;
  }

  /** The edge of the map. */
  get outline(): Trace {
    return this.#outline ??= this.tryOut(new Command("clip").set("-T")).outline!;
  }

  get bounds(): Bounds {
    return boundsOfTrace(this.outline);
  }

  /** What a command would draw. */
  tryOut(command: Command): DrawnLayer {
    return this.#reader.read(trial(this.#canvas, command)).at(-1)!;
  }

  /** Where the rows of a table of x and y lie. Those that are off the map lie nowhere. */
  project(table: Table, { coltypes }: Command): (Point | undefined)[] {
    const places = new Array<Point | undefined>(table.length).fill(undefined);
    if (!table.length) return places;
    const values = Array.from(places, (_, row) => `p${row}`);
    const rows = Table.fromColumns([...table.columns, { name: "row", kind: "text", values }]);
    const command = new Command("text", { coltypes }).set("-F", "+f9p,Helvetica,black+jBL");
    for (const { text, x, y } of this.tryOut(command.input(tableInput(rows))).texts) {
      const row = /^p\d+$/.test(text) ? Number(text.slice(1)) : NaN;
      // GMT finds a place for a row that has none.
      if (table.columns.every(({ values }) => Number.isFinite(values[row]))) places[row] ??= [x, y];
    }
    return places;
  }

  /** For each group of polygons, the rings of the parts that show. Edges are straight on the page. */
  projectPolygons(groups: readonly (readonly Polygon[])[]): Trace[][][] {
    const shown = groups.map((): Trace[][] => []);
    // The colour of a polygon tells which group it came from.
    const headers = groups.flatMap((polygons, i) =>
      polygons.flatMap((rings) =>
        rings.map((_, ring) => ring ? "-Ph" : `-G${i >> 16}/${i >> 8 & 255}/${i & 255}`)
      )
    );
    if (!headers.length) return shown;
    const { columns, segments } = pathTable(groups.flat(2));
    const named = segments.map(({ start }, i) => ({ start, header: headers[i] }));
    const command = new Command("plot").set("-A").set("-L").set("-G", "black");
    command.settings.PS_COLOR_MODEL = "rgb";
    command.input(tableInput(Table.fromColumns(columns.slice(0, 2), named)));
    for (const { rings, color } of this.tryOut(command).fills) {
      shown[color.reduce((sum, part) => 256 * sum + Math.round(255 * part), 0)]?.push(rings);
    }
    return shown;
  }

  /** The map's coordinates of places on the page. */
  invert(places: readonly Point[]): number[][] {
    const { args, origin } = this.#blank;
    const flag = (start: RegExp) => args.findLast((it) => start.test(it))!.slice(2);
    const region = parseRegion(flag(/^-R/)), projection = parseProjection(flag(/^-J[^zZ]/));
    const rows = places.map(([x, y]) => [x - origin[0], y - origin[1]]);
    const found = tableOutput();
    const command = new Command("mapproject", { region, projection }).set("-I").set("-D", "p");
    compute(command.input(tableInput(new Table(rows))).output(found));
    return found.value!.toRows();
  }

  /** A command whose x and y are points on the page, as `onSheet` gives them. The map stays current. */
  sheet(module: string): Command {
    const [west, east, south, north] = this.bounds;
    const [width, height] = [east - west, north - south].map((it) => Number(it.toFixed(3)));
    const command = new Command(module, {
      region: regionOf([0, width, 0, height]),
      projection: parseProjection(`X${width}p/${height}p`),
    });
    command.keepsHistory = true;
    return command.set("-N");
  }

  /** The x and y that put something at a place, in a command from `sheet`. */
  onSheet([x, y]: Point): Point {
    // In a panel, GMT chooses where a map of a given size goes.
    this.#sheetOrigin ??= this.tryOut(this.sheet("plot").set("-T")).origin;
    const [left, bottom] = this.#sheetOrigin;
    return [Number((x - left).toFixed(3)), Number((y - bottom).toFixed(3))];
  }
}
