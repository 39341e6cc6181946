/** A file that a user names for GMT to read. */
import { vectorFormat } from "../formats/vector/detect.ts";
import { toLayers } from "../formats/vector/ogr_gmt.ts";
import { readVector } from "../formats/vector/read.ts";
import { contentInput, type Operand, pathInput } from "../gmt/mod.ts";
import { show } from "../system/describe.ts";
import { GMTDataError } from "../system/errors.ts";
import { type PathLike, pathOf } from "../system/files.ts";

/** As `pathInput`, but a shapefile or the like reaches GMT as its own text. */
export function fileInput(given: PathLike, builtIn = false): Operand {
  const path = pathOf(given);
  if (builtIn && !/[./\\]/.test(path) || !vectorFormat(path)) return pathInput(given, builtIn);
  const layers = toLayers(readVector(path, { inferTypes: true })!);
  if (layers.length === 1) return { ...contentInput(layers[0].text, ".gmt", path), reads: [path] };
  throw new GMTDataError(
    `Cannot read ${show(path)}: expected only points, only lines or only polygons. ` +
      `Choose some with readFeatures`,
  );
}
