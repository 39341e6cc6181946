/** Faults in drawing symbols, lines and charts. */
import type { Quirks } from "../quirk.ts";

export const MARKS = {
  stepsSwappedOnMaps: {
    fault: "Steps on a map go first along the other axis than on a graph. The axis is swapped",
    fixedIn: "6.6",
  },
  missingErrorReachesFrame: {
    fault: "A missing error is drawn as a bar to the frame. It goes as 0",
  },
  noSymbolDrawsNothing: { fault: "A size with no symbol anywhere draws nothing. It is refused" },
  legendLosesCustomSymbol: {
    fault:
      "A legend's entry lacks a custom symbol's folder, and in 6.4 its name. They are put back",
  },
  legendSkipsVaryingSymbols: {
    fault:
      "Symbols that vary in size, colour or shape get no entry in the legend. They get one of " +
      "their median size, in grey, or as a circle",
  },
  legendDotIsBlack: { fault: "A dot in a legend is black. It goes as a circle", fixedIn: "6.5" },
  legendFrontIsBox: {
    fault:
      "A front's entry in the legend lacks its symbol and its side, and shows a box. They are put in",
  },
  logRegionStartsAtZero: {
    fault: "A region from the data is rounded to 0 on a log axis. We work it out",
  },
  noFillBetween: { fault: "plot cannot fill between curves. They go as polygons", fixedIn: "6.5" },
  reverseCurveIsFlat: {
    fault:
      "The normal curve of a histogram added up from the right is scaled by its last bin, and " +
      "shifted. It is worked out and drawn as a line",
  },
  legendHeadingIsBlack: {
    fault:
      "A legend that finds its own width draws headings in the last colour used. They name theirs",
  },
  legendHasNoSolids: { fault: "A legend cannot show a column or a cube. A square stands for it" },
  regionFromNoPointsCrashes: {
    fault: "A region from data with no position crashes. It is refused",
  },
  regionFromTimesIsNumbers: { fault: "A region from times comes as plain numbers. We work it out" },
  polarAnglesWrapInFiles: {
    fault: "A file's angles are wrapped on a polar plot. They go in memory",
  },
  contourOverrunsOffPaper: {
    fault:
      "The triangulation writes out of bounds on a point with no place on the paper, such as " +
      "Mercator's north pole. Those are left out",
  },
  slantedLabelsAreMeasuredByLast: {
    fault:
      "An axis's name is set clear of its last slanted label alone. A chart lists its longest last",
  },
  slantedLabelsRaiseTitle: {
    fault: "A title is raised by the height of slanted labels below. A chart draws it apart",
  },
  ternaryPicksColumnsTwice: {
    fault: "ternary applies -i again to the points that it has worked out. They are picked first",
  },
  ternaryLineSwapsArguments: {
    fault: "For a line, ternary gives plot its pen as the file and its file as the pen. We draw it",
  },
  logoCrashesOnObliqueMap: {
    fault: "logo crashes or hangs on a map given by its corners. It is put on a graph of that size",
  },
  ternaryCrashesOnNoRows: { fault: "ternary crashes on an empty table. It gets a row of NaN" },
} as const satisfies Quirks;
