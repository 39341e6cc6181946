/** The frame of a map: its axes, their labels, and its title. */
import { withGmtColors } from "../style/color.ts";
import { camelCase } from "../system/names.ts";
import type { Limits } from "./declare.ts";
import { choice, numeric, orTrue, own, repeated, value, word, wording } from "./kinds.ts";
import { isPlain, type Part, type Place, type Rule, type Rules } from "./rule.ts";
import { type Fill, fill, renderFields } from "./structured.ts";

/** The marks and labels along an axis. */
export interface Axis {
  /** Numbers along the axis: `true` at steps that GMT picks, or a step such as `10` or `"1O"`. */
  annot?: boolean | number | string;
  /** Tick marks: `true` or a step. */
  tick?: boolean | number | string;
  /** Grid lines: `true` or a step. */
  grid?: boolean | number | string;
  /** Leaves out a number that falls on an end of the axis: on either, or on the one named. */
  endSkip?: boolean | "lower" | "upper";
  /** The name of a Cartesian axis. */
  label?: string;
  /** Another name, for the axis at the top or right. */
  altLabel?: string;
  /** As `label`, but written horizontally on a y axis. */
  hlabel?: string;
  /** As `altLabel`, but written horizontally on a y axis. */
  altHlabel?: string;
  /** Text before each number. */
  prefix?: string;
  /** Text after each number. */
  unit?: string;
  /** The slant of the numbers on a Cartesian axis, in degrees. */
  angle?: number;
}

/** A map's frame. */
export interface Frame {
  /**
   * Which sides to draw. `W`, `E`, `S`, `N` and `Z` have ticks and numbers; the same in lower case
   * have ticks; `l`, `r`, `b`, `t` and `u` are plain lines. For example `"WSne"`.
   */
  axes?: string;
  /** The title above the map. */
  title?: string;
  /** A second line below the title, which it needs. */
  subtitle?: string;
  /** What to paint the inside of the frame with. */
  fill?: Fill;
  /** Both the x and the y axis. It cannot come with either of them alone. */
  axis?: Axis | boolean;
  /** A second row of marks on both axes, as for the months below the days. */
  axis2?: Axis | boolean;
  /** The x axis. */
  xaxis?: Axis | boolean;
  /** The y axis. */
  yaxis?: Axis | boolean;
  /** The z axis. */
  zaxis?: Axis | boolean;
  /** A second row of marks on the x axis. */
  xaxis2?: Axis | boolean;
  /** A second row of marks on the y axis. */
  yaxis2?: Axis | boolean;
  /** A second row of marks on the z axis. */
  zaxis2?: Axis | boolean;
}

/**
 * A `Frame`; an `Axis`, for both x and y; `true` for GMT's default; `"none"`; or strings in the
 * syntax of GMT's `-B`, such as `["af", "+tTitle"]`.
 */
export type FrameSetting =
  | Frame
  | Axis
  | boolean
  | string
  | number
  | readonly (Frame | Axis | string | true)[];

const AXIS: Rules<Axis> = {
  annot: orTrue(value("a")),
  tick: orTrue(value("f")),
  grid: orTrue(value("g")),
  endSkip: orTrue(choice("+e", { lower: "l", upper: "u" })),
  label: wording("+l"),
  altLabel: wording("+s"),
  hlabel: wording("+L"),
  altHlabel: wording("+S"),
  prefix: wording("+p"),
  unit: wording("+u"),
  angle: numeric("+a"),
};

const AN_AXIS = own("an Axis, or true", (it) => it === true || isPlain(it));

const FRAME: Rules<Frame> = {
  axes: value(""),
  fill: fill("+g"),
  title: wording("+t"),
  subtitle: wording("+s"),
  axis: AN_AXIS,
  axis2: AN_AXIS,
  xaxis: AN_AXIS,
  yaxis: AN_AXIS,
  zaxis: AN_AXIS,
  xaxis2: AN_AXIS,
  yaxis2: AN_AXIS,
  zaxis2: AN_AXIS,
};

const SINGLE = ["xaxis", "yaxis", "xaxis2", "yaxis2"] as const;
const LIMITS: Limits<Frame> = {
  needs: { subtitle: ["title"] },
  excludes: { axis: SINGLE, axis2: SINGLE },
};

function renderFrame(fields: object, place: Place): Part[][] {
  const { given, pieces } = renderFields(FRAME, LIMITS, fields, place);
  const primary = (...seconds: (keyof Frame)[]) => seconds.some((it) => it in given) ? "p" : "";
  const leads = {
    axis: primary("axis2"),
    axis2: "s",
    xaxis: `${primary("xaxis2")}x`,
    yaxis: `${primary("yaxis2")}y`,
    zaxis: `${primary("zaxis2")}z`,
    xaxis2: "sx",
    yaxis2: "sy",
    zaxis2: "sz",
  };
  const axes = Object.entries(leads).filter(([name]) => name in given).map(([name, lead]) => {
    const within = { ...place, option: `${place.option}.${name}` };
    return [lead, ...renderFields(AXIS, {}, Object(given[name]), within).pieces];
  });
  return pieces.length ? [pieces, ...axes] : axes;
}

/** Whether an object is meant as an `Axis`. It has no field in common with a `Frame`. */
function isAxis(fields: object): boolean {
  const names = Object.keys(fields).map((key) => camelCase(key));
  return !names.some((name) => name in FRAME) && names.some((name) => name in AXIS);
}

/** A `FrameSetting`. */
export function frame(flag: string): Rule {
  return repeated(orTrue({
    flag,
    expected: "a Frame, an Axis or a string",
    render(setting, place) {
      if (!isPlain(setting)) {
        return setting === "none" ? "+n" : word(setting)?.replace(/(?<!@)\+g[^+]+/g, withGmtColors);
      }
      return isAxis(setting)
        ? [renderFields(AXIS, {}, setting, place).pieces]
        : renderFrame(setting, place);
    },
  }));
}
