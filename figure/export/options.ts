/** The options of the export calls. */
import * as opt from "../options/mod.ts";
import type { Common, PathLike } from "../options/mod.ts";
import { withGmtStyles } from "../style/modifiers.ts";
import { MAX_SIDE } from "./geometry.ts";

/** A file format, by its extension. `"tif"` is plain TIFF and `"tiff"` is GeoTIFF. */
export type Format =
  | "png"
  | "pdf"
  | "svg"
  | "eps"
  | "ps"
  | "jpg"
  | "jpeg"
  | "webp"
  | "tif"
  | "tiff"
  | "bmp"
  | "ppm"
  | "kml";

/** What every export call takes. */
export interface ConvertOptions extends Common<"verbose"> {
  /** Pixels to the inch. The default is 300, and 720 for PDF and SVG. */
  dpi?: number;
  /**
   * `false` keeps the whole sheet (set `PS_MEDIA` before drawing) in place of cutting it down to
   * what is drawn. In a string, `"+u"` drops the time stamp and `"+r"` rounds the size to the
   * nearest pixel.
   */
  crop?: boolean | string;
  /**
   * Margins and scaling: `"+m1c"` adds one, two or four margins, `"+s12c"` sets the width (or
   * `width/height`), `"+sm12c"` caps it, and `"+S2"` multiplies the size.
   */
  resize?: string;
  /**
   * The backdrop: `"+gwhite"` paints it, `"+p1p"` outlines it, `"+f30"` fades the figure by a
   * percentage, and `"+i"` sends greys through ICC profiles.
   */
  bbStyle?: string;
  /**
   * The smoothing of `t`ext or of `g`raphics, by the side of its subsample: 1 (none), 2 or 4, as in
   * `["t4", "g1"]`. `"p"` writes a georeferenced PDF.
   */
  antiAliasing?: string | readonly string[];
  /** More arguments for Ghostscript, such as `"-dDOINTERPOLATE"`. */
  gsOption?: string | readonly string[];
  /** The Ghostscript program. The default is `GMTTS_GS` from the environment, or else `gs`. */
  gsPath?: PathLike;
}

/** The options of {@linkcode Figure.savefig} and {@linkcode Figure.toBytes}. */
export interface SaveOptions extends ConvertOptions {
  /** The width of a picture in pixels, in place of `dpi`. */
  width?: number;
  /** Leaves what nothing was drawn on see-through. For PNG, WebP and KML only. */
  transparent?: boolean;
  /**
   * By default, text and graphics are smoothed with 2 by 2 subsamples. `false` leaves that to
   * `psconvert`'s defaults, as in PyGMT. For no smoothing, give `antiAliasing: ["t1", "g1"]`.
   */
  antiAlias?: boolean;
  /** Opens the saved file in the system's viewer. */
  show?: boolean;
  /** Writes a world file beside a raster: `.pgw`, `.jgw`, `.tfw`, `.bpw` or `.pmw`. */
  worldfile?: boolean;
}

/** The options of {@linkcode Figure.psconvert}. */
export interface PsconvertOptions extends ConvertOptions {
  /** The path to write, without its extension. */
  prefix: PathLike;
  /**
   * The format: `b` BMP, `e` EPS, `E` EPS that sets its page size, `f` or `F` PDF, `g` PNG, `G` PNG
   * with a see-through background, `j` JPEG (the default), `m` PPM or `t` TIFF. `e` or `E` may go
   * with one other letter. `+m` makes `b`, `g`, `j` and `t` grey, and `+q75` sets JPEG's quality.
   */
  fmt?: string;
}

/** Where a figure is shown: in the system's PDF viewer, in a Jupyter notebook, or nowhere. */
export type DisplayMethod = "external" | "notebook" | "none";

/** The options of {@linkcode Figure.show}. */
export interface ShowOptions extends ConvertOptions {
  /** Where to show the figure, in place of what {@linkcode setDisplay} chose. */
  method?: DisplayMethod | null;
  /** The width in a notebook, in pixels of the screen. The default is 500. */
  width?: number;
  /** How many seconds to give an external viewer to start. The default is 0.5. */
  waiting?: number;
}

/** The options of {@linkcode setDisplay}. */
export interface SetDisplayOptions {
  /** Where figures are shown from now on. Without it, the default is back. */
  method?: DisplayMethod | null;
}

const PATH = opt.own("a path", (path) => opt.isPath(path) && path !== "");
const METHOD = opt.choice("", { external: "external", notebook: "notebook", none: "none" });
const MODIFIERS = /^[^\0\n]{0,120}$/;

const CONVERT: opt.Rules<ConvertOptions> = {
  ...opt.common("verbose"),
  dpi: opt.numeric("", { min: 1, max: 100_000 }),
  crop: opt.orTrue(opt.matching("", MODIFIERS, 'a string such as "+r"')),
  resize: opt.respelled(
    opt.matching("-I", MODIFIERS, 'a string such as "+m1c" or "+s12c"'),
    withGmtStyles,
  ),
  bbStyle: opt.respelled(
    opt.matching("-N", MODIFIERS, 'a string such as "+gwhite+p1p"'),
    withGmtStyles,
  ),
  antiAliasing: opt.repeated(
    opt.matching("", /^([gt][124]?|p)$/, '"g" or "t" and then 1, 2 or 4, or "p"'),
  ),
  gsOption: opt.repeated(opt.matching("", /^-[^\0]+$/, 'an argument that starts with "-"')),
  gsPath: PATH,
};

const SAVE: opt.Rules<SaveOptions> = {
  ...CONVERT,
  width: opt.numeric("", { min: 1, max: MAX_SIDE, integer: true }),
  transparent: opt.toggle(""),
  antiAlias: opt.toggle(""),
  show: opt.toggle(""),
  worldfile: opt.toggle(""),
};

const ONE_SIZE = { atMostOne: [["width", "dpi"]] } as const;

export const SAVEFIG = opt.declare<SaveOptions>("savefig", SAVE, ONE_SIZE);
export const TO_BYTES = opt.declare<SaveOptions>("toBytes", SAVE, ONE_SIZE);

export const PSCONVERT = opt.declare<PsconvertOptions>("psconvert", {
  ...CONVERT,
  prefix: opt.required(PATH),
  fmt: opt.matching(
    "",
    /^([eE]|[eE]?[bfFgGjmt]|[bfFgGjmt][eE])(\+m|\+q(100|\d\d?))*$/,
    'one of the letters b, e, E, f, F, g, G, j, m and t, or e and another, then "+m" or "+q0" to "+q100"',
  ),
});

export const SHOW = opt.declare<ShowOptions>("show", {
  ...CONVERT,
  method: METHOD,
  width: opt.numeric("", { min: 1 }),
  waiting: opt.numeric("", { min: 0, max: 3600 }),
});

export const SET_DISPLAY = opt.declare<SetDisplayOptions>("setDisplay", { method: METHOD });
