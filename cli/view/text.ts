/** Names from a file, as text on a figure. */
import { Figure, GMTTextError, literal } from "../../mod.ts";
import { Call } from "./plan.ts";

function canDraw(text: string): boolean {
  if (/^[ -~]*$/.test(text)) return true;
  using fig = new Figure();
  try {
    fig.text({ region: [0, 1, 0, 1], projection: "X1c", x: 0, y: 0, text: literal(text) });
    return true;
  } catch (error) {
    if (error instanceof GMTTextError) return false;
    throw error;
  }
}

/** An expression for text that is to print as it is. */
export function asTyped(text: string): string | Call {
  return /^[a-z\d][\w .()-]*$/i.test(text) ? text : new Call("gmt.literal", text);
}

/** As `asTyped`, for a name that the user did not choose: shortened, with `?` where no font serves. */
export function labelOf(name: string, most = 60): string | Call {
  let letters = [...name.normalize().replace(/[\s\p{C}]+/gu, " ").trim()];
  if (letters.length > most) letters = [...letters.slice(0, most - 3), "..."];
  if (!canDraw(letters.join(""))) letters = letters.map((it) => canDraw(it) ? it : "?");
  return asTyped(letters.join("") || "?");
}

/** The words of a name in lower case, without accents: `decimalLatitude (°N)` has three. */
export function wordsOf(name: string): string[] {
  return name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").normalize("NFD").replace(/\p{M}/gu, "")
    .normalize().toLowerCase().match(/\p{L}+/gu) ?? [];
}
