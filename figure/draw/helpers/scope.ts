/** What is open on a figure: a map, an inset, a subplot, a clip. */
import { type Canvas, Command, READING } from "../../gmt/mod.ts";
import type { CallCommand } from "../../inputs/mod.ts";
import { GMTDataError, GMTModuleError, GMTStateError } from "../../system/errors.ts";

/** Whether drawing goes to an inset. */
export function inInset(canvas: Canvas): boolean {
  return canvas.workflow.levels().includes(".inset");
}

/** Whether the figure is divided into panels. */
export function inSubplot(canvas: Canvas): boolean {
  return canvas.workflow.levels().includes(".0.subplot");
}

/** Throws if an inset is open. `action` follows "Cannot". */
export function refuseInInset(canvas: Canvas, action: string): void {
  if (!inInset(canvas)) return;
  throw new GMTStateError(`Cannot ${action}: an inset is still open. Dispose of the inset first`);
}

/** Runs a module that places something on the present map, and says so if there is none. */
export function runOnMap(canvas: Canvas, command: CallCommand): void {
  try {
    canvas.run(command);
  } catch (error) {
    const lost = error instanceof GMTModuleError &&
      /(Must specify|Requires) -R/.test(error.message);
    if (!lost) throw error;
    throw new GMTStateError(
      `Cannot run ${command.call}: there is no map to put it on. Draw one first, with basemap or coast`,
    );
  }
}

/** Calls `end` when it is disposed, until that has succeeded once or the figure is gone. */
export function scope(canvas: Canvas, end: () => void): Disposable {
  let open = true;
  return {
    [Symbol.dispose]() {
      if (open && !canvas.disposed) end();
      open = false;
    },
  };
}

/** The command that ends what `begin` began, and reports as much as that did. */
export function endOf(begin: Command): Command {
  const others = begin.flags().filter((flag) => flag !== "-V");
  return begin.copy().drop("region", "projection").delete("", ...others).input("end");
}

/** What ends the clip that has just begun. PostScript ends the latest first, so any within it end too. */
export function clipScope(canvas: Canvas): Disposable {
  const clip = Symbol();
  canvas.openClips.push(clip);
  return scope(canvas, () => {
    const depth = canvas.openClips.indexOf(clip);
    if (depth < 0) return;
    canvas.run(new Command("clip").set("-C", String(canvas.openClips.length - depth)));
    canvas.openClips.length = depth;
  });
}

/** Draws a command's map and frame alone, for a module that fails on a table with no rows. */
export function drawEmpty(canvas: Canvas, command: CallCommand): void {
  if (!canvas.map(command).region) {
    throw new GMTDataError(
      `Cannot run ${command.call}: got no rows to fit a region to, expected some, or a "region"`,
    );
  }
  const others = command.flags().filter((flag) => !/^-([BptV]|J[zZ])$/.test(flag));
  const map = command.copy("basemap").delete("", ...others).drop(
    ...READING,
    "wrap",
    "gap",
    "aspatial",
  );
  canvas.run(map.has("-B") ? map : map.set("-B", "+n"));
}
