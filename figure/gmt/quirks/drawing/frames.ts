/** Faults in the labels of frames. */
import { toPoints } from "../../../style/length.ts";
import type { Command } from "../../command.ts";
import type { MapState } from "../../map_state.ts";
import type { Quirks } from "../quirk.ts";

const DAY = 86_400_000;
const MONTH = 30.44;

/** A step between labels and one between ticks, as GMT spells them. */
type Step = readonly [count: number, unit: "D" | "O" | "Y", ticks: string];

/** The steps to choose from, from short to long. */
const STEPS: readonly Step[] = [
  [1, "D", "1D"],
  [2, "D", "1D"],
  [3, "D", "1D"],
  [4, "D", "1D"],
  [5, "D", "1D"],
  [7, "D", "1D"],
  [8, "D", "1D"],
  [10, "D", "5D"],
  [14, "D", "7D"],
  [15, "D", "5D"],
  [16, "D", "8D"],
  [1, "O", "1O"],
  [2, "O", "1O"],
  [3, "O", "1O"],
  [6, "O", "3O"],
  [1, "Y", "3O"],
];

/** The step that GMT takes for one of about so many days, if it labels days or months. */
function gmtStep(days: number): Step | undefined {
  if (days < 0.5 || days >= 6 * MONTH) return undefined;
  const [count, unit] = days < MONTH / 2
    ? [[2, 3, 7].find((it) => it >= days) ?? 14, "D"]
    : [days <= 3 * MONTH ? 3 : 6, "O"];
  return STEPS.find((step) => step[0] === count && step[1] === unit);
}

/** The fewest days between two labels. Steps of days start afresh in each month. */
function leastGap([count, unit]: Step, from: number, to: number): number {
  if (unit !== "D") return count * (unit === "O" ? 29.5 : 365);
  let [least, last] = [count, NaN];
  for (let day = Math.ceil(from / DAY); day * DAY <= to; day++) {
    if ((new Date(day * DAY).getUTCDate() - 1) % count) continue;
    if (day - last < least) least = day - last;
    last = day;
  }
  return least;
}

/** A `-B` for the first row of marks on x: whether it is for x alone, its a, f and g, and modifiers. */
const X_MARKS = /^(p?x|p?xy|p?)(a?)(f[^g+]*)?(g[^+]*)?(\+.*)?$/s;

/** Whether a `-B` leaves the step between the labels of x to GMT. */
function isAutomatic(text: string): boolean {
  const [, axis, a, f, g, modifiers] = X_MARKS.exec(text) ?? [];
  return a === "a" || a === "" && !f && !g && (axis.includes("x") || !modifiers);
}

/** The map's width and height, and the size of the numbers on its frame, in points. */
function sizesOf(map: MapState): [width: number, height: number, font: number] {
  const [width, height] = map.size().map((inches) => Math.abs(inches) * 72);
  const font = toPoints(map.setting("FONT_ANNOT_PRIMARY")?.split(",")[0], "p") ||
    9 + (Math.sqrt(width * height) / toPoints(1) - 10) * 2 / 15;
  return [width, height, font];
}

/** The share of an axis that GMT leaves between labels, before it rounds that to a step. */
const shareOf = (length: number, font: number) => Math.max(0.05, Math.min(5 * font / length, 0.2));

/** GMT's steps below a degree, in seconds. */
const ANGLES = [1, 60].flatMap((unit) => [2, 5, 10, 15, 30, 60].map((it) => it * unit));

/** Names a decimal step for degrees, if they are written with too few decimals for GMT's own. */
function stepInDecimals(command: Command, map: MapState): void {
  const flags = command.texts("-B");
  const limits = flags.some(isAutomatic) && !map.region?.corners ? map.region?.limits : undefined;
  if (!limits || !map.geographic || flags.some((text) => /^[ps]?[xy]*(a?[\d.]|c)/.test(text))) {
    return;
  }
  const decimals = /^[-+]?ddd(?:\.(x+))?[FG]?$/.exec(map.setting("FORMAT_GEO_MAP") ?? "");
  if (!decimals || command.has("-p")) return;
  const unit = 10 ** -(decimals[1]?.length ?? 0);
  const spans = [limits[1] - limits[0], limits[3] - limits[2]];
  const [width, height, font] = sizesOf(map);
  const guesses = spans.map((span, i) => 1.15 * span * shareOf(i ? height : width, font));
  const isExact = (guess: number) => {
    const steps = (ANGLES.find((it) => it >= guess * 3600) ?? 3600) / 3600 / unit;
    return Math.abs(steps - Math.round(steps)) < 1e-6;
  };
  const guess = Math.max(...guesses);
  if ([0.9, 1.1].every((it) => isExact(it * guess))) return;
  const power = 10 ** Math.floor(Math.log10(Math.max(guess, unit)) + 1e-9);
  const step = Number((power * [1, 2, 5, 10].find((it) => it * power >= guess)!).toPrecision(1));
  // A map that holds no such step keeps its labels, rounded as they are.
  if (step > Math.min(...spans)) return;
  command.rewrite("-B", (text) => {
    const isY = /^p?y/.test(text);
    const plain = isY ? text.replace("y", "x") : text;
    if (!isAutomatic(plain)) return text;
    const [, axis, a, tick = "", g = "", modifiers = ""] = X_MARKS.exec(plain)!;
    const f = a ? tick : "f";
    return `${isY ? "y" : axis}a${step}${f === "f" ? `f${step / 2}` : f}${
      g === "g" ? `g${step}` : g
    }${modifiers}`;
  });
}

/** Names a step for dates along x, if their labels would touch at the one that GMT picks. */
function spaceDates(command: Command, map: MapState): void {
  const flags = command.texts("-B");
  // A panel's first layer gets the subplot's frame unasked, and any flag for x takes its place there.
  const unasked = !command.has("-B") && command.region?.times[0] ? map.pendingMarks : undefined;
  if (unasked !== undefined) flags.push(`x${unasked}`);
  const isOwnStep = (text: string) => /^(s[xafg\d]|p?(xy?)?(a?[\d.]|c))/.test(text);
  if (!flags.some(isAutomatic) || !map.region?.times[0] || flags.some(isOwnStep)) return;
  if (command.wrap || command.has("-p") || command.operands("-B").length) return;
  const [from, to] = map.region.text.split("/").map((it) => Date.parse(`${it.replace(/T$/, "")}Z`));
  if (!(from < to)) return;
  const [width, , font] = sizesOf(map);
  const days = (to - from) / DAY;
  const own = map.setting("FORMAT_DATE_MAP")?.replace(/^yyyy-mm-dd$/, "");
  const formatFor = ([, unit]: Step) => own || { D: "o dd", O: "o yyyy", Y: "yyyy" }[unit];
  const fits = (step: Step) =>
    leastGap(step, from, to) * width / days >=
      0.56 * font * formatFor(step).replace("o", "ooo").length;
  // The size of the font is not known exactly, so GMT may pick either of two steps.
  const guess = days * shareOf(width, font);
  const picked = [0.93, 1.07].map((it) => gmtStep(it * guess)).find((it) => it && !fits(it));
  if (!picked) return;
  const step = STEPS.slice(STEPS.indexOf(picked)).find(fits) ?? STEPS.at(-1)!;
  const [every, ticks] = [`${step[0]}${step[1]}`, step[2]];
  const forBoth: string[] = [];
  if (unasked !== undefined) command.add("-B", flags[0]);
  command.rewrite("-B", (text) => {
    if (!isAutomatic(text)) return text;
    const [, axis, a, tick = "", g = "", modifiers = ""] = X_MARKS.exec(text)!;
    const f = a ? tick : "f";
    if (!axis.endsWith("x")) forBoth.push(`ya${f}${g}${modifiers}`);
    return `xa${every}${f === "f" ? `f${ticks}` : f}${g === "g" ? `g${every}` : g}${modifiers}`;
  });
  // What was for both axes stays for y, unless that has a flag of its own.
  if (forBoth.length && !flags.some((text) => /^p?y[afg\d]/.test(text))) {
    command.add("-B", forBoth[0]);
  }
  command.settings.FORMAT_DATE_MAP = formatFor(step);
  command.settings.FORMAT_TIME_PRIMARY_MAP = "abbreviated";
}

export const FRAMES = {
  dateLabelsOverprint: {
    fault:
      "The step between dates takes no account of their width, and starts afresh each month, so " +
      "that the 29th is printed over the 1st. A step that fits is named",
    modules: "drawing",
    mend: (command, map) => spaceDates(command, map!),
  },
  degreesAreRoundedInPlace: {
    fault:
      "Labels go at round minutes even if they are written in decimal degrees, so 21.25 may be " +
      "labelled 21.3. A decimal step is named",
    modules: "drawing",
    mend: (command, map) => stepInDecimals(command, map!),
  },
  latitudeLosesDecimal: {
    fault:
      "With three decimals, a latitude loses its first one if that is 0. Degrees are written as " +
      "plain numbers, and minutes and seconds get four decimals",
    since: "6.5",
    modules: "drawing",
    mend(command, map) {
      // The first layer in a panel gets a frame unasked.
      if (!command.has("-B") && !command.uses("region", "projection", "panel")) return;
      const format = map!.setting("FORMAT_GEO_MAP") ?? "";
      if (!/\.xxx(?!x)/.test(format)) return;
      const degrees = format.includes("ddd.");
      command.settings.FORMAT_GEO_MAP = degrees
        ? format.replace("ddd.xxx", "D")
        : format.replace("xxx", "xxxx");
      if (degrees) command.settings.FORMAT_FLOAT_OUT = "%.3f";
    },
  },
} as const satisfies Quirks;
