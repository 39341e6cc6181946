/** GMT's list of custom fonts: the user's own, and then the installed ones that are in use. */
import * as fs from "../system/fs.ts";
import * as host from "../system/host.ts";
import { installedFonts } from "./installed.ts";

/** The name of the list. GMT looks for it in the working folder, and then in its user folder. */
export const FONT_LIST = "PSL_custom_fonts.txt";

/** How many fonts GMT has of its own. */
const STANDARD_FONTS = 39;

function linesIn(folder: string | undefined): string[] | undefined {
  try {
    const text = folder && fs.readText(`${folder}/${FONT_LIST}`);
    return text
      ? text.split(/\r?\n/).filter((line) => /^[^#\s]\S*\s+\S+\s+\d/.test(line))
      : undefined;
  } catch {
    return undefined;
  }
}

let homeLines: string[] | undefined;

/** The lines of the list in the user's folder. They are read once, since they decide the numbers. */
function ownLines(): string[] {
  const folder = host.environment("GMT_USERDIR") ?? `${host.environment("HOME")}/.gmt`;
  return homeLines ??= linesIn(folder) ?? [];
}

/** Whether the working folder has a list, which hides any other from GMT. */
export function isListHidden(): boolean {
  return !!linesIn(".");
}

/** Whether the user's own list has a font. */
export function isCustomFont(name: string): boolean {
  return (linesIn(".") ?? ownLines()).some((line) => line.split(/\s/)[0] === name);
}

/** GMT's number for the first installed font. */
export function firstInstalledNumber(): number {
  return STANDARD_FONTS + ownLines().length;
}

/** The text of the list: each font's name, the height of its A, and 1 as it has its own encoding. */
export function fontList(): string {
  const ours = installedFonts.map(({ name, face }) => {
    const height = face.glyphForCodePoint(65).path.bbox.maxY / face.unitsPerEm;
    return `${name} ${(height > 0.3 ? height : 0.7).toFixed(3)} 1`;
  });
  return [...ownLines(), ...ours, ""].join("\n");
}
