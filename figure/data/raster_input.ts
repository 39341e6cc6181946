/** The kind of option that takes a grid or an image. */
import type { Operand } from "../engine/mod.ts";
import * as opt from "../options/mod.ts";
import { Image } from "./image.ts";
import { imageDataInput } from "./image_file.ts";

/** A grid or an image, which the call's function passes on with `rasterInput`. */
export function raster(): opt.Rule {
  return opt.own("a Grid, an Image or a path", (it) => it instanceof Image || opt.isGridInput(it));
}

/** A grid or an image for a module to read. */
export function rasterInput(given: opt.GridInput | Image): Operand {
  return given instanceof Image ? imageDataInput(given.toData()) : opt.gridInput(given);
}
