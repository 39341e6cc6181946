/** Faults in palettes and colour bars. */
import type { Quirks } from "../quirk.ts";

export const PALETTES = {
  categoricalPalettesSkipKeys: {
    fault: "batlowS and its kin skip keys, whose categories get no colour. They are numbered anew",
    fixedIn: "6.6",
  },
  namedCategoriesAreStretched: {
    fault: "A named palette of categories is stretched over a grid, so that few values meet a " +
      "key. Each value is given one",
  },
  categoricalMakesRanges: {
    fault:
      "makecpt -W makes ranges, one fewer than the values, from the palette's first colours, " +
      "and grids are interpolated across them. The categories are made here",
  },
  unknownCategoryHangs: {
    fault:
      "Each node with no category is warned of, from threads that can hang. Its value gets a " +
      "category in the colour for no data",
  },
  drapeTakesRangeOfHeights: {
    fault: "grdview fits a named palette to the heights, not to the drape. Where the two differ " +
      "much, it is fitted here",
  },
  infiniteNodeSpoilsPalette: {
    fault: "A palette that is fitted to a grid with an infinite node has no numbers, and all is " +
      "black. Such nodes are made missing",
  },
  roseColorsByInches: {
    fault: "A sector's colour is looked up by its radius in inches. The palette is scaled to match",
  },
  barNumbersEverySlice: {
    fault: "With no frame, a colour bar numbers every slice, and times in seconds. It gets an axis",
  },
  barOfLengthLosesItsPlace: {
    fault: "A length takes the place of a colour bar's whole default position. That is given too",
  },
  uprightBarMisreadsTimes: {
    fault: "An upright colour bar reads a file of annotations as numbers. Both go in seconds",
  },
} as const satisfies Quirks;
