/** Keeps from GMT the angles that it never returns from. See the quirk `hugeLongitudeHangs`. */
import { GMTDataError } from "../../system/errors.ts";
import { positionsOf } from "../flags/columns.ts";
import type { CommandFacts, Stage } from "../operands/operand.ts";
import { traitsOf } from "./modules.ts";

/** Past this, each longitude costs GMT thousands of steps. Seconds since 1970 are past it. */
const LONGEST = 1e6;
/** Where x may or may not be a longitude, only fill values are refused. */
const FILL = 1e19;

/** Whether a module takes its first column for longitude, and its second for latitude too. */
function globeOf({ command, map }: Stage): "both" | "longitude" | undefined {
  const { positions } = traitsOf(command.module);
  const kind = typeof positions === "function" ? positions(command) : positions;
  // A histogram's values and projected metres are no positions on the globe, whatever the map.
  if (kind === "none" || map && kind !== "map") return undefined;
  const { projection } = map?.() ?? command;
  if (projection?.isMap || kind === "globe" || command.onGlobe) return "both";
  const stated = command.coltypes?.some((it) => it.kind === "geographic");
  return stated || projection?.longitudes || command.region?.longitudes ? "longitude" : undefined;
}

/** The column of the input that a module takes for its first or second, if that can be told. */
function columnFor(command: CommandFacts, place: 0 | 1): number | undefined {
  const index = command.has("-:") ? 1 - place : place;
  if (!command.incols) return index;
  const chosen = positionsOf(command.incols)[index];
  return chosen?.modifiers ? undefined : chosen?.position;
}

/** A column of angles, and how large one may be. */
export interface Angles {
  column: number;
  name: "longitude" | "latitude" | "azimuth" | "x";
  limit: number;
}

/** The columns of a module's table that must stay within a limit. */
export function anglesOf(stage: Stage): Angles[] {
  const { positions, needsLatitudes } = traitsOf(stage.command.module);
  const at = (place: 0 | 1, name: Angles["name"], limit: number): Angles[] => {
    const column = columnFor(stage.command, place);
    return column === undefined ? [] : [{ column, name, limit }];
  };
  if (positions === "azimuths") return at(1, "azimuth", LONGEST);
  const globe = globeOf(stage);
  if (!globe) return positions === "grid" ? at(0, "x", FILL) : [];
  const poles = globe === "both" && needsLatitudes;
  return [...at(0, "longitude", LONGEST), ...poles ? at(1, "latitude", 90) : []];
}

/** The error for an angle that is past its limit. */
export function wrongAngle(
  module: string,
  { name }: Angles,
  value: number,
  where: string,
): GMTDataError {
  const expected = name === "latitude" ? "-90 to 90" : name === "x" ? "a position" : "degrees";
  return new GMTDataError(
    `Cannot run ${module}: ${where} has the ${name} ${value}, expected ${expected}. Check the ` +
      `order of the columns, or give the read option missing if it stands for no value`,
  );
}

/** Throws if a finite value is past the limit. Returns whether there is an infinite one. */
export function checkAngles(module: string, angles: Angles, values: ArrayLike<number>): boolean {
  let infinite = false;
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > angles.limit)) continue;
    if (Number.isFinite(values[row])) throw wrongAngle(module, angles, values[row], `row ${row}`);
    infinite = true;
  }
  return infinite;
}
