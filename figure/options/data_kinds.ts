/** The kinds of option whose values are data: files, grids and palettes. */
import { Grid } from "../data/grid.ts";
import { Palette } from "../data/palette.ts";
import { gridDataInput, gridFileInput } from "../gmt/grid_input.ts";
import { contentInput, type Operand } from "../gmt/operand.ts";
import { pathInput } from "../gmt/path_input.ts";
import type { PathLike } from "../system/files.ts";
import { orTrue, own, word, words } from "./kinds.ts";
import { isList, type Rule } from "./rule.ts";

/** A `Grid`, the path of a grid file, or the name of a remote grid such as `"@earth_relief_01d"`. */
export type GridInput = Grid | PathLike;

/**
 * A `Palette`; the name of one of GMT's, such as `"viridis"`; the path of a CPT file; colours, as
 * `"blue,white,red"` or a list; or `true` for the current palette, which `makecpt` sets.
 */
export type PaletteInput = Palette | PathLike | readonly string[] | boolean;

/** Whether a value can be a path. */
export function isPath(value: unknown): value is PathLike {
  return typeof value === "string" && !!word(value) || value instanceof URL;
}

/** Whether a value is a `GridInput`. */
export function isGridInput(value: unknown): value is GridInput {
  return value instanceof Grid || isPath(value);
}

/** A grid for a module to read. */
export function gridInput(grid: GridInput): Operand {
  return grid instanceof Grid ? gridDataInput(grid.toData()) : gridFileInput(grid);
}

/** A file to read. With `builtIn`, the value may also be a name or a setting of GMT's own. */
export function file(flag: string, builtIn = false): Rule {
  return {
    flag,
    expected: "a path",
    render: (path) => isPath(path) ? flag ? [[pathInput(path, builtIn)]] : [] : undefined,
  };
}

/** A `GridInput`. With no flag, the call's function passes it on with `gridInput`. */
export function grid(flag = ""): Rule {
  return {
    flag,
    expected: "a Grid or a path",
    render: (given) => isGridInput(given) ? flag ? [[gridInput(given)]] : [] : undefined,
  };
}

/** The path of a file to write, which the call's function passes to an output. */
export function target(): Rule {
  return own("the path of a file to write", isPath);
}

/** A `PaletteInput`. */
export function palette(flag: string): Rule {
  return orTrue({
    flag,
    expected: "a Palette, a palette's name, a path or a list of colours",
    render(given) {
      if (given instanceof Palette) {
        const palette = String(given);
        return [[{ ...contentInput(palette, ".cpt", "<palette>"), palette }]];
      }
      if (isList(given)) return words(given)?.join(",");
      return isPath(given) ? [[pathInput(given, true)]] : word(given);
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
