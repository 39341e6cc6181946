/** Where to put a legend, a scale, an inset or the like. */
import { listed } from "../system/describe.ts";
import { choice, own, word, words } from "./kinds.ts";
import { isList, isPlain, type Rule, type Rules, wrongCall, wrongValue } from "./rule.ts";
import { renderFields } from "./structured.ts";
import { type Length, lengths, respelled, styled, withLengths } from "./style_kinds.ts";

/** One of nine points of a rectangle: top, middle or bottom, with left, centre or right. */
export type Anchor =
  | `${"T" | "M" | "B"}${"L" | "C" | "R"}`
  | `${"L" | "C" | "R"}${"T" | "M" | "B"}`;

/** An `Anchor` in words. */
export type AnchorName =
  | "center"
  | "top"
  | "bottom"
  | "left"
  | "right"
  | `${"top" | "bottom"} ${"left" | "center" | "right"}`;

/** A place on a figure, and how a thing hangs from it. */
export interface Position {
  /** The place: two coordinates, or a point of the map's frame such as `"TR"`. */
  refpoint: readonly (number | string)[] | Anchor;
  /**
   * What `refpoint` means. Two values are `"plotcoords"` (lengths from the origin; the default),
   * `"mapcoords"` (as the data), or `"boxcoords"` (0 to 1 across the map). A point of the frame has
   * the thing `"inside"` the frame (the default) or `"outside"`.
   */
  cstype?: "mapcoords" | "plotcoords" | "boxcoords" | "inside" | "outside";
  /** The point of the thing that goes on `refpoint`. */
  anchor?: Anchor;
  /** A shift away from `refpoint`, in the direction that `anchor` implies: one length, or x and y. */
  offset?: Length | readonly Length[];
}

/** A `Position`, a point of the frame, x and y from the origin, or a string in GMT's syntax. */
export type Placement =
  | Position
  | Anchor
  | AnchorName
  | readonly (number | string)[]
  | (string & Record<never, never>);

const ANCHORS = 'a code such as "TL" or "BC"';

/** Whether a value is one of the nine two-letter codes. */
export function isAnchor(value: unknown): value is Anchor {
  return typeof value === "string" && /^([TMB][LCR]|[LCR][TMB])$/.test(value);
}

const WORDS =
  /^(?:(top|upper|bottom|lower|middle|cent(?:er|re))(?:[ -]|$))?(left|right|cent(?:er|re))?$/i;

/** The code for a point in words, Matplotlib's too. Any other text is left as it is. */
function codeFor(text: string): string {
  const [all, up = "", across = ""] = WORDS.exec(text) ?? [];
  if (!all) return text;
  const row = /^[tu]/i.test(up) ? "T" : /^[bl]/i.test(up) ? "B" : "M";
  return row + (/^[lr]/i.test(across) ? across[0].toUpperCase() : "C");
}

/** One of the nine two-letter codes, or its words. */
export function anchor(flag: string): Rule {
  const render = (code: unknown) => isAnchor(code) ? code : undefined;
  return respelled({ flag, expected: ANCHORS, render }, codeFor);
}

const SYSTEMS = { mapcoords: "g", boxcoords: "n", plotcoords: "x", inside: "j", outside: "J" };

const POSITION: Rules<Position> = {
  cstype: choice("", SYSTEMS),
  refpoint: { ...withLengths(own(`two coordinates or ${ANCHORS}`)), required: true },
  anchor: anchor("+j"),
  offset: lengths("+o", { sizes: [2] }),
};

function pair(value: unknown): string | undefined {
  return isList(value) && value.length === 2 ? words(value)?.join("/") : undefined;
}

/**
 * A `Placement`. A string in GMT's syntax says everything itself, so it cannot come with the options
 * named in `modifiers`. Without that list, no such string is taken.
 */
export function position(flag: string, modifiers?: readonly string[]): Rule {
  const { respell } = styled(flag);
  return {
    flag,
    respell(value, place) {
      const code = typeof value === "string" ? codeFor(value) : value;
      if (code === value) return respell!(value, place);
      // A colour bar on one side lies beside the map, as it does by default.
      const isBeside = place.call === "colorbar" && /^(M[LR]|[TB]C)$/.test(code as string);
      if (isBeside) return { refpoint: code, cstype: "outside" };
      // Clear of the frame. The numbers of a scale or a colour bar hang below it.
      const [x, y] = /^(scalebar|colorbar)$/.test(place.call) ? [0.5, 0.7] : [0.2, 0.2];
      const [row, column] = code as string;
      return { refpoint: code, offset: [column === "C" ? 0 : x, row === "M" ? 0 : y] };
    },
    expected: `a Position, two coordinates or ${ANCHORS}`,
    render(value, place) {
      if (isAnchor(value)) return `j${value}`;
      if (isList(value)) return pair(value)?.replace(/^/, "x");
      if (typeof value === "string") {
        const clash = modifiers?.filter((name) => name in place.given);
        if (!clash?.length) return modifiers && word(value);
        throw wrongCall(
          place.call,
          `"${place.option}" in GMT's syntax cannot be used with ${listed(clash)}. ` +
            'Give a Position, such as { refpoint: "BC", cstype: "outside", offset: [0, 1] }',
        );
      }
      if (!isPlain(value)) return undefined;
      const cstype = value.cstype ?? (typeof value.refpoint === "string" ? "inside" : "plotcoords");
      const { given, pieces } = renderFields(POSITION, {}, { ...value, cstype }, place);
      const [system, rest] = [pieces[1] as string, pieces.slice(2)];
      const onFrame = /j/i.test(system);
      const point = onFrame ? isAnchor(given.refpoint) && given.refpoint : pair(given.refpoint);
      if (point) return [[system, point, ...rest]];
      const where = { ...place, option: `${place.option}.refpoint` };
      throw wrongValue(
        where,
        given.refpoint,
        `${onFrame ? ANCHORS : "two coordinates"} for "${cstype}"`,
      );
    },
  };
}
