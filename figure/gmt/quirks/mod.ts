/** Each fault of GMT's that gmtts works round, with the releases that have it. */
import { hasGMT } from "../../../ffi/library.ts";
import { GMTModuleError, GMTOptionError } from "../../system/errors.ts";
import type { Command } from "../command.ts";
import type { MapState } from "../map_state.ts";
import { DRAWING } from "./drawing.ts";
import { LIMITS } from "./limits/mod.ts";
import { PROCESSING } from "./processing.ts";
import type { Quirk } from "./quirk.ts";
import { TRANSFER } from "./transfer.ts";

const ALL = { ...TRANSFER, ...DRAWING, ...PROCESSING, ...LIMITS };

/** The name of an entry. */
export type QuirkName = keyof typeof ALL;

/** Every entry. */
export const QUIRKS: Readonly<Record<QuirkName, Quirk>> = ALL;

function isPresent({ since, fixedIn }: Quirk): boolean {
  return (!since || hasGMT(since)) && !(fixedIn && hasGMT(fixedIn));
}

/** Whether the GMT in use has a fault. */
export function hasQuirk(name: QuirkName): boolean {
  return isPresent(QUIRKS[name]);
}

/** The faults that a module has in the GMT in use. */
export function quirksOf(module: string, draws = false): Quirk[] {
  const applies = ({ modules, warning }: Quirk) =>
    modules === "drawing" ? draws : modules?.includes(module) ?? warning;
  return Object.values(QUIRKS).filter(applies).filter(isPresent);
}

/** A command with its module's faults worked round. One in GMT's own words is left as it is. */
export function mended(command: Command, mapFor?: (command: Command) => MapState): Command {
  const copy = command.copy();
  if (command.isVerbatim) return copy;
  const map = mapFor?.(copy);
  for (const quirk of quirksOf(command.module, !!map)) quirk.mend?.(copy, map);
  return copy;
}

/** The error to throw for one that a drawing command failed with. */
export function explained(module: string, error: unknown): unknown {
  if (!(error instanceof GMTModuleError)) return error;
  const known = quirksOf(module, true).find((it) => it.failure?.pattern.test(error.message));
  if (!known) return error;
  return new GMTOptionError(`Cannot run ${module}: ${known.failure!.cause}`, { cause: error });
}
