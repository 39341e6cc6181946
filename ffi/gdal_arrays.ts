/** Files of named N-dimensional arrays, such as Zarr and HDF, through GDAL's multidimensional API. */
import {
  addressIn,
  type Dataset,
  GdalError,
  gdalError,
  gdalFree,
  gdalSymbols,
  openDataset,
  readStrings,
  withGdal,
} from "./gdal.ts";
import { wktAt } from "./gdal_crs.ts";
import { GDAL_TYPES } from "./gdal_raster.ts";
import { type Address, addressOf, borrow, cString, pointerAt, readString } from "./memory.ts";
import type { NumericArray } from "./types.ts";

const BUFFERS = ["buffer", "buffer", "buffer", "buffer"] as const;
const GET = { parameters: ["pointer"], result: "pointer" } as const;
const GET_WITH = { parameters: ["pointer", "buffer"], result: "pointer" } as const;
const OPEN = { parameters: ["pointer", "buffer", "buffer"], result: "pointer" } as const;
const GET_NUMBER = { parameters: ["pointer", "buffer"], result: "f64" } as const;
const RELEASE = { parameters: ["pointer"], result: "void" } as const;
const RELEASE_LIST = { parameters: ["pointer", "usize"], result: "void" } as const;

const api = gdalSymbols({
  GDALDatasetGetRootGroup: GET,
  // char **GDALGroupGetGroupNames(GDALGroupH, char **options), and the arrays'
  GDALGroupGetGroupNames: GET_WITH,
  GDALGroupGetMDArrayNames: GET_WITH,
  // GDALGroupH GDALGroupOpenGroup(GDALGroupH, const char *name, char **options), and an array
  GDALGroupOpenGroup: OPEN,
  GDALGroupOpenMDArray: OPEN,
  // GDALAttributeH *GDALGroupGetAttributes(GDALGroupH, size_t *count, char **options), and an array's
  GDALGroupGetAttributes: OPEN,
  GDALMDArrayGetAttributes: OPEN,
  GDALAttributeGetName: GET,
  GDALAttributeGetDataType: GET,
  GDALAttributeReadAsStringArray: GET,
  // double *GDALAttributeReadAsDoubleArray(GDALAttributeH, size_t *count), and the next two
  GDALAttributeReadAsDoubleArray: GET_WITH,
  GDALMDArrayGetDimensions: GET_WITH,
  GDALMDArrayGetBlockSize: GET_WITH,
  GDALDimensionGetName: GET,
  GDALDimensionGetSize: { parameters: ["pointer"], result: "u64" },
  GDALMDArrayGetDataType: GET,
  GDALMDArrayGetUnit: GET,
  GDALMDArrayGetSpatialRef: GET,
  // double GDALMDArrayGetNoDataValueAsDouble(GDALMDArrayH, int *isSet), and the next two
  GDALMDArrayGetNoDataValueAsDouble: GET_NUMBER,
  GDALMDArrayGetScale: GET_NUMBER,
  GDALMDArrayGetOffset: GET_NUMBER,
  GDALExtendedDataTypeGetClass: { parameters: ["pointer"], result: "i32" },
  GDALExtendedDataTypeGetNumericDataType: { parameters: ["pointer"], result: "i32" },
  GDALExtendedDataTypeCreate: { parameters: ["i32"], result: "pointer" },
  GDALExtendedDataTypeCreateString: { parameters: ["usize"], result: "pointer" },
  GDALGetDataTypeName: { parameters: ["i32"], result: "pointer" },
  // int GDALMDArrayRead(GDALMDArrayH, const GUInt64 *start, const size_t *count, const GInt64 *step,
  //   const GPtrDiff_t *stride, GDALExtendedDataTypeH, void *data, void *dataStart, size_t dataBytes)
  GDALMDArrayRead: {
    parameters: ["pointer", ...BUFFERS, "pointer", "pointer", "pointer", "usize"],
    result: "i32",
  },
  GDALGroupRelease: RELEASE,
  GDALMDArrayRelease: RELEASE,
  GDALExtendedDataTypeRelease: RELEASE,
  GDALReleaseAttributes: RELEASE_LIST,
  GDALReleaseDimensions: RELEASE_LIST,
  OSRRelease: RELEASE,
  CSLDestroy: RELEASE,
});

type Attributes = Record<string, string | number | number[] | string[]>;

/** One array. What GDAL takes out of the attributes is put back, under CF's names. */
export interface ArrayInfo {
  /** Its name, after those of its groups. */
  name: string;
  dims: string[];
  shape: number[];
  chunks: number[];
  /** GDAL's name for the type, such as `"Float32"`; or `"String"` or `"Compound"`. */
  type: string;
  attributes: Attributes;
  noData?: number;
  wkt?: string;
}

function takeStrings(list: Deno.PointerValue): string[] {
  const strings = readStrings(list);
  api().CSLDestroy(list);
  return strings;
}

function takeTypeName(type: Deno.PointerValue): string {
  const c = api();
  const name = [undefined, "String", "Compound"][c.GDALExtendedDataTypeGetClass(type)] ??
    readString(c.GDALGetDataTypeName(c.GDALExtendedDataTypeGetNumericDataType(type)));
  c.GDALExtendedDataTypeRelease(type);
  return name;
}

/** Reads each handle of a list that `get` returns, and has them released. */
function takeList<T>(
  get: (count: BigUint64Array<ArrayBuffer>) => Deno.PointerValue,
  read: (handle: Deno.PointerValue) => T,
  release: (list: Address, count: bigint) => void,
): T[] {
  const count = new BigUint64Array(1);
  const list = get(count);
  if (!list) return [];
  const items = Array.from({ length: Number(count[0]) }, (_, i) => read(pointerAt(list, i)));
  release(list, count[0]);
  return items;
}

function takeNumbers(
  get: (count: BigUint64Array<ArrayBuffer>) => Deno.PointerValue,
  type: Float64ArrayConstructor | BigUint64ArrayConstructor,
): number[] {
  const count = new BigUint64Array(1);
  const list = get(count);
  const stored: Iterable<unknown> = list ? new type(borrow(list, 8 * Number(count[0]))) : [];
  const numbers = Array.from(stored, Number);
  gdalFree(list);
  return numbers;
}

function attributesOf(get: Parameters<typeof takeList>[0]): Attributes {
  const c = api();
  const entries = takeList(get, (handle) => {
    const values = /String|Compound/.test(takeTypeName(c.GDALAttributeGetDataType(handle)))
      ? takeStrings(c.GDALAttributeReadAsStringArray(handle))
      : takeNumbers((count) => c.GDALAttributeReadAsDoubleArray(handle, count), Float64Array);
    return [readString(c.GDALAttributeGetName(handle)), values.length === 1 ? values[0] : values];
  }, c.GDALReleaseAttributes);
  return Object.fromEntries(entries);
}

function describeArray(array: Address, name: string): ArrayInfo {
  const c = api();
  const optional = (get: typeof c.GDALMDArrayGetScale) => {
    const isSet = new Int32Array(1);
    const value = get(array, isSet);
    return isSet[0] ? value : undefined;
  };
  const dimensions = takeList(
    (count) => c.GDALMDArrayGetDimensions(array, count),
    (it) => ({ name: readString(c.GDALDimensionGetName(it)), size: c.GDALDimensionGetSize(it) }),
    c.GDALReleaseDimensions,
  );
  const taken = Object.entries({
    units: readString(c.GDALMDArrayGetUnit(array)) || undefined,
    scale_factor: optional(c.GDALMDArrayGetScale),
    add_offset: optional(c.GDALMDArrayGetOffset),
  }).filter(([, value]) => value !== undefined);
  const srs = c.GDALMDArrayGetSpatialRef(array);
  const wkt = wktAt(srs);
  if (srs) c.OSRRelease(srs);
  return {
    name,
    dims: dimensions.map(({ name }) => name),
    shape: dimensions.map(({ size }) => Number(size)),
    chunks: takeNumbers((count) => c.GDALMDArrayGetBlockSize(array, count), BigUint64Array),
    type: takeTypeName(c.GDALMDArrayGetDataType(array)),
    attributes: {
      ...attributesOf((count) => c.GDALMDArrayGetAttributes(array, count, null)),
      ...Object.fromEntries(taken) as Attributes,
    },
    noData: optional(c.GDALMDArrayGetNoDataValueAsDouble),
    wkt,
  };
}

/** Groups may hold links to themselves. */
const DEEPEST = 12;

/** An open file of arrays. Its methods throw a `GdalError`. */
export class GdalArrays implements Disposable {
  readonly #dataset: Dataset;
  readonly #groups: Address[] = [];
  readonly #arrays = new Map<string, Address>();

  constructor(path: string, driver: string) {
    this.#dataset = withGdal(() => openDataset(path, "arrays", { drivers: [driver] }));
    withGdal(() => this.#walk(api().GDALDatasetGetRootGroup(this.#dataset.pointer), "", 0));
  }

  #walk(group: Deno.PointerValue, prefix: string, depth: number): void {
    if (!group) return;
    const c = api();
    this.#groups.push(group);
    for (const name of takeStrings(c.GDALGroupGetMDArrayNames(group, null))) {
      if (this.#arrays.has(prefix + name)) continue;
      const array = c.GDALGroupOpenMDArray(group, cString(name), null);
      if (array) this.#arrays.set(prefix + name, array);
    }
    for (const name of depth < DEEPEST ? takeStrings(c.GDALGroupGetGroupNames(group, null)) : []) {
      this.#walk(c.GDALGroupOpenGroup(group, cString(name), null), `${prefix}${name}/`, depth + 1);
    }
  }

  describe(): { attributes: Attributes; arrays: ArrayInfo[] } {
    return withGdal(() => ({
      attributes: attributesOf((count) =>
        this.#groups.length ? api().GDALGroupGetAttributes(this.#groups[0], count, null) : null
      ),
      arrays: Array.from(this.#arrays, ([name, array]) => describeArray(array, name)),
    }));
  }

  /** Fills `into` with a block of an array. A `BigUint64Array` gets the addresses of strings. */
  read(
    name: string,
    { start, count }: { start: readonly number[]; count: readonly number[] },
    into: NumericArray | BigUint64Array,
  ): void {
    withGdal(() => {
      const [c, array] = [api(), this.#arrays.get(name)];
      if (!array) throw new GdalError(`it no longer has the array ${JSON.stringify(name)}`);
      const code = GDAL_TYPES.get(into.constructor);
      const type = code
        ? c.GDALExtendedDataTypeCreate(code)
        : c.GDALExtendedDataTypeCreateString(0n);
      const [from, counts] = [start, count].map((it) => BigUint64Array.from([...it, 0], BigInt));
      const data = addressOf(into);
      const done = c.GDALMDArrayRead(array, from, counts, null, null, type, data, null, 0n);
      c.GDALExtendedDataTypeRelease(type);
      if (!done) throw gdalError();
    });
  }

  /** A block of an array of text. */
  readText(name: string, block: { start: readonly number[]; count: readonly number[] }): string[] {
    const addresses = new BigUint64Array(block.count.reduce((all, count) => all * count, 1));
    this.read(name, block, addresses);
    return Array.from(addresses, (_, i) => {
      const address = addressIn(addresses.subarray(i));
      const text = readString(address);
      gdalFree(address);
      return text;
    });
  }

  [Symbol.dispose](): void {
    withGdal(() => {
      this.#arrays.forEach((array) => api().GDALMDArrayRelease(array));
      this.#arrays.clear();
      this.#groups.splice(0).forEach((group) => api().GDALGroupRelease(group));
      this.#dataset[Symbol.dispose]();
    });
  }
}
