/** A netCDF file as an `ArraySource`. */
import { decodeBytes } from "../../../ffi/memory.ts";
import type { NetcdfAttribute, NetcdfReader, NetcdfVariable } from "../../../ffi/netcdf_reader.ts";
import { NetcdfError, type NetcdfType } from "../../../ffi/netcdf_symbols.ts";
import { GMTFileError } from "../../system/errors.ts";
import { absolute, statOf } from "../../system/files.ts";
import type { ArraySource, ArrayVariable, Attributes, StoredType } from "../array_source.ts";
import { withReader } from "./handles.ts";
import { checkNetcdfLength, containerOf } from "./signature.ts";

const ARRAYS = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int64: Float64Array,
  uint64: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
};

/** Bytes have none, since any of their values may be meant. */
const DEFAULT_FILLS: Partial<Record<NetcdfType, number>> = {
  int16: -32767,
  uint16: 65535,
  int32: -2147483647,
  uint32: 4294967295,
  int64: -(2 ** 63),
  uint64: 2 ** 64,
  float32: 15 * 2 ** 119,
  float64: 15 * 2 ** 119,
};

/** What some of libnetcdf's codes mean for a file that is being read. */
const CAUSES: Record<number, string> = {
  [-101]: "it is damaged, or another program is writing it",
  [-128]: "this build of the netCDF library lacks its format",
  [-136]: "it is compressed with a filter that HDF5 lacks here. Install HDF5's plugins " +
    "(hdf5plugin on conda-forge) and set HDF5_PLUGIN_PATH to their folder",
};

type WithReader = <T>(use: (reader: NetcdfReader) => T) => T;

const storedType = (type: NetcdfType): StoredType => type === "char" ? "string" : type;

function recordOf(attributes: NetcdfAttribute[]): Attributes {
  return Object.fromEntries(
    attributes.map(({ name, values }) => [name, values.length === 1 ? values[0] : values]),
  );
}

function variableOf(variable: NetcdfVariable, open: WithReader): ArrayVariable {
  const { type, attributes } = variable;
  // The last dimension of characters is the length of their strings.
  const rank = type === "char" ? Math.max(variable.dims.length - 1, 0) : variable.dims.length;
  const shape = variable.shape.slice(0, rank);
  return {
    name: [...variable.groups, variable.name].join("/"),
    dims: variable.dims.slice(0, rank),
    shape,
    type: storedType(type),
    attributes: recordOf(attributes),
    attributeTypes: Object.fromEntries(attributes.map((it) => [it.name, storedType(it.type)])),
    chunks: variable.chunks?.slice(0, rank),
    defaultFill: variable.filled || type.startsWith("float") ? DEFAULT_FILLS[type] : undefined,
    read({ start, count } = { start: shape.map(() => 0), count: shape }, into) {
      const length = count.reduce((all, each) => all * each, 1);
      if (type === "string") return open((file) => file.readStrings(variable, start, count));
      if (type !== "char") {
        const values = into ?? new ARRAYS[type](length);
        open((file) => file.read(variable, start, count, values));
        return values;
      }
      const last = variable.shape.slice(rank);
      const width = last[0] ?? 1;
      const text = new Uint8Array(length * width);
      open((file) => file.read(variable, [...start, 0], [...count, ...last], text));
      return Array.from(
        { length },
        (_, i) => decodeBytes(text.subarray(i * width, (i + 1) * width)).trimEnd(),
      );
    },
  };
}

/** What tells one version of a file from the next. */
function versionOf(path: string): string {
  const info = statOf(path);
  return `${info?.ino} ${info?.size} ${info?.mtime?.getTime()}`;
}

/** Whether a file is netCDF, or HDF that libnetcdf can open, going by its content. */
export function isNetcdf(path: string): boolean {
  const container = statOf(path)?.isFile ? containerOf(path) : undefined;
  if (container !== "HDF4") return container !== undefined;
  try {
    return withReader(absolute(path), () => true);
  } catch (error) {
    if (error instanceof NetcdfError) return false;
    throw error;
  }
}

/** Reads the header of a netCDF file. Values are read when they are asked for. */
export function openNetcdf(path: string): ArraySource {
  checkNetcdfLength(path);
  const whole = absolute(path);
  const version = versionOf(whole);
  const refuse = (why: string, cause?: unknown) =>
    new GMTFileError(`Cannot read ${JSON.stringify(path)}: ${why}`, { cause });
  const open: WithReader = (use) => {
    if (versionOf(whole) !== version) {
      throw refuse("it was changed or removed after it was opened. Open it again");
    }
    try {
      return withReader(whole, use);
    } catch (error) {
      if (!(error instanceof NetcdfError)) throw error;
      const why = CAUSES[error.status] ?? "it is damaged, or not netCDF";
      throw refuse(`${why} (netCDF says: ${error.message})`, error);
    }
  };
  return open((file) => ({
    path,
    format: containerOf(path) === "HDF4" ? "HDF4" : "netCDF",
    attributes: recordOf(file.attributes()),
    variables: file.variables().map((variable) => variableOf(variable, open)),
  }));
}
