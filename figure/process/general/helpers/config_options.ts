/** The settings of `gmt.conf`. */
import type { Font, FontStyle, Pen, PenStyle } from "../../../options/mod.ts";

/**
 * GMT's settings, by their names in `gmt.conf`. Fonts, pens, colours and lengths
 * are as in any option, and may be given in part. Most sizes also take `"auto"`, to suit the map.
 */
export interface ConfigOptions {
  /** A setting of a newer GMT. */
  [
    name: `${
      | "COLOR"
      | "DIR"
      | "FONT"
      | "FORMAT"
      | "GMT"
      | "IO"
      | "MAP"
      | "PROJ"
      | "PS"
      | "TIME"}_${string}`
  ]: string | number | boolean | undefined | FontStyle | PenStyle;
  /** The colour of values below a palette's range. */
  COLOR_BACKGROUND?: string | number;
  /** The colour of values above a palette's range. */
  COLOR_FOREGROUND?: string | number;
  /** The colour of missing values. */
  COLOR_NAN?: string | number;
  /** The palette used when none is named. */
  COLOR_CPT?: string;
  /** The colours that `"auto"` steps through: a list with commas, or a categorical palette. */
  COLOR_SET?: string;
  /** The space in which colours are blended. `"none"` leaves it to the palette. */
  COLOR_MODEL?: "none" | "rgb" | "hsv" | "cmyk";
  /** The saturation, 0 to 1, in the deepest shade. */
  COLOR_HSV_MIN_S?: number | string;
  /** The saturation, 0 to 1, in the brightest light. */
  COLOR_HSV_MAX_S?: number | string;
  /** The brightness, 0 to 1, in the deepest shade. */
  COLOR_HSV_MIN_V?: number | string;
  /** The brightness, 0 to 1, in the brightest light. */
  COLOR_HSV_MAX_V?: number | string;
  /** The folder for files fetched from the data server's cache. */
  DIR_CACHE?: string;
  /** A further folder in which to look for data. */
  DIR_DATA?: string;
  /** The folder of the country polygons. */
  DIR_DCW?: string;
  /** The folder of the coastlines. */
  DIR_GSHHG?: string;
  /** Every font but the timestamp's, as `"SIZE,NAME,COLOUR"` or any part of that. */
  FONT?: Font;
  /** The font of both levels of numbers along an axis. */
  FONT_ANNOT?: Font;
  /** The font of the numbers along an axis, and of text that has no other. */
  FONT_ANNOT_PRIMARY?: Font;
  /** The font of the second level of numbers. */
  FONT_ANNOT_SECONDARY?: Font;
  /** The font of a subplot's heading. */
  FONT_HEADING?: Font;
  /** The font of an axis's label. */
  FONT_LABEL?: Font;
  /** The font of the timestamp. */
  FONT_LOGO?: Font;
  /** The font of a subtitle. */
  FONT_SUBTITLE?: Font;
  /** The font of a panel's tag. */
  FONT_TAG?: Font;
  /** The font of a title. */
  FONT_TITLE?: Font;
  /** How times of day are read, such as `"hh:mm:ss"`. */
  FORMAT_CLOCK_IN?: string;
  /** How times of day are written in tables. */
  FORMAT_CLOCK_OUT?: string;
  /** How times of day are drawn, such as `"-hham"`. A leading `-` drops leading zeros. */
  FORMAT_CLOCK_MAP?: string;
  /** How dates are read, such as `"yyyy-mm-dd"`. */
  FORMAT_DATE_IN?: string;
  /** How dates are written in tables. */
  FORMAT_DATE_OUT?: string;
  /** How dates are drawn, such as `"o yyyy"`, where `o` is the month's name. */
  FORMAT_DATE_MAP?: string;
  /** How degrees are written in tables: `"D"` for decimals, or such as `"ddd:mm:ss"`. */
  FORMAT_GEO_OUT?: string;
  /** How degrees are drawn, such as `"ddd.xF"` or `"ddd:mm"`. `F` adds W, E, S or N. */
  FORMAT_GEO_MAP?: string;
  /** How numbers are written in tables, as for C's `printf`. */
  FORMAT_FLOAT_OUT?: string;
  /** How numbers are drawn, as for C's `printf`. */
  FORMAT_FLOAT_MAP?: string;
  /** Sets `FORMAT_TIME_PRIMARY_MAP` and `FORMAT_TIME_SECONDARY_MAP`. */
  FORMAT_TIME_MAP?: string;
  /** Names of months and days: `"full"`, `"abbreviated"` or `"character"`, in the case typed. */
  FORMAT_TIME_PRIMARY_MAP?: string;
  /** As `FORMAT_TIME_PRIMARY_MAP`, on the second level of an axis. */
  FORMAT_TIME_SECONDARY_MAP?: string;
  /** The time in a timestamp, as for C's `strftime`. */
  FORMAT_TIME_STAMP?: string;
  /** The oldest major version whose syntax is taken. gmtts sets 6. */
  GMT_COMPATIBILITY?: number | string;
  /** Further libraries of modules, with commas between them. */
  GMT_CUSTOM_LIBS?: string;
  /** The name or URL of the server of remote data. */
  GMT_DATA_SERVER?: string;
  /** The largest file to fetch, such as `"500m"`, or `"unlimited"`. */
  GMT_DATA_SERVER_LIMIT?: string | number;
  /** How often the server's catalogue is fetched again, such as `"1d"`, or `"off"`. */
  GMT_DATA_UPDATE_INTERVAL?: string | number;
  /** The type of the numbers in matrices and vectors that GMT returns. */
  GMT_EXPORT_TYPE?: string;
  /** What a spline gives beyond its data: `"NaN"`, `"extrap"` or `"extrapval,VALUE"`. */
  GMT_EXTRAPOLATE_VAL?: string;
  /** The library for Fourier transforms, such as `"auto"`, `"fftw"` or `"kiss"`. */
  GMT_FFT?: string;
  /** The dots per unit, such as `"300i"`, by which a remote grid's resolution is picked. */
  GMT_GRAPHICS_DPU?: string | number;
  /** The `gmt` command's default format. `savefig` goes by the file's name. */
  GMT_GRAPHICS_FORMAT?: string;
  /** Whether a call's region and projection are kept for the next. */
  GMT_HISTORY?: boolean | "true" | "false" | "readonly";
  /** The spline along one dimension. */
  GMT_INTERPOLANT?: "linear" | "akima" | "cubic" | "none";
  /** The language of months, days and compass points, such as `"us"`, `"de"` or `"es"`. */
  GMT_LANGUAGE?: string;
  /** The most cores that a module may use, or 0 for all. */
  GMT_MAX_CORES?: number | string;
  /** A set of defaults: `"modern"`, `"classic"`, `"minimal"` or one's own. */
  GMT_THEME?: string;
  /** Whose algorithm triangulates. */
  GMT_TRIANGULATE?: "Shewchuk" | "Watson";
  /** How much GMT reports, from `"error"` to `"debug"`. */
  GMT_VERBOSE?: string;
  /** What separates written columns: `"tab"`, `"space"`, `"comma"` or `"none"`. */
  IO_COL_SEPARATOR?: string;
  /** Whether a lone segment's header is written. */
  IO_FIRST_HEADER?: "always" | "maybe" | "never";
  /** The format of written grids, such as `"nf"` (netCDF floats). */
  IO_GRIDFILE_FORMAT?: string;
  /** Whether a grid's suffix stands for a format, as the file `gmt.io` says. */
  IO_GRIDFILE_SHORTHAND?: boolean | "true" | "false";
  /** Whether tables have header lines. */
  IO_HEADER?: boolean | "true" | "false";
  /** The characters that start a header line. */
  IO_HEADER_MARKER?: string;
  /** How many header lines there are. */
  IO_N_HEADER_RECS?: number | string;
  /** Whether latitude comes before longitude. */
  IO_LONLAT_TOGGLE?: boolean | "true" | "false" | "IN" | "OUT";
  /** Whether a row with NaN for x or y is passed on, where it breaks a line, or dropped. */
  IO_NAN_RECORDS?: "pass" | "skip";
  /** The size of a netCDF-4 file's chunks, `"auto"`, or `"classic"` for netCDF-3. */
  IO_NC4_CHUNK_SIZE?: string | number;
  /** How hard netCDF-4 files are compressed, from 0 to 9. */
  IO_NC4_DEFLATION_LEVEL?: number | string;
  /** How many columns a binary row of NaN needs to start a segment, or `"off"`. */
  IO_SEGMENT_BINARY?: string | number;
  /** What starts a segment: a character, `"B"` for a blank line, or `"N"` for NaN. */
  IO_SEGMENT_MARKER?: string;
  /** The least angle between a grid line and the frame at which it gets a number. */
  MAP_ANNOT_MIN_ANGLE?: number | string;
  /** The least distance between numbers on an oblique map. */
  MAP_ANNOT_MIN_SPACING?: string | number;
  /** How an oblique map is numbered, such as `"lon_horizontal,lat_parallel"`. */
  MAP_ANNOT_OBLIQUE?: string | number;
  /** Sets `MAP_ANNOT_OFFSET_PRIMARY` and `MAP_ANNOT_OFFSET_SECONDARY`. */
  MAP_ANNOT_OFFSET?: string | number;
  /** The distance from a tick to its number. */
  MAP_ANNOT_OFFSET_PRIMARY?: string | number;
  /** The distance from the first level of numbers to the second. */
  MAP_ANNOT_OFFSET_SECONDARY?: string | number;
  /** The sides of a graph whose numbers stand across the axis, such as `"we"`. */
  MAP_ANNOT_ORTHO?: string;
  /** The pen of lines that have no other. */
  MAP_DEFAULT_PEN?: Pen;
  /** The sign for degrees. */
  MAP_DEGREE_SYMBOL?: "degree" | "ring" | "colon" | "none";
  /** Whether the text of scales and roses is sized to suit them. */
  MAP_EMBELLISHMENT_MODE?: "auto" | "manual";
  /** The sides that a frame has by default, such as `"WSne"`. */
  MAP_FRAME_AXES?: string;
  /** The pen of the frame. */
  MAP_FRAME_PEN?: Pen;
  /** The thickness of a fancy frame, in percent of `MAP_FRAME_WIDTH`. */
  MAP_FRAME_PERCENT?: number | string;
  /** The look of the frame: chequered, a line, a line with its numbers inside, or arrows. */
  MAP_FRAME_TYPE?:
    | "fancy"
    | "fancy+"
    | "fancy-rounded"
    | "plain"
    | "inside"
    | "graph"
    | "graph-origin"
    | `graph${string}`;
  /** The thickness of a fancy frame. */
  MAP_FRAME_WIDTH?: string | number;
  /** Sets `MAP_GRID_CROSS_SIZE_PRIMARY` and `MAP_GRID_CROSS_SIZE_SECONDARY`. */
  MAP_GRID_CROSS_SIZE?: string | number;
  /** The size of crosses drawn in place of grid lines, or 0 for lines. */
  MAP_GRID_CROSS_SIZE_PRIMARY?: string | number;
  /** As `MAP_GRID_CROSS_SIZE_PRIMARY`, for the second level of grid lines. */
  MAP_GRID_CROSS_SIZE_SECONDARY?: string | number;
  /** Sets `MAP_GRID_PEN_PRIMARY` and `MAP_GRID_PEN_SECONDARY`. */
  MAP_GRID_PEN?: Pen;
  /** The pen of grid lines. */
  MAP_GRID_PEN_PRIMARY?: Pen;
  /** The pen of the second level of grid lines. */
  MAP_GRID_PEN_SECONDARY?: Pen;
  /** The distance from a subplot's panels to its heading. */
  MAP_HEADING_OFFSET?: string | number;
  /** Whether a label's distance counts from the numbers (`"annot"`) or the `"axis"`. */
  MAP_LABEL_MODE?: string;
  /** The distance to an axis's label: one length, or `"X/Y"`. */
  MAP_LABEL_OFFSET?: string | number;
  /** The longest straight piece of a curved line. */
  MAP_LINE_STEP?: string | number;
  /** Whether every figure gets a timestamp. */
  MAP_LOGO?: boolean | "true" | "false";
  /** Where the timestamp goes, as `"ANCHOR/DX/DY"`. */
  MAP_LOGO_POS?: string;
  /** The x of the first origin on the page. */
  MAP_ORIGIN_X?: string | number;
  /** The y of the first origin on the page. */
  MAP_ORIGIN_Y?: string | number;
  /** Thins the meridians near a pole: `"LATITUDE/STEP"`, `"auto"` or `"none"`. */
  MAP_POLAR_CAP?: string | number;
  /** The thickness of a scale bar. */
  MAP_SCALE_HEIGHT?: string | number;
  /** The pen of a symbol made of lines, as a share of its size. GMT 6.4 lacks it. */
  MAP_SYMBOL_PEN_SCALE?: string | number;
  /** Sets `MAP_TICK_LENGTH_PRIMARY` and `MAP_TICK_LENGTH_SECONDARY`. */
  MAP_TICK_LENGTH?: string | number;
  /** The length of ticks, or `"MAJOR/MINOR"`. A negative one points inwards. */
  MAP_TICK_LENGTH_PRIMARY?: string | number;
  /** As `MAP_TICK_LENGTH_PRIMARY`, for the second level of an axis. */
  MAP_TICK_LENGTH_SECONDARY?: string | number;
  /** Sets `MAP_TICK_PEN_PRIMARY` and `MAP_TICK_PEN_SECONDARY`. */
  MAP_TICK_PEN?: Pen;
  /** The pen of ticks. */
  MAP_TICK_PEN_PRIMARY?: Pen;
  /** The pen of the second level of ticks. */
  MAP_TICK_PEN_SECONDARY?: Pen;
  /** The distance from the top of the map to its title. */
  MAP_TITLE_OFFSET?: string | number;
  /** The notch in an arrow's head, from -2 to 2. 0 makes a triangle. */
  MAP_VECTOR_SHAPE?: string | number;
  /** The latitude used on a sphere that stands for the ellipsoid, such as `"authalic"`. */
  PROJ_AUX_LATITUDE?: string;
  /** The datum. GMT does not use it yet. */
  PROJ_DATUM?: string;
  /** The figure of the planet, such as `"WGS-84"`, `"Sphere"`, `"Mars"` or a radius in metres. */
  PROJ_ELLIPSOID?: string | number;
  /** Whose method measures distances on the ellipsoid. */
  PROJ_GEODESIC?: "Vincenty" | "Andoyer" | "Rudoe";
  /** The unit of a length that has none. */
  PROJ_LENGTH_UNIT?: "c" | "i" | "p" | "cm" | "inch" | "point";
  /** The radius of a sphere for the ellipsoid, such as `"authalic"`, `"mean"` or `"volumetric"`. */
  PROJ_MEAN_RADIUS?: string;
  /** The scale at the centre of a transverse Mercator or polar stereographic, or `"default"`. */
  PROJ_SCALE_FACTOR?: string | number;
  /** The characters that octal codes stand for, such as `"ISOLatin1+"`. */
  PS_CHAR_ENCODING?: string;
  /** The colour space of the PostScript. */
  PS_COLOR_MODEL?: "rgb" | "hsv" | "cmyk" | "gray";
  /** Whether the PostScript has comments. */
  PS_COMMENTS?: boolean | "true" | "false";
  /** Ignored, with a warning. Give such options to `savefig`. */
  PS_CONVERT?: string;
  /** How images in the PostScript are packed: `"deflate,LEVEL"`, `"lzw"`, `"rle"` or `"none"`. */
  PS_IMAGE_COMPRESS?: string;
  /** The shape of a line's ends. */
  PS_LINE_CAP?: "butt" | "round" | "square";
  /** The shape of a line's corners. */
  PS_LINE_JOIN?: "miter" | "round" | "bevel";
  /** The angle under which a pointed corner is cut off. */
  PS_MITER_LIMIT?: number | string;
  /** The paper, such as `"A4"` or `"20cx30c"`. It shows only in a figure that is not cropped. */
  PS_MEDIA?: string;
  /** The colour of the paper. */
  PS_PAGE_COLOR?: string | number;
  /** Which way the paper lies. */
  PS_PAGE_ORIENTATION?: "portrait" | "landscape";
  /** Stretches the whole figure in x by this. */
  PS_SCALE_X?: number | string;
  /** Stretches the whole figure in y by this. */
  PS_SCALE_Y?: number | string;
  /** How clear colours blend, such as `"Normal"`, `"Multiply"` or `"Darken"`. */
  PS_TRANSPARENCY?: string;
  /** The moment from which relative times count. */
  TIME_EPOCH?: string;
  /** The unit of relative times, from years to seconds. `"o"` is months. */
  TIME_UNIT?: "y" | "o" | "w" | "d" | "h" | "m" | "s";
  /** Sets epoch and unit together: `"UNIX"`, `"JD"`, `"MJD"`, `"J2000"`, `"S1985"` or `"RD0001"`. */
  TIME_SYSTEM?: string;
  /** Takes each time read for the interval that it falls in, such as `"1o"`, or `"off"`. */
  TIME_IS_INTERVAL?: string;
  /** Where in `TIME_IS_INTERVAL` a time is put, from 0 to 1. */
  TIME_INTERVAL_FRACTION?: number | string;
  /** Whether leap seconds count. GMT does not use it yet. */
  TIME_LEAP_SECONDS?: boolean | "true" | "false";
  /** The time that leads each of GMT's messages. */
  TIME_REPORT?: "none" | "clock" | "elapsed";
  /** The first day of the week, such as `"Monday"`. */
  TIME_WEEK_START?: string;
  /** The first of the hundred years that two digits can stand for. */
  TIME_Y2K_OFFSET_YEAR?: number | string;
}
