/** Faults in drawing maps, clips and masks. */
import type { Quirks } from "../quirk.ts";

export const MAPS = {
  clipIgnoresSeams: {
    fault:
      "A clip path is joined across the map's seam by a band, and folded back from behind the " +
      "horizon. Paths are cut to what the map shows",
  },
  polygonSideIsGuessed: {
    fault:
      "The wrong side of a polygon is filled if it is wide, holds a pole, or crosses the map's " +
      "seam or horizon. The polygons of features are cut to what the map shows",
  },
  maskFillsItsGaps: {
    fault:
      "All of a mask's outlines run the same way, so PostScript fills its gaps. They are oriented",
    modules: ["mask"],
    mend: (command) => void (command.has("-T") || command.set("-F", "l")),
  },
  paintedMaskClips: {
    fault: "A mask that is painted, but not in tiles, also clips. The clip is ended",
  },
} as const satisfies Quirks;
