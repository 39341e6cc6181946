/** The installed fonts that have been asked for by name. GMT is told of them as custom fonts. */
import { programPath } from "../../ffi/library.ts";
import { warn } from "../../ffi/warnings.ts";
import * as host from "../system/host.ts";
import { type Face, fontFiles, openFace } from "./fonts.ts";

/** One face of an installed family. */
interface Listing {
  path: string;
  index: number;
  /** The family's names. The first is the chief one. */
  families: string[];
  postscriptName: string;
  bold: boolean;
  italic: boolean;
  /** How far its weight and width are from plain regular or bold. */
  oddness: number;
}

/** A face that is in use. */
export interface InstalledFont {
  /** Its name for GMT and in PostScript. */
  readonly name: string;
  readonly face: Face;
  readonly bold: boolean;
  /** Whether it is upright, and is slanted to stand in for an italic that the family lacks. */
  readonly slanted: boolean;
}

/** In the order of first use, by which GMT numbers them. */
export const installedFonts: InstalledFont[] = [];

/** The longest name that GMT keeps whole. */
const LONGEST_NAME = 31;

function askFontconfig(): Listing[] | undefined {
  const program = programPath("fc-list");
  if (!host.may("run", program)) return;
  const fields = ["file", "index", "family", "postscriptname", "weight", "slant", "width"];
  const args = [
    `--format=${fields.map((it) => `%{${it}}`).join("\t")}\n`,
    ":outline=true:color=false",
  ];
  try {
    const { stdout } = host.runSync(program, { args, stderr: "null" });
    return new TextDecoder().decode(stdout).split("\n").filter(Boolean).sort().map((line) => {
      const [path, index, families, postscriptName, weight, slant, width] = line.split("\t");
      // On fontconfig's scales, regular is 80, bold is 200 and the normal width is 100.
      const bold = Number(weight) >= 180;
      const oddness = Math.abs(Number(weight) - (bold ? 200 : 80)) +
        2 * Math.abs(Number(width) - 100);
      return {
        ...{ path, index: Number(index) & 0xffff, families: families.split(","), postscriptName },
        ...{ bold, italic: Number(slant) > 0, oddness: Number.isNaN(oddness) ? 500 : oddness },
      };
    }).filter(({ path }) => /\.(ttf|otf|ttc|otc)$/i.test(path));
  } catch {
    return undefined;
  }
}

function readFolders(): Listing[] {
  return fontFiles().sort().flatMap((path) => {
    const found: Listing[] = [];
    for (let face; (face = openFace([path, found.length]));) {
      const style = face.subfamilyName ?? "";
      found.push({
        ...{ path, index: found.length, families: [face.familyName ?? ""] },
        postscriptName: face.postscriptName ?? "",
        bold: /bold/i.test(style),
        italic: /italic|oblique/i.test(style),
        oddness: style.replace(/regular|book|roman|bold|italic|oblique| /gi, "").length,
      });
    }
    return found;
  });
}

let listings: Listing[] | undefined;

const allListings = (): Listing[] => listings ??= askFontconfig() ?? readFolders();

/** The names of the installed families. */
export function installedFamilies(): string[] {
  return [...new Set(allListings().flatMap(({ families }) => families))].filter(Boolean);
}

const loose = (name: string): string => name.toLowerCase().replace(/[ _-]/g, "");

/** The nearest face of a family. A face that is named in full keeps its own weight and slant. */
function listingFor(
  name: string,
  bold: boolean,
  italic: boolean,
): [Listing, boolean, boolean] | [] {
  const isMeant = (it: string) => loose(it) === loose(name);
  let faces = allListings().filter(({ families }) => families.some(isMeant));
  if (!faces.length) {
    const named = allListings().find(({ postscriptName }) => isMeant(postscriptName));
    if (!named) return [];
    [bold, italic] = [bold || named.bold, italic || named.italic];
    if (bold === named.bold && italic === named.italic) return [named, bold, italic];
    faces = allListings().filter(({ families }) => families.at(-1) === named.families.at(-1));
  }
  const misfit = (it: Listing) =>
    4000 * Number(it.italic && !italic) + 2000 * Number(it.bold !== bold) +
    1000 * Number(it.italic !== italic) + it.oddness;
  return [faces.reduce((best, it) => misfit(it) < misfit(best) ? it : best), bold, italic];
}

/** A name that GMT reads as a font's, and that no other face in use has. */
function freeName(wanted: string): string {
  const name = wanted.replace(/[^\w-]/g, "").replace(/^(?![A-Za-z])/, "F").slice(0, LONGEST_NAME);
  const isTaken = installedFonts.some((it) => it.name === name);
  return isTaken ? `${name.slice(0, LONGEST_NAME - 4)}-${installedFonts.length}` : name;
}

const names = new Map<string, string>();

/** Puts a face of an installed family to use, and gives GMT's name for it. */
export function useInstalled(
  family: string,
  wantsBold: boolean,
  wantsItalic: boolean,
): string | undefined {
  if (!wantsBold && !wantsItalic && installedFonts.some(({ name }) => name === family)) {
    return family;
  }
  const [listing, bold = false, italic] = listingFor(family, wantsBold, wantsItalic);
  if (!listing) return;
  const key = [listing.path, listing.index, bold, italic].join();
  if (names.has(key)) return names.get(key);
  let face = openFace([listing.path, listing.index]);
  if (!face) return;
  const weights = face.variationAxes?.wght;
  if (weights) face = face.getVariation!({ wght: Math.min(bold ? 700 : 400, weights.max) });
  else if (bold && !listing.bold) {
    warn("font", `"${family}" has no bold face, so its regular one is used`);
  }
  const slanted = !!italic && !listing.italic;
  const name = freeName((listing.postscriptName || family) + (slanted ? "-Oblique" : ""));
  installedFonts.push({ name, face, bold, slanted });
  names.set(key, name);
  return name;
}
