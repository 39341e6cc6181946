import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length } from "../../options/mod.ts";
import { GMTStateError } from "../../system/errors.ts";
import { inSubplot, refuseInInset } from "../helpers/scope.ts";

/**
 * The options of {@linkcode Figure.setPanel}. The panel stays chosen until another is, so the
 * result need not be disposed.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * using _ = fig.subplot({ ncols: 2, subsize: ["6c", "4c"], tag: true });
 * for (const tag of ["Before", "After"]) {
 *   fig.setPanel({ tag });
 *   fig.basemap({ region: [0, 10, 0, 1], projection: "X?" });
 * }
 * ```
 */
export interface SetPanelOptions extends Common<"verbose"> {
  /** The panel's index, or `[row, column]`, from 0 at the top left. The default is the next one. */
  panel?: number | string | ArrayLike<number> | boolean;
  /** A tag in place of the one that the subplot would give it, or `"-"` for none. */
  tag?: string | number;
  /**
   * The room kept free inside the panel: one length, or lengths that name their sides, such as
   * `["w1c", "s2c"]` (`w`, `e`, `s`, `n`, `x` or `y`).
   */
  clearance?: Length | readonly Length[];
  /**
   * The older name of `tag`.
   *
   * @deprecated Use `tag`.
   */
  fixedlabel?: string | number;
}

const SET_PANEL = opt.declare<SetPanelOptions>("setPanel", {
  ...opt.common("verbose"),
  panel: opt.orTrue(opt.list("", { sizes: [2], separator: "," })),
  tag: opt.value("-A"),
  clearance: opt.repeated(opt.styled("-C")),
  ...opt.formerNames({ fixedlabel: "tag" }),
}, { module: "subplot" });

/** The numbers at the start of one of the files in which GMT describes the subplot. */
function numbersIn(canvas: Canvas, name: string): number[] {
  return canvas.workflow.read(name)?.split(" ", 2).map(Number) ?? [];
}

export function setPanel(canvas: Canvas, options?: SetPanelOptions): Disposable {
  const command = commandFor(SET_PANEL, options, canvas).input("set");
  const { panel = true, tag } = command.given;
  if (!inSubplot(canvas)) {
    throw new GMTStateError("Cannot choose a panel: no subplot is open. Call subplot first");
  }
  refuseInInset(canvas, "choose a panel");
  if (tag !== undefined && canvas.workflow.read("gmt.tags.0") === undefined) {
    throw opt.wrongCall("setPanel", '"tag" needs a subplot that has tags. Give it "tag: true"');
  }
  const [rows, columns] = numbersIn(canvas, "gmt.subplotorder.0");
  if (panel === true) {
    const [row, column] = numbersIn(canvas, "gmt.panel.0");
    if (row === rows - 1 && column === columns - 1) {
      throw new GMTStateError(
        `Cannot go to the next panel: this is the last of the ${rows} by ${columns} subplot`,
      );
    }
  } else {
    const chosen = (opt.isList(panel) ? [...panel].join() : String(panel)).replaceAll(" ", "");
    const ends = chosen.includes(",") ? [rows, columns] : [rows * columns];
    if (!/^\d+(,\d+)?$/.test(chosen) || chosen.split(",").some((it, i) => Number(it) >= ends[i])) {
      const expected = `an index from 0 to ${rows * columns - 1}, ` +
        `or [row, column] up to [${rows - 1}, ${columns - 1}]`;
      throw opt.wrongValue({ call: "setPanel", option: "panel" }, panel, expected);
    }
    command.input(chosen);
  }
  canvas.run(command);
  return { [Symbol.dispose]() {} };
}
