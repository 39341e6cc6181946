/** The axes of a chart: what its `frame` leaves out. */
import { type Canvas, type Command, linesInput, warn } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { toPoints } from "../../../style/length.ts";
import { literal, textWidth } from "../../../text/mod.ts";
import { niceStep } from "../../helpers/nice_steps.ts";
import { mapSize } from "../../helpers/page_map.ts";
import type { ChartData } from "./chart_data.ts";

/** The size in points and the name of the font of an axis's labels. */
function annotationFont(
  canvas: Canvas,
  command: Command,
  [width, height]: readonly number[],
): [number, string] {
  const [size, name = "Helvetica"] = canvas.map(command).setting("FONT_ANNOT_PRIMARY")!.split(",");
  // GMT's own size grows with the graph's.
  const automatic = 9 + (Math.sqrt(width * height) * 2.54 / 72 - 10) * 2 / 15;
  return [toPoints(size, "p") || automatic, name];
}

/** How to keep labels apart that each have `room`: the angle, and to label only every so many. */
export function fitLabels(
  widths: readonly number[],
  height: number,
  room: number,
  canSkip: boolean,
): { angle: number; every: number } {
  const needed = Math.max(0, ...widths.slice(1).map((it, i) => (it + widths[i]) / 2)) +
    0.6 * height;
  if (needed <= room || widths.length < 2) return { angle: 0, every: 1 };
  if (canSkip && widths.length > 12) {
    return { angle: 0, every: Math.ceil((Math.max(...widths) + height) / room) };
  }
  return room >= 1.5 * height
    ? { angle: 45, every: 1 }
    : { angle: 90, every: Math.ceil(height / room) };
}

/** A frame's title and subtitle. */
const TITLE = /\+t.*?(?=(?<!@)\+[bginowxyz]|$)/;

/**
 * Adds the categories and the values to a command's frame. `room` is a category's part of its axis.
 * If the title has to be drawn apart, the result is the command for that.
 */
export function addChartFrame(
  canvas: Canvas,
  command: CallCommand,
  data: ChartData,
  places: readonly number[],
  room: number,
  isLog: boolean,
): Command | undefined {
  const { categories: { labels, kind, keys }, horizontal, titles } = data;
  const given = command.texts("-B");
  if (given.some((it) => /^[WESNZwesnzlrbtu]*\+n/.test(it))) return;
  const settingsOf = (axis: string) =>
    given.filter((it) => new RegExp(`^p?(${axis}|[afg\\d]|\\+[lL])`).test(it));
  const title = (axis: string, text?: string) =>
    text && !settingsOf(axis).some((it) => /\+[lL]/.test(it)) ? `+l${literal(text)}` : "";
  const [along, across] = horizontal ? "yx" : "xy";

  const size = mapSize(canvas, command);
  const [height, font] = annotationFont(canvas, command, size);
  const words = labels.map((it) => literal(it.replace(/\s+/g, " ").trim()));
  const points = room * size[Number(horizontal)];
  const widths = words.map((it) => textWidth(it, font, height));
  const { angle, every: least } = horizontal
    ? { angle: 0, every: Math.ceil(height / points) }
    : fitLabels(widths, height, points, kind !== "text");
  if (least > 1 && kind === "text") {
    warn(
      command.call,
      `Only one in ${least} of the ${labels.length} categories has room for its label`,
    );
  }
  // Numbers that are at their own values, such as years, are labelled where they are round.
  const isScale = kind === "number" && places.length > 1 && places.every((it, i) => it === keys[i]);
  const every = isScale ? niceStep(least, 1) : least;
  const first = isScale ? Math.round(places[0] / (places[1] - places[0])) : 0;
  const shown = [...words.keys()].filter((i) => (first + i) % every === 0);
  // The longest goes last. Quirk: slantedLabelsAreMeasuredByLast
  if (angle) shown.sort((a, b) => widths[a] - widths[b]);
  const lines = shown.map((i) => `${places[i]} ${words[i] ? `a ${words[i]}` : "f"}`);
  const slant = angle && !settingsOf(along).some((it) => /\+a/.test(it)) ? `+a${angle}` : "";
  let titled: Command | undefined;
  command.delete("-B");
  for (const text of given) {
    // Quirk: slantedLabelsRaiseTitle
    const heading = slant && !/^\w*N/.test(text) && TITLE.exec(text)?.[0];
    if (heading) titled = command.copy().set("-B", `b${heading}`);
    // Steps that are given for both axes are for the values.
    const kept = text.replace(heading || "", "").replace(/^(p?)(?=[afg\d])/, `$1${across}`);
    if (kept) command.add("-B", kept);
  }
  command.add("-B", `${along}c`, linesInput(lines, "<categories>"), slant, title(along, titles[0]));

  const hasSteps = command.texts("-B").some((it) =>
    new RegExp(`^p?${across}[^+]*[a\\dc]`).test(it.replace(/\+.*/, ""))
  );
  const rest = (hasSteps ? "" : isLog ? "a1f3" : "af") + title(across, titles[1]);
  if (rest) command.add("-B", across + rest);
  return titled;
}
