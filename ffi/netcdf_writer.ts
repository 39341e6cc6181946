/** Writes a netCDF-4 file through libnetcdf. */
import { cString, cStrings } from "./memory.ts";
import { check, GLOBAL, netcdf, sizes, TYPES } from "./netcdf_symbols.ts";

type Attributes = Readonly<Record<string, string | number | readonly number[] | readonly string[]>>;

/** A variable to be written. */
export interface NetcdfDefinition {
  name: string;
  type: "int32" | "float32" | "float64" | "string";
  dims: readonly string[];
  shape: readonly number[];
  attributes: Attributes;
  /** With these it is compressed. */
  chunks?: readonly number[];
}

const [NETCDF4, CHUNKED] = [0x1000, 0];

/** The attributes that must have their variable's type. */
const TYPED_AS_VARIABLE = ["_FillValue", "flag_values"];

/** A file in the making: define every variable, write their values, then `close`. */
export class NetcdfWriter implements Disposable {
  #id: number | undefined;
  readonly #dims = new Map<string, number>();

  /** `path` must be absolute, so that libnetcdf cannot take it for a URL. */
  constructor(path: string, attributes: Attributes) {
    const id = new Int32Array(1);
    check(netcdf().nc_create(cString(path), NETCDF4, id));
    this.#id = id[0];
    this.putAttributes(GLOBAL, attributes, "float64");
  }

  /** Gives attributes to the variable of that id and type. */
  putAttributes(id: number, attributes: Attributes, type: NetcdfDefinition["type"]): void {
    const [nc, file] = [netcdf(), this.#id!];
    for (const [name, value] of Object.entries(attributes)) {
      const values = [value].flat();
      if (typeof values[0] === "number") {
        const code = TYPES.indexOf(TYPED_AS_VARIABLE.includes(name) ? type : "float64");
        const numbers = Float64Array.from(values as number[]);
        check(nc.nc_put_att_double(file, id, cString(name), code, BigInt(numbers.length), numbers));
      } else {
        const text = cString(values.join(" "));
        check(nc.nc_put_att_text(file, id, cString(name), BigInt(text.length - 1), text));
      }
    }
  }

  /** Adds a variable, and those of its dimensions that are new. Returns its id. */
  define({ name, type, dims, shape, attributes, chunks }: NetcdfDefinition): number {
    const [nc, file, id] = [netcdf(), this.#id!, new Int32Array(1)];
    dims.forEach((dim, i) => {
      if (this.#dims.has(dim)) return;
      check(nc.nc_def_dim(file, cString(dim), BigInt(shape[i]), id));
      this.#dims.set(dim, id[0]);
    });
    const dimIds = Int32Array.of(...dims.map((dim) => this.#dims.get(dim)!), 0);
    check(nc.nc_def_var(file, cString(name), TYPES.indexOf(type), dims.length, dimIds, id));
    if (chunks) {
      check(nc.nc_def_var_chunking(file, id[0], CHUNKED, sizes(chunks)));
      check(nc.nc_def_var_deflate(file, id[0], 1, 1, 1));
    }
    this.putAttributes(id[0], attributes, type);
    return id[0];
  }

  /** Writes a block. `values` has the variable's type and the block's length. */
  write(
    id: number,
    start: readonly number[],
    count: readonly number[],
    values: Int32Array | Float32Array | Float64Array | readonly string[],
  ): void {
    if (values.length !== count.reduce((all, length) => all * length, 1)) {
      throw new RangeError(`The array has ${values.length} values, and the block is ${count}`);
    }
    const buffer = ArrayBuffer.isView(values)
      ? values as Int32Array<ArrayBuffer>
      : cStrings(values);
    check(netcdf().nc_put_vara(this.#id!, id, sizes(start), sizes(count), buffer));
  }

  /** Finishes the file. A full disk may show only now. */
  close(): void {
    const id = this.#id!;
    this.#id = undefined;
    check(netcdf().nc_close(id));
  }

  [Symbol.dispose](): void {
    if (this.#id !== undefined) netcdf().nc_close(this.#id);
    this.#id = undefined;
  }
}
