/** Colours: GMT's own spellings, and CSS's written as those. */
import { didYouMean } from "../system/describe.ts";
import { lazyPackage } from "../system/npm.ts";
import { COLOR_NAMES, CSS_ONLY, isColorName } from "./color_names.ts";
import { StyleFault } from "./fault.ts";

/**
 * A colour: a name such as `"red"` or `"gray40"`; any of CSS's forms, such as `"#f00"`, `"#ff000080"`
 * or `"rgb(255 0 0 / 50%)"`; or GMT's `"255/0/0"`, with `@50` after it for half clear. A name that
 * both know has GMT's meaning, so `"green"` is `"#00ff00"`.
 */
export type Color = string;

interface Culori {
  rgb(text: string): { r: number; g: number; b: number; alpha?: number } | undefined;
}

const culori = lazyPackage<Culori>(
  () => import.meta.resolve("npm:culori@4.0.2/require"),
  () => import("npm:culori@4.0.2/require"),
);

const EXPECTED = 'a colour such as "red", "#f00" or "rgb(255, 0, 0)"';
const FUNCTIONS = String.raw`(?:rgba?|hsla?|hwb|(?:ok)?l(?:ab|ch)|color)\([^()]*\)`;
const HEX = String.raw`#(?:[\da-f]{8}|[\da-f]{3,4})(?![\da-z])`;
/** A name stands alone, or follows a separator or the letter of a modifier. */
const NAMES = String.raw`(?<=^|[,/=~]|\+[a-z])(?:${Object.keys(CSS_ONLY).join("|")})(?![\w.])`;
const CSS = new RegExp(`${FUNCTIONS}|${HEX}|${NAMES}`, "gi");

/** Red, green, blue and opacity, each from 0 to 1, as GMT spells them. */
function spelled([red, green, blue, alpha = 1]: readonly (number | undefined)[]): string {
  const clamp = (value = 0) => Math.min(1, Math.max(0, value));
  const channels = [red, green, blue].map((value) => Math.round(255 * clamp(value)));
  return channels.join("/") +
    (alpha < 1 ? `@${Number((100 - 100 * clamp(alpha)).toFixed(3))}` : "");
}

function fromCss(css: string): string {
  if (css[0] === "#") {
    const pairs = css.length < 6 ? [...css.slice(1)].map((it) => it + it) : css.match(/\w\w/g)!;
    return spelled(pairs.map((pair) => parseInt(pair, 16) / 255));
  }
  if (!css.includes("(")) return CSS_ONLY[css.toLowerCase() as keyof typeof CSS_ONLY];
  const color = culori().rgb(css.toLowerCase());
  if (!color) throw new StyleFault(EXPECTED);
  return spelled([color.r, color.g, color.b, color.alpha]);
}

/** Text with each of CSS's colours as GMT spells it. */
export function withGmtColors(text: string): string {
  return text.replace(CSS, fromCss);
}

/** Whether a string is a colour or a pattern, as against the name of a column. */
export function isFill(text: string): boolean {
  const bare = text.replace(/@[\d.]+$/, "");
  return /^[-+#.\d]|^auto\b|^[pP](\d+|.*\.\w{3,4})(\+|$)/.test(text) || isColorName(bare) ||
    bare.match(CSS)?.[0] === bare;
}

/** ` Did you mean "red"?` for a misspelt name, or `""`. */
export function nearestColor(name: string): string {
  return didYouMean(name.replaceAll(" ", ""), [...COLOR_NAMES, ...Object.keys(CSS_ONLY)]);
}

/** Throws if one colour, as GMT spells it, has a name that GMT lacks or is out of range. */
export function checkColor(text: string): string {
  const bare = text.replace(/@[\d.]*$/, "");
  if (/^[a-z][a-z ]*\d*$/i.test(bare) && !isFill(bare)) {
    throw new StyleFault(EXPECTED, nearestColor(bare));
  }
  if (bare[0] === "#" && !/^#[\da-f]{6}$/i.test(bare)) throw new StyleFault(EXPECTED);
  return text;
}

/** A colour or a pattern, with any of GMT's modifiers after it, as GMT spells it. */
export function toFill(text: string): string {
  const fill = withGmtColors(text);
  checkColor(fill.split("+")[0]);
  if (Number(/^p([\d.e]+)(\+|$)/i.exec(fill)?.[1]) > 90) {
    throw new StyleFault("a pattern from 1 to 90");
  }
  return fill;
}
