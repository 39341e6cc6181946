/** Pages as raw pixels, for films: measure once, then draw every frame on the same box. */
import { defaultSettings } from "./devices.ts";
import type { BoundingBox } from "./geometry.ts";
import { type Page, snapshotOf } from "./page.ts";
import { BARE_PIXELS, Pixels } from "./pixels.ts";
import type { Raster } from "./png.ts";
import { queueExport } from "./pool.ts";
import { measurePage, Temporary, writeRaster } from "./passes.ts";

/** The box round all that is drawn on a page as it is at the call. */
export async function measure(page: Page): Promise<BoundingBox> {
  using snapshot = snapshotOf(page);
  const settings = defaultSettings();
  return await queueExport(() => measurePage(snapshot.read(), settings));
}

/** The RGB pixels within `box` of a page as it is at the call. On its own box, they are savefig's. */
export async function rasterize(page: Page, box: BoundingBox, dpi: number): Promise<Raster> {
  using snapshot = snapshotOf(page);
  const settings = { ...defaultSettings(), dpi };
  return await queueExport(async () => {
    using output = new Temporary();
    const source = snapshot.read();
    const view = { box, turned: source.landscape };
    const size = await writeRaster(source, view, settings, BARE_PIXELS, output.path);
    using pixels = new Pixels(output.path, size);
    const data = new Uint8Array(3 * size.width * size.height);
    pixels.read(data, 0);
    return { ...size, data };
  });
}
