import { type Canvas, type Command, hasQuirk } from "../../gmt/mod.ts";

const SWAPPED: Readonly<Record<string, string>> = { x: "y", y: "x", p: "y", m: "x" };

/** Makes steps go first along the axis asked. `inDegrees` says that the table itself is geographic. */
export function stepsFor(
  canvas: Canvas,
  command: Command,
  first: unknown,
  inDegrees = false,
): void {
  const swapped = hasQuirk("stepsSwappedOnMaps") && SWAPPED[first as string];
  if (swapped && (inDegrees || canvas.map(command).geographic)) command.set("-A", swapped);
}
