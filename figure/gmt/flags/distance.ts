/** Distances on the ground, and the value of `-I`. */
import { parseAngle } from "./region.ts";

/** The length of a degree along a meridian. */
export const METRES_PER_DEGREE = 111_195;

/** GMT's units of length on the ground, by the names that options give them. */
export const GROUND_UNITS = {
  meters: { code: "e", metres: 1 },
  km: { code: "k", metres: 1000 },
  feet: { code: "f", metres: 0.3048 },
  surveyFeet: { code: "u", metres: 0.3048006 },
  miles: { code: "M", metres: 1609.344 },
  nauticalMiles: { code: "n", metres: 1852 },
} as const;

/** GMT's units of arc, with their lengths along a meridian. */
export const ARC_UNITS = {
  degrees: { code: "d", metres: METRES_PER_DEGREE },
  arcMinutes: { code: "m", metres: METRES_PER_DEGREE / 60 },
  arcSeconds: { code: "s", metres: METRES_PER_DEGREE / 3600 },
} as const;

/** The metres in the unit with this code. */
export function metresIn(code: unknown): number | undefined {
  return Object.values({ ...GROUND_UNITS, ...ARC_UNITS }).find((it) => it.code === code)?.metres;
}

/** Whether a distance has a unit, which makes GMT take x and y for longitude and latitude. */
export function isOnGlobe(distance: unknown): boolean {
  return !!metresIn(/^[\d.]+([a-zM])/.exec(String(distance))?.[1]);
}

/** The step between nodes along one axis. `size` is NaN if it is not understood. */
interface Step {
  size: number;
  /** The code of its unit, `"count"` if `size` counts the nodes, or `""`. */
  unit: string;
}

/** A spacing, with all that its text shows. */
export interface SpacingFlag {
  readonly text: string;
  readonly steps: readonly [x: Step, y: Step];
}

/** Reads a spacing in GMT's syntax. */
export function parseSpacing(text: string): SpacingFlag {
  const [x, y = x] = text.split("/").map((part): Step => {
    const [, size, unit, mode] = /^(.*?)([dmsefukMn]?)(\+[en])?$/s.exec(part)!;
    return { size: parseAngle(size), unit: mode === "+n" ? "count" : unit };
  });
  return { text, steps: [x, y] };
}

/** The spacing with these steps in x and y. */
export function spacingOf(steps: readonly number[]): SpacingFlag {
  return parseSpacing(steps.join("/").replaceAll("e+", "e"));
}

/**
 * The number of steps across and up a region, not rounded. `pixel` matters only to a spacing that
 * counts nodes.
 */
export function stepsIn(limits: readonly number[], spacing: SpacingFlag, pixel = false): number[] {
  const [west, east, south, north] = limits;
  return [east - west, north - south].map((span, axis) => {
    const { size, unit } = spacing.steps[axis];
    if (unit === "count") return size - (pixel ? 0 : 1);
    const alongParallel = !axis && Object.values(GROUND_UNITS).some(({ code }) => code === unit);
    const shrink = alongParallel ? Math.cos((south + north) * Math.PI / 360) : 1;
    return span / (size * ((metresIn(unit) ?? METRES_PER_DEGREE) / METRES_PER_DEGREE / shrink));
  });
}
