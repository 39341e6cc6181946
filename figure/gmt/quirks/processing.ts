/** Faults of the modules that draw nothing. */
import type { Quirks } from "./quirk.ts";

export const PROCESSING = {
  tooLittleDataCrashes: {
    fault: "Many modules crash or hang on too few rows or columns. Those are refused",
  },
  missingPlaceCrashes: {
    fault: "Triangulation, splines and filters crash on a row with no place. It is left out",
  },
  rowTextIsMisread: {
    fault: "A row has room for one piece of text, and 0123 is read as a number. A tag is passed",
  },
  textAfterSecondTableCrashes: {
    fault: "After a second table is read, text in a result in memory crashes. It comes as a file",
  },
  shortSeriesIsOverread: {
    fault: "filter1d reads past a segment shorter than half the filter. It is left out",
  },
  resamplingOverrunsMemory: {
    fault: "sample1d frees our columns to skip rows, and writes past a missing one. Files are used",
  },
  lineThroughTwoHangs: {
    fault: "regress seeks the confidence of a line through two points for ever. It is refused",
  },
  tooManyTermsAbort: {
    fault: "trend1d can abort on 20 terms or more before it says so. They are refused",
  },
  simplifyMixesText: {
    fault: "simplify gives the points that it keeps the text of other rows. It gets their indices",
  },
  polygonIdsDiffer: {
    fault: "What spatial -N does with a row in no polygon differs by release. select is asked",
  },
  orientationIsBackwards: {
    fault: "Some releases of spatial take clockwise for its opposite. A triangle is tried first",
  },
  bufferRunsOn: {
    fault: "spatial writes values that it never set after a buffer's outline. They are cut off",
  },
  triplesRefuseNodes: {
    fault: "With no grid to make, triangulate logs errors for -R, -I and -r. They are dropped",
  },
  splineWithoutNodesCrashes: {
    fault: "With no nodes, greenspline has no length for tension, and crashes. It is given 1",
  },
  splineMaskCrashes: { fault: "greenspline crashes on its own -T. The grid is blanked afterwards" },
  splineOfNothingCrashes: {
    fault: "grdfill crashes when a spline has no values to pass through. It is refused",
  },
  transformOfNaNCrashes: { fault: "grdfft crashes on a grid with NaN. It is refused" },
  sectorsOverflowWindow: {
    fault:
      "For a median or mode, dimfilter writes past a sector's share of a small window. It is refused",
  },
  pasteJoinsOutOfStep: {
    fault: "grdpaste joins some grids with no common edge out of step, or aborts. They are refused",
  },
  blendMisreadsGrids: {
    fault:
      "grdblend crashes on all but netCDF, and makes all Cartesian gridlines. It is given the nodes",
  },
  trendWeightsGoBothWays: {
    fault:
      "grdtrend writes to weights that it cannot find, and reads a result in memory. Files are used",
  },
  tileStatisticsAreShared: {
    fault:
      "grdgradient -Q has one file a machine, and uses it only with bare +s and +o. Ours is private",
  },
  crossedLineMustBePlain: {
    fault: "grdtrack -C crashes on a line's text, and hangs on a missing place. Both are left out",
  },
  imageCutIsLost: {
    fault:
      "grdcut cuts an image by a shell command, and loses one in memory. Grids of indices are cut",
  },
  trackNamesAreCut: {
    fault:
      "x2sys cuts names at 31 bytes, and writes a tag's files one by one. It gets a private home",
  },
  gdalInfoNeedsFile: {
    fault: "grdgdal logs its report, and crashes with no -G. It gets one, and the log is read",
  },
  pixelSurfaceIsScrambled: {
    fault:
      "With pixel registration, surface shifts the rows of a grid that it has widened, and crashes on limits. It gets gridlines through the centres",
  },
  profileLosesEdge: {
    fault:
      "A place on a profile that rounding puts just outside the grid gets NaN. It is sampled again",
  },
  westOfEastIsRefused: {
    fault:
      "A region across the date line, such as 160/-160, is refused before the grid is known to be geographic. East gets 360 more",
  },
  firstColumnIsWrapped: {
    fault:
      "In memory, the first column of a geographic result is taken for longitudes, whatever it holds. Such a result comes as a file",
  },
  allCrossingsAreInternal: {
    fault:
      "Asked for both kinds of crossing, spatial takes two segments for one, and reads past the shorter. Each kind is asked for alone",
  },
} as const satisfies Quirks;
