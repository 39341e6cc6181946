/** The nodes that `Grid.fromFunction` fills. */
import type { GridData } from "../../ffi/types.ts";
import { warn } from "../../ffi/warnings.ts";
import { parseRegion, parseSpacing, stepsIn } from "../gmt/mod.ts";
import { checkNodes } from "../gmt/quirks/grid_size.ts";
import { show } from "../system/describe.ts";
import { GMTOptionError } from "../system/errors.ts";

/** As in GMT, a region may miss a whole number of steps by this part of one. */
const SLACK = 1e-4;

function refuse(option: string, value: unknown, expected: string): GMTOptionError {
  return new GMTOptionError(
    `Cannot use "${option}" in Grid.fromFunction: got ${show(value)}, expected ${expected}`,
  );
}

const textOf = (value: unknown) => String(value).replaceAll(",", "/");

/** The edges, steps and counts of a grid. A spacing that does not fit is changed, as GMT does. */
export function nodesOf(
  region: unknown,
  spacing: unknown,
  pixel: boolean,
): Pick<GridData, "region" | "spacing" | "columns" | "rows"> {
  const [west, east, south, north] = parseRegion(textOf(region)).limits ?? [] as number[];
  if (!(west < east && south < north)) {
    throw refuse("region", region, '[west, east, south, north], each pair rising, or "g" or "d"');
  }
  const exact = stepsIn([west, east, south, north], parseSpacing(textOf(spacing)), pixel);
  const [across, up] = exact.map(Math.round);
  if (!exact.every((steps) => steps >= 1 - SLACK && steps < Infinity)) {
    throw refuse("spacing", spacing, 'a step that fits in the region, such as 0.5 or "30m"');
  }
  const [columns, rows] = pixel ? [across, up] : [across + 1, up + 1];
  checkNodes("Grid.fromFunction", columns, rows);
  const steps = [(east - west) / across, (north - south) / up] as const;
  if (exact.some((count) => Math.abs(count - Math.round(count)) > SLACK)) {
    warn("Grid.fromFunction", `The spacing was changed to ${steps.join("/")} to fit the region`);
  }
  return { region: [west, east, south, north], spacing: steps, columns, rows };
}
