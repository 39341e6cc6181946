import { type Canvas, engine } from "../../gmt/mod.ts";
import { isFill } from "../../style/color.ts";

/** The colour of a pen in GMT's spelling, or else that of the figure's default pen. */
export function inkOf(canvas: Canvas, pen?: unknown): string {
  const colorIn = (text: string) =>
    text.replace(/\+.*/, "").split(",").find((part, i) =>
      i
        ? i === 1 && !/^([-.]+|dash.*|dot.*|solid)?$/.test(part)
        : /^#|\//.test(part) || isFill(part) && /^[a-z]/i.test(part)
    );
  const settings = ["MAP_DEFAULT_PEN"];
  return colorIn(String(pen ?? "")) ??
    colorIn(engine().ask(canvas.workflow, { settings }).settings.MAP_DEFAULT_PEN) ?? "black";
}
