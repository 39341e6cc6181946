/** The projection of a call that names none, or gives it no size, in a figure that has a width. */
import type { Canvas } from "../gmt/mod.ts";
import type { Declaration, Given, Rule } from "../options/mod.ts";
import type { CallCommand } from "./call_command.ts";

type ProjectionFor = ReturnType<NonNullable<Rule["typed"]>>["projectionFor"];

/** The modules that set up no map, though they take a region. */
const NO_MAP = /^(subplot|inset|colorbar|legend|image|logo|gmtlogo)$/;

/** The calls that set up a graph of their own, whatever their numbers look like. */
const CHARTS = /^(bar|boxplot|violin)$/;

/** What chooses it, if the call sets up a new map. GMT's own choice would be 15 cm wide. */
export function projectionForPage<Options>(
  declaration: Declaration<Options>,
  command: CallCommand<Options>,
  canvas: Canvas,
): ProjectionFor {
  const rule = (declaration.rules as Record<string, Rule | undefined>).projection;
  if (!rule?.typed || NO_MAP.test(command.module) || CHARTS.test(command.call)) return;
  const { projection, region, call, panel } = command;
  const map = canvas.map({ panel });
  // GMT hands a panel the last one's projection, which may not suit another region.
  const isOtherMap = region && region.text !== map.region?.text && !canvas.openInset &&
    canvas.workflow.levels().length > 1;
  if (map.projection && !isOtherMap) return;
  const shared = !canvas.openInset && canvas.room!.panelProjection;
  if (shared && !projection) return () => shared.text;
  if (projection) {
    return /^[A-Z][fs]?$/.test(projection.text) ? () => `${projection.text}?` : undefined;
  }
  const place = { call, option: "projection", given: command.given as Given };
  const automatic = rule.typed([""], "auto", place).projectionFor!;
  return (find, takesRoom) => {
    const extent = find();
    return extent ? automatic(() => extent, takesRoom) : "X?";
  };
}
