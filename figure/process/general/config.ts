import { engine } from "../../gmt/mod.ts";
import type { ConfigOptions } from "./helpers/config_options.ts";
import { configure } from "./helpers/configure.ts";

export type { ConfigOptions };

/**
 * Changes GMT's settings, until the result is disposed. The data functions follow them at once. If
 * the next step is `new Figure()`, they hold for every figure made from then on; if it is a drawing
 * call, they hold for that figure alone. If one setting is refused, none is changed.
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
  return configure(engine(), options);
}
