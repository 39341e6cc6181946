/** Images in files, and on their way to GMT. */
import { encodeGeoTiff } from "../../../ffi/gdal_write.ts";
import type { RasterData } from "../../../ffi/image.ts";
import { crsToWkt } from "../../geo/crs.ts";
import type { Limits, PlacedImage } from "../../geo/placed.ts";
import { isRemote, type Operand } from "../../gmt/mod.ts";
import { localCopy } from "../../gmt/remote.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError, GMTFileError, GMTOptionError } from "../../system/errors.ts";
import { Draft, extensionOf, type PathLike, statOf } from "../../system/files.ts";
import { requirePath } from "../path.ts";
import { imageTiff, writeGeoTiff, writeRaster } from "./geotiff.ts";
import { encodeJpeg, encodePng, opaque } from "./image_codecs.ts";
import { openRaster } from "./open_raster.ts";

/** An image for a module to read. A `crs` changes how GMT 6.6 and later resample a part of it. */
export function imageDataInput(image: RasterData, crs?: string): Operand {
  const encode = () => encodeGeoTiff(imageTiff({ ...image, crs }, false)).tiff;
  return {
    label: "<image>",
    stage: (stage) => stage.file(encode(), ".tif"),
    snapshot() {
      const bytes = encode();
      return { extension: ".tif", content: () => [bytes] };
    },
  };
}

/** Reads an image. Of a large one, only the part round `region` is read, if that is given. */
export function readImageFile(path: PathLike, region?: Limits): PlacedImage {
  const name = requirePath("load an image", path);
  if (!isRemote(name) && !statOf(name)) {
    throw new GMTFileError(`Cannot read ${JSON.stringify(name)}: there is no such file`);
  }
  const inFull = name.replace(/^@earth_(day|night)_\d\d[dms]$/, "$&_p");
  const file = openRaster(isRemote(name) ? localCopy(inFull) : name);
  if (file?.picture) return file.picture.read({ region });
  const why = file
    ? "expected 1 to 4 bands of one byte each. Try loadGrid"
    : "expected GeoTIFF, PNG, JPEG or the like";
  throw new GMTDataError(`Cannot read ${show(name)} as an image: ${why}`);
}

/** The six lines that place an image: its steps, and the centre of its first pixel. */
function worldFile({ region, spacing: [dx, dy], pixel }: RasterData): string {
  const inset = pixel ? 0.5 : 0;
  return `${[dx, 0, 0, -dy, region[0] + inset * dx, region[3] - inset * dy].join("\n")}\n`;
}

/** The sidecar from which GDAL takes a picture's CRS. */
function sidecarFor(crs: string): string {
  const wkt = crsToWkt(crs).replaceAll("&", "&amp;").replaceAll("<", "&lt;");
  return `<PAMDataset>\n  <SRS>${wkt}</SRS>\n</PAMDataset>\n`;
}

/** Writes an image in the format that its name ends in, whole or not at all. */
export function saveImage(path: PathLike, image: PlacedImage): void {
  const name = requirePath("save an image", path);
  const extension = extensionOf(name);
  if (/^\.tiff?$/i.test(extension)) return writeGeoTiff(name, imageTiff(image, true));
  if (!/^\.(png|jpe?g)$/i.test(extension)) {
    throw new GMTOptionError(
      `Cannot save an image: got ${show(name)}, expected a name that ends in .tif, .png or .jpg`,
    );
  }
  const isPng = /png/i.test(extension);
  const { columns: width, rows: height, data, bands } = image;
  using place = new Draft(name.slice(0, -extension.length) + (isPng ? ".pgw" : ".jgw"));
  const bytes = isPng
    ? encodePng({ width, height, data }, bands)
    : encodeJpeg({ width, height, data: opaque(data, bands, 4) });
  place.write(worldFile(image));
  writeRaster(name, bytes, image.crs && sidecarFor(image.crs));
  place.commit();
}
