/** The region and projection that a drawing call is about to use. */
import { isMap, projectionIn } from "../../gmt/angles.ts";
import { type Canvas, hasGMT } from "../../gmt/mod.ts";
import { GMTModuleError } from "../../system/errors.ts";
import type { Arguments } from "../../options/mod.ts";

const panelHistories = new WeakMap<object, string>();

/** The history that GMT will consult. Each panel has its own, so a call that moves on is tried out. */
function historyFor(canvas: Canvas, args: Arguments<object>): string {
  const { workflow } = canvas;
  const panel = args.list().find((it) => typeof it === "string" && it.startsWith("-c"));
  if (!panel) return workflow.inForce("gmt.history");
  if (!panelHistories.has(args)) {
    const restore = workflow.checkpoint();
    try {
      workflow.run("subplot", ["set", ...panel === "-c" ? [] : [(panel as string).slice(2)]]);
    } catch (error) {
      // The call itself will report a panel that is not there.
      if (!(error instanceof GMTModuleError)) throw error;
    } finally {
      panelHistories.set(args, workflow.inForce("gmt.history"));
      restore();
    }
  }
  return panelHistories.get(args)!;
}

/** The value that `-J` or `-R` has in a call, or else had last on the figure. */
export function inForce(
  canvas: Canvas,
  args: Arguments<object>,
  key: "J" | "R",
): string | undefined {
  const own = args.list().find((word) =>
    typeof word === "string" && word.startsWith(`-${key}`) && !/^-J[zZ]/.test(word)
  );
  if (own) return (own as string).slice(2);
  const history = historyFor(canvas, args);
  const entry = (name: string) => new RegExp(`^${name}\\t(.*)`, "m").exec(history)?.[1];
  return key === "R" ? entry("R") ?? entry("RP") : projectionIn(history);
}

/** Whether GMT will take x and y for longitude and latitude. */
export function isGeographic(canvas: Canvas, args: Arguments<object>, spelled = false): boolean {
  const projection = inForce(canvas, args, "J");
  if (isMap(projection) || /^x.*[dg](\/|$)/i.test(projection ?? "")) return true;
  const types = args.list().some((word) => typeof word === "string" && /^-fi?(g|.*\dx)/.test(word));
  const region = inForce(canvas, args, "R") ?? "";
  return spelled || types || /^([gd]$|[A-Z=])|\d[WESN](\/|$)/.test(region);
}

const SWAPPED: Readonly<Record<string, string>> = { x: "y", y: "x", p: "y", m: "x" };

/** Mends `-A` for GMT before 6.6, where steps on a map go the other way round from those on a graph. */
export function stepsFor(
  canvas: Canvas,
  args: Arguments<object>,
  first: unknown,
  spelled = false,
): void {
  const swapped = SWAPPED[first as string];
  if (swapped && !hasGMT("6.6") && isGeographic(canvas, args, spelled)) args.set("-A", swapped);
}
