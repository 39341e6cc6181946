/** The functions of libnetcdf that gmtts calls. Each returns a status, which is 0 for success. */
import { GMTError } from "./errors.ts";
import { linkedLibrary } from "./linked.ts";
import { readString } from "./memory.ts";

const [int, size, buffer] = ["i32", "usize", "buffer"] as const;

function status<const Parameters extends readonly Deno.NativeType[]>(
  ...parameters: Parameters
): { parameters: Parameters; result: "i32" } {
  return { parameters, result: "i32" };
}

const SYMBOLS = {
  // const char *nc_strerror(int status)
  nc_strerror: { parameters: [int], result: "pointer" },
  // (const char *path, int mode, int *ncid)
  nc_open: status(buffer, int, buffer),
  nc_create: status(buffer, int, buffer),
  // (int ncid)
  nc_close: status(int),
  nc_enddef: status(int),
  // (int ncid, int mode, int *before)
  nc_set_fill: status(int, int, buffer),
  // (int ncid, int *ndims, int *nvars, int *natts, int *unlimited)
  nc_inq: status(int, buffer, buffer, buffer, buffer),
  // (int ncid, nc_type type, char *name, size_t *size)
  nc_inq_type: status(int, int, buffer, buffer),
  // (int ncid, int varid, const char *name, int to_ncid, int to_varid)
  nc_copy_att: status(int, int, buffer, int, int),
  // (int ncid, int *count, int *ids)
  nc_inq_grps: status(int, buffer, buffer),
  nc_inq_varids: status(int, buffer, buffer),
  // (int ncid, char *name)
  nc_inq_grpname: status(int, buffer),
  // (int ncid, const char *name, int *group)
  nc_inq_grp_ncid: status(int, buffer, buffer),
  // (int ncid, int dimid, char *name, size_t *length)
  nc_inq_dim: status(int, int, buffer, buffer),
  // (int ncid, int varid, char *name, nc_type *type, int *ndims, int *dimids, int *natts)
  nc_inq_var: status(int, int, buffer, buffer, buffer, buffer, buffer),
  // (int ncid, int varid, int *natts)
  nc_inq_varnatts: status(int, int, buffer),
  // (int ncid, int varid, int *storage, size_t *chunks)
  nc_inq_var_chunking: status(int, int, buffer, buffer),
  // (int ncid, int varid, int *no_fill, void *fill)
  nc_inq_var_fill: status(int, int, buffer, buffer),
  // (int ncid, nc_type type, char *name, size_t *size, nc_type *base, size_t *fields, int *class)
  nc_inq_user_type: status(int, int, buffer, buffer, buffer, buffer, buffer),
  // (int ncid, int varid, int index, char *name)
  nc_inq_attname: status(int, int, int, buffer),
  // (int ncid, int varid, const char *name, nc_type *type, size_t *length)
  nc_inq_att: status(int, int, buffer, buffer, buffer),
  // (int ncid, int varid, const char *name, void *values)
  nc_get_att: status(int, int, buffer, buffer),
  nc_get_att_double: status(int, int, buffer, buffer),
  // (int ncid, int varid, const size_t *start, const size_t *count, void *values)
  nc_get_vara: status(int, int, buffer, buffer, buffer),
  nc_get_vara_double: status(int, int, buffer, buffer, buffer),
  nc_put_vara: status(int, int, buffer, buffer, buffer),
  // (size_t count, char **strings)
  nc_free_string: status(size, buffer),
  // (int ncid, int varid, size_t bytes, size_t slots, float preemption)
  nc_set_var_chunk_cache: status(int, int, size, size, "f32"),
  // (int ncid, const char *name, size_t length, int *dimid)
  nc_def_dim: status(int, buffer, size, buffer),
  // (int ncid, const char *name, nc_type type, int ndims, const int *dimids, int *varid)
  nc_def_var: status(int, buffer, int, int, buffer, buffer),
  // (int ncid, int varid, int storage, const size_t *chunks)
  nc_def_var_chunking: status(int, int, int, buffer),
  // (int ncid, int varid, int shuffle, int deflate, int level)
  nc_def_var_deflate: status(int, int, int, int, int),
  // (int ncid, int varid, const char *name, size_t length, const char *text)
  nc_put_att_text: status(int, int, buffer, size, buffer),
  // (int ncid, int varid, const char *name, nc_type type, size_t length, const double *values)
  nc_put_att_double: status(int, int, buffer, int, size, buffer),
  // HDF5's own, which libnetcdf links. ssize_t (hid_t file, unsigned types, size_t most, hid_t *ids)
  H5Fget_obj_ids: { parameters: ["i64", "u32", size, buffer], result: "isize", optional: true },
  // int (hid_t id)
  H5Idec_ref: { parameters: ["i64"], result: int, optional: true },
} as const;

/** libnetcdf's functions, bound at first use. */
export const netcdf: () => Deno.DynamicLibrary<typeof SYMBOLS>["symbols"] = linkedLibrary(
  "netCDF",
  "netcdf.dll",
  SYMBOLS,
);

/** libnetcdf refused. The message is its own, such as `HDF error`. */
export class NetcdfError extends GMTError {
  /** Its code, or the system's if it is positive. */
  readonly status: number;

  constructor(status: number) {
    super(readString(netcdf().nc_strerror(status)).replace(/^NetCDF: /, ""));
    this.status = status;
  }
}

/** Throws unless `status` means success. */
export function check(status: number): void {
  if (status) throw new NetcdfError(status);
}

/** A `size_t[]`. It is never empty, since an empty buffer would be passed as NULL. */
export function sizes(values: readonly number[]): BigUint64Array<ArrayBuffer> {
  return BigUint64Array.from([...values, 0], BigInt);
}

/** netCDF's types, each at the index that is its code. */
export const TYPES = [
  undefined,
  "int8",
  "char",
  "int16",
  "int32",
  "float32",
  "float64",
  "uint8",
  "uint16",
  "uint32",
  "int64",
  "uint64",
  "string",
] as const;

/** The name of one of netCDF's types. */
export type NetcdfType = NonNullable<(typeof TYPES)[number]>;

/** The id that stands for a file or a group as a whole, in place of a variable's. */
export const GLOBAL = -1;
