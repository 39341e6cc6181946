/** The clips that are open on a figure. */
import { type Canvas, Command } from "../../../gmt/mod.ts";
import { scope } from "../../helpers/scope.ts";

const open = new WeakMap<Canvas, object[]>();

/** What ends the clip that has just begun. PostScript ends the latest first, so any within it end too. */
export function clipScope(canvas: Canvas): Disposable {
  const stack = open.get(canvas) ?? [];
  const token = {};
  open.set(canvas, stack);
  stack.push(token);
  return scope(canvas, () => {
    const depth = stack.indexOf(token);
    if (depth < 0) return;
    canvas.run(new Command("clip").set("-C", String(stack.length - depth)));
    stack.length = depth;
  });
}
