/** WebP, written through GDAL. */
import { adoptDataset, driverNamed, gdalSymbols, openDataset, withGdal } from "./gdal.ts";
import { cString, cStrings } from "./memory.ts";

const copying = gdalSymbols({
  // GDALDatasetH GDALCreateCopy(GDALDriverH, const char *path, GDALDatasetH source, int strict,
  //   char **options, GDALProgressFunc, void *progressData)
  GDALCreateCopy: {
    parameters: ["pointer", "buffer", "pointer", "i32", "buffer", "pointer", "pointer"],
    result: "pointer",
  },
});

/** Writes the pixels of a PNG file as WebP, without loss. */
export function pngToWebp(png: string, output: string): void {
  withGdal(() => {
    using source = openDataset(png, "raster", { drivers: ["PNG"] });
    const options = cStrings(["LOSSLESS=TRUE"]);
    const { GDALCreateCopy: copy } = copying();
    const made = copy(driverNamed("WEBP"), cString(output), source.pointer, 0, options, null, null);
    adoptDataset(made)[Symbol.dispose]();
  }, { GDAL_PAM_ENABLED: "NO" });
}
