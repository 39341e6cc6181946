/** The grids of other worlds. */
import type { Grid } from "../data/grid.ts";
import type { CommonResolution } from "./catalog.ts";
import { loadRemoteGrid, type RemoteGridOptions } from "./load.ts";

/**
 * The relief of Mars, in metres, from MOLA.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadMarsRelief({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadMarsRelief(
  options?: RemoteGridOptions<CommonResolution | "30s" | "15s" | "12s">,
): Grid {
  return loadRemoteGrid("loadMarsRelief", options, "mars_relief");
}

/**
 * The relief of Mercury, in metres, from the USGS.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadMercuryRelief({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadMercuryRelief(options?: RemoteGridOptions<CommonResolution | "56s">): Grid {
  return loadRemoteGrid("loadMercuryRelief", options, "mercury_relief");
}

/**
 * The relief of the Moon, in metres, from LOLA.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadMoonRelief({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadMoonRelief(
  options?: RemoteGridOptions<CommonResolution | "30s" | "15s" | "14s">,
): Grid {
  return loadRemoteGrid("loadMoonRelief", options, "moon_relief");
}

/**
 * The relief of Pluto, in metres, from the USGS.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadPlutoRelief({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadPlutoRelief(options?: RemoteGridOptions<CommonResolution | "52s">): Grid {
  return loadRemoteGrid("loadPlutoRelief", options, "pluto_relief");
}

/**
 * The relief of Venus, in metres, from Magellan.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadVenusRelief({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadVenusRelief(options?: RemoteGridOptions): Grid {
  return loadRemoteGrid("loadVenusRelief", options, "venus_relief");
}
