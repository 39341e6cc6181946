/** Starts the GDAL that libgmt links, opens its datasets, and catches what it reports. */
import { GMTError } from "./errors.ts";
import { linkedLibrary } from "./linked.ts";
import { type Address, cString, cStrings, pointerAt, readString } from "./memory.ts";

const core = linkedLibrary("GDAL", "gdal.dll", {
  GDALAllRegister: { parameters: [], result: "void" },
  GDALGetDriverCount: { parameters: [], result: "i32" },
  // GDALDriverH GDALGetDriverByName(const char *name)
  GDALGetDriverByName: { parameters: ["buffer"], result: "pointer" },
  // GDALDriverH GDALIdentifyDriverEx(const char *path, unsigned flags, char **drivers, char **siblings)
  GDALIdentifyDriverEx: { parameters: ["buffer", "u32", "buffer", "buffer"], result: "pointer" },
  // GDALDatasetH GDALOpenEx(const char *path, unsigned flags, char **drivers, char **options, char **siblings)
  GDALOpenEx: { parameters: ["buffer", "u32", "buffer", "buffer", "buffer"], result: "pointer" },
  GDALClose: { parameters: ["pointer"], result: "void" },
  GDALGetDatasetDriver: { parameters: ["pointer"], result: "pointer" },
  GDALGetDriverShortName: { parameters: ["pointer"], result: "pointer" },
  // const char *GDALGetMetadataItem(GDALMajorObjectH, const char *name, const char *domain)
  GDALGetMetadataItem: { parameters: ["pointer", "buffer", "buffer"], result: "pointer" },
  // void CPLPushErrorHandler(void (*handler)(CPLErr level, int number, const char *message))
  CPLPushErrorHandler: { parameters: ["pointer"], result: "void" },
  CPLPopErrorHandler: { parameters: [], result: "void" },
  CPLSetThreadLocalConfigOption: { parameters: ["buffer", "buffer"], result: "void" },
  VSIFree: { parameters: ["pointer"], result: "void" },
});

/** GDAL refused something. The message is GDAL's own, for the caller to restate. */
export class GdalError extends GMTError {}

/** Binds more of GDAL's symbols, at first use. Call them within `withGdal`. */
export function gdalSymbols<const Table extends Deno.ForeignLibraryInterface>(
  table: Table,
): () => Deno.DynamicLibrary<Table>["symbols"] {
  return linkedLibrary("GDAL", "gdal.dll", table);
}

const CE_FAILURE = 3;
/** Warnings after which GDAL goes on, and gives wrong values. */
const GRAVE = /Premature end of JPEG/;
const HANDLER = { parameters: ["i32", "i32", "pointer"], result: "void" } as const;
let handler: Deno.UnsafeCallback<typeof HANDLER> | undefined;
/** The errors that GDAL has reported within the innermost `withGdal`. */
let reported: string[] = [];

/**
 * Runs `action` with GDAL's messages caught, not printed, and with `settings` such as
 * `GRIB_NORMALIZE_UNITS` in force. Calls may be nested.
 */
export function withGdal<T>(action: () => T, settings: Readonly<Record<string, string>> = {}): T {
  const c = core();
  handler ??= new Deno.UnsafeCallback(HANDLER, (level, _number, message) => {
    const text = readString(message).trim();
    if ((level >= CE_FAILURE || GRAVE.test(text)) && reported.length < 20) reported.push(text);
  });
  const outer = reported;
  reported = [];
  c.CPLPushErrorHandler(handler.pointer);
  for (const name in settings) {
    c.CPLSetThreadLocalConfigOption(cString(name), cString(settings[name]));
  }
  try {
    return action();
  } finally {
    for (const name in settings) c.CPLSetThreadLocalConfigOption(cString(name), null);
    c.CPLPopErrorHandler();
    reported = outer;
  }
}

/** The errors reported so far within this `withGdal`, which are then forgotten. */
export function takeGdalErrors(): string[] {
  return reported.splice(0);
}

/** The error for a call that failed: GDAL's first message, which names the cause, or `fallback`. */
export function gdalError(fallback = "GDAL gave no reason"): GdalError {
  return new GdalError(takeGdalErrors()[0] ?? fallback);
}

let registered = false;

/** GDAL with its drivers. A GMT session that is not ours may have taken them away again. */
function withDrivers(): ReturnType<typeof core> {
  const c = core();
  if (!registered || !c.GDALGetDriverCount()) withGdal(() => c.GDALAllRegister());
  registered = true;
  return c;
}

/** A driver that can be used. GDAL also lists those whose plugin is not installed. */
export function driverNamed(name: string): Deno.PointerValue {
  const c = withDrivers();
  const driver = c.GDALGetDriverByName(cString(name));
  const missing = driver && c.GDALGetMetadataItem(driver, cString("MISSING_PLUGIN_FILENAME"), null);
  return missing ? null : driver;
}

/** Whether this GDAL has a driver, such as `"GRIB"`. */
export function hasDriver(name: string): boolean {
  return !!driverNamed(name);
}

const KINDS = { raster: 0x02, vector: 0x04, arrays: 0x10 };
const VERBOSE_ERROR = 0x40;

/** What to open a file as. */
export type DatasetKind = keyof typeof KINDS;

/** The driver that claims a file by its content and name, without opening it. */
export function identifyDriver(path: string, kind: DatasetKind): string | undefined {
  const c = withDrivers();
  const driver = withGdal(() => c.GDALIdentifyDriverEx(cString(path), KINDS[kind], null, null));
  return driver ? readString(c.GDALGetDriverShortName(driver)) : undefined;
}

/** An open dataset, for use within ffi/. It is safe to dispose twice. */
export interface Dataset extends Disposable {
  readonly pointer: Address;
  /** The driver's short name, such as `"GTiff"`. */
  readonly driver: string;
}

/** Takes charge of a dataset that GDAL returned, or throws a `GdalError` if it returned none. */
export function adoptDataset(pointer: Deno.PointerValue): Dataset {
  if (!pointer) throw gdalError();
  const c = core();
  const driver = c.GDALGetDatasetDriver(pointer);
  let open = true;
  return {
    pointer,
    driver: driver ? readString(c.GDALGetDriverShortName(driver)) : "",
    [Symbol.dispose]() {
      if (open) c.GDALClose(pointer);
      open = false;
    },
  };
}

/** Opens a file to read, within `withGdal`. `options` are such as `"FLATTEN_NESTED_ATTRIBUTES=YES"`. */
export function openDataset(
  path: string,
  kind: DatasetKind,
  { drivers, options }: { drivers?: readonly string[]; options?: readonly string[] } = {},
): Dataset {
  const [allowed, given] = [drivers, options].map((it) => it?.length ? cStrings(it) : null);
  const flags = KINDS[kind] | VERBOSE_ERROR;
  return adoptDataset(withDrivers().GDALOpenEx(cString(path), flags, allowed, given, null));
}

/** Frees memory that GDAL handed over. */
export function gdalFree(pointer: Deno.PointerValue): void {
  core().VSIFree(pointer);
}

/** The strings of a `char **` that ends in NULL. It is not freed. */
export function readStrings(list: Deno.PointerValue): string[] {
  const strings: string[] = [];
  for (let item; list && (item = pointerAt(list, strings.length));) strings.push(readString(item));
  return strings;
}

/** The address that a function wrote into `slot`. */
export function addressIn(slot: BigUint64Array): Deno.PointerValue {
  return Deno.UnsafePointer.create(slot[0]);
}
