/** Faults in insets and subplots. */
import { GMTOptionError } from "../../../system/errors.ts";
import type { Command } from "../../command.ts";
import { parseProjection } from "../../flags/projection.ts";
import { parseRegion } from "../../flags/region.ts";
import type { Quirks } from "../quirk.ts";

/** The bytes that an inset has for `-R` and `-J`. */
const ROOM = 64;

/** Drops as many decimals from the region and the projection as it takes for them to fit. */
function shorten(command: Command): void {
  const { region, projection } = command;
  if (!region || !projection || region.file) return;
  for (let digits = 17; digits >= 5; digits--) {
    const round = (number: string) => String(Number(Number(number).toPrecision(digits)));
    const [r, j] = [region, projection].map(({ text }) => text.replace(/\d+\.\d{5,}/g, round));
    if (`-R${r}-J${j}`.length > ROOM) continue;
    return void Object.assign(command, { region: parseRegion(r), projection: parseProjection(j) });
  }
  throw new GMTOptionError(
    `Cannot run inset: "region" and "projection" are longer than the ${ROOM - 4} characters that ` +
      `GMT has room for. Give "width", and pass them to the first call inside the inset`,
  );
}

export const LAYOUT = {
  insetOverrunsBuffer: {
    fault: "An inset copies -R and -J into a small buffer unchecked. They are rounded, or refused",
    modules: ["inset"],
    mend: shorten,
  },
  insetLeavesItsFiles: {
    fault: "The next inset takes over the last one's files. They are removed",
  },
  emptySubplotCannotEnd: {
    fault: "A subplot with no panel chosen cannot end. The first is chosen",
  },
} as const satisfies Quirks;
