/** Reads a netCDF file through libnetcdf. Only names, numbers and arrays come out. */
import { addressOf, cString, decodeBytes, pointerAt, readString } from "./memory.ts";
import { check, GLOBAL, netcdf, type NetcdfType, sizes, TYPES } from "./netcdf_symbols.ts";
import type { NumericArray } from "./types.ts";

/** An attribute. Text is a list of one string. */
export interface NetcdfAttribute {
  name: string;
  type: NetcdfType;
  values: number[] | string[];
}

/** A variable, as its file's header describes it. */
export interface NetcdfVariable {
  /** The names of the groups that it lies in, the outermost first. */
  groups: string[];
  id: number;
  name: string;
  /** An enumeration has the type of its numbers. */
  type: NetcdfType;
  dims: string[];
  shape: number[];
  chunks?: number[];
  /** Whether what was never written holds the fill value. */
  filled: boolean;
  attributes: NetcdfAttribute[];
}

const [NAME_BYTES, MOST_DIMENSIONS] = [257, 1024];
const [CHUNKED, ENUMERATION] = [0, 15];

/** Enough for the chunks that one layer lies in, where they are not many layers deep. */
const CHUNK_CACHE_BYTES = 48n << 20n;

function nameFrom(ask: (name: Uint8Array<ArrayBuffer>) => number): string {
  const name = new Uint8Array(NAME_BYTES);
  check(ask(name));
  return decodeBytes(name);
}

function idsFrom(
  ask: (count: Int32Array<ArrayBuffer>, ids: Int32Array<ArrayBuffer> | null) => number,
): number[] {
  const count = new Int32Array(1);
  check(ask(count, null));
  const ids = new Int32Array(count[0]);
  if (ids.length) check(ask(count, ids));
  return [...ids];
}

function stringsFrom(count: number, ask: (list: BigUint64Array<ArrayBuffer>) => number): string[] {
  if (!count) return [];
  const list = new BigUint64Array(count);
  const address = addressOf(list);
  check(ask(list));
  const texts = Array.from(list, (_, i) => readString(pointerAt(address, i)));
  netcdf().nc_free_string(BigInt(count), list);
  return texts;
}

/** The attributes of plain types. One that libnetcdf cannot read, as in some HDF5, is left out. */
function attributesOf(group: number, id: number): NetcdfAttribute[] {
  const nc = netcdf();
  const [count, code, size] = [new Int32Array(1), new Int32Array(1), new BigUint64Array(1)];
  if (nc.nc_inq_varnatts(group, id, count)) return [];
  const attributes: NetcdfAttribute[] = [];
  for (let i = 0; i < count[0]; i++) {
    const key = new Uint8Array(NAME_BYTES);
    if (nc.nc_inq_attname(group, id, i, key) || nc.nc_inq_att(group, id, key, code, size)) continue;
    const [name, type, length] = [decodeBytes(key), TYPES[code[0]], Number(size[0])];
    if (type === "string") {
      const values = stringsFrom(length, (list) => nc.nc_get_att(group, id, key, list));
      attributes.push({ name, type, values });
    } else if (type === "char") {
      const text = new Uint8Array(length + 1);
      check(nc.nc_get_att(group, id, key, text));
      attributes.push({ name, type, values: [decodeBytes(text)] });
    } else if (type && length) {
      const values = new Float64Array(length);
      check(nc.nc_get_att_double(group, id, key, values));
      attributes.push({ name, type, values: [...values] });
    }
  }
  return attributes;
}

function typeOf(group: number, code: number): NetcdfType | undefined {
  if (code < TYPES.length) return TYPES[code];
  const [base, kind] = [new Int32Array(1), new Int32Array(1)];
  const failed = netcdf().nc_inq_user_type(group, code, null, null, base, null, kind);
  return !failed && kind[0] === ENUMERATION ? TYPES[base[0]] : undefined;
}

/** The variables of a group and of those within it, but for compound, opaque and ragged ones. */
function variablesIn(group: number, groups: string[]): NetcdfVariable[] {
  const nc = netcdf();
  const [code, rank, flag] = [0, 0, 0].map(() => new Int32Array(1));
  const [dimIds, length] = [new Int32Array(MOST_DIMENSIONS), new BigUint64Array(1)];
  const own = idsFrom((count, ids) => nc.nc_inq_varids(group, count, ids)).flatMap((id) => {
    const name = nameFrom((name) => nc.nc_inq_var(group, id, name, code, rank, dimIds, null));
    const type = typeOf(group, code[0]);
    if (!type) return [];
    const shape: number[] = [];
    const dims = Array.from(dimIds.subarray(0, rank[0]), (dim) => {
      const name = nameFrom((name) => nc.nc_inq_dim(group, dim, name, length));
      shape.push(Number(length[0]));
      return name;
    });
    const block = sizes(shape);
    const chunked = !nc.nc_inq_var_chunking(group, id, flag, block) && flag[0] === CHUNKED;
    const chunks = chunked ? shape.map((_, i) => Number(block[i])) : undefined;
    const filled = !nc.nc_inq_var_fill(group, id, flag, null) && !flag[0];
    const attributes = attributesOf(group, id);
    return [{ groups, id, name, type, dims, shape, chunks, filled, attributes }];
  });
  const inner = idsFrom((count, ids) => nc.nc_inq_grps(group, count, ids)).flatMap((id) =>
    variablesIn(id, [...groups, nameFrom((name) => nc.nc_inq_grpname(id, name))])
  );
  return [...own, ...inner];
}

const BYTES: Partial<Record<NetcdfType, number>> = {
  char: 1,
  int8: 1,
  uint8: 1,
  int16: 2,
  uint16: 2,
  int32: 4,
  uint32: 4,
  float32: 4,
};

/** The files, datasets, groups and attributes that HDF5 has open, the files first. */
function openInHdf5(): bigint[] {
  const [ALL_FILES, KINDS] = [31n, 1 | 2 | 4 | 16];
  const ids = new BigInt64Array(1 << 13);
  const count = netcdf().H5Fget_obj_ids?.(ALL_FILES, KINDS, BigInt(ids.length), ids) ?? 0;
  return Number(count) < ids.length ? [...ids.subarray(0, Math.max(0, Number(count)))] : [];
}

/** An open file. Disposing closes it. */
export class NetcdfReader implements Disposable {
  #id: number | undefined;
  readonly #cached = new Set<NetcdfVariable>();

  /** `path` must be absolute, so that libnetcdf cannot take it for a URL. */
  constructor(path: string) {
    const id = new Int32Array(1);
    const before = new Set(openInHdf5());
    const status = netcdf().nc_open(cString(path), 0, id);
    // libnetcdf leaves a damaged file open, and HDF5 would answer from it even once it is replaced.
    for (const left of status ? openInHdf5().reverse() : []) {
      if (!before.has(left)) netcdf().H5Idec_ref?.(left);
    }
    check(status);
    this.#id = id[0];
  }

  attributes(): NetcdfAttribute[] {
    return attributesOf(this.#id!, GLOBAL);
  }

  variables(): NetcdfVariable[] {
    return variablesIn(this.#id!, []);
  }

  #groupOf({ groups }: NetcdfVariable): number {
    const id = Int32Array.of(this.#id!);
    for (const name of groups) check(netcdf().nc_inq_grp_ncid(id[0], cString(name), id));
    return id[0];
  }

  /** Fills `into` with a block of numbers or characters. Integers of 64 bits come as doubles. */
  read(
    variable: NetcdfVariable,
    start: readonly number[],
    count: readonly number[],
    into: NumericArray,
  ): void {
    const bytes = count.reduce((all, length) => all * length, BYTES[variable.type] ?? 8);
    if (bytes !== into.byteLength || count.length !== variable.shape.length) {
      throw new RangeError(`The array has ${into.byteLength} bytes, and the block ${bytes}`);
    }
    if (!bytes) return;
    const [nc, group] = [netcdf(), this.#groupOf(variable)];
    if (variable.chunks && variable.shape.length > 1 && !this.#cached.has(variable)) {
      this.#cached.add(variable);
      nc.nc_set_var_chunk_cache(group, variable.id, CHUNK_CACHE_BYTES, 4133n, 1);
    }
    const get = variable.type.endsWith("int64") ? nc.nc_get_vara_double : nc.nc_get_vara;
    check(get(group, variable.id, sizes(start), sizes(count), into as Uint8Array<ArrayBuffer>));
  }

  /** A block of a variable of the type `string`. */
  readStrings(
    variable: NetcdfVariable,
    start: readonly number[],
    count: readonly number[],
  ): string[] {
    const group = this.#groupOf(variable);
    return stringsFrom(
      count.reduce((all, length) => all * length, 1),
      (list) => netcdf().nc_get_vara(group, variable.id, sizes(start), sizes(count), list),
    );
  }

  [Symbol.dispose](): void {
    if (this.#id !== undefined) netcdf().nc_close(this.#id);
    this.#id = undefined;
  }
}
