/** The grids and pictures of the Earth. */
import type { Grid } from "../data/grid.ts";
import type { Image } from "../data/image.ts";
import * as opt from "../options/mod.ts";
import type { CommonResolution } from "./catalog.ts";
import {
  loadRemoteGrid,
  loadRemoteImage,
  oneOf,
  type RemoteGridOptions,
  type RemoteImageOptions,
} from "./load.ts";

/** The options of {@linkcode loadEarthRelief}. */
export interface EarthReliefOptions
  extends RemoteGridOptions<CommonResolution | "30s" | "15s" | "03s" | "01s"> {
  /**
   * Whose model: SRTM15+ (`"igpp"`, the default), GEBCO, GEBCO with the ground under the ice sheets
   * (`"gebcosi"`), or SYNBATH, which adds small seamounts. At `"03s"` and `"01s"`, the land is
   * SRTM's in all of them.
   */
  dataSource?: "igpp" | "gebco" | "gebcosi" | "synbath";
  /** At `"03s"` and `"01s"`, gives SRTM's land alone, without the sea floor. It needs `"igpp"`. */
  useSrtm?: boolean;
}

/** The options of {@linkcode loadEarthDeflection}. */
export interface EarthDeflectionOptions extends RemoteGridOptions {
  /** The direction of the deflection. The default is `"east"`. */
  component?: "east" | "north";
}

/** The options of {@linkcode loadEarthFreeAirAnomaly}. */
export interface EarthFreeAirAnomalyOptions extends RemoteGridOptions {
  /** Gives the anomaly's uncertainty in its place. */
  uncertainty?: boolean;
}

/** The options of {@linkcode loadEarthMagneticAnomaly}. */
export interface EarthMagneticAnomalyOptions
  extends RemoteGridOptions<Exclude<CommonResolution, "01m">> {
  /**
   * Which model: EMAG2 at sea level, over the oceans (`"emag2"`, the default); EMAG2 at a height of
   * 4 km, over land too; or WDMAM, which stops at `"03m"`.
   */
  dataSource?: "emag2" | "emag2_4km" | "wdmam";
}

/**
 * The heights of the land and the sea floor, in metres.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthRelief({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthRelief(options?: EarthReliefOptions): Grid {
  return loadRemoteGrid(
    "loadEarthRelief",
    options,
    ({ dataSource = "igpp", useSrtm, resolution }) => {
      if (!useSrtm || resolution !== "03s" && resolution !== "01s") {
        return dataSource === "igpp" ? "earth_relief" : `earth_${dataSource}`;
      }
      if (dataSource === "igpp") return "srtm_relief";
      const where = { call: "datasets.loadEarthRelief", option: "dataSource" };
      throw opt.wrongValue(where, dataSource, '"igpp", since "useSrtm" asks for SRTM alone');
    },
    { dataSource: oneOf("igpp", "gebco", "gebcosi", "synbath"), useSrtm: opt.toggle("") },
  );
}

/**
 * The age of the oceanic crust, in millions of years, from EarthByte.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthAge({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthAge(options?: RemoteGridOptions): Grid {
  return loadRemoteGrid("loadEarthAge", options, "earth_age");
}

/**
 * The deflection of the vertical, in microradians, from IGPP.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthDeflection({ component: "north" });
 * ```
 */
export function loadEarthDeflection(options?: EarthDeflectionOptions): Grid {
  return loadRemoteGrid(
    "loadEarthDeflection",
    options,
    ({ component }) => component === "north" ? "earth_ndefl" : "earth_edefl",
    { component: oneOf("east", "north") },
  );
}

/**
 * The distance to the nearest shore of GSHHG, in kilometres: positive on land, negative at sea.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthDist({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthDist(options?: RemoteGridOptions): Grid {
  return loadRemoteGrid("loadEarthDist", options, "earth_dist");
}

/**
 * The free-air gravity anomaly, in milligals, from IGPP.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthFreeAirAnomaly({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthFreeAirAnomaly(options?: EarthFreeAirAnomalyOptions): Grid {
  return loadRemoteGrid(
    "loadEarthFreeAirAnomaly",
    options,
    ({ uncertainty }) => uncertainty ? "earth_faaerror" : "earth_faa",
    { uncertainty: opt.toggle("") },
  );
}

/**
 * The height of the EGM2008 geoid, in metres.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthGeoid({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthGeoid(options?: RemoteGridOptions): Grid {
  return loadRemoteGrid("loadEarthGeoid", options, "earth_geoid");
}

/**
 * The magnetic anomaly, in nanoteslas.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthMagneticAnomaly({ dataSource: "wdmam" });
 * ```
 */
export function loadEarthMagneticAnomaly(options?: EarthMagneticAnomalyOptions): Grid {
  const sources = { emag2: "earth_mag", emag2_4km: "earth_mag4km", wdmam: "earth_wdmam" } as const;
  return loadRemoteGrid(
    "loadEarthMagneticAnomaly",
    options,
    ({ dataSource = "emag2" }) => sources[dataSource],
    { dataSource: oneOf(...Object.keys(sources)) },
  );
}

/**
 * What is at each node, by GSHHG: 0 ocean, 1 land, 2 lake, 3 island in a lake, 4 pond on that.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthMask({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthMask(options?: RemoteGridOptions<CommonResolution | "30s" | "15s">): Grid {
  return loadRemoteGrid("loadEarthMask", options, "earth_mask");
}

/**
 * The mean height of the sea above the geoid, in metres, from CNES.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthMeanDynamicTopography({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthMeanDynamicTopography(
  options?: RemoteGridOptions<"01d" | "30m" | "20m" | "15m" | "10m" | "07m">,
): Grid {
  return loadRemoteGrid("loadEarthMeanDynamicTopography", options, "earth_mdt");
}

/**
 * The mean height of the sea above the ellipsoid, in metres, from CNES.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthMeanSeaSurface({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthMeanSeaSurface(options?: RemoteGridOptions): Grid {
  return loadRemoteGrid("loadEarthMeanSeaSurface", options, "earth_mss");
}

/**
 * The vertical gradient of gravity, in eötvös, from IGPP.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.datasets.loadEarthVerticalGravityGradient({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadEarthVerticalGravityGradient(options?: RemoteGridOptions): Grid {
  return loadRemoteGrid("loadEarthVerticalGravityGradient", options, "earth_vgg");
}

/**
 * NASA's picture of the Earth by day.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const image = gmt.datasets.loadBlueMarble({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadBlueMarble(options?: RemoteImageOptions<CommonResolution | "30s">): Image {
  return loadRemoteImage("loadBlueMarble", options, "earth_day");
}

/**
 * NASA's picture of the Earth by night.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const image = gmt.datasets.loadBlackMarble({ resolution: "30m", region: [-30, 40, 30, 70] });
 * ```
 */
export function loadBlackMarble(options?: RemoteImageOptions<CommonResolution | "30s">): Image {
  return loadRemoteImage("loadBlackMarble", options, "earth_night");
}
