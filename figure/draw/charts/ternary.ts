import type { TableInput } from "../../data/table/mod.ts";
import {
  type Canvas,
  Command,
  contentInput,
  engine,
  hasQuirk,
  type Operand,
  parseProjection,
  regionOf,
  tableInput,
} from "../../gmt/mod.ts";
import { type CallCommand, commandFor, inputsOf, sourceOf, tableOutput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, DrawOptions, Fill, Length, Pen } from "../../options/mod.ts";
import { toSymbolStyle } from "../../style/symbol.ts";
import { readByGMT } from "../helpers/extent.ts";
import { stylePieces } from "../marks/helpers/mark_style.ts";
import { fitPaletteToColumn } from "../helpers/palettes/fit.ts";

/**
 * The options of {@linkcode Figure.ternary}. Its `region` holds the limits of a, b and c, such as
 * `[0, 100, 0, 100, 0, 100]`. In its `frame`, `xaxis`, `yaxis` and `zaxis` are the axes of a, b and c.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.ternary({
 *   data: [[20, 30, 50], [60, 25, 15], [10, 80, 10]],
 *   region: [0, 100, 0, 100, 0, 100],
 *   width: "8c",
 *   frame: { axis: { annot: true, grid: true } },
 *   alabel: "Sand",
 *   blabel: "Silt",
 *   clabel: "Clay",
 *   style: "c0.3c",
 *   fill: "sienna",
 * });
 * ```
 */
export interface TernaryOptions
  extends DrawOptions, Common<"region" | "frame" | "cmap" | "read" | "incols"> {
  /** The table: a, b and c, then a value for `cmap` if that is given, then any size. */
  data: TableInput;
  /** The length of the triangle's base. A negative one makes the axes run clockwise. */
  width?: Length;
  /** The symbol and its size, as for `plot`. Without it, the points make a line or a polygon. */
  style?: opt.SymbolName | (string & Record<never, never>);
  /** What to fill the symbols or the polygon with. */
  fill?: Fill;
  /** The pen of lines and outlines. */
  pen?: Pen | boolean;
  /** The label at the corner where a is the whole. */
  alabel?: string;
  /** The label at the corner where b is the whole. */
  blabel?: string;
  /** The label at the corner where c is the whole. */
  clabel?: string;
  /** Draws symbols that fall outside the triangle too. */
  noClip?: boolean;
}

const FIELDS = ["title", "subtitle", "fill", "axis", "xaxis", "yaxis", "zaxis"];
const OTHER_FIELDS = /^(axes|[xyz]?axis2)$/;
const PLAIN_FRAME = opt.frame("-B");

/** The sides are called a, b and c, and are drawn only if some `-B` is not for an axis. */
const FRAME: opt.Rule = {
  ...PLAIN_FRAME,
  render(given, place) {
    const rendered = PLAIN_FRAME.render(given, place);
    if (rendered === undefined || opt.isList(given)) return rendered;
    if (given === true) return ["af", ""];
    if (typeof rendered === "string") return /^(\+n)?$/.test(rendered) ? rendered : [rendered, ""];
    const fields = Object.keys(given as object).filter((name) => (given as opt.Given)[name]);
    if (fields.some((name) => OTHER_FIELDS.test(name))) {
      throw opt.wrongValue(place, given, `a Frame with no fields but ${FIELDS.join(", ")}`);
    }
    const sides: Record<string, string> = { x: "a", y: "b", z: "c" };
    const all = rendered.map((pieces) =>
      [pieces].flat().map((it, i) => i === 0 && typeof it === "string" ? sides[it] ?? it : it)
    );
    return fields.some((name) => name !== "axis" && FIELDS.includes(name)) ? all : [...all, ""];
  },
};

const LABEL = opt.own("a string", (it) => opt.word(it) !== undefined);

const TERNARY = opt.declare<TernaryOptions>("ternary", {
  ...opt.DRAW,
  ...opt.common("region", "cmap", "read", "incols"),
  ...opt.requiredCommon("data"),
  frame: FRAME,
  width: opt.styled("-JX"),
  style: opt.respelled(opt.value("-S"), (style) => toSymbolStyle(style, "0.2c")),
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.pen("-W")),
  alabel: LABEL,
  blabel: LABEL,
  clabel: LABEL,
  noClip: opt.toggle("-N"),
});

/** Draws the diagram with no data, and then the line through the places that it gives for the rows. */
function drawLine(
  canvas: Canvas,
  command: CallCommand<TernaryOptions>,
  rows: Operand[],
  noRows: Operand,
): void {
  const width = String(command.given.width ?? "15c");
  const places = tableOutput();
  const convert = new Command("psternary", command.shared(["region"])).set("-JX", width).set("-M");
  engine().runClassic(convert.input(...rows).output(places));
  const line = command.copy("plot").delete("-JX", "-B", "-L", "-G", "-C").drop("panel");
  [line.region, line.projection] = [
    regionOf([0, 1, 0, 1]),
    parseProjection(`X${width.replace("-", "")}`),
  ];
  line.keepsHistory = true;
  canvas.atomically(() => {
    canvas.run(command.delete("-W").input(noRows));
    canvas.run(line.input(tableInput(places.value!.select([0, 1]))));
  });
}

export function ternary(canvas: Canvas, options: TernaryOptions): void {
  const command = commandFor(TERNARY, options, canvas);
  const { alabel, blabel, clabel, style, cmap } = command.given;
  const labels = [alabel, blabel, clabel].map((it) =>
    opt.word(it)?.replaceAll("/", "\\057") || "-"
  );
  if (labels.some((label) => label !== "-")) command.set("-L", labels.join("/"));
  if (style !== undefined) command.set("-S", ...stylePieces(canvas, String(style)));
  const least = cmap !== undefined && style ? 4 : 3;
  const source = sourceOf(command, { least, countFiles: true });
  let { operands, table } = source;
  if (source.geometries) operands = inputsOf("ternary", table = source.load(), { least });
  // Quirk: ternaryPicksColumnsTwice
  if (command.incols) {
    operands = inputsOf("ternary", table = readByGMT(command, operands), { least });
  }
  // Quirk: ternaryCrashesOnNoRows
  const noRows = contentInput("NaN NaN NaN NaN NaN\n", ".txt", "<table>");
  if (table?.length === 0) operands = [noRows];
  if (style === undefined && command.has("-W") && hasQuirk("ternaryLineSwapsArguments")) {
    return drawLine(canvas, command, operands, noRows);
  }
  fitPaletteToColumn(command.input(...operands), 3);
  canvas.run(command);
}
