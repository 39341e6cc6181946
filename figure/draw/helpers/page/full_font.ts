/** The font that text on a map will have. */
import type { Canvas } from "../../../gmt/mod.ts";
import { isFill } from "../../../style/color.ts";
import { toPoints } from "../../../style/length.ts";
import { FONT_NAMES } from "../../../text/encodings.ts";
import { type DrawnMap, settingsOf } from "./drawn_map.ts";

/** A font with nothing left to the settings. */
export interface FullFont {
  /** In points. */
  size: number;
  name: string;
  /** Its colour, with any outline. */
  ink: string;
}

function partsOf(font: string): Partial<FullFont> {
  const [body, outline] = font.split("=");
  const parts = body.split(",");
  const size = toPoints(parts[0], "p");
  if (size || parts.length > 1 && /^(auto)?$/.test(parts[0])) parts.shift();
  const inkOnly = parts.length === 1 && isFill(parts[0]) && !/^\d+$/.test(parts[0]);
  const [name, color] = inkOnly ? ["", parts[0]] : parts;
  const ink = outline === undefined ? color : `${color || "black"}=${outline}`;
  return { size, name: name && (FONT_NAMES[Number(name)] ?? name), ink };
}

/** A font in GMT's spelling, with what it leaves out taken from FONT_ANNOT_PRIMARY. */
export function fullFont(canvas: Canvas, map: DrawnMap, given = ""): FullFont {
  const usual = partsOf(settingsOf(canvas, "FONT_ANNOT_PRIMARY").FONT_ANNOT_PRIMARY);
  const own = partsOf(given);
  return {
    size: own.size || Number(map.fontSize.toFixed(2)),
    name: own.name || usual.name || FONT_NAMES[0],
    ink: own.ink || usual.ink || "black",
  };
}

/** A font as GMT spells it. */
export const spellFont = ({ size, name, ink }: FullFont): string => `${size}p,${name},${ink}`;
