/** The libraries that libgmt links, and so has loaded already: GDAL, PROJ and netCDF. */
import { GMTLibraryError } from "./errors.ts";
import { library } from "./library.ts";

/**
 * Returns a function that gives the symbols of such a library, bound at first use. The loader finds
 * them through libgmt itself, except on Windows, where the library's own `dll` must be opened.
 */
export function linkedLibrary<const Table extends Deno.ForeignLibraryInterface>(
  name: string,
  dll: string,
  table: Table,
): () => Deno.DynamicLibrary<Table>["symbols"] {
  let symbols: Deno.DynamicLibrary<Table>["symbols"] | undefined;
  return () => {
    if (symbols) return symbols;
    const { path } = library();
    try {
      return symbols = Deno.dlopen(Deno.build.os === "windows" ? dll : path, table).symbols;
    } catch (cause) {
      throw new GMTLibraryError(`Cannot use ${name}: "${path}" was built without it`, { cause });
    }
  };
}
