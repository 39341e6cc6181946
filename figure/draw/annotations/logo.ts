import {
  type Canvas,
  type Command,
  type MapState,
  parseProjection,
  regionOf,
} from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, DrawOptions, Length, Placement } from "../../options/mod.ts";
import { parseLength } from "../../style/length.ts";

/**
 * The options of {@linkcode Figure.logo}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 5], projection: "X10c/5c", frame: true });
 * fig.logo({ position: { refpoint: "TR", offset: 0.3 }, width: "3c" });
 * ```
 */
export interface LogoOptions extends DrawOptions, Common<"region" | "projection" | "box"> {
  /** Where the logo goes. By default its lower left corner is at the origin. */
  position?: Placement;
  /** Its width, which is twice its height. The default is 2 inches. */
  width?: Length;
  /** Its height, in place of `width`. */
  height?: Length;
  /** What is written beneath: GMT's full name (`"standard"`, the default), its address, or nothing. */
  style?: "standard" | "url" | "no_label" | "noLabel";
}

const LOGO = opt.declare<LogoOptions>("logo", {
  ...opt.DRAW,
  ...opt.common("region", "projection", "box"),
  position: opt.position("-D", ["width", "height"]),
  // GMT 6.4 takes only a width.
  height: {
    flag: "-D+w",
    expected: "a length",
    render(height) {
      const length = parseLength(height);
      return length && `${2 * length.size}${length.unit ?? ""}`;
    },
  },
  width: opt.styled("-D+w"),
  style: opt.choice("-S", { standard: "l", url: "u", no_label: "n", noLabel: "n" }),
}, { defaults: { position: [0, 0], style: "standard" }, atMostOne: [["width", "height"]] });

/** Puts the logo on a graph of the map's size in place of the map. Quirk: logoCrashesOnObliqueMap */
function onPlainAxes(command: Command, map: MapState): void {
  const [width, height] = map.size();
  command.rewrite(
    "-D",
    (text) => text.replace(/^g([^+]*)/, (_, place) => `n${map.fractionsOf(place).join("/")}`),
  );
  command.projection = parseProjection(`X${width}i/${height}i`);
  command.region = regionOf([0, 1, 0, 1]);
  command.keepsHistory = true;
}

export function logo(canvas: Canvas, options?: LogoOptions): void {
  const command = commandFor(LOGO, options, canvas);
  const map = canvas.map(command);
  if (map.region?.corners || /^[OT]/.test(map.projection?.code ?? "")) onPlainAxes(command, map);
  canvas.run(command);
}
