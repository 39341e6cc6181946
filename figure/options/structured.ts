/** Values with fields of their own: `Box`, `Pattern`, and the means to make others. */
import { toFill } from "../style/color.ts";
import type { PathLike } from "../system/files.ts";
import { type Limits, occurrences, partsOf, readFields } from "./declare.ts";
import { either, numeric, orTrue, toggle, word, words } from "./kinds.ts";
import {
  type Given,
  isList,
  isPlain,
  type Part,
  type Place,
  type Rule,
  type Rules,
  wrongValue,
} from "./rule.ts";
import { type Color, color, type Length, lengths, type Pen, pen, styled } from "./style_kinds.ts";

/** A structured value, checked: its fields, and their pieces in the order of `rules`. */
export function renderFields<Fields>(
  rules: Rules<Fields>,
  limits: Limits<Fields>,
  fields: object,
  { call, option }: Place,
): { given: Given; pieces: Part[] } {
  const given = readFields(call, `${option}.`, rules, limits, fields);
  const pieces = Object.entries<Rule>(rules).flatMap(([name, rule]) => {
    if (!(name in given)) return [];
    const [, prefix, suffix] = partsOf(rule.flag);
    return occurrences(rule, given[name], { call, option: `${option}.${name}`, given })
      .flatMap((inner) => [prefix, ...inner, suffix]);
  });
  return { given, pieces };
}

/** A repeating pattern to fill with. */
export interface Pattern {
  /** One of GMT's patterns, 1 to 90, or an image file. The default is 1. */
  pattern?: number | PathLike;
  /** Dots an inch: more make the pattern finer. The default is 300. */
  dpi?: number;
  /** The colour for the white of a two-colour pattern. `""` lets what is beneath show. */
  bgcolor?: Color;
  /** The colour for its black. `""` lets what is beneath show. */
  fgcolor?: Color;
  /** Swaps black and white. */
  invert?: boolean;
}

/** A colour, such as `"red"`, `"#f80"`, `"rgb(255 128 0 / 50%)"` or `"red@50"`, or a pattern. */
export type Fill = Color | number | Pattern;

const PATTERN: Rules<Pattern> = {
  pattern: either(numeric("", { min: 1, max: 90, integer: true }), {
    flag: "",
    expected: "the path of an image",
    render: (path) =>
      typeof path === "string" && !/^\d*$/.test(path) || path instanceof URL
        ? [[{ file: path }]]
        : undefined,
  }),
  bgcolor: color("+b"),
  fgcolor: color("+f"),
  dpi: numeric("+r", { min: 1 }),
  invert: toggle(""),
};

/** A colour or a `Pattern`. */
export function fill(flag: string): Rule {
  return {
    flag,
    expected: "a colour or a Pattern",
    render(fields, place) {
      if (!isPlain(fields)) return word(fields) && toFill(word(fields)!);
      const { given, pieces } = renderFields(PATTERN, {}, fields, place);
      if (given.fgcolor === "" && given.bgcolor === "") {
        throw wrongValue(place, fields, "a colour for at least one of fgcolor and bgcolor");
      }
      return [[given.invert ? "P" : "p", "pattern" in given ? "" : "1", ...pieces]];
    },
  };
}

/** A panel behind a legend, a scale, an inset or the like. */
export interface Box {
  /** The room between the content and the edge: one length, x and y, or left, right, bottom, top. */
  clearance?: Length | readonly Length[];
  /** What to fill it with. By default it is clear. */
  fill?: Fill;
  /** The gap between the edge and a second line inside it. It needs `innerPen`. */
  innerGap?: Length;
  /** The pen of a second line inside the edge. */
  innerPen?: Pen;
  /** The pen of the edge, such as `"1p,black"`. */
  pen?: Pen;
  /** Rounds the corners: by 6 points, or by the radius given. */
  radius?: boolean | Length;
  /** Draws a shadow, shifted by this much in x and y. */
  shadeOffset?: readonly Length[];
  /** Draws a shadow of this colour. */
  shadeFill?: Color;
}

const BOX: Rules<Box> = {
  clearance: lengths("+c", { sizes: [2, 4] }),
  fill: fill("+g"),
  innerGap: { ...styled(""), render: (gap) => word(gap) === undefined ? undefined : [] },
  innerPen: {
    ...pen("+i"),
    render: (pen, { given }) =>
      words([...given.innerGap === undefined ? [] : [given.innerGap], pen])?.join("/"),
  },
  pen: pen("+p"),
  radius: orTrue(styled("+r")),
  shadeOffset: {
    ...lengths("+s"),
    expected: "a list of 2 lengths",
    render: (offset) =>
      isList(offset) && offset.length === 2 ? words(offset)?.join("/") : undefined,
  },
  shadeFill: {
    ...color(""),
    render: (color, { given }) => word(color)?.replace(/^/, given.shadeOffset ? "/" : "+s"),
  },
};

/** A `Box`, `true` for GMT's default one, or a string of GMT's modifiers. */
export function box(flag: string): Rule {
  return orTrue({
    ...styled(flag),
    expected: "a Box or a string",
    render: (fields, place) =>
      isPlain(fields)
        ? [renderFields(BOX, { needs: { innerGap: ["innerPen"] } }, fields, place).pieces]
        : typeof fields === "string"
        ? word(fields)
        : undefined,
  });
}
