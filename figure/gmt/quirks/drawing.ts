/** Faults of the modules that draw, by topic. */
import { FRAMES } from "./drawing/frames.ts";
import { GRIDS } from "./drawing/grids.ts";
import { LAYOUT } from "./drawing/layout.ts";
import { MAPS } from "./drawing/maps.ts";
import { MARKS } from "./drawing/marks.ts";
import { PALETTES } from "./drawing/palettes.ts";
import { SEISMOLOGY } from "./drawing/seismology.ts";

export const DRAWING = {
  ...MAPS,
  ...FRAMES,
  ...MARKS,
  ...GRIDS,
  ...LAYOUT,
  ...PALETTES,
  ...SEISMOLOGY,
};
