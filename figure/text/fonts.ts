/** Finding an installed font that has given characters. */
import { isNotGranted, notGranted } from "../../ffi/errors.ts";
import { programPath } from "../../ffi/library.ts";
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { lazyPackage } from "../system/npm.ts";
import { unicode } from "./pattern.ts";

/** What is used of a glyph of fontkit's. */
export interface Glyph {
  readonly id: number;
  readonly advanceWidth: number;
  readonly path: {
    readonly commands: readonly { command: string; args: number[] }[];
    readonly bbox: { maxY: number };
  };
}

/** What is used of a font of fontkit's. */
export interface Face {
  readonly postscriptName: string;
  readonly familyName?: string;
  readonly subfamilyName?: string;
  readonly unitsPerEm: number;
  /** The axes of a variable font. */
  readonly variationAxes?: { wght?: { max: number } };
  getVariation?(settings: { wght: number }): Face;
  /** The tables that join and reorder letters. */
  readonly GSUB?: unknown;
  readonly morx?: unknown;
  hasGlyphForCodePoint(codePoint: number): boolean;
  glyphForCodePoint(codePoint: number): Glyph;
  layout(text: string, features?: [], script?: string, language?: string, direction?: string): {
    glyphs: Glyph[];
    positions: { xAdvance: number; xOffset: number; yOffset: number }[];
  };
}

const fontkit = lazyPackage<{ create(bytes: Uint8Array): Face & { fonts?: Face[] } }>(
  () => import.meta.resolve("npm:fontkit@3.1.1"),
  () => import("npm:fontkit@3.1.1"),
);

/** 0 to 3: `BOLD` and `SERIF` added up. */
export type Style = number;
export const BOLD = 1;
export const SERIF = 2;

/** Joiners, direction marks and the like, which steer their neighbours and need no glyph. */
export const INVISIBLE = (): RegExp => unicode()`\p{Default_Ignorable_Code_Point}`;

/** Scripts whose letters are drawn wrong unless the font says how they combine. */
export const SHAPED = (): RegExp =>
  unicode()`(?=[\p{L}\p{M}])[\u0600-\u08ff\u0900-\u0dff\u0f00-\u109f\u1780-\u18af]`;

type Place = readonly [path: string, index: number];

/** The fonts that fontconfig knows, best first, or nothing where it cannot be run. */
function askFontconfig(codePoints: readonly number[], style: Style): Place[] | undefined {
  const family = style & SERIF ? "serif,Noto Serif CJK JP" : "sans-serif";
  const pattern = `${family}:weight=${style & BOLD ? 200 : 80}` +
    `:charset=${codePoints.map((c) => c.toString(16)).join(" ")}`;
  // Without leave to run it, the folders are searched, and no prompt interrupts the program.
  const program = programPath("fc-match");
  if (!host.may("run", program)) return;
  try {
    const args = ["--sort", "--format=%{index} %{file}\n", pattern];
    const { stdout } = host.runSync(program, { args, stderr: "null" });
    return Array.from(
      new TextDecoder().decode(stdout).matchAll(/^(\d+) (.+)$/gm),
      ([, index, path]) => [path, Number(index) & 0xffff],
    );
  } catch {
    return undefined;
  }
}

function* filesUnder(folder: string, depth = 5): Generator<string> {
  let entries: fs.Entry[];
  try {
    entries = fs.list(folder);
  } catch (error) {
    if (isNotGranted(error)) throw notGranted(`look for fonts in ${folder}`, error);
    return;
  }
  for (const { name, isDirectory } of entries) {
    if (!isDirectory) yield `${folder}/${name}`;
    else if (depth > 0) yield* filesUnder(`${folder}/${name}`, depth - 1);
  }
}

/** The files in the system's usual folders for fonts. */
export function fontFiles(): string[] {
  const under = (name: string, ...paths: string[]): string[] => {
    const root = host.environment(name);
    return root ? paths.map((path) => `${root}/${path}`) : [];
  };
  const folders = host.WINDOWS
    ? [...under("WINDIR", "Fonts"), ...under("LOCALAPPDATA", "Microsoft/Windows/Fonts")]
    : host.os === "darwin"
    ? ["/System/Library/Fonts", "/Library/Fonts", ...under("HOME", "Library/Fonts")]
    : [
      "/usr/share/fonts",
      "/usr/local/share/fonts",
      ...under("HOME", ".local/share/fonts", ".fonts"),
    ];
  return folders.flatMap((folder) => [...filesUnder(folder)]).filter((path) =>
    !/LastResort/i.test(path)
  );
}

/** Those files, the ones whose names suit the style first. */
function searchFolders(style: Style): Place[] {
  const misfit = (path: string): number => {
    const name = path.slice(path.lastIndexOf("/"));
    return Number(/bold|bd\./i.test(name) !== Boolean(style & BOLD)) +
      Number(/serif|times|mincho|song/i.test(name) !== Boolean(style & SERIF)) +
      2 * Number(/italic|oblique|mono|light|thin|black|condensed|narrow|math/i.test(name));
  };
  return fontFiles().sort((a, b) => misfit(a) - misfit(b) || (a < b ? -1 : 1))
    .map((path) => [path, 0]);
}

/** The fonts that have been of use, by place. Others are let go: a font can take 20 MB. */
const kept = new Map<string, Face>();

/** A face in a font file, if there is one at that place that can be read. */
export function openFace([path, index]: Place): Face | undefined {
  if (!/\.(?:ttf|otf|ttc|otc)$/i.test(path)) return;
  const { create } = fontkit();
  try {
    const font = create(fs.readBytes(path));
    return font.fonts ? font.fonts[index] : index ? undefined : font;
  } catch (error) {
    if (isNotGranted(error)) throw notGranted(`read the font ${path}`, error);
  }
}

function covers(face: Face, characters: readonly string[]): boolean {
  try {
    return characters.every((c) =>
      face.hasGlyphForCodePoint(c.codePointAt(0)!) &&
      (!SHAPED().test(c) || face.GSUB || face.morx) &&
      // A colour font has pictures in place of outlines.
      (unicode()`\p{Z}`.test(c) ||
        face.glyphForCodePoint(c.codePointAt(0)!).path.commands.length > 0)
    );
  } catch {
    return false; // A damaged font is as good as none.
  }
}

/** The order in which to try fonts, by style and by the part of Unicode that the text starts in. */
const orders = new Map<string, Place[]>();

/** The best font that has all of the text. The answer does not depend on earlier questions. */
export function faceFor(text: string, style: Style): Face | undefined {
  const characters = [...new Set(text)].filter((c) => !INVISIBLE().test(c));
  const first = (characters.find((c) => c > "~") ?? " ").codePointAt(0)!;
  // One common character stands for each of the large scripts, to ask fontconfig only once.
  const sample = unicode()`\p{sc=Han}`.test(String.fromCodePoint(first))
    ? 0x4e00
    : first >= 0xac00 && first <= 0xd7a3
    ? 0xac00
    : first;
  const key = `${style} ${sample}`;
  const order = orders.get(key) ?? askFontconfig([sample], style) ?? searchFolders(style);
  orders.set(key, order);
  for (const place of order) {
    const face = kept.get(place.join()) ?? openFace(place);
    if (face && covers(face, characters)) {
      kept.set(place.join(), face);
      return face;
    }
  }
}
