/** The kinds of option whose values are lengths, colours, pens, fonts and symbols. */
import { checkColor, withGmtColors } from "../style/color.ts";
import { fontFromParts, fontFromText, type FontStyle } from "../style/font.ts";
import { checkUnits, withGmtUnits } from "../style/length.ts";
import { withGmtStyles } from "../style/modifiers.ts";
import { penFromParts, penFromText, type PenStyle } from "../style/pen.ts";
import { readFields } from "./declare.ts";
import { type Joining, list, numeric, own, value } from "./kinds.ts";
import { isPlain, type Place, type Rule, type Rules } from "./rule.ts";

export type { Color } from "../style/color.ts";
export type { Font, FontStyle } from "../style/font.ts";
export type { Length } from "../style/length.ts";
export type { LevelPen, Pen, PenStyle } from "../style/pen.ts";
export type { SymbolName } from "../style/symbol.ts";

/** The same rule, with its strings, and its objects if it takes any, put in GMT's spelling first. */
export function respelled(
  rule: Rule,
  ofText: (text: string, place: Place) => string,
  ofParts?: (parts: object, place: Place) => string,
): Rule {
  function one(given: unknown, place: Place): unknown {
    if (typeof given === "string") return given && ofText(given, place);
    return ofParts && isPlain(given) ? ofParts(given, place) : given;
  }
  return {
    ...rule,
    respell(given, place) {
      if (!Array.isArray(given)) return one(given, place);
      // A list with an item for each row has few that differ.
      const known = new Map([...new Set(given)].map((item) => [item, one(item, place)]));
      return given.map((item) => known.get(item));
    },
  };
}

const toStyled = (text: string) => withGmtStyles(checkUnits(text));

/** A `Length`; or a string in GMT's syntax, whose modifiers may hold lengths and colours. */
export function styled(flag: string): Rule {
  return respelled(value(flag), toStyled);
}

/** Some lengths, as a list or with `/` between them; or one. */
export function lengths(flag: string, joining?: Joining): Rule {
  return respelled(list(flag, joining), toStyled);
}

/** The same rule, for a value that the call reads itself and that may have lengths in it. */
export function withLengths(rule: Rule): Rule {
  return respelled(rule, withGmtUnits);
}

/** A `Color`. */
export function color(flag: string): Rule {
  return respelled({ ...value(flag), expected: "a colour" }, (it) => checkColor(withGmtColors(it)));
}

const PART = own("a part of the style");
const PEN: Rules<PenStyle> = { width: PART, color: PART, dash: PART };
const FONT: Rules<FontStyle> = {
  size: PART,
  family: PART,
  weight: PART,
  style: PART,
  color: PART,
  outline: PART,
};

function partsOf<Style>(rules: Rules<Style>, parts: object, { call, option }: Place): Style {
  return readFields(call, `${option}.`, rules, {}, parts) as Style;
}

/** A `Pen`. `prefix` matches what a string may have before the pen, such as the `a` of a contour. */
export function pen(flag: string, prefix?: RegExp): Rule {
  return respelled(
    { ...value(flag), expected: "a pen" },
    (text) => penFromText(text, prefix),
    (parts, place) => penFromParts(partsOf(PEN, parts, place)),
  );
}

/** A `LevelPen`, or GMT's `LEVEL/PEN`. `usual` is the level of an object that names none. */
export function levelPen(flag: string, usual?: string): Rule {
  return respelled(
    { ...value(flag), expected: 'a level, "LEVEL/PEN" or { level, width, color, dash }' },
    (text) => usual && !text.includes("/") ? text : penFromText(text, /^\w\w?\/(?![\d.]+\/)/),
    (parts, place) => {
      const { level = usual, ...rest } = partsOf({ ...PEN, level: numeric("") }, parts, place);
      return [level, penFromParts(rest as PenStyle)].filter(Boolean).join("/");
    },
  );
}

/** A `Font`. */
export function font(flag: string): Rule {
  return respelled(
    { ...value(flag), expected: "a font" },
    fontFromText,
    (parts, place) => fontFromParts(partsOf(FONT, parts, place)),
  );
}
