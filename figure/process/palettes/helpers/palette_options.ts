/** What `makecpt` and `grd2cpt` share. */
import { Palette } from "../../../data/palette.ts";
import { learnNames, parseColor } from "../../../formats/cpt/color.ts";
import { spellPaint } from "../../../formats/cpt/write.ts";
import { type Command, compute, engine, textOutput } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Common, PaletteInput, PathLike } from "../../../options/mod.ts";
import { toFill } from "../../../style/color.ts";

/** The options of every call that makes a palette. */
export interface PaletteOptions extends Common<"verbose"> {
  /** The palette to start from: a name such as `"batlow"` or `"RdBu_r"`, a path, a `Palette`, or colours. */
  cmap?: PaletteInput;
  /** Uses only the part of that palette from `[low, high]`. NaN leaves that end as it is. */
  truncate?: string | ArrayLike<number>;
  /** Turns the colours round. `"z"` turns the sign of the values instead, and `"cz"` both. */
  reverse?: boolean | "c" | "z" | "cz";
  /** Blends the colours, where they would otherwise come in steps. */
  continuous?: boolean;
  /** Spreads the colours evenly over the logarithm of the values. */
  log?: boolean;
  /** Makes one colour for each value, with nothing in between. */
  categorical?: boolean;
  /** Repeats the colours without end, beyond the range. */
  cyclic?: boolean;
  /** How much shows through the colours, in percent. Add `+a` for those beyond the range too. */
  transparency?: number | string;
  /**
   * Gives values beyond the range the colours at the ends of the new palette, or for `"i"` those at
   * the ends of the one it starts from.
   */
  background?: boolean | "i" | "o";
  /** The colour for no data. A colour bar then shows it, as "No data". */
  missing?: opt.Fill;
  /** Takes the colours beyond the range and for NaN from the settings, not from `cmap`. */
  overruleBg?: boolean;
  /** Leaves out the colours beyond the range and for NaN. */
  noBg?: boolean;
  /**
   * How colours are written: `"r"` (r/g/b), `"h"` (h-s-v), `"c"` (c/m/y/k). Add `+cA,B,C` to make
   * categories with those labels.
   */
  colorModel?: boolean | string;
  /** A file to write the palette to. It then does not become the current one. */
  output?: PathLike;
}

export const PALETTE: opt.Rules<PaletteOptions> = {
  ...opt.common("verbose", "cmap"),
  truncate: opt.list("-G", { sizes: [2], nan: true }),
  reverse: opt.orTrue(opt.matching("-I", /^[cz]{1,2}$/, '"c", "z" or "cz"')),
  continuous: opt.toggle("-Z"),
  log: opt.toggle("-Q"),
  categorical: opt.toggle("-W"),
  cyclic: opt.toggle("-Ww"),
  transparency: opt.value("-A"),
  background: opt.orTrue(opt.choice("-D", { i: "i", o: "o" })),
  missing: opt.fill(""),
  overruleBg: opt.toggle("-M"),
  noBg: opt.toggle("-N"),
  colorModel: opt.orTrue(opt.value("-F")),
  output: opt.target(),
};

/** The same palette with another colour for no data. */
function withMissing(text: string, missing: string): string {
  learnNames([missing].filter((it) => !/^[pP](\d|.*[./+])/.test(it)));
  const fill = spellPaint(parseColor(missing) ?? missing, /COLOR_MODEL = \+?hsv/i.test(text));
  return `# MISSING\n${text.replace(/^(N\s.*|# MISSING)\n/gm, "")}N\t${fill}\n`;
}

/** Writes a palette, or makes it the current one. */
export function deliver(made: string, { missing, output }: PaletteOptions): Palette {
  const text = missing === undefined ? made : withMissing(made, toFill(String(missing)));
  const palette = new Palette(text);
  if (output === undefined) engine().offerPalette(text);
  else palette.save(output);
  return palette;
}

/** The text of the palette that the module makes. */
export function runForPalette(command: Command): string {
  const text = textOutput(".cpt");
  compute(command.set("-H").output(text));
  return text.value;
}
