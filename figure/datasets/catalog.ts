/** What GMT's data server has of each global grid and image. */
import type { Registration } from "../data/grid.ts";

/** The spacings that most grids come in: degrees (`d`) or arc minutes (`m`). */
export type CommonResolution =
  | "01d"
  | "30m"
  | "20m"
  | "15m"
  | "10m"
  | "06m"
  | "05m"
  | "04m"
  | "03m"
  | "02m"
  | "01m";

/** One data set. */
export interface Entry {
  /** From coarsest to finest. */
  resolutions: readonly string[];
  /** The resolutions that come in one registration alone. */
  only?: Readonly<Record<string, Registration>>;
  /** Whether every resolution is one file. Otherwise those from 5 arc minutes come in tiles. */
  whole?: boolean;
}

const COMMON = ["01d", "30m", "20m", "15m", "10m", "06m", "05m", "04m", "03m", "02m", "01m"];

/** The common resolutions and some finer ones, of which the finest has one registration. */
function endingIn(registration: Registration, ...finer: string[]): Entry {
  const resolutions = [...COMMON, ...finer];
  return { resolutions, only: { [resolutions.at(-1)!]: registration } };
}

const TO_15S = [...COMMON, "30s", "15s"];
/** Every model of relief goes on to SRTM's tiles of the land, with the sea floor filled in. */
const RELIEF: Entry = {
  resolutions: [...TO_15S, "03s", "01s"],
  only: { "15s": "pixel", "03s": "gridline", "01s": "gridline" },
};
const MAGNETIC: Entry = { resolutions: COMMON.slice(0, -1), only: { "02m": "pixel" } };
const PICTURE: Entry = { resolutions: [...COMMON, "30s"], whole: true };

/** Every data set, by the start of its files' names. */
export const CATALOG = {
  earth_age: endingIn("gridline"),
  earth_day: PICTURE,
  earth_dist: endingIn("gridline"),
  earth_edefl: endingIn("pixel"),
  earth_faa: endingIn("pixel"),
  earth_faaerror: endingIn("pixel"),
  earth_gebco: RELIEF,
  earth_gebcosi: RELIEF,
  earth_geoid: endingIn("gridline"),
  earth_mag: MAGNETIC,
  earth_mag4km: MAGNETIC,
  earth_mask: { resolutions: TO_15S, whole: true },
  earth_mdt: { resolutions: [...COMMON.slice(0, 5), "07m"], only: { "07m": "gridline" } },
  earth_mss: endingIn("gridline"),
  earth_ndefl: endingIn("pixel"),
  earth_night: PICTURE,
  earth_relief: RELIEF,
  earth_synbath: RELIEF,
  earth_vgg: endingIn("pixel"),
  earth_wdmam: { resolutions: COMMON.slice(0, -2), only: { "03m": "gridline" } },
  mars_relief: endingIn("pixel", "30s", "15s", "12s"),
  mercury_relief: endingIn("pixel", "56s"),
  moon_relief: endingIn("pixel", "30s", "15s", "14s"),
  pluto_relief: endingIn("pixel", "52s"),
  srtm_relief: RELIEF,
  venus_relief: endingIn("gridline"),
} satisfies Record<string, Entry>;

/** The name of a data set. */
export type DatasetName = keyof typeof CATALOG;
