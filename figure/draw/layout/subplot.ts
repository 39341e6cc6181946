import { type Canvas, Command } from "../../gmt/mod.ts";
import { inPoints } from "../../gmt/room.ts";
import { settingsIn } from "../../gmt/settings.ts";
import { type CallCommand, commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Anchor, Box, Common, Font, Length, Position } from "../../options/mod.ts";
import { toPoints } from "../../style/length.ts";
import { GMTStateError } from "../../system/errors.ts";
import { writtenByCall } from "../helpers/rules.ts";
import { endOf, inSubplot, refuseInInset, scope } from "../helpers/scope.ts";

/**
 * The options of {@linkcode Figure.subplot}, which needs `figsize` or `subsize` unless the figure has
 * a `width`. Then the panels take the room that their labels leave, and follow the shapes of their
 * maps. Choose a panel with
 * `setPanel` or a call's `panel`. There, `?` in a projection, as in `"M?"`, is the size that fits.
 * `region`, `projection` and `frame` hold for every panel that does not give its own; this
 * `projection` needs `subsize` and a real width.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * {
 *   using _ = fig.subplot({ ncols: 2, figsize: ["15c", "6c"], tag: true, sharey: "l" });
 *   fig.basemap({ region: [0, 10, 0, 1], projection: "X?", panel: 0 });
 *   fig.basemap({ region: [0, 50, 0, 1], projection: "X?", panel: 1 });
 * }
 * ```
 */
export interface SubplotOptions extends Common<"region" | "projection" | "frame" | "verbose"> {
  /** The number of rows of panels. The default is 1. */
  nrows?: number;
  /** The number of columns of panels. The default is 1. */
  ncols?: number;
  /**
   * The width and height of all the panels together. In a string, `+f` gives the shares of the
   * columns and rows, as in `"15c/10c+f2,1/1"`.
   */
  figsize?: Length | readonly Length[];
  /**
   * The width and height of each panel. Either may differ by column or row, as in `["4c,8c", "5c"]`.
   * With `region` and `projection`, a height of 0 follows from the map.
   */
  subsize?: Length | readonly Length[];
  /** In a subplot with no size, the share of each column in the width, such as `[2, 1]`. */
  widthRatios?: readonly number[];
  /** In a subplot with no size, the share of each row in the height. A row of maps keeps its shape. */
  heightRatios?: readonly number[];
  /**
   * Tags each panel: `true` for a), b) and so on, or the first tag, such as `"(A)"` or `"1."`, whose
   * letter or number counts up.
   */
  tag?: boolean | string | number;
  /**
   * Where the tag goes, on or beside the panel's frame. The default is inside, at the top left; in a
   * subplot with no size, it is above that corner.
   */
  tagPosition?: Anchor | Position;
  /** A panel behind the tag. It can have no inner line and no round corners. */
  tagBox?: Box;
  /** Whether tags, and the panels' indices, count along the rows (the default) or down the columns. */
  tagOrientation?: "horizontal" | "vertical";
  /** How a tag that is a number is written: 1, i or I. */
  tagNumberStyle?: "arabic" | "roman" | "Roman";
  /** The font of the tags, such as `"12p,Helvetica-Bold"`. */
  tagFont?: Font;
  /** The tags in the syntax of GMT's `-A`, such as `"(a)+jTR"`. `tag` and its kin are plainer. */
  autolabel?: boolean | string;
  /**
   * The room around each panel, on top of what its labels take: one length, x and y, or left, right,
   * bottom and top.
   */
  margins?: Length | readonly Length[];
  /**
   * The room kept free inside each panel: one length, or lengths that name their sides, such as
   * `["w1c", "s2c"]` (`w`, `e`, `s`, `n`, `x` or `y`).
   */
  clearance?: Length | readonly Length[];
  /** The heading above all the panels. */
  title?: string;
  /**
   * The panels of a column share their x axis, which is numbered only at the top and bottom, or at
   * `"t"` or `"b"` alone. Add `+lLABEL` for a label, and `+t` for room for the panels' titles.
   */
  sharex?: boolean | string;
  /**
   * The panels of a row share their y axis, which is numbered only at the left and right, or at
   * `"l"` or `"r"` alone. Add `+lLABEL` for a label, and `+p` for numbers parallel to the axis.
   */
  sharey?: boolean | string;
}

const position = opt.position("-A+");
const tagPosition: opt.Rule = {
  ...position,
  expected: 'a code such as "TL", or a Position that is "inside" or "outside" the frame',
  render(value, place) {
    const rendered = position.render(value, place);
    return /^j/i.test(String(rendered)) ? rendered : undefined;
  },
};

const box = opt.box("-A");
const tagBox: opt.Rule = {
  ...box,
  expected: "a Box with no innerPen, innerGap or radius, and a clearance of one or two lengths",
  render(value, place) {
    const rendered = box.render(value, place);
    return /\+,?[ir],|\+c,[^+,]*(\/[^+,]*){3}/.test(String(rendered)) ? undefined : rendered;
  },
};

/** GMT makes a format for `printf` of the tag, with a field for every letter and digit. */
const tag = opt.orTrue({
  flag: "-A",
  expected: 'one letter or digit, with or without signs round it, such as "(a)" or "1."',
  render: (value) =>
    /^[^a-z\d%+]{0,9}[a-z\d]?[^a-z\d%+]{0,9}(\+.*)?$/i.exec(opt.word(value) ?? "%")?.[0],
});

const count = opt.numeric("", { min: 1, integer: true });

const ratios = opt.own(
  "a list of numbers above 0",
  (value) => Array.isArray(value) && value.every((it) => Number.isFinite(it) && it > 0),
);

const SUBPLOT = opt.declare<SubplotOptions>("subplot", {
  ...opt.common("region", "projection", "frame", "verbose"),
  nrows: count,
  ncols: count,
  figsize: opt.lengths("-Ff", { sizes: [1, 2] }),
  subsize: opt.lengths("-Fs", { sizes: [1, 2] }),
  widthRatios: ratios,
  heightRatios: ratios,
  tag,
  tagPosition,
  tagBox,
  tagNumberStyle: opt.choice("-A", { arabic: "", roman: "+r", Roman: "+R" }),
  tagOrientation: opt.choice("-A", { horizontal: "", vertical: "+v" }),
  tagFont: opt.font("--FONT_TAG="),
  autolabel: tag,
  margins: opt.lengths("-M", { sizes: [1, 2, 4] }),
  clearance: opt.repeated(opt.styled("-C")),
  title: writtenByCall(opt.value("-T"), ({ title }) => title === ""),
  sharex: opt.orTrue(opt.value("-SC")),
  sharey: opt.orTrue(opt.value("-SR")),
}, {
  atMostOne: [["figsize", "subsize"]],
  excludes: {
    widthRatios: ["figsize", "subsize"],
    heightRatios: ["figsize", "subsize"],
    autolabel: ["tag", "tagPosition", "tagBox", "tagNumberStyle", "tagOrientation"],
  },
});

/** Gives a subplot with no size the room on the figure's page. */
function takeRoom({ room, workflow }: Canvas, command: CallCommand<SubplotOptions>): void {
  const { nrows = 1, ncols = 1, widthRatios, heightRatios, margins, title } = command.given;
  if (!room) {
    throw opt.wrongCall("subplot", 'it needs "figsize" or "subsize", or a Figure with a "width"');
  }
  const shares = [["widthRatios", widthRatios, ncols], [
    "heightRatios",
    heightRatios,
    nrows,
  ]] as const;
  for (const [option, given, count] of shares) {
    if (given && given.length !== Number(count)) {
      throw opt.wrongValue({ call: "subplot", option }, given, `a list of ${count}`);
    }
  }
  const plan = room.panels(Number(nrows), Number(ncols), widthRatios, heightRatios);
  plan.hasMargins = margins !== undefined;
  command.set("-Fs", [plan.widths, plan.heights].map((it) => it.map(inPoints).join()).join("/"));
  const [x, y] = plan.margins.map(inPoints);
  if (!plan.hasMargins) command.set("-M", `${x}/0/${y}/0`);
  if (title) command.set("--MAP_HEADING_OFFSET=", inPoints(plan.heading));
  // Quirk: subplotStartsNearEdge
  if (!workflow.isDrawnOn()) command.set("-X", "r8i").set("-Y", "r8i");
  const { tag, tagPosition, tagBox, tagFont } = command.given;
  if (tag !== undefined && !tagPosition && !tagBox && !/\+[jJ]/.test(String(tag))) {
    const font = tagFont ?? settingsIn(workflow).get("FONT_TAG");
    // A size that GMT works out by itself is at most about 20 points.
    const size = toPoints(String(font).split(",")[0], "p") || 20;
    command.append("-A", `+jTL+o0/${inPoints(-1.25 * size)}`);
  }
  // Here GMT takes no projection without a size. Each panel is given it instead.
  if (command.projection?.text.includes("?")) {
    room.panelProjection = command.projection;
    command.drop("projection");
  }
}

export function subplot(canvas: Canvas, options: SubplotOptions): Disposable {
  const command = commandFor(SUBPLOT, options, canvas);
  const { nrows = 1, ncols = 1 } = command.given;
  refuseInInset(canvas, "begin a subplot");
  if (inSubplot(canvas)) {
    throw new GMTStateError(
      "Cannot begin a subplot: another is still open, and they do not nest. Dispose of it first",
    );
  }
  if (!command.given.figsize && !command.given.subsize) takeRoom(canvas, command);
  canvas.run(command.input("begin", `${Number(nrows)}x${Number(ncols)}`));
  return scope(canvas, () => {
    refuseInInset(canvas, "end the subplot");
    // Quirk: emptySubplotCannotEnd
    if (canvas.workflow.read("gmt.panel.0") === undefined) {
      canvas.run(new Command("subplot").input("set", "0"));
    }
    canvas.run(endOf(command));
    if (canvas.room) canvas.room.panelProjection = undefined;
  });
}
