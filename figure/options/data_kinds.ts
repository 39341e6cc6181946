/** The kinds of option whose values are data: files, grids, palettes, tables and columns. */
import { Cube } from "../data/cube/mod.ts";
import { Grid } from "../data/grid.ts";
import { Image } from "../data/image.ts";
import { Palette } from "../data/palette.ts";
import type { ColumnInput } from "../data/table/mod.ts";
import type { PaletteName } from "../formats/cpt/names.ts";
import { colorListInput } from "../gmt/mod.ts";
import { isFill, toFill, withGmtColors } from "../style/color.ts";
import { isTime } from "../system/time.ts";
import type { PathLike } from "../system/files.ts";
import { orTrue, own, word, words } from "./kinds.ts";
import { isList, type Rule } from "./rule.ts";

/**
 * A `Grid`, a `Cube` of two dimensions, the path of a grid file, or the name of a remote grid such
 * as `"@earth_relief_01d"`.
 */
export type GridInput = Grid | Cube | PathLike;

/**
 * A `Palette`; the name of one of GMT's, ColorBrewer's or Matplotlib's, such as `"viridis"` or
 * `"RdBu_r"`; the path of a CPT file; colours, as `"blue,white,red"` or a list; or `true` for the
 * current palette, which `makecpt` sets.
 */
export type PaletteInput =
  | Palette
  | PaletteName
  | (string & Record<never, never>)
  | URL
  | readonly string[]
  | boolean;

/** Whether a value can be a path. */
export function isPath(value: unknown): value is PathLike {
  return typeof value === "string" && !!word(value) || value instanceof URL;
}

/** Whether a value is a `GridInput`. */
export function isGridInput(value: unknown): value is GridInput {
  return value instanceof Grid || value instanceof Cube || isPath(value);
}

/** A file to read. With `builtIn`, the value may also be a name or a setting of GMT's own. */
export function file(flag: string, builtIn = false): Rule {
  return {
    flag,
    expected: "a path",
    render: (path) => isPath(path) ? flag ? [[{ file: path, builtIn }]] : [] : undefined,
  };
}

/** A `GridInput`. With no flag, the call's function passes it on with `gridInput`. */
export function grid(flag = ""): Rule {
  return {
    flag,
    expected: "a Grid or a path",
    render: (given) => isGridInput(given) ? flag ? [[{ grid: given }]] : [] : undefined,
  };
}

/** A grid or an image, which the call's function passes on with `rasterInput`. */
export function raster(): Rule {
  return own("a Grid, an Image or a path", (it) => it instanceof Image || isGridInput(it));
}

/** The path of a file to write, which the call's function passes to an output. */
export function target(): Rule {
  return own("the path of a file to write", isPath);
}

/** The colours in a palette's name as GMT spells them, if it is one or more. `gray` is a palette. */
export function colorsIn(name: string): string | undefined {
  const single = /^[a-z#][^./\\]*$/i.test(name) && !/^(gray$|auto|p\d)/i.test(name) && isFill(name);
  if (/\.cpt/i.test(name) || !single && !/,|\(.*\)$/.test(name)) return undefined;
  return withGmtColors(name).split(",").map((color) => toFill(color.trim())).join();
}

/** A `PaletteInput`. */
export function palette(flag: string): Rule {
  return orTrue({
    flag,
    expected: "a Palette, a palette's name, a path or a list of colours",
    render(given, place) {
      if (given instanceof Palette) return [[{ palette: given }]];
      const text = isList(given) ? words(given)?.join(",") : word(given);
      const colors = text && colorsIn(text);
      if (colors) return [[colorListInput(colors)]];
      if (typeof given === "string" && text) return [[{ paletteName: given, place }]];
      return isPath(given) ? [[{ file: given, builtIn: true }]] : text;
    },
  });
}

/** Lighting: `true`, GMT's modifiers, one intensity, or a grid of them. */
export function shading(flag: string): Rule {
  const intensities = grid(flag);
  return orTrue({
    flag,
    expected: 'a number, modifiers such as "+a45", a Grid or a path',
    render(given, place) {
      const text = word(given);
      return text !== undefined && /^(\+|$|-?[\d.]+$)/.test(text)
        ? text
        : intensities.render(given, place);
    },
  });
}

/** A column's values or a single value; or, when `data` is given, the name of one of its columns. */
export type ColumnSource = ColumnInput | number | string | Date;

/** Whether a value holds one item for each row. */
export function isColumn(value: unknown): boolean {
  return isList(value) || typeof value === "object" && value !== null && Symbol.iterator in value;
}

/** A table, which the call's function passes on with `addTable`. */
export function table(): Rule {
  return own(
    "a path, a Table, rows, columns, an array of objects or GeoJSON",
    (value) => isPath(value) || typeof value === "object" && !isTime(value),
  );
}

/** A `ColumnSource`, which the call's function passes on with `addTable`. */
export function column(): Rule {
  return own(
    "a list of values, one value, or the name of a column of the data",
    (value) => isColumn(value) || typeof value === "number" || word(value) !== undefined,
  );
}

/** The same rule, or a value for each row, which the call's function passes on with `addTable`. */
export function orColumn(rule: Rule): Rule {
  return {
    ...rule,
    expected: `${rule.expected}, or a list with a value for each row`,
    render: (value, place) => isColumn(value) ? [] : rule.render(value, place),
  };
}
