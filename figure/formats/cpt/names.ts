/** The names of palettes: GMT's, ColorBrewer's and Matplotlib's. */
import { LISTS, RAMPS } from "./matplotlib.generated.ts";

/** The name of one of GMT's, ColorBrewer's or Matplotlib's palettes. `_r` after it turns it round. */
// deno-fmt-ignore
export type PaletteName = `${
  | "abyss" | "Accent" | "acton" | "actonS" | "afmhot" | "algae" | "amp" | "autumn" | "balance"
  | "bam" | "bamako" | "bamakoS" | "bamO" | "bathy" | "batlow" | "batlowK" | "batlowS" | "batlowW"
  | "berlin" | "bilbao" | "bilbaoS" | "binary" | "Blues" | "bone" | "BrBG" | "brg" | "broc"
  | "brocO" | "buda" | "budaS" | "BuGn" | "bukavu" | "BuPu" | "bwr" | "categorical" | "cividis"
  | "CMRmap" | "cool" | "coolwarm" | "copper" | "cork" | "corkO" | "cubehelix" | "cubhelix"
  | "curl" | "cyclic" | "Dark2" | "davos" | "davosS" | "deep" | "delta" | "dem1" | "dem2" | "dem3"
  | "dem4" | "dense" | "devon" | "devonS" | "diff" | "drywet" | "earth" | "elevation" | "etopo1"
  | "fes" | "flag" | "gebco" | "geo" | "gist_earth" | "gist_gray" | "gist_grey" | "gist_heat"
  | "gist_ncar" | "gist_rainbow" | "gist_stern" | "gist_yarg" | "gist_yerg" | "glasgow" | "globe"
  | "GnBu" | "gnuplot" | "gnuplot2" | "gray" | "grayC" | "grayCS" | "Grays" | "Greens" | "grey"
  | "Greys" | "haline" | "hawaii" | "hawaiiS" | "haxby" | "hot" | "hsv" | "ibcso" | "ice"
  | "imola" | "imolaS" | "inferno" | "jet" | "lajolla" | "lajollaS" | "lapaz" | "lapazS"
  | "lipari" | "lisbon" | "mag" | "magma" | "managua" | "matter" | "navia" | "naviaW"
  | "nighttime" | "nipy_spectral" | "no_green" | "nuuk" | "nuukS" | "ocean" | "okabe_ito"
  | "oleron" | "Oranges" | "OrRd" | "oslo" | "osloS" | "oxy" | "paired" | "Paired" | "panoply"
  | "Pastel1" | "Pastel2" | "phase" | "pink" | "PiYG" | "plasma" | "polar" | "PRGn" | "prism"
  | "PuBu" | "PuBuGn" | "PuOr" | "PuRd" | "Purples" | "rain" | "rainbow" | "RdBu" | "RdGy"
  | "RdPu" | "RdYlBu" | "RdYlGn" | "red2green" | "Reds" | "relief" | "roma" | "romaO"
  | "rust2silver" | "seafloor" | "sealand" | "seis" | "seismic" | "Set1" | "Set2" | "Set3"
  | "solar" | "Spectral" | "speed" | "split" | "spring" | "srtm" | "summer" | "tab10" | "tab20"
  | "tab20b" | "tab20c" | "tarn" | "tempo" | "terra" | "terrain" | "thermal" | "tofino" | "tokyo"
  | "tokyoS" | "topo" | "turbid" | "turbo" | "turku" | "turkuS" | "twilight" | "twilight_shifted"
  | "vanimo" | "vik" | "vikO" | "viridis" | "winter" | "Wistia" | "world" | "wysiwyg" | "YlGn"
  | "YlGnBu" | "YlOrBr" | "YlOrRd"
}${"" | "_r"}`;

type Groups = Record<string, readonly PaletteName[]>;

/** GMT's palettes, by folder. Older releases lack a few. */
// deno-fmt-ignore
const GMT = {
  "SCM": [
    "acton", "actonS", "bam", "bamO", "bamako", "bamakoS", "batlow", "batlowK", "batlowS",
    "batlowW", "berlin", "bilbao", "bilbaoS", "broc", "brocO", "buda", "budaS", "bukavu",
    "cork", "corkO", "davos", "davosS", "devon", "devonS", "fes", "glasgow", "grayC",
    "grayCS", "hawaii", "hawaiiS", "imola", "imolaS", "lajolla", "lajollaS", "lapaz",
    "lapazS", "lipari", "lisbon", "managua", "navia", "naviaW", "nuuk", "nuukS", "oleron",
    "oslo", "osloS", "roma", "romaO", "tofino", "tokyo", "tokyoS", "turku", "turkuS",
    "vanimo", "vik", "vikO",
  ],
  "cmocean": [
    "algae", "amp", "balance", "curl", "deep", "delta", "dense", "diff", "gray", "haline",
    "ice", "matter", "oxy", "phase", "rain", "solar", "speed", "tarn", "tempo", "thermal",
    "topo", "turbid",
  ],
  "cpt-city": [
    "cubhelix", "dem1", "dem4", "elevation",
  ],
  "gmt": [
    "abyss", "bathy", "categorical", "cyclic", "dem2", "dem3", "drywet", "earth", "etopo1",
    "gebco", "geo", "globe", "gray", "haxby", "ibcso", "mag", "nighttime", "no_green",
    "ocean", "paired", "rainbow", "red2green", "relief", "rust2silver", "seafloor", "sealand",
    "seis", "split", "srtm", "terra", "topo", "world", "wysiwyg",
  ],
  "google": [
    "turbo",
  ],
  "matlab": [
    "cool", "copper", "hot", "jet", "polar",
  ],
  "matplotlib": [
    "inferno", "magma", "plasma", "viridis",
  ],
  "panoply": [
    "panoply",
  ],
} as const satisfies Groups;

/** ColorBrewer's palettes, by kind. */
// deno-fmt-ignore
export const BREWER = {
  sequential: [
    "Blues", "BuGn", "BuPu", "GnBu", "Greens", "Greys", "OrRd", "Oranges", "PuBu", "PuBuGn",
    "PuRd", "Purples", "RdPu", "Reds", "YlGn", "YlGnBu", "YlOrBr", "YlOrRd",
  ],
  diverging: ["BrBG", "PRGn", "PiYG", "PuOr", "RdBu", "RdGy", "RdYlBu", "RdYlGn", "Spectral"],
  qualitative: ["Accent", "Dark2", "Paired", "Pastel1", "Pastel2", "Set1", "Set2", "Set3"],
} as const satisfies Groups;

/** GMT's names, with their folders and without. */
export const GMT_NAMES: ReadonlySet<string> = new Set(
  Object.entries(GMT).flatMap(([folder, names]) => names.flatMap((it) => [it, `${folder}/${it}`])),
);

/** The names that GMT lacks, or has for other colours. */
export const OTHER_NAMES: ReadonlySet<string> = new Set<PaletteName>([
  ...Object.values(BREWER).flat(),
  ...Object.keys({ ...RAMPS, ...LISTS }) as (keyof typeof RAMPS | keyof typeof LISTS)[],
]);

/** GMT's palettes of sea and land, which keep 0 at the shore whatever range they are given. */
export const HARD_HINGE =
  /^((gmt\/)?(earth|etopo1|geo|globe|mag|relief|sealand|srtm|terra|topo|world)|(SCM\/)?(bukavu|fes|oleron)|cmocean\/topo)$/;
