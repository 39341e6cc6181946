import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { isTime, type Time } from "../system/time.ts";
import { show } from "../system/describe.ts";
import { type PathLike, readFile, writeWhole } from "../system/files.ts";
import { requirePath } from "../formats/path.ts";
import type { Channels } from "../formats/cpt/color.ts";
import {
  flat,
  isStepped,
  paintAt,
  type PaletteTable,
  parsePalette,
  spanOf,
  valueOf,
} from "../formats/cpt/table.ts";
import { labelFor } from "../formats/cpt/write.ts";
import { toColumn } from "./table/mod.ts";

/**
 * What a palette is asked about: a number; a time; the key or the label of a category; or NaN or
 * `null` for no value.
 */
export type PaletteValue = number | bigint | string | Time | null;

/** One category of a {@linkcode Palette}. */
export interface PaletteCategory {
  /** The number or the word that stands for it in data. */
  key: number | string;
  /** What a colour bar calls it, if it has a label. */
  label?: string;
  /** Its colour, for any `fill`. */
  color: string;
}

/** One class of a {@linkcode Palette}: a range of values that share a colour. */
export interface PaletteClass {
  /** Its least value. Times are in seconds since 1970. */
  low: number;
  /** Where the next class starts. The last class holds this value too. */
  high: number;
  /** Its own label, or else its limits, such as `"10–20"`. */
  label: string;
  /** Its colour, for any `fill`. */
  color: string;
}

/** Two limits in words. A dash would be lost among minus signs, or within dates. */
function limitsLabel(limits: number[], times: boolean): string {
  if (!times) {
    const numbers = limits.map((it) => String(Number(it.toPrecision(10))).replace(/^-/, "−"));
    return numbers.join(limits[0] < 0 ? " to " : "–");
  }
  const length = limits.some((it) => it % 60) ? 19 : limits.some((it) => it % 86400) ? 16 : 10;
  return limits.map((it) => new Date(1000 * it).toISOString().slice(0, length).replace("T", " "))
    .join(" to ");
}

const CLEAR: Channels = [1, 1, 1, 1];

const rounded = (value: number) => Math.round(value * 1000) / 1000;

function fillOf(paint: Channels | string | null): string {
  if (typeof paint === "string") return paint;
  const [red, green, blue, clear] = paint ?? CLEAR;
  const color = [red, green, blue].map((it) => rounded(255 * it)).join("/");
  return rounded(100 * clear) ? `${color}@${rounded(100 * clear)}` : color;
}

/**
 * A colour palette table (CPT), as `makecpt`, `grd2cpt` and `loadPalette` give. Any `cmap` option
 * takes one.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const palette = gmt.makecpt({ cmap: ["blue", "red"], series: [0, 10] });
 * console.log(palette.colorAt(2)); // "51/0/204"
 * console.log(palette.rgbaAt(2)); // [51, 0, 204, 255]
 * ```
 */
export class Palette {
  readonly #text: string;
  #parsed: PaletteTable | undefined;

  /** Makes a palette from the text of a CPT file, which is read when it is first asked about. */
  constructor(text: string) {
    if (typeof text !== "string" || !/\S\s+\S/.test(text)) {
      throw new GMTDataError(
        `Cannot make a palette: got ${show(text)}, expected the text of a CPT file. ` +
          "Use makecpt for one of GMT's, or loadPalette for a file",
      );
    }
    this.#text = text;
  }

  get #table(): PaletteTable {
    return this.#parsed ??= parsePalette(this.#text);
  }

  #paintAt(value: PaletteValue): Channels | string | null {
    const table = this.#table;
    if (typeof value === "string") {
      const slice = table.slices.find(({ key }) => key === value) ??
        table.slices.find(({ label }) => label === value || label === labelFor(value));
      if (slice) return flat(slice.from);
      const number = valueOf(value);
      const keyed = table.slices[0].key !== undefined;
      if (table.categorical || !Number.isNaN(number)) return paintAt(table, keyed ? NaN : number);
    } else if (isTime(value)) {
      return paintAt(table, toColumn([value as Date], "time").values[0] as number / 1000);
    } else if (value === null || typeof value === "number" || typeof value === "bigint") {
      return paintAt(table, Number(value ?? NaN));
    }
    throw new GMTOptionError(
      `Cannot look up a colour: got ${show(value)}, expected a number, a time or a category`,
    );
  }

  /**
   * The colour that GMT gives a value, as `"r/g/b"` or `"r/g/b@transparency"`, for any `fill` or pen.
   * Values beyond the range get the background or the foreground colour; NaN and unknown categories
   * get the colour for no value. Where the palette has a pattern, that is what comes back.
   */
  colorAt(value: PaletteValue): string {
    return fillOf(this.#paintAt(value));
  }

  /** The same colour as red, green, blue and opacity, each a whole number from 0 to 255. */
  rgbaAt(value: PaletteValue): [number, number, number, number] {
    const paint = this.#paintAt(value) ?? CLEAR;
    if (typeof paint === "string") {
      throw new GMTDataError(
        `Cannot give numbers for ${show(value)}: got the pattern ${show(paint)}, expected a colour`,
      );
    }
    const byte = (part: number) => Math.round(255 * part);
    return [byte(paint[0]), byte(paint[1]), byte(paint[2]), byte(1 - paint[3])];
  }

  /** The least and the greatest value that it spans. Times are in seconds since 1970. */
  get range(): [number, number] {
    return spanOf(this.#table);
  }

  /** Its classes, from low to high. It is empty if the palette blends or is categorical. */
  get classes(): PaletteClass[] {
    const table = this.#table;
    if (table.categorical || !isStepped(table)) return [];
    return table.slices.map(({ low, high, label, from }) => ({
      low,
      high,
      label: label || limitsLabel([low, high], table.times),
      color: fillOf(flat(from)),
    }));
  }

  /** The colour for no data, if it was made with `missing`. `colorAt(NaN)` has one in any case. */
  get missing(): string | undefined {
    return this.#table.notes.includes("MISSING") ? this.colorAt(NaN) : undefined;
  }

  /** Its categories, in order. It is empty unless the palette is categorical. */
  get categories(): PaletteCategory[] {
    const { slices, categorical } = this.#table;
    return (categorical ? slices : []).map(({ key, low, label, from }) => ({
      key: key ?? low,
      ...label === undefined ? {} : { label },
      color: fillOf(flat(from)),
    }));
  }

  /** The text of the CPT file. */
  toString(): string {
    return this.#text;
  }

  /** Writes the CPT file, whole or not at all. */
  save(path: PathLike): void {
    writeWhole(requirePath("save a palette", path), this.#text);
  }
}

/**
 * Reads a CPT file. For one of GMT's own palettes, use `makecpt`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const path = Deno.makeTempFileSync({ suffix: ".cpt" });
 * gmt.makecpt({ cmap: "viridis", series: [0, 100] }).save(path);
 * console.log(gmt.loadPalette(path).range); // [0, 100]
 * Deno.removeSync(path);
 * ```
 */
export function loadPalette(path: PathLike): Palette {
  const name = requirePath("load a palette", path);
  const bytes = readFile(name);
  const utf8 = new TextDecoder().decode(bytes);
  const text = utf8.includes("\ufffd") ? new TextDecoder("latin1").decode(bytes) : utf8;
  try {
    parsePalette(text);
  } catch (error) {
    if (!(error instanceof GMTDataError)) throw error;
    throw new GMTDataError(error.message.replace("the palette", `the palette ${show(name)}`));
  }
  return new Palette(text);
}
