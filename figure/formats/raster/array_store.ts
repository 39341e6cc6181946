/** Zarr and HDF as array sources. */
import { type ArrayInfo, GdalArrays } from "../../../ffi/gdal_arrays.ts";
import type { NumericArray } from "../../../ffi/types.ts";
import { GMTFileError } from "../../system/errors.ts";
import { statOf } from "../../system/files.ts";
import type { ArraySource, ArrayVariable, Attributes, StoredType } from "../array_source.ts";
import { heldOpen, reading } from "./gdal_access.ts";
import type { GdalFile } from "./identify.ts";
import { checkRoom } from "./limits.ts";
import { lengthOf, whole } from "./source_parts.ts";
import { fromBase64 } from "../../system/base64.ts";

/** For each of GDAL's types, the one that it is read as. */
const TYPES: Readonly<Record<string, [StoredType, new (length: number) => NumericArray]>> = {
  Byte: ["uint8", Uint8Array],
  Int8: ["int16", Int16Array],
  Int16: ["int16", Int16Array],
  UInt16: ["uint16", Uint16Array],
  Int32: ["int32", Int32Array],
  UInt32: ["uint32", Uint32Array],
  Int64: ["int64", Float64Array],
  UInt64: ["uint64", Float64Array],
  Float16: ["float32", Float32Array],
  Float32: ["float32", Float32Array],
  Float64: ["float64", Float64Array],
  String: ["string", Float64Array],
};

/** An array's attributes in CF's terms. */
function attributesOf(
  { attributes, noData }: ArrayInfo,
  file: GdalFile,
  root: Attributes,
): Attributes {
  const { _FillValue: fill, _ARRAY_DIMENSIONS: _, ...rest } = attributes;
  // The fill value of Zarr 3 is no mark of a gap. xarray writes that as the bytes of a double.
  const isZarr3 = file.driver === "Zarr" && statOf(`${file.path}/zarr.json`);
  const gap = typeof fill === "string" && /^[\w+/]{11}=$/.test(fill)
    ? new Float64Array(fromBase64(fill).buffer)[0]
    : fill ?? (isZarr3 ? undefined : noData);
  // In HDF 4, and so in MODIS's files, the offset is taken away before the scale is applied.
  const { scale_factor: scale = 1, add_offset: offset } = rest;
  const isCalibrated = file.driver === "HDF4" && !/CF|COARDS/.test(String(root.Conventions));
  if (isCalibrated && offset) rest.add_offset = -Number(offset) * Number(scale);
  return gap === undefined ? rest : { ...rest, _FillValue: gap };
}

/** HDF 4 makes up names for unnamed dimensions, and GDAL gives them coordinates that mean nothing. */
function isWorthReading({ name, type }: ArrayInfo): boolean {
  return type in TYPES && !/(^|\/)fakeDim\d+$/.test(name);
}

/** The last two dimensions of an array that has a CRS are its y and x, whatever their names. */
function axisOf({ name, dims }: ArrayInfo, arrays: ArrayInfo[]): Attributes {
  if (dims.length !== 1 || name.split("/").at(-1) !== dims[0]) return {};
  const is = (place: number) =>
    arrays.some((it) => it.wkt && it.dims[1] && it.dims.at(place) === dims[0]);
  return is(-1) ? { axis: "X" } : is(-2) ? { axis: "Y" } : {};
}

/** Opens a Zarr store or an HDF file. */
export function openArrayStore(file: GdalFile): ArraySource {
  const open = () => heldOpen(file, () => new GdalArrays(file.name, file.driver));
  const { attributes, arrays } = reading(file, () => open().describe());
  if (!arrays.length && file.driver === "Zarr" && statOf(`${file.path}/zarr.json`)) {
    throw new GMTFileError(
      `Cannot read ${
        JSON.stringify(file.path)
      }: GDAL finds no array that it can read. Zarr 3 needs ` +
        "GDAL 3.8 or newer, as conda-forge's gmt brings; xarray writes Zarr 2 with zarr_format=2",
    );
  }
  const variables = arrays.filter(isWorthReading).map((array): ArrayVariable => {
    const { name, dims, shape, chunks, wkt } = array;
    const [type, Values] = TYPES[array.type];
    return {
      name,
      dims,
      shape,
      type,
      attributes: { ...axisOf(array, arrays), ...attributesOf(array, file, attributes) },
      chunks: chunks.length && chunks.every(Boolean) ? chunks : undefined,
      crs: wkt,
      read(slab = whole(shape), into) {
        const [length, columns] = [lengthOf(slab), slab.count.at(-1) ?? 1];
        checkRoom(`${JSON.stringify(name)} of ${JSON.stringify(file.path)}`, {
          columns,
          rows: length / columns || 0,
        });
        if (type === "string") {
          return length ? reading(file, () => open().readText(name, slab)) : [];
        }
        const values = into instanceof Values ? into : new Values(length);
        if (length) reading(file, () => open().read(name, slab, values));
        return values as Float64Array;
      },
    };
  });
  return { path: file.path, format: file.driver, attributes, variables };
}
