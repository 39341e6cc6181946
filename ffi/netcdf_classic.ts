/** Copies a netCDF file without groups to the classic format, which opens without HDF5. */
import { cString, decodeBytes } from "./memory.ts";
import { check, GLOBAL, netcdf, sizes } from "./netcdf_symbols.ts";

/** CDF-5 is the classic format that has unsigned types. */
const [CDF5, NO_FILL] = [0x20, 0x100];
const UNLIMITED = 0n;
const [NAME_BYTES, MOST_DIMS] = [257, 1024];

function copyAttributes(from: number, to: number, variable: number): void {
  const [nc, count, name] = [netcdf(), new Int32Array(1), new Uint8Array(NAME_BYTES)];
  check(nc.nc_inq_varnatts(from, variable, count));
  for (let i = 0; i < count[0]; i++) {
    check(nc.nc_inq_attname(from, variable, i, name));
    check(nc.nc_copy_att(from, variable, name, to, variable));
  }
}

function copyContent(from: number, to: number, recordDim?: string): void {
  const nc = netcdf();
  const [dims, variables, type, rank, unused] = Array.from({ length: 5 }, () => new Int32Array(1));
  const [name, size] = [new Uint8Array(NAME_BYTES), new BigUint64Array(1)];
  const ids = new Int32Array(MOST_DIMS);
  check(nc.nc_set_fill(to, NO_FILL, unused));
  check(nc.nc_inq(from, dims, variables, unused, unused));
  // Both files number their dimensions and variables from 0, in the order of definition.
  const lengths = Array.from({ length: dims[0] }, (_, dim) => {
    check(nc.nc_inq_dim(from, dim, name, size));
    check(nc.nc_def_dim(to, name, decodeBytes(name) === recordDim ? UNLIMITED : size[0], unused));
    return Number(size[0]);
  });
  copyAttributes(from, to, GLOBAL);
  const layouts = Array.from({ length: variables[0] }, (_, variable) => {
    check(nc.nc_inq_var(from, variable, name, type, rank, ids, unused));
    check(nc.nc_def_var(to, name, type[0], rank[0], ids, unused));
    copyAttributes(from, to, variable);
    check(nc.nc_inq_type(from, type[0], name, size));
    const shape = Array.from(ids.subarray(0, rank[0]), (dim) => lengths[dim]);
    return { shape, bytes: shape.reduce((all, length) => all * length, Number(size[0])) };
  });
  check(nc.nc_enddef(to));
  const values = new Uint8Array(Math.max(1, ...layouts.map(({ bytes }) => bytes)));
  layouts.forEach(({ shape }, variable) => {
    const [start, count] = [sizes(shape.map(() => 0)), sizes(shape)];
    check(nc.nc_get_vara(from, variable, start, count, values));
    check(nc.nc_put_vara(to, variable, start, count, values));
  });
}

/**
 * Writes `target` with the dimensions, attributes and values of `source`. Both paths are absolute.
 * The variables along `recordDim` are stored side by side, a value of each in turn.
 */
export function copyAsClassic(source: string, target: string, recordDim?: string): void {
  const [nc, from, to] = [netcdf(), new Int32Array(1), new Int32Array(1)];
  check(nc.nc_open(cString(source), 0, from));
  try {
    check(nc.nc_create(cString(target), CDF5, to));
    try {
      copyContent(from[0], to[0], recordDim);
    } catch (error) {
      nc.nc_close(to[0]);
      throw error;
    }
    check(nc.nc_close(to[0]));
  } finally {
    nc.nc_close(from[0]);
  }
}
