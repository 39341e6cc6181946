/** Slips in the order of a map's sides. */
import { warn } from "../../ffi/warnings.ts";
import type { Canvas } from "../gmt/mod.ts";
import { GMTOptionError } from "../system/errors.ts";
import type { CallCommand } from "./call_command.ts";

/** A map that runs east across more degrees than this more likely has two sides swapped. */
const WIDEST_WRAP = 270;

/** Throws for sides in an order that GMT cannot draw, and warns of one that is hardly meant. */
export function checkRegion(command: CallCommand<unknown>, canvas: Canvas): void {
  const { call, region } = command;
  if (!region?.limits || region.corners) return;
  const [west, east, south, north] = region.limits;
  if (west <= east && south <= north) return;
  const { geographic, projection } = canvas.map(command);
  const got = south > north
    ? `south (${south}) lies above north (${north})`
    : `west (${west}) lies beyond east (${east})`;
  const isCartesian = !geographic && /^x/i.test(projection?.text ?? "");
  if (south > north || isCartesian) {
    throw new GMTOptionError(
      `Cannot use "region" in ${call}: ${got}, expected [west, east, south, north]` +
        (isCartesian ? `. To turn an axis round, give it a negative size, as in "X10c/-5c"` : ""),
    );
  }
  const span = 360 + east - west;
  if (span > WIDEST_WRAP) warn(call, `In "region", ${got}, so the map spans ${span}°`);
}
