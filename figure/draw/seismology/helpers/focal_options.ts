/** The options that `meca` and `coupe` share. */
import type { TableInput } from "../../../data/table/mod.ts";
import type { CellInput } from "../../../formats/columns/types.ts";
import * as opt from "../../../options/mod.ts";
import type {
  ColumnSource,
  Common,
  Fill,
  Length,
  LevelPen,
  MapOptions,
  Pen,
} from "../../../options/mod.ts";
import { PEN_WIDTH } from "../../../style/pen.ts";

/**
 * How a focal mechanism is described. After longitude, latitude and depth in km come:
 *
 * | Convention | Parameters |
 * | --- | --- |
 * | `aki` | `strike`, `dip`, `rake`, `magnitude` |
 * | `gcmt` | `strike1`, `dip1`, `rake1`, `strike2`, `dip2`, `rake2`, `mantissa`, `exponent` |
 * | `mt` | `mrr`, `mtt`, `mff`, `mrt`, `mrf`, `mtf`, `exponent` |
 * | `partial` | `strike1`, `dip1`, `strike2`, `faultType` (-1 normal, 1 reverse), `magnitude` |
 * | `principal_axis` | `tValue`, `tAzimuth`, `tPlunge`, the same for `n` and `p`, `exponent` |
 *
 * Angles are in degrees. Moments are in dyne-cm, times ten to the `exponent`.
 */
export type FocalConvention =
  | "aki"
  | "gcmt"
  | "mt"
  | "partial"
  | "principal_axis"
  | "principalAxis";

/** The options of a call that draws focal mechanisms. */
export interface FocalOptions extends MapOptions, Common<"cmap" | "read"> {
  /**
   * The mechanisms. Where the values have names (an object of values or columns, an array of
   * objects, a `Table`, a file with a header), those of a {@linkcode FocalConvention} are picked
   * out, in camelCase or snake_case, with `longitude`, `latitude`, `depth`, `plotLongitude`,
   * `plotLatitude` and `eventName`. One row, many rows or a plain file need `convention`, and hold
   * the place, the parameters, and then, if wanted, where to draw the ball and its name.
   */
  spec: TableInput | ArrayLike<number | string> | Readonly<Record<string, CellInput | object>>;
  /**
   * The width of a ball of magnitude 5; others are in proportion. In a string, `+m` makes all the
   * same size, `+l` sizes by moment, and `+sREFERENCE` replaces the 5. For the names there are
   * `+fFONT`, `+aANGLE`, `+jSIDE` and `+oDX/DY`.
   */
  scale: Length;
  /** What the columns of `spec` hold, where they have no names. */
  convention?: FocalConvention;
  /**
   * What to draw of a moment tensor: all of it (the default), the nearest double couple, or the part
   * with no change of volume.
   */
  component?: "full" | "dc" | "deviatoric";
  /** Each event's longitude, in place of any in `spec`; or the name of the column that holds it. */
  longitude?: ColumnSource;
  /** Each event's latitude, in place of any in `spec`; or the name of the column that holds it. */
  latitude?: ColumnSource;
  /** Each event's depth in km, in place of any in `spec`; or the name of the column that holds it. */
  depth?: ColumnSource;
  /** The text beside each ball, in place of any in `spec`; or the name of the column that holds it. */
  eventName?: ColumnSource;
  /** What to fill the compressed quadrants with. The default is black; `cmap` fills them by depth. */
  compressionFill?: Fill;
  /** What to fill the other quadrants with. The default is white. */
  extensionFill?: Fill;
  /** Puts a box behind each name: `true` for white, or a fill. */
  labelBox?: boolean | Fill;
  /** Outlines the ball and its nodal planes: `true` with `pen`, or another pen. */
  outline?: Pen | boolean;
  /**
   * Draws a clear ball with its nodal planes: both (`true` or 0), the first (1) or the second (2).
   * A pen may follow, as in `"1/1p,red"`. On a moment tensor they go over the filled ball.
   */
  nodal?: LevelPen | string | number | boolean;
  /** The pen of every line that has none of its own. */
  pen?: Pen;
  /** Draws events that fall outside the frame too. */
  noClip?: boolean;
}

/** GMT's code for each convention. */
export const CODES: Readonly<Record<string, string>> = {
  aki: "a",
  gcmt: "c",
  mt: "m",
  partial: "p",
  principal_axis: "x",
  principalAxis: "x",
};

/** `true`, or a value with a pen in it that `where` finds. Quirk: focalPenNeedsWidth */
export function withPen(rule: opt.Rule, where: RegExp): opt.Rule {
  return opt.orTrue({
    ...rule,
    render: (value, { given }) =>
      opt.word(value)?.replace(where, (pen) => {
        if (PEN_WIDTH.test(pen)) return pen;
        const width = PEN_WIDTH.exec(String(given.pen))?.[0] ?? "default";
        return `${width},${pen.replace(/^,/, "")}`;
      }),
  });
}

/** The rules for `FocalOptions`. */
export const FOCAL: opt.Rules<FocalOptions> = {
  ...opt.MAP,
  ...opt.common("cmap", "read"),
  spec: opt.required(opt.table()),
  scale: opt.required(opt.styled("")),
  convention: opt.either(opt.matching("", /^[dzyt]$/, "a code of GMT's"), opt.choice("", CODES)),
  component: opt.choice("", { full: "full", dc: "dc", deviatoric: "deviatoric" }),
  longitude: opt.column(),
  latitude: opt.column(),
  depth: opt.column(),
  eventName: opt.column(),
  compressionFill: opt.fill("-G"),
  extensionFill: opt.fill("-E"),
  labelBox: opt.orTrue(opt.fill("-Fr")),
  outline: withPen(opt.pen("-L"), /.+/),
  nodal: withPen(opt.levelPen("-T", "0"), /(?<=^\d?\/).+/),
  pen: opt.pen("-W"),
  noClip: opt.toggle("-N"),
};
