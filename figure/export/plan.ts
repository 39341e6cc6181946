/** From an export call's options to what has to be made. */
import type { Parsed } from "../options/declare.ts";
import { wrongCall, wrongValue } from "../options/mod.ts";
import { didYouMean, listed, show } from "../system/describe.ts";
import { ghostscript } from "../system/program.ts";
import type { Settings } from "./devices.ts";
import type { ConvertOptions, PsconvertOptions, SaveOptions } from "./options.ts";

/** One file to make of a page, with its side files. */
export interface Plan {
  /** `psconvert`'s letter for the format, or `"ps"` or `"svg"`. */
  code: string;
  /** `psconvert`'s modifiers of the format: `+m` and `+q`. */
  modifiers: string;
  settings: Settings;
  crop: boolean;
  verbose: boolean;
  /** The width in pixels, from which the resolution follows. */
  width?: number;
  /** Whether the PNG that is made is turned into WebP. */
  webp?: boolean;
  /** How the picture is tied to the Earth. */
  reference?: "world" | "geotiff" | "kml";
  /** Arguments that only `psconvert` itself can honour. */
  special: string[];
}

/** Bytes in pieces, or the path of a file in the private folder. */
export type Content = Uint8Array[] | string;

/** A finished export. */
export interface Product {
  main: Content;
  /** A file that goes beside it under the same name: a world file, or KML's picture. */
  side?: { extension: string; content: Content };
}

const CODES: Readonly<Record<string, string>> = {
  png: "g",
  pdf: "f",
  svg: "svg",
  eps: "e",
  ps: "ps",
  jpg: "j",
  jpeg: "j",
  webp: "g",
  tif: "t",
  tiff: "g",
  bmp: "b",
  ppm: "m",
  kml: "g",
};

/** The extension that `psconvert` gives a format. */
export function extensionFor(code: string): string {
  return `.${Object.keys(CODES).find((name) => CODES[name] === code.toLowerCase())}`;
}

/** Whether a format is made of pixels. */
export function isRaster(code: string): boolean {
  return /^[bgGjmt]$/.test(code);
}

/** Reading drops `false`, which for these options differs from leaving them out. */
function isOff(options: object | undefined, ...spellings: string[]): boolean {
  return spellings.some((name) => (options as Record<string, unknown>)?.[name] === false);
}

/** The plan for a format. `smooth` is savefig's anti-aliasing, as against psconvert's. */
export function planFor(
  args: Parsed<ConvertOptions>,
  options: ConvertOptions | undefined,
  code: string,
  smooth: boolean,
): Plan {
  const { dpi, crop, antiAliasing = [], gsOption = [], gsPath, verbose } = args.given;
  const smoothing = [antiAliasing].flat();
  const bits = (letter: string, otherwise: number): number => {
    const asked = smoothing.findLast((item) => item[0] === letter);
    return asked ? Number(asked[1] ?? 4) : otherwise;
  };
  const special = args.flags.filter(({ flag, parts }) => /^-[IN]$/.test(flag) && parts.join(""))
    .map(({ flag, parts }) => flag + parts.join(""));
  if (typeof crop === "string" && crop) special.push(`-A${crop}`);
  if (smoothing.includes("p")) {
    if (code !== "f") throw wrongCall(args.call, 'antiAliasing "p" is for PDF only');
    special.push("-Qp");
  }
  if (code === "ps" && special.length) {
    throw wrongCall(args.call, "plain PostScript is not cropped, resized or painted. Use EPS");
  }
  return {
    code,
    modifiers: "",
    crop: !isOff(options, "crop"),
    verbose: verbose === true || /^[ticd]/.test(String(verbose)),
    special,
    settings: {
      program: ghostscript(gsPath),
      extra: [gsOption].flat().flatMap((option) => option.trim().split(/\s+(?=-)/)),
      dpi: Number(dpi ?? (code === "f" || code === "svg" ? 720 : 300)),
      textBits: bits("t", smooth ? 2 : 4),
      graphicsBits: bits("g", 2),
    },
  };
}

/** The plan of `savefig` or `toBytes`. `source` is what names the format, for error messages. */
export function planSave(
  args: Parsed<SaveOptions>,
  options: SaveOptions | undefined,
  format: unknown,
  source: string,
): Plan {
  const name = typeof format === "string" ? format.toLowerCase().replace(/^\./, "") : "";
  if (!Object.hasOwn(CODES, name)) {
    const names = Object.keys(CODES);
    throw wrongCall(
      args.call,
      `got ${show(format)} as ${source}, expected ${listed(names)}.${didYouMean(name, names)}`,
    );
  }
  const { transparent, worldfile, width } = args.given;
  const refuse = (option: string, formats: string): Error =>
    wrongValue(
      { call: args.call, option },
      option === "width" ? width : true,
      `it only with ${formats}, not with ${name}`,
    );
  if (transparent && !/^(png|webp|kml)$/.test(name)) {
    throw refuse("transparent", "png, webp or kml");
  }
  if (width && !isRaster(CODES[name])) throw refuse("width", "a format of pixels");
  const reference = name === "tiff" ? "geotiff" : name === "kml" ? "kml" : undefined;
  if (worldfile && (reference || name === "webp" || !isRaster(CODES[name]))) {
    throw refuse("worldfile", "png, jpg, tif, bmp or ppm");
  }
  const smooth = !isOff(options, "antiAlias", "anti_alias");
  const plan = planFor(args, options, transparent ? "G" : CODES[name], smooth);
  const webp = name === "webp";
  return {
    ...plan,
    width: width && Number(width),
    webp,
    reference: worldfile ? "world" : reference,
  };
}

/** The plans of `psconvert`: one, or two if EPS goes with another format. */
export function planConvert(args: Parsed<PsconvertOptions>, options: PsconvertOptions): Plan[] {
  const [, letters, modifiers] = /^(\w+)(.*)/.exec(args.given.fmt ?? "j")!;
  return Array.from(letters.replace("F", "f"), (code) => ({
    ...planFor(args as Parsed<ConvertOptions>, options, code, false),
    modifiers: isRaster(code) ? modifiers : "",
  }));
}
