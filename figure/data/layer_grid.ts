import type { Layer } from "../formats/layer.ts";
import { gridDataOfLayer } from "../formats/raster/layer_grid.ts";
import { Grid } from "./grid.ts";

/** The grid of a layer. Uneven axes and 2-D coordinates are resampled onto even nodes. */
export function gridOfLayer(layer: Layer): Grid {
  return Grid.fromData(gridDataOfLayer(layer));
}
