import type { ColumnInput } from "../data/table/mod.ts";
import type { Canvas } from "../engine/mod.ts";
import * as opt from "../options/mod.ts";
import type { Common, Fill, Length, MapOptions, TableOptions } from "../options/mod.ts";

/** The options of {@linkcode Figure.plot}. */
export interface PlotOptions
  extends
    Omit<MapOptions, "transparency">,
    TableOptions,
    Common<"x" | "y" | "cmap" | "label" | "aspatial" | "gap" | "wrap"> {
  /** The symbol and its size, such as `"c0.3c"` for circles. Without it, the points make a line. */
  style?: string | boolean;
  /** The size of each symbol, when `style` gives none. */
  size?: ColumnInput | string;
  /** The symbol's letter for each point. */
  symbol?: readonly string[] | string;
  /** For the vector styles `v` and `V`: the angles and the lengths. */
  direction?: readonly (ColumnInput | string)[];
  /** What to fill symbols or polygons with, or a value for each point, for `cmap` to colour. */
  fill?: Fill | ColumnInput;
  /** The pen of lines and outlines, such as `"1p,blue,dashed"`. */
  pen?: string | number | boolean;
  /** Lightens or darkens the fill, from -1 to 1: one value, or one for each point. */
  intensity?: number | boolean | ColumnInput;
  /** How much shows through, from 0 to 100 percent: one value, or one for each point. */
  transparency?: number | string | boolean | ColumnInput;
  /** Joins points by straight lines on the page, or by steps that go along `"x"` or `"y"` first. */
  straightLine?: boolean | "x" | "y";
  /** Shifts everything by a length, or by `[dx, dy]`. */
  offset?: Length | readonly Length[];
  /** Error bars from further columns, in the syntax of GMT's `-E`. */
  errorBar?: string | boolean;
  /** How points are joined, in the syntax of GMT's `-F`. */
  connection?: string;
  /** Closes a line into a polygon, or builds one from it by GMT's modifiers, such as `"+yb"`. */
  close?: boolean | string;
  /** Draws symbols that fall outside the frame too. */
  noClip?: boolean | string;
  /** The value that `cmap` colours a line or polygon by, or a file with one for each. */
  zvalue?: number | string;
}

const PLOT = opt.declare<PlotOptions>("plot", {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("x", "y", "cmap", "label", "aspatial", "gap", "wrap"),
  style: opt.orTrue(opt.value("-S")),
  size: opt.column(),
  symbol: opt.column(),
  direction: opt.own("the angles and the lengths", (it) => opt.isList(it) && it.length === 2),
  fill: opt.orColumn(opt.fill("-G")),
  pen: opt.orTrue(opt.value("-W")),
  intensity: opt.orColumn(opt.orTrue(opt.value("-I"))),
  transparency: opt.orColumn(opt.orTrue(opt.MAP.transparency)),
  straightLine: opt.orTrue(opt.value("-A")),
  offset: opt.list("-D", { sizes: [2] }),
  errorBar: opt.orTrue(opt.value("-E")),
  connection: opt.value("-F"),
  close: opt.orTrue(opt.value("-L")),
  noClip: opt.orTrue(opt.value("-N")),
  zvalue: opt.value("-Z"),
});

export function plot(canvas: Canvas, options: PlotOptions): void {
  const args = PLOT.args(options);
  const { x, y, size, symbol, direction } = args.given;
  const each = (name: "fill" | "intensity" | "transparency", flag?: string) => {
    if (!opt.isColumn(args.given[name])) return undefined;
    if (flag) args.set(flag);
    return args.given[name];
  };
  const columns = {
    x,
    y,
    "direction[0]": direction?.[0],
    "direction[1]": direction?.[1],
    fill: each("fill"),
    size,
    intensity: each("intensity", "-I"),
    transparency: each("transparency", "-t"),
    symbol,
  };
  if (symbol && !args.has("-S")) args.set("-S");
  const source = opt.sourceOf(args, { columns, needs: ["x", "y"], text: ["symbol"], least: 2 });
  if (!source.geometries) return canvas.run("plot", args.input(...source.operands).list());
  canvas.atomically(() =>
    source.operands.forEach((layer, i) => {
      const style = source.geometries![i] === "point" && !args.has("-S") ? ["-Ss0.2c"] : [];
      canvas.run("plot", [layer, ...args.list(), ...style]);
    })
  );
}
