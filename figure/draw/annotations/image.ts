import { type Canvas, pathInput } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, Length, MapOptions, PathLike, Placement } from "../../options/mod.ts";

/**
 * The options of {@linkcode Figure.image}. For a picture that is to be projected with the map, use
 * `grdimage`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const imagefile = Deno.makeTempFileSync({ suffix: ".png" });
 * using badge = new gmt.Figure();
 * badge.logo();
 * await badge.savefig(imagefile, { dpi: 50 });
 *
 * using fig = new gmt.Figure();
 * fig.basemap({ region: [0, 10, 0, 5], projection: "X10c/5c", frame: true });
 * fig.image({ imagefile, position: "TL", width: "3c", box: true });
 * Deno.removeSync(imagefile);
 * ```
 */
export interface ImageOptions extends MapOptions, Common<"box"> {
  /** An EPS file, or a picture in any format that GDAL reads, such as PNG, JPEG or TIFF. */
  imagefile: PathLike;
  /** Where it goes. By default its lower left corner is at the origin. */
  position?: Placement;
  /** Its width. Alone, it keeps the picture's shape. A negative one smooths the pixels. */
  width?: Length;
  /** Its height. Alone, it keeps the picture's shape. */
  height?: Length;
  /** Sizes it by its pixels, at this many to an inch, in place of `width` and `height`. */
  dpi?: number | string;
  /** Repeats it as tiles: one count for both directions, or `[across, up]`. */
  replicate?: number | string | ArrayLike<number>;
  /** Draws it in greys. */
  monochrome?: boolean;
  /** Swaps the black and white of a one-bit picture. */
  invert?: boolean;
  /**
   * Recolours a one-bit picture: `"red+f"` the foreground, `"blue+b"` the background, and `"+f"` or
   * `"+b"` alone makes it clear. In a colour picture, `"white+t"` makes that colour clear.
   */
  bitcolor?: string | readonly string[];
}

const IMAGE = opt.declare<ImageOptions>("image", {
  ...opt.MAP,
  ...opt.common("box"),
  imagefile: opt.required(opt.file("")),
  position: opt.position("-D", ["width", "height", "dpi", "replicate"]),
  width: opt.styled("-D+w"),
  height: opt.styled("-D/"),
  replicate: opt.counting(opt.list("-D+n", { sizes: [1, 2] })),
  dpi: opt.value("-D+r"),
  monochrome: opt.toggle("-M"),
  invert: opt.toggle("-I"),
  bitcolor: opt.repeated(opt.styled("-G")),
}, {
  defaults: { position: [0, 0] },
  // To GMT, a width of 0 follows from the height.
  implied: ({ height }) => ({ width: height !== undefined && 0 }),
});

export function image(canvas: Canvas, options: ImageOptions): void {
  const command = commandFor(IMAGE, options, canvas);
  canvas.run(command.input(pathInput(command.given.imagefile)));
}
