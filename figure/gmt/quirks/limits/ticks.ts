/** How many ticks, labels and grid lines a frame asks for. */
import { rangeOf } from "../../../system/range.ts";
import { type Review, SECONDS, stem } from "./review.ts";

/** One interval: its kind, its size, a phase and a unit. */
const INTERVAL =
  /[aAfgiI]?(-?[\d.]+(?:e[-+]?\d+)?)(?:[-+][\d.]+(?:e[-+]?\d+)?)?(pi\d*|[^aAfgiI\d.-]?)/g;

/** The least and greatest value of the palette that a command has, or else of the current one. */
export function paletteRange({ command, workflow }: Review): [number, number] {
  const text = command.has("-C") && command.operands("-C").length
    ? command.operands("-C")[0].palette
    : workflow.currentPalette();
  const slices = text?.match(/^[-\d.]\S*\s+\S+\s+[-\d.]\S*/gm) ?? [];
  return rangeOf(
    [slices[0], slices.at(-1)].flatMap((it) => it?.split(/\s+/).toSpliced(1, 1).map(Number) ?? []),
  );
}

/** The span of the values along a colour bar, once it is truncated and scaled. */
function spanOfBar(review: Review, least: number, most: number): number {
  const [low, high] = review.texts("-G")[0]?.split("/").map(Number) ?? [];
  return (Math.min(most, high || most) - Math.max(least, low || least)) *
    Number(review.texts("-W")[0] ?? 1);
}

/** Refuses a frame with more marks along an axis than anyone can read. */
export function checkTicks(review: Review): void {
  for (const text of review.texts("-B")) {
    const [, axes, intervals] = /^[ps]?([xyz]*)([aAfgiI\d.-].*)$/s.exec(stem(text)) ?? [];
    for (const [, size, unit] of intervals?.matchAll(INTERVAL) ?? []) {
      if (Number(size) < 0) throw review.wrong("-B", text, "intervals over 0");
      for (const name of axes || "xy") {
        const axis = "xyz".indexOf(name) as 0 | 1 | 2;
        const isBar = review.module === "colorbar";
        const [least, most] = isBar ? paletteRange(review) : review.range(axis);
        const { code, parameters = [] } = review.projection ?? {};
        const scale = axis === 2
          ? review.texts("-JZ")[0]
          : code === "X"
          ? parameters[axis] ?? parameters[0]
          : "";
        const isLog = isBar ? review.command.has("-Q") : /l$/.test(scale ?? "");
        if (!Number(size) || isLog || /^[lp]$/.test(unit) || least > most) continue;
        const isTime = /[^dms]/.test(unit) || isBar || !review.map!.geographic;
        const factor = unit.startsWith("pi")
          ? Math.PI / Number(unit.slice(2) || 1)
          : !unit
          ? 1
          : isTime
          ? SECONDS[unit.toLowerCase()] / review.timeUnit
          : SECONDS[unit === "d" ? "h" : unit] / 3600;
        // Where the region is a country, it is at least about a degree.
        const span = isBar
          ? spanOfBar(review, least, most)
          : Number.isNaN(most) && axis < 2
          ? 1
          : most - least;
        review.limit("ticks", span / (Number(size) * factor), "-B", text);
      }
    }
  }
}
