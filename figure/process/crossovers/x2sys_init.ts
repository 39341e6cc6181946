import { compute } from "../../gmt/mod.ts";
import { writeScratch } from "../../gmt/work_files.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, PathLike } from "../../options/mod.ts";
import { GMTFileError } from "../../system/errors.ts";
import { pathOf, readFile, statOf, writeWhole } from "../../system/files.ts";
import { list } from "../../system/fs.ts";
import { inPrivateHome, makeFolder, stemOf, tagFolder, tagRule } from "./helpers/x2sys_home.ts";

/** The options of {@linkcode x2sysInit}. */
export interface X2sysInitOptions extends Common<"region" | "distcalc" | "verbose"> {
  /** The name for this kind of track. Its settings go in a folder of that name in `X2SYS_HOME`. */
  tag: string;
  /**
   * The columns of a track: one of GMT's formats (`"xy"`, `"xyz"`, `"geo"`, `"geoz"`, `"mgd77"`,
   * `"mgd77+"`, `"gmt"`), or the path of a `.fmt` file. The default is the tag's name.
   */
  fmtfile?: PathLike;
  /** The extension of the track files, without its dot. The default is the format's name. */
  suffix?: string;
  /** Replaces a tag that exists. */
  force?: boolean;
  /** Marks the tracks as geographic: `"d"` for longitudes from -180, `"g"` or `true` from 0. */
  discontinuity?: "d" | "g" | boolean;
  /** The size of the bins that index the tracks: one for both axes, or `[x, y]`. The default is 1. */
  spacing?: number | string | ArrayLike<number | string>;
  /**
   * `d` for distance or `s` for speed, then the unit: `c` the data's own, `e` metres and m/s, `f`
   * feet, `k` km and km/h, `M` miles, `n` nautical miles and knots. The default is `["dk", "se"]`.
   */
  units?: string | readonly string[];
  /** The longest step across which a crossing counts: in time, as `"t60"`, or distance, as `"d5"`. */
  gap?: string | readonly string[];
}

const X2SYS_INIT = opt.declare<X2sysInitOptions>("x2sysInit", {
  tag: tagRule,
  ...opt.common("region", "spacing", "distcalc", "verbose"),
  fmtfile: opt.file(""),
  suffix: opt.matching("-E", /^[\w.+-]{1,15}$/, "an extension of up to 15 characters"),
  force: opt.toggle(""),
  discontinuity: opt.orTrue(opt.choice("-G", { d: "d", g: "g" })),
  units: opt.repeated(opt.value("-N")),
  gap: opt.repeated(opt.value("-W")),
}, { module: "x2sys_init" });

/** A format of GMT's by its name, or the user's file under a path that GMT reads right. */
function formatIn(home: string, name: string): string {
  const path = [`${name}.fmt`, `${name}.def`, name]
    .find((it) => /\.(fmt|def)$/.test(it) && statOf(it)?.isFile);
  if (!path) return name;
  const copy = `${home}/${stemOf(path).replace(/[^\w+-]/g, "_")}.fmt`;
  writeScratch(copy, readFile(path));
  return copy;
}

/**
 * Sets up a tag, which tells `x2sysCross` how to read one kind of track. The environment variable
 * `X2SYS_HOME` must name the folder that holds the tags.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const home = Deno.makeTempDirSync();
 * Deno.env.set("X2SYS_HOME", home);
 * gmt.x2sysInit({ tag: "SHIPS", fmtfile: "geoz", discontinuity: "d", units: ["dk", "sn"] });
 * Deno.removeSync(home, { recursive: true });
 * ```
 */
export function x2sysInit(options: X2sysInitOptions): void {
  const command = commandFor(X2SYS_INIT, options);
  const { tag, fmtfile = tag, force } = command.given;
  const folder = tagFolder("x2sysInit", tag);
  if (!force && statOf(`${folder}/${tag}.tag`)) {
    throw new GMTFileError(
      `Cannot make the tag "${tag}": ${
        JSON.stringify(folder)
      } holds one. Give "force" to replace it`,
    );
  }
  inPrivateHome(command, (home) => {
    compute(command.input(tag).set("-D", formatIn(home, pathOf(fmtfile))));
    makeFolder(folder);
    // The tag exists once its .tag file does, so that goes last.
    const others = list(`${home}/${tag}`).map(({ name }) => name)
      .filter((name) => name !== `${tag}.tag`);
    for (const name of [...others, `${tag}.tag`]) {
      writeWhole(`${folder}/${name}`, readFile(`${home}/${tag}/${name}`));
    }
  });
}
