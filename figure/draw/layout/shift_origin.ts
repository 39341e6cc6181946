import { type Answers, type Canvas, Command, type Operand } from "../../gmt/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Length } from "../../options/mod.ts";
import { LENGTH } from "../../style/length.ts";
import { GMTModuleError, GMTStateError } from "../../system/errors.ts";
import { inSubplot, refuseInInset, scope } from "../helpers/scope.ts";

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
  const ofSize = String.raw`[\d.]*${size}(/[\d.]+)?([-+]?${LENGTH})?`;
  const form = new RegExp(`^[racf]?([-+]?(${LENGTH}|${ofSize}))?$`);
  return opt.withLengths(opt.own(
    `a length such as 2, "-1.5c" or "${size}+1c"`,
    (value) => form.test(opt.word(value) ?? "?"),
  ));
}

const SHIFT_ORIGIN = opt.declare<ShiftOriginOptions>("shiftOrigin", {
  xshift: shift("w"),
  yshift: shift("h"),
});

/** A shift that tells `report` how many inches GMT made of it. */
function measured(axis: string, text: string, report: (inches: number) => void): Operand {
  let answers: () => Answers;
  return {
    label: text,
    stage(stage) {
      answers = stage.ask({ common: [axis] });
      return text;
    },
    snapshot: () => ({ name: text }),
    collect: () => report(answers().common[axis]?.[0] ?? 0),
  };
}

function move(canvas: Canvas, shift: Command): void {
  try {
    canvas.run(shift.set("-T"));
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
  const { xshift, yshift } = SHIFT_ORIGIN.parse(options).given;
  const [there, back] = [new Command("plot"), new Command("plot")];
  for (const [axis, length] of [["X", xshift], ["Y", yshift]] as const) {
    const text = opt.word(length);
    if (text === undefined) continue;
    // GMT itself takes back a shift that starts with "a".
    const report = (inches: number) =>
      inches && text[0] !== "a" && back.set(`-${axis}`, `${-inches}i`);
    there.set(`-${axis}`, measured(axis, text, report));
  }
  move(canvas, there);
  const inset = canvas.openInset;
  return scope(canvas, () => {
    // The end of an inset takes back the shifts that were made in it.
    if (inset && canvas.openInset !== inset) return;
    if (!inset) refuseInInset(canvas, "move the origin back");
    move(canvas, back);
  });
}
