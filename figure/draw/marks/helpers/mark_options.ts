/** The options that plot and plot3d have in common. */
import type { ColumnInput } from "../../../data/table/mod.ts";
import { pathInput } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type {
  Common,
  Fill,
  Length,
  MapOptions,
  PathLike,
  Pen,
  TableOptions,
} from "../../../options/mod.ts";
import { isFill } from "../../../style/color.ts";
import { parseLength, withGmtUnits } from "../../../style/length.ts";
import { symbolCode, toSymbolStyle } from "../../../style/symbol.ts";
import { writtenByCall } from "../../helpers/rules.ts";
import { orSizeScale, type SizeScale } from "./size_scale.ts";

/** The options that {@linkcode Figure.plot} and {@linkcode Figure.plot3d} have in common. */
export interface MarkOptions
  extends
    Omit<MapOptions, "transparency">,
    TableOptions,
    Common<"x" | "y" | "cmap" | "label" | "aspatial" | "gap" | "wrap"> {
  /**
   * The symbol's name, such as `"circle"` or `"star"`, with its `size` beside it or 2 mm. Or GMT's
   * letter and size, such as `"c0.3c"`: `c` circle, `s` square, `t` triangle, `i`
   * inverted triangle, `d` diamond, `a` star, `h` hexagon, `x` cross, `+` plus, `p` dot, `b` bar, `e`
   * ellipse, `w` wedge, `v` vector. `"kNAME/1c"` is one of GMT's custom symbols, or the path of a
   * `.def` or `.eps` file. A unit with no size, as in `"cc"`, is the unit of `size`. `f`, `q` and `~`
   * put fronts, labels or symbols along a line. Without a style the points make a line, unless they
   * are GeoJSON points or have sizes or colours of their own.
   */
  style?: opt.SymbolName | (string & Record<never, never>) | boolean;
  /**
   * The size of the symbols, when `style` gives none: one length, a number for each point (in
   * centimetres, or the unit in `style`), or the name of a column of `data`. A `SizeScale` turns
   * any values into sizes, which the legend then explains.
   */
  size?: ColumnInput | Length | SizeScale;
  /** The symbol's name or letter: one for each point, or the name of a column of `data`. */
  symbol?: readonly string[] | string;
  /**
   * For vectors: the angles in degrees (anticlockwise from x for the style `v`, clockwise from north
   * for `V`) and the lengths. Each is a list, one number, or the name of a column of `data`.
   */
  direction?: readonly (ColumnInput | string | number)[];
  /**
   * What to fill symbols or polygons with: a colour or a `Pattern`; or a value for each point, or
   * the name of a column or a GeoJSON property, for `cmap` to colour. Lines take that colour too.
   * Words are looked up among the palette's keys and labels, and if none is there they take its
   * colours in alphabetical order. With no `cmap`, words that are colours stand for themselves.
   */
  fill?: Fill | ColumnInput;
  /** The pen of lines and outlines, such as `"1p,blue,dashed"`. Add `+z` to colour it by `zvalue`. */
  pen?: Pen | boolean;
  /**
   * Darkens (down to -1) or lightens (up to 1) the fill: one value, one for each point, the name of
   * a column, or `true` to read it from the column after the symbol's own.
   */
  intensity?: number | string | boolean | ColumnInput;
  /**
   * How much shows through, from 0 to 100 percent: one value, one for each point, the name of a
   * column, or `true` to read it from the last column.
   */
  transparency?: number | string | boolean | ColumnInput;
  /**
   * On a map, points are joined along great circles; `true` joins them by straight lines on the
   * page. `"x"` makes steps that go first along x (a parallel, or the angle of a polar plot) and
   * then along y, and `"y"` the other way round.
   */
  straightLine?: boolean | "x" | "y";
  /** Shifts everything by a length, or by one for each axis. */
  offset?: Length | readonly Length[];
  /**
   * Closes a line into a polygon. A string builds one from the line: `"+yb"`, `"+yt"`, `"+xl"` and
   * `"+xr"` reach to a side of the frame, and `"+y0"` to a level; `"+d"`, `"+D"` and `"+b"` make an
   * envelope from one deviation, two, or two bounds in the next columns. `+pPEN` outlines it.
   */
  close?: boolean | string;
  /**
   * Draws what falls outside the frame too. On a map that wraps round, `"r"` also repeats symbols at
   * both edges, and `"c"` clips without repeating.
   */
  noClip?: boolean | string;
  /**
   * The value by which `cmap` colours a line or polygon; or one for each, in a list or in the last
   * column of a file. It goes to the fill with `fill: "+z"`, and to a pen that ends in `+z`.
   */
  zvalue?: number | PathLike | ColumnInput;
}

/**
 * How far error bars reach from each point, in the units of the axis: one number, a list, or the
 * name of a column; or two of those, `[below, above]`. With just two points, two plain numbers are
 * one for each.
 */
export type ErrorSize = number | string | ColumnInput | readonly (number | string | ColumnInput)[];

/** The command of plot, plot3d or choropleth. */
export type MarkCommand = CallCommand<
  MarkOptions & Common<"z"> & {
    xError?: ErrorSize;
    yError?: ErrorSize;
    errorBar?: string | boolean;
  }
>;

/** The options that hold a position. */
export function axesOf({ module }: MarkCommand): readonly ("x" | "y" | "z")[] {
  return module === "plot3d" ? ["x", "y", "z"] : ["x", "y"];
}

/** For the options that may vary, whether a string is one value for all, and no column's name. */
export const IS_SINGLE = {
  fill: (text: string, hasData: boolean) => !hasData || /^(\+|$)/.test(text) || isFill(text),
  size: (text: string) => !!parseLength(text),
  intensity: (text: string) => !Number.isNaN(Number(text)),
  transparency: (text: string) => /^[\d./]*(\+[fs])*$/.test(text),
  symbol: (_: string, hasData: boolean) => !hasData,
};

/** A rule whose flag is for one value. A list, or a column's name, becomes a column of the table. */
function orPerPoint(option: keyof typeof IS_SINGLE, rule: opt.Rule): opt.Rule {
  return opt.orColumn({
    ...rule,
    render: (value, place) =>
      typeof value === "string" && !IS_SINGLE[option](value, "data" in place.given) && isNaN(+value)
        ? []
        : rule.render(value, place),
  });
}

/** What follows `-E`, if there are error bars. `uneven` ones have two columns for each axis. */
export function errorBarFlag({ call, given }: MarkCommand, uneven: boolean): string | undefined {
  const { errorBar, xError, yError } = given;
  const text = errorBar === true ? "" : opt.word(errorBar);
  const axes = (xError === undefined ? "" : "x") + (yError === undefined ? "" : "y");
  if (!axes) return text;
  const look = text?.replace(/^[xy]{1,2}|\+a(?=\+|$)/g, "") ?? "";
  const bounds = look.includes("+A");
  if (/^(\+|$)/.test(look) && (uneven || !bounds)) {
    return axes + (uneven && !bounds ? "+a" : "") + look;
  }
  const expected = 'only modifiers such as "+w5p+p1p" beside xError or yError';
  throw opt.wrongValue({ call, option: "errorBar" }, errorBar, expected);
}

/** The rules for `MarkOptions`. */
export const MARKS: opt.Rules<MarkOptions> = {
  ...opt.MAP,
  ...opt.TABLE,
  ...opt.common("x", "y", "cmap", "label", "aspatial", "gap", "wrap"),
  style: opt.respelled(
    writtenByCall(opt.orTrue(opt.value("-S"))),
    (style, { given }) => toSymbolStyle(style, "size" in given ? "" : "0.2c"),
  ),
  size: opt.respelled(
    orSizeScale(opt.column()),
    (size) => parseLength(size) ? withGmtUnits(size) : size,
  ),
  symbol: opt.respelled(
    opt.column(),
    (name, { given }) =>
      typeof given.symbol === "string" && "data" in given ? name : symbolCode(name) ?? name,
  ),
  direction: opt.own("the angles and the lengths", (it) => opt.isList(it) && it.length === 2),
  fill: orPerPoint("fill", opt.fill("-G")),
  pen: opt.orTrue(opt.pen("-W")),
  intensity: orPerPoint("intensity", opt.orTrue(opt.value("-I"))),
  transparency: orPerPoint("transparency", opt.orTrue(opt.MAP.transparency)),
  straightLine: opt.orTrue(opt.matching("-A", /^[xymprt]?$/, '"x" or "y"')),
  offset: opt.lengths("-D", { sizes: [1, 2, 3] }),
  close: opt.orTrue(opt.styled("-L")),
  noClip: opt.orTrue(opt.value("-N")),
  zvalue: opt.orColumn({
    flag: "-Z",
    expected: "a number or a path",
    render: (it) =>
      opt.isPath(it) && !/^[-+\d.:eT]+$/.test(`${it}`) ? [[pathInput(it)]] : opt.wordOrNaN(it),
  }),
};
