import type { Command } from "../command.ts";

/** `gmtts inspect`. */
export const inspect: Command<{ json?: boolean }> = {
  name: "inspect",
  summary: "Says what a file holds: variables, times, layers, sheets, columns and CRS.",
  description: "Says what a grid, an image, a cube, a vector file or a table holds, and so what " +
    "can be given as a variable, a layer or a sheet. The format comes from the content.",
  arguments: [{ name: "FILE", summary: "The file, or the folder of a Zarr store." }],
  options: [{ name: "json", summary: "Writes all that gmt.inspect gives, as JSON." }],
  examples: ["gmtts inspect era5.nc", "gmtts inspect counties.gpkg --json"],
  run: async ({ args: [file], options }) =>
    (await import("../inspect.ts")).printSummary(file, options),
};
