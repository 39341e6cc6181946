/** Where things lie on the page, for the calls that lay out their own marks. */
import { Table } from "../../data/table/mod.ts";
import { type Canvas, Command, compute, engine, parseProjection } from "../../gmt/mod.ts";
import { type ProjectionFlag, type RegionFlag, tableInput } from "../../gmt/mod.ts";
import { tableOutput } from "../../inputs/mod.ts";

/** Positions, as their x and their y. One that has no place is NaN. */
export type Points = readonly [x: Float64Array, y: Float64Array];

/** Points from a list of positions. */
export function pointsOf(positions: readonly (readonly number[])[]): Points {
  return [Float64Array.from(positions, (it) => it[0]), Float64Array.from(positions, (it) => it[1])];
}

/** Moves to the panel that a command names, so that all that the call does is done there. */
export function enterPanel(canvas: Canvas, command: Command): void {
  const { panel } = command;
  if (panel === undefined) return;
  canvas.run(new Command("subplot").input("set", ...panel ? [panel] : []));
  command.drop("panel");
}

/** Whether a map that is given no size fills a room: a panel, an inset, or a figure with a width. */
export function fillsRoom(canvas: Canvas, command: Command): boolean {
  const { inset, panel } = canvas.map(command);
  return !!(inset ?? panel ?? canvas.room);
}

/** The width and height of a command's map, in points. */
export function mapSize(canvas: Canvas, command: Command): number[] {
  return canvas.map(canvas.fillSize(command.copy())).size().map((inches) => 72 * Math.abs(inches));
}

/** A map as it lies on the page, in points from its lower left corner. */
export class PageMap {
  readonly width: number;
  readonly height: number;
  /** Whether x and y are longitude and latitude. */
  readonly geographic: boolean;
  readonly #region: RegionFlag;
  readonly #projection: ProjectionFlag;
  readonly #settings: Record<string, string>;
  /** From the size that GMT is asked about to the one on the page, along x and y. */
  readonly #stretch: number[];

  /** The map that a command will draw on, which must have a region and a projection. */
  constructor(canvas: Canvas, command: Command) {
    const { region, projection, geographic } = canvas.map(command);
    const settings = ["PROJ_ELLIPSOID", "PROJ_LENGTH_UNIT"];
    this.#settings = engine().ask(canvas.workflow, { settings }).settings;
    this.geographic = geographic;
    this.#region = region!;
    this.#projection = parseProjection(projection!.text.replaceAll("?", "10"));
    const size = tableOutput();
    compute(this.#command().set("-W").output(size));
    const asked = size.value!.toRows()[0].map(Math.abs);
    [this.width, this.height] = mapSize(canvas, command);
    this.#stretch = [this.width / asked[0], this.height / asked[1]];
  }

  #command(): Command {
    const shared = { region: this.#region, projection: this.#projection };
    const command = new Command("mapproject", shared).set("-D", "p").set("-V", "e");
    command.settings = this.#settings;
    return command;
  }

  /** Runs mapproject, which may leave rows out. */
  #convert([x, y]: Points, flag?: string): Points {
    const result = [x, y].map(({ length }) => new Float64Array(length).fill(NaN));
    const known = Float64Array.from(x.keys()).filter((i) => Number.isFinite(x[i] + y[i]));
    if (known.length) {
      const columns = { x: known.map((i) => x[i]), y: known.map((i) => y[i]), row: known };
      const [command, output] = [this.#command(), tableOutput()];
      if (flag) command.set(flag);
      compute(command.input(tableInput(new Table(columns))).output(output));
      const [a, b, rows = []] = output.value!.columns.map(({ values }) => values as Float64Array);
      rows.forEach((row, i) => (result[0][row] = a[i], result[1][row] = b[i]));
    }
    return [result[0], result[1]];
  }

  #scaled([x, y]: Points, power: number): Points {
    const [across, up] = this.#stretch.map((it) => it ** power);
    return [x.map((it) => it * across), y.map((it) => it * up)];
  }

  /** Where positions would lie on the page, even beyond the frame. */
  project(positions: Points): Points {
    return this.#scaled(this.#convert(positions), 1);
  }

  /** Where positions lie on the page. Those off the map have no place. */
  toPage(positions: Points): Points {
    return this.#scaled(this.#convert(positions, "-S"), 1);
  }

  /** The positions that lie at points of the page. Points off the map have none. */
  fromPage(points: Points): Points {
    const [x, y] = this.#convert(this.#scaled(points, -1), "-I");
    y.forEach((lat, i) => this.geographic && Math.abs(lat) > 90 && (y[i] = NaN));
    // Beyond the edge of a map of the world, GMT gives places from its other side.
    const [across, up] = this.toPage([x, y]);
    const slack = Math.max(this.width, this.height) / 1000;
    points[0].forEach((_, i) => {
      const isBack = Math.hypot(across[i] - points[0][i], up[i] - points[1][i]) < slack;
      if (!isBack) x[i] = y[i] = NaN;
    });
    return [x, y];
  }
}
