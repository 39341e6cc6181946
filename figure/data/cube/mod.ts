/** Cubes: values on named dimensions, read lazily. */
export { Cube, type CubeGroups, type DeviationOptions, type WeightOptions } from "./cube.ts";
export { openCube } from "./open.ts";
export type * from "./types.ts";
