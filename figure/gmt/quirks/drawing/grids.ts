/** Faults in drawing grids. */
import type { Quirks } from "../quirk.ts";

export const GRIDS = {
  gridMapIsChosenUnread: {
    fault:
      "The default projection is chosen before the grid is read, so a region in bare numbers " +
      "makes a graph of a geographic grid. It gets a map",
  },
  contourStepIsDropped: {
    fault:
      "If the labelled contours are a list and the plain ones a step, or the other way round, the " +
      "step is dropped. It is written out as a list",
  },
  vectorLengthIsInverted: { fault: "grdvector inverts a fixed length. It is given the reciprocal" },
  grdviewTakesOnePen: {
    fault:
      "grdview takes only one of its three pens. The mesh's then comes from the default pen, " +
      "and the facade's from that at three times the width, so a second goes as the default",
  },
  surfaceImageIsCutAtItsBox: {
    fault:
      "grdview's image is cut where the surface leaves the z range. It is drawn in a taller box",
  },
  curvedMapLacksACorner: {
    fault:
      "The box for grdview's image is found from three corners of a curved map, so the image is " +
      "cut. It is drawn in the rectangle round the map, or else as polygons",
    fixedIn: "6.7",
  },
  drapeNeedsThreeBands: { fault: "A draped image is read as three bytes a pixel. It is made so" },
  crsIsIgnored: {
    fault: "A projected grid's metres are taken for degrees on a map. It is warped first",
  },
  beyondImageIsGrey: {
    fault: "The corners round a projected image take the colour for no value. That is made clear",
  },
  planeNeedsLevel: {
    fault: "grdview does not find the level of its plane itself. It is given the least value",
    fixedIn: "6.7",
  },
  surfaceIgnoresCurrentPalette: {
    fault: "grdview's polygons do not fall back on the current palette. It is asked for",
    since: "6.5",
  },
} as const satisfies Quirks;
