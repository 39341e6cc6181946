import { changeSettings } from "../engine/mod.ts";
import * as opt from "../options/mod.ts";

/** GMT's settings, by their names in `gmt.conf`. */
export type ConfigOptions = Record<string, string | number | boolean | undefined>;

/**
 * Changes GMT's settings, until the result is disposed.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * {
 *   using _ = gmt.config({ MAP_FRAME_TYPE: "plain", FONT_ANNOT: "8p" });
 *   fig.basemap({ region: [0, 10, 40, 50], projection: "M8c", frame: true });
 * }
 * ```
 */
export function config(options: ConfigOptions): Disposable {
  const words = Object.entries(options).flatMap(([key, value]) => {
    if (value === undefined) return [];
    const text = typeof value === "boolean" ? String(value) : opt.word(value);
    if (text === undefined) {
      throw opt.wrongValue({ call: "config", option: key }, value, "a string");
    }
    return [`${key}=${text}`];
  });
  return changeSettings(words);
}
