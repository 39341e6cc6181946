/** Adds attributes to a grid that GMT has written as netCDF. */
import { linkedLibrary } from "./linked.ts";
import { cString } from "./memory.ts";
import { check, netcdf, TYPES } from "./netcdf_symbols.ts";

const editing = linkedLibrary("netCDF", "netcdf.dll", {
  nc_redef: { parameters: ["i32"], result: "i32" },
  // int nc_inq_varid(int ncid, const char *name, int *varid)
  nc_inq_varid: { parameters: ["i32", "buffer", "buffer"], result: "i32" },
});

const WRITE = 1;

/** Attributes for each variable: one that is there by its number, or a scalar by its name. */
export type Annotations = readonly [number | string, Record<string, string | readonly number[]>][];

/** Puts attributes in a file. A scalar that is not there is made. Numbers take their variable's type. */
export function annotateNetcdf(path: string, annotations: Annotations): void {
  const [nc, file, id, type] = [netcdf(), new Int32Array(1), new Int32Array(1), new Int32Array(1)];
  check(nc.nc_open(cString(path), WRITE, file));
  try {
    check(editing().nc_redef(file[0]));
    for (const [variable, attributes] of annotations) {
      if (typeof variable === "number") id[0] = variable;
      else if (editing().nc_inq_varid(file[0], cString(variable), id)) {
        check(nc.nc_def_var(file[0], cString(variable), TYPES.indexOf("int32"), 0, null, id));
      }
      check(nc.nc_inq_var(file[0], id[0], null, type, null, null, null));
      for (const [name, value] of Object.entries(attributes)) {
        const key = [file[0], id[0], cString(name)] as const;
        const text = typeof value === "string" && cString(value);
        check(
          text ? nc.nc_put_att_text(...key, BigInt(text.length - 1), text) : nc.nc_put_att_double(
            ...key,
            type[0],
            BigInt(value.length),
            Float64Array.from(value as number[]),
          ),
        );
      }
    }
  } finally {
    check(nc.nc_close(file[0]));
  }
}
