/** Makes the file that a plan asks for. */
import { programPath } from "../../ffi/library.ts";
import { warn } from "../../ffi/warnings.ts";
import { wrongValue } from "../options/mod.ts";
import { GMTExportError } from "../system/errors.ts";
import { readFile } from "../system/files.ts";
import { installAdvice, runOnce } from "../system/program.ts";
import { byPsconvert, resized } from "./by_psconvert.ts";
import { bboxProcess, pdfProcess } from "./devices.ts";
import { checkPixels, pixelsOf, type Size } from "./geometry.ts";
import { prepareRaster, Temporary, viewOf, writePdf, writeRaster } from "./passes.ts";
import { inSetOrder } from "./pdf_order.ts";
import { BARE_PIXELS, Pixels, resetPageNumber } from "./pixels.ts";
import { type Content, isRaster, type Plan, type Product } from "./plan.ts";
import { joined, pngPieces, prepareEncoder } from "./png.ts";
import { prestart } from "./pool.ts";
import { type PostScript, sizeOf, type View } from "./postscript.ts";
import { drawWhileMeasuring } from "./predict_crop.ts";

/** All the bytes of some content. */
export function bytesOf(content: Content): Uint8Array<ArrayBuffer> {
  return typeof content === "string" ? readFile(content) : joined(content);
}

/** Ghostscript's device for a raster format, and the device's own arguments. */
function deviceFor({ code, modifiers, settings }: Plan): readonly string[] {
  const grey = modifiers.includes("+m");
  switch (code) {
    case "b":
      return [grey ? "bmpgray" : "bmp16m"];
    case "j":
      return [grey ? "jpeggray" : "jpeg", `-dJPEGQ=${/\+q(\d+)/.exec(modifiers)?.[1] ?? 90}`];
    case "t":
      return [grey ? "tiffgray" : "tiff24nc", "-sCompression=lzw"];
    case "G":
      return ["pngalpha"];
    case "g":
      // We compress bare pixels several times faster, but a user's options may be for PNG alone.
      return grey ? ["pnggray"] : settings.extra.length ? ["png16m"] : BARE_PIXELS;
    default:
      return ["ppmraw"];
  }
}

function report({ verbose }: Plan, view: View): View {
  const { width, height } = sizeOf(view);
  const size = `${width.toFixed(2)} by ${height.toFixed(2)} points`;
  if (verbose) warn("export", `The figure measures ${size}`, "info");
  return view;
}

async function compressed(path: string, size: Size, dpi: number): Promise<Uint8Array[]> {
  using pixels = new Pixels(path, size);
  return await pngPieces((into, row) => pixels.read(into, row), size, 3, dpi);
}

async function svg(page: PostScript, plan: Plan, output: string): Promise<Product> {
  using pdf = new Temporary();
  const { main } = await produce(page, { ...plan, code: "f" }, pdf.path, "");
  const advice = installAdvice("poppler-utils", "poppler");
  const program = {
    title: "Poppler, which writes SVG",
    command: programPath("pdftocairo"),
    advice,
  };
  using source = new Temporary(".pdf", [bytesOf(main)]);
  await runOnce(program, ["-svg", source.path, output]);
  return { main: output };
}

/** The most pixels along a side of a WebP picture. */
const WEBP_SIDE = 16_383;

async function webp(page: PostScript, plan: Plan, output: string): Promise<Product> {
  using made = new Temporary();
  const png = bytesOf((await produce(page, { ...plan, webp: false }, made.path, "")).main);
  const [width, height] = [16, 20].map((at) =>
    new DataView(png.buffer, png.byteOffset).getUint32(at)
  );
  if (Math.max(width, height) > WEBP_SIDE) {
    throw new GMTExportError(
      `Cannot write WebP: got ${width} x ${height} pixels, expected at most ${WEBP_SIDE} on a side`,
    );
  }
  const [{ hasDriver }, { pngToWebp }] = await Promise.all([
    import("../../ffi/gdal.ts"),
    import("../../ffi/gdal_webp.ts"),
  ]);
  if (!hasDriver("WEBP")) {
    throw new GMTExportError("Cannot write WebP: the GDAL that GMT uses was built without it");
  }
  using source = new Temporary(".png", [png]);
  pngToWebp(source.path, output);
  return { main: output };
}

/** The plan with the resolution that gives the width that it asks for. */
async function atWidth(page: PostScript, plan: Plan): Promise<Plan> {
  const view = await viewOf(page, plan.crop || !!plan.reference, plan.settings);
  if (plan.crop) page.box = view.box;
  const { width } = resized(sizeOf(view), plan.special);
  // psconvert rounds the box to six digits, and then the pixels up.
  const pixels = plan.width! - (plan.reference || plan.special.length ? 0.4 : 0);
  const dpi = pixels * 72 / width;
  if (dpi < 1) {
    const place = { call: "an export", option: "width" };
    throw wrongValue(
      place,
      plan.width,
      `at least ${Math.ceil(width / 72) + 1} pixels for this figure`,
    );
  }
  return { ...plan, width: undefined, settings: { ...plan.settings, dpi } };
}

/**
 * Carries out a plan. `output` is a free path in the private folder, which the caller clears once it
 * has the product. `name` is what the user calls the file, less folder and extension.
 */
export async function produce(
  page: PostScript,
  plan: Plan,
  output: string,
  name: string,
): Promise<Product> {
  if (plan.width) plan = await atWidth(page, plan);
  if (plan.webp) return await webp(page, plan, output);
  const { code, settings, crop } = plan;
  if (code === "ps") return { main: page.whole() };
  if (code === "svg") return await svg(page, plan, output);
  if (plan.reference || plan.special.length) return await byPsconvert(page, plan, output, name);

  const device = isRaster(code) ? deviceFor(plan) : undefined;
  if (crop && !page.box) prestart(bboxProcess(settings));
  if (device) prepareRaster(page, settings, device);
  else if (code === "f") prestart(pdfProcess(settings));
  if (!device && code !== "f") {
    const view = report(plan, await viewOf(page, crop, settings));
    return { main: page.cropped(view, code === "E") };
  }
  using bare = device === BARE_PIXELS ? new Temporary() : undefined;
  if (bare) prepareEncoder();
  const path = bare?.path ?? output;
  const view = await drawWhileMeasuring(page, crop, settings, path, async (view) => {
    if (!device) return await writePdf(page, view, settings, path, !!page.box);
    const size = pixelsOf(sizeOf(view), settings.dpi);
    checkPixels(size, settings.dpi, crop);
    if (bare) prepareEncoder(size);
    await writeRaster(page, view, settings, device, path);
  });
  report(plan, view);
  if (code === "f") return { main: inSetOrder(readFile(output)) };
  if (code === "t") resetPageNumber(output);
  if (!bare) return { main: output };
  const main = await compressed(path, pixelsOf(sizeOf(view), settings.dpi), settings.dpi);
  bare.discard();
  return { main };
}
