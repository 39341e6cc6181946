/** The dark side of the Earth, as a polygon. Quirks: nightIsFilledWrongly, twilightIsMirrored */
import type { Position } from "../../../geo/geometry.ts";
import { destination } from "../../../geo/sphere.ts";
import { Command, engine, type MapState, textOutput } from "../../../gmt/mod.ts";

/** Where the sun is overhead at a moment, which is GMT's `+d` and `+z`, or `""` for now. */
export function sunAt(moment: string): Position {
  const report = textOutput();
  engine().runClassic(new Command("solar").set("-I", moment).set("-C").output(report));
  const [lon, lat] = report.value.trim().split(/\s+/).map(Number);
  return [lon, lat];
}

/** Whether GMT itself draws the line right at which the sun is so many degrees down, and any fill. */
export function gmtDrawsNight(
  sun: Position,
  depth: number,
  filled: boolean,
  map: MapState,
): boolean {
  if (Math.abs(sun[1]) < depth + 0.5) return false;
  return !filled ||
    map.region?.text === "d" && /^[WHNR](0\/)?[^/]*$/.test(map.projection?.text ?? "");
}

/** That line, and the polygon of all that is darker. Its longitudes run on without a jump. */
export function nightOf(
  [lon, lat]: Position,
  depth: number,
): { line: Position[]; ring: Position[] } {
  // A line through a pole has no longitude there.
  const radius = 90 - depth - (Math.abs(Math.abs(lat) - depth) < 0.01 ? 0.02 : 0);
  const line: Position[] = [];
  for (let step = 0; step <= 1440; step++) {
    const [x, y] = destination([lon + 180, -lat], radius, step / 4);
    const last = line.at(-1)?.[0] ?? 0;
    line.push([x - 360 * Math.round((x - last) / 360), y]);
  }
  const [start, end] = [line[0], line.at(-1)!];
  if (Math.abs(end[0] - start[0]) < 180) return { line, ring: line.with(-1, start) };
  const pole = -90 * Math.sign(lat);
  return { line, ring: [...line, [end[0], pole], [start[0], pole], start] };
}
