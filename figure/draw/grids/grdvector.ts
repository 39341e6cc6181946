import { type Grid, loadGrid } from "../../data/grid.ts";
import type { PathLike } from "../../options/mod.ts";
import { nameSize, roundSize, sizeNamedBy } from "../helpers/legend/key_arrow.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import { rasterInput } from "../../inputs/raster_input.ts";
import { keepGeographic } from "./helpers/grid_map.ts";
import { asOption, RasterPlacer } from "./helpers/place_rasters.ts";
import { placeVectors } from "./helpers/place_vectors.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Fill, GridInput, Length, MapOptions, Pen } from "../../options/mod.ts";
import { fitPaletteToGrid } from "../helpers/palettes/fit_grid.ts";

/**
 * The options of {@linkcode Figure.grdvector}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const nodes = { region: [-3, 3, -2, 2], spacing: 0.5 };
 * const u = gmt.Grid.fromFunction(nodes, (_, y) => -y);
 * const v = gmt.Grid.fromFunction(nodes, (x) => x);
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [-3.5, 3.5, -2.8, 2.8], projection: "x1.4c", frame: true });
 * fig.grdvector({ grid: [u, v], scale: "5c", vector: "0.2c+e+n0.5c", fill: "black", pen: "0.6p" });
 * ```
 */
export interface GrdvectorOptions extends MapOptions, Common<"cmap" | "coltypes" | "label"> {
  /** The two grids of components, on the same nodes: x and y, unless `components` says otherwise. */
  grid: readonly [GridInput, GridInput];
  /**
   * What the grids hold: x and y (`"cartesian"`, the default); length and degrees anticlockwise from
   * the x axis (`"polar"`); or length and degrees clockwise from north (`"azimuth"`).
   */
  components?: "cartesian" | "polar" | "azimuth";
  /**
   * How many of the data's units make one unit of length: `10` or `"10c"` is 10 to a centimetre,
   * and `"0.1k"` is 0.1 to a kilometre on the ground. A leading `i` inverts it: `"i0.2c"` is 0.2 cm
   * for each unit. It is needed, unless `length` is given.
   */
  scale?: number | string;
  /** Draws every arrow at this one length, so that only its direction and colour vary. */
  length?: Length;
  /**
   * The size, in the data's units, of the arrow that `label` puts in the legend. Without it, a label
   * such as `"10 m/s"` gives the size. Any other label, such as `"m/s"` or `"Wind (m/s)"`, gets a
   * round size that suits the data, which the legend then names.
   */
  reference?: number;
  /**
   * Where on the map that arrow is true to scale, if `scale` is on the ground: a latitude,
   * `[longitude, latitude]`, or `true` for the middle.
   */
  referenceAt?: boolean | number | string | ArrayLike<number | string>;
  /**
   * Gives the lines heads: `true`, the length of a head, or that with GMT's modifiers, such as
   * `"0.3c+e+a40+n1c"` (at the end, 40° wide, shrinking on arrows under 1 cm).
   */
  vector?: boolean | Length;
  /** What to fill the heads with. */
  fill?: Fill;
  /** The pen of the lines. Add `+c` to colour them, too, by their size from `cmap`. */
  pen?: Pen;
  /** Draws only nodes this far apart, a multiple of the grids' spacing: one step, or `[x, y]`. */
  spacing?: number | string | ArrayLike<number | string>;
  /** Draws only every so many nodes: one count, or `[x, y]`. */
  every?: number | ArrayLike<number>;
  /** Lets arrows reach beyond the frame. */
  noClip?: boolean;
  /** Turns the arrows to suit a graph whose axes have different scales or directions. */
  transform?: boolean;
}

const isPair = (grids: unknown) =>
  Array.isArray(grids) && grids.length === 2 && grids.every(opt.isGridInput);

/** With no unit, a scale is in centimetres. */
const scale: opt.Rule = {
  ...opt.withLengths(opt.value("-S")),
  render: (given) => opt.word(given)?.replace(/^i?[-\d.e]*\d\.?(?=$|\+)/, "$&c"),
};

/** Quirk: vectorLengthIsInverted */
const length: opt.Rule = {
  ...opt.styled("-S"),
  expected: 'a length such as "0.5c"',
  render(given) {
    const [, size, unit] = /^(\d*\.?\d+)([a-zA-Z]?)$/.exec(opt.word(given) ?? "") ?? [];
    return Number(size) > 0 ? `l${1 / Number(size)}${unit || "c"}` : undefined;
  },
};

const head: opt.Rule = {
  ...opt.styled("-Q"),
  expected: 'true, a length, or a string such as "0.3c+e"',
  render(given) {
    const text = given === true ? "" : opt.word(given);
    // GMT draws no head unless it is told at which end.
    return text === undefined || /\+[bem]/.test(text) ? text : `${text}+e`;
  },
};

const GRDVECTOR = opt.declare<GrdvectorOptions>("grdvector", {
  ...opt.MAP,
  ...opt.common("cmap", "coltypes", "label"),
  grid: opt.required(opt.own("a list of two grids, each a Grid or a path", isPair)),
  components: opt.choice("", { cartesian: "cartesian", polar: "polar", azimuth: "azimuth" }),
  scale,
  length,
  referenceAt: opt.orTrue(opt.list("-S+c", { sizes: [2] })),
  reference: opt.numeric("-S+s", { min: 0 }),
  vector: head,
  fill: opt.fill("-G"),
  pen: opt.pen("-W"),
  spacing: opt.list("-I", { sizes: [1, 2] }),
  every: opt.list("-Ix", { sizes: [1, 2] }),
  noClip: opt.toggle("-N"),
  transform: opt.toggle("-T"),
}, { atLeastOne: [["scale", "length"]], atMostOne: [["scale", "length"], ["spacing", "every"]] });

export function grdvector(canvas: Canvas, options: GrdvectorOptions): void {
  const parsed = GRDVECTOR.parse(options);
  const { given, given: { components } } = parsed;
  const [a, b] = placeVectors(new RasterPlacer(canvas, parsed), given.grid, components);
  const grid = [asOption(a), asOption(b)] as const;
  const command = commandFor(GRDVECTOR, { ...given, grid }, canvas);
  keepGeographic(canvas, command, grid[0]);
  if (components === "polar") command.set("-A");
  if (components === "azimuth") command.set("-Z");
  command.input(...grid.map(rasterInput));
  if (command.has("-C")) fitPaletteToGrid(canvas, command);
  const { label, reference, referenceAt } = given;
  if (
    label === undefined || reference !== undefined || !given.scale || /\+s/.test(`${given.scale}`)
  ) {
    return canvas.run(command);
  }
  const named = sizeNamedBy(String(label));
  const size = named ?? roundSize(lengthsOf(grid, components));
  const isOnGround = /^i?[-\d.e]*\d\.?[dmsefkMnu]$/.test(`${given.scale}`);
  command.append("-S", isOnGround && referenceAt === undefined ? "+c" : "", `+s${opt.word(size)}`);
  canvas.atomically(() => {
    canvas.run(command);
    if (!named) nameSize(canvas, String(label), size);
  });
}

/** The lengths of the vectors, in the data's units. */
function lengthsOf(grids: readonly (Grid | PathLike)[], components = "cartesian"): Float64Array {
  const [a, b] = grids.map((it) => opt.isPath(it) ? loadGrid(it).z : it.z);
  return Float64Array.from(
    a,
    (it, i) => components === "cartesian" ? Math.hypot(it, b[i]) : Math.abs(it),
  );
}
