import type { Session } from "../../../ffi/session.ts";
import type { Argument, Canvas, Operand } from "../../gmt/mod.ts";
import { GMTModuleError, GMTStateError } from "../../system/errors.ts";
import * as opt from "../../options/mod.ts";
import type { Length } from "../../options/mod.ts";
import { inSubplot, openInsets, refuseInInset, scope } from "../helpers/scope.ts";

/**
 * The options of {@linkcode Figure.shiftOrigin}. The shift stays unless the result is disposed.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 5, 0, 5], projection: "X5c", frame: true });
 * fig.shiftOrigin({ xshift: "w+2c" });
 * fig.basemap({ region: [0, 9, 0, 9], projection: "X5c", frame: true });
 * ```
 */
export interface ShiftOriginOptions {
  /** How far to move right. `w` is the width of the last map, as in `"w+1c"`, `"-w"` or `"w/2"`. */
  xshift?: Length;
  /** How far to move up. `h` is the height of the last map, as in `"-h-1c"` or `"2h"`. */
  yshift?: Length;
}

function shift(size: "w" | "h"): opt.Rule {
  const length = String.raw`(\d+\.?\d*|\.\d+)(e[-+]?\d+)?[cip]?`;
  const ofSize = String.raw`[\d.]*${size}(/[\d.]+)?([-+]?${length})?`;
  const form = new RegExp(`^[racf]?([-+]?(${length}|${ofSize}))?$`);
  return opt.own(
    `a length such as 2, "-1.5c" or "${size}+1c"`,
    (value) => form.test(opt.word(value) ?? "?"),
  );
}

const SHIFT_ORIGIN = opt.declare<ShiftOriginOptions>("shiftOrigin", {
  xshift: shift("w"),
  yshift: shift("h"),
});

/** A shift that tells `report` how many inches GMT made of it. */
function measured(axis: string, text: string, report: (inches: number) => void): Operand {
  let session: Session;
  return {
    label: text,
    stage(stage) {
      session = stage.session;
      return text;
    },
    keep: () => ({ name: text }),
    collect: () => report(session.getCommon(axis)?.[0] ?? 0),
  };
}

function move(canvas: Canvas, shifts: Argument[]): void {
  try {
    canvas.run("plot", ["-T", ...shifts]);
  } catch (error) {
    const taken = error instanceof GMTModuleError && /given more than once/.test(error.message);
    if (!taken || !inSubplot(canvas)) throw error;
    throw new GMTStateError(
      "Cannot move the origin: a subplot is open, and GMT places its panels itself. " +
        'Use "clearance" or "margins", or dispose of the subplot first',
    );
  }
}

export function shiftOrigin(canvas: Canvas, options?: ShiftOriginOptions): Disposable {
  const { xshift, yshift } = SHIFT_ORIGIN.args(options).given;
  const there: Argument[] = [];
  const back: string[] = [];
  for (const [axis, length] of [["X", xshift], ["Y", yshift]] as const) {
    const text = opt.word(length);
    if (text === undefined) continue;
    // GMT itself takes back a shift that starts with "a".
    const report = (inches: number) =>
      inches && text[0] !== "a" && back.push(`-${axis}${-inches}i`);
    there.push([`-${axis}`, measured(axis, text, report)]);
  }
  move(canvas, there);
  const inset = openInsets.get(canvas);
  return scope(canvas, () => {
    // The end of an inset takes back the shifts that were made in it.
    if (inset && openInsets.get(canvas) !== inset) return;
    if (!inset) refuseInInset(canvas, "move the origin back");
    move(canvas, back);
  });
}
