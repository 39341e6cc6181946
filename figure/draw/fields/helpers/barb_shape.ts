/** The strokes of one wind barb. */
import type { Path } from "../../../geo/geometry.ts";

/** How many flags, full feathers and half feathers stand for a speed, to the nearest half feather. */
export function featherCounts(
  speed: number,
  increment: number,
): [flags: number, full: number, half: number] {
  const halves = Math.round(2 * speed / increment);
  return [Math.floor(halves / 10), Math.floor(halves % 10 / 2), halves % 2];
}

/** Sizes as fractions of the staff. */
const [HEIGHT, SLANT, FLAG, GAP] = [0.4, 0.14, 0.2, 0.125];

/**
 * The lines and the flags of a barb, in staffs: x runs upwind from the station, and y to the side
 * that has the feathers. The staff grows if they need more room.
 */
export function barbShape(
  [flags, full, half]: readonly number[],
): { lines: Path[]; flags: Path[] } {
  const tip = Math.max(1, flags * FLAG + (full + half) * GAP + 0.2);
  // A half feather that is alone is set in from the tip, so that it is not taken for a full one.
  const first = tip - flags * FLAG - (flags ? 0.8 * GAP : full ? 0 : 1.5 * GAP);
  const feathers = Array.from({ length: full + half }, (_, i) => {
    const [at, size] = [first - i * GAP, i < full ? 1 : 0.5];
    return [[at, 0], [at + size * SLANT, size * HEIGHT]];
  });
  // A feather at the tip is one stroke with the staff, so that the corner is clean.
  const staff = !flags && full ? [[0, 0], ...feathers.shift()!] : [[0, 0], [tip, 0]];
  return {
    lines: [staff, ...feathers],
    flags: Array.from({ length: flags }, (_, i) => {
      const at = tip - i * FLAG;
      return [[at, 0], [at + SLANT / 4, HEIGHT], [at - FLAG, 0]];
    }),
  };
}
