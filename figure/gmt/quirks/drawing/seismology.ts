/** Faults in the modules of seismology and geodesy. */
import type { Quirks } from "../quirk.ts";

export const SEISMOLOGY = {
  epicentreSizeLosesDigit: {
    fault:
      "The first character of the size of an epicentre's dot is skipped. A c for circle goes there",
    fixedIn: "6.5",
  },
  equalPlungesSwap: {
    fault:
      "Where the T and P axes plunge alike, as for pure strike-slip on a dipping fault, rounding " +
      "decides which quadrants of a tensor are filled. It is tilted by a tenth of a degree",
  },
  focalPenNeedsWidth: { fault: "A ball's pen with no width fails. It gets that of the main pen" },
  eventNameIsReadAsPlace: {
    fault:
      "Any two numbers after the parameters are where to draw the ball, even the first words " +
      "of a name, and a NaN there is printed. Two zeros go in their place",
  },
  incompleteMechanismIsDrawn: {
    fault:
      "An event with a parameter missing gets some ball or other. It is left out, with a warning",
  },
  coupeForgetsItsRegion: { fault: "Later calls lack the region that coupe works out. We give one" },
  coupeLeavesFiles: {
    fault: "coupe writes two files in the working folder. It is told not to",
    modules: ["coupe"],
    mend: (command) => void command.set("-Q"),
  },
  longStationOverruns: {
    fault: "A station's name of over 63 bytes overruns a buffer. It is refused",
  },
  veloNeedsPen: {
    fault: "Arrows with no pen for their heads make broken PostScript. They get the default pen",
  },
} as const satisfies Quirks;
