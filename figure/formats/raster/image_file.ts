/** Images in files, and on their way to and from GMT. */
import type { RasterData } from "../../../ffi/image.ts";
import {
  Command,
  compute,
  isRemote,
  memoryOutput,
  type Operand,
  pathInput,
  type RegionFlag,
} from "../../gmt/mod.ts";
import { localCopy } from "../../gmt/remote.ts";
import { show } from "../../system/describe.ts";
import { GMTDataError, GMTFileError, GMTOptionError } from "../../system/errors.ts";
import { Draft, extensionOf, type PathLike, statOf, writeWhole } from "../../system/files.ts";
import { requirePath } from "../path.ts";
import { geoTiff, withGeoKeys } from "./geotiff.ts";
import { encodeJpeg, encodePng, opaque } from "./image_codecs.ts";

/** An image for a module to read. */
export function imageDataInput(image: RasterData): Operand {
  return {
    label: "<image>",
    stage: (stage) => stage.file(geoTiff(image), ".tif"),
    snapshot() {
      const copy = { ...image, data: image.data.slice() };
      return { extension: ".tif", content: () => geoTiff(copy) };
    },
  };
}

/** Reads an image, or the part of it that `region` names. */
export function readImageFile(path: PathLike, region?: RegionFlag): RasterData {
  const name = requirePath("load an image", path);
  if (!isRemote(name) && !statOf(name)) {
    throw new GMTFileError(`Cannot read ${JSON.stringify(name)}: there is no such file`);
  }
  const output = memoryOutput("image");
  const inFull = name.replace(/^@earth_(day|night)_\d\d[dms]$/, "$&_p");
  const local = isRemote(name) ? localCopy(inFull) : name;
  const collect = () => {
    try {
      output.collect!();
    } catch (error) {
      const why = (error as Error).message.replace(/^[^:]*: /, "");
      throw new GMTDataError(`Cannot read ${show(name)} as an image: ${why}. Try loadGrid`);
    }
  };
  compute(
    new Command("read", { region }).input(pathInput(local), { ...output, collect }).set("-T", "i"),
  );
  return withGeoKeys(output.value, local);
}

/** The six lines that place an image: its steps, and the centre of its first pixel. */
function worldFile({ region, spacing: [dx, dy], pixel }: RasterData): string {
  const inset = pixel ? 0.5 : 0;
  return `${[dx, 0, 0, -dy, region[0] + inset * dx, region[3] - inset * dy].join("\n")}\n`;
}

/** Writes an image in the format that its name ends in, whole or not at all. */
export function saveImage(path: PathLike, image: RasterData): void {
  const name = requirePath("save an image", path);
  const extension = extensionOf(name);
  if (/^\.tiff?$/i.test(extension)) {
    const { deflateSync } = process.getBuiltinModule("node:zlib");
    return writeWhole(name, geoTiff(image, (strip) => deflateSync(strip)));
  }
  if (!/^\.(png|jpe?g)$/i.test(extension)) {
    throw new GMTOptionError(
      `Cannot save an image: got ${show(name)}, expected a name that ends in .tif, .png or .jpg`,
    );
  }
  const isPng = /png/i.test(extension);
  const { columns: width, rows: height, data, bands } = image;
  using picture = new Draft(name);
  using place = new Draft(name.slice(0, -extension.length) + (isPng ? ".pgw" : ".jgw"));
  picture.write(
    isPng
      ? encodePng({ width, height, data }, bands)
      : encodeJpeg({ width, height, data: opaque(data, bands, 4) }),
  );
  place.write(worldFile(image)).commit();
  picture.commit();
}
