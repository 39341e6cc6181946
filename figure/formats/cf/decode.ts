/** From stored numbers to values: signs, missing values, valid ranges and packing. */
import { warn } from "../../../ffi/warnings.ts";
import type { ArrayVariable, StoredNumbers } from "../array_source.ts";
import { numbersOf, textOf } from "./attributes.ts";
import { allocate, type LazyArray, sizeOf, type Values } from "./lazy_array.ts";

/** How a variable is stored. */
export interface Encoding {
  /** Whether signed integers stand for unsigned ones, which classic netCDF lacks. */
  unsigned: boolean;
  /** The stored numbers that mean no value. */
  missing: number[];
  /** The least and the greatest stored number that is a value. */
  valid: [number, number];
  scale: number;
  offset: number;
}

/** The attributes that say how values are stored, and so are untrue of decoded ones. */
export const ENCODING_ATTRIBUTES: readonly string[] = [
  ...["_FillValue", "missing_value", "MissingValue", "_Unsigned"],
  ...["valid_range", "valid_min", "valid_max", "scale_factor", "add_offset", "calibrated_nt"],
];

const UNSIGNED = { int8: Uint8Array, int16: Uint16Array, int32: Uint32Array };

/** Reads a variable's attributes. With `validRange` false, every number but the missing is a value. */
export function encodingOf(variable: ArrayVariable, validRange = true): Encoding {
  const { attributes, attributeTypes, type } = variable;
  const numbers = (name: string) => numbersOf(attributes, name);
  const scale = numbers("scale_factor")[0] || 1;
  // HDF4 takes its offset away before it scales.
  const offset = (numbers("add_offset")[0] || 0) * ("calibrated_nt" in attributes ? -scale : 1);
  const [integer, packed] = [type.includes("int"), scale !== 1 || offset !== 0];
  const range = numbers("valid_range");
  const bits = Object.hasOwn(UNSIGNED, type) ? Number(type.slice(3)) : 0;
  const unsigned = bits > 0 && (
    /^true$/i.test(textOf(attributes, "_Unsigned")) || range[0] >= 0 && range[1] < 0 ||
    type === "int8" && !packed && range[0] >= 0 && range[1] > 127 && range[1] < 256
  );
  const ownBits = unsigned || type.startsWith("uint") ? Number(/\d+/.exec(type)![0]) : 0;
  const stored = (value: number) =>
    type === "float32"
      ? Math.fround(value)
      : ownBits && value < 0 && value >= -(2 ** (ownBits - 1))
      ? value + 2 ** ownBits
      : value;

  const fill = "_FillValue" in attributes || unsigned ? [] : [variable.defaultFill ?? NaN];
  const missing = [...["_FillValue", "missing_value", "MissingValue"].flatMap(numbers), ...fill]
    .flatMap((value) =>
      // A float as the attribute of doubles was rounded, and the values may not have been.
      type === "float64" && Math.fround(value) === value && Math.abs(value) < 1e38
        ? [value, Number.isInteger(value) && Math.abs(value) < 1e8 ? value : +value.toPrecision(7)]
        : [stored(value)]
    );

  const valid: [number, number] = [-Infinity, Infinity];
  for (const [end, name] of validRange ? ["valid_min", "valid_max"].entries() : []) {
    const [key, limit] = range.length === 2
      ? ["valid_range", range[end]]
      : [name, numbers(name)[0]];
    if (limit === undefined || Number.isNaN(limit)) continue;
    // Against CF, some files give the range of packed integers in unpacked units, as floats.
    const unpacked = integer && packed &&
      (attributeTypes?.[key]?.startsWith("float") ?? !range.concat(limit).every(Number.isInteger));
    if (unpacked) {
      const side = scale < 0 ? 1 - end : end;
      valid[side] = (limit - offset) / scale + (side ? 0.5 : -0.5);
    } else valid[end] = end || unsigned || type === "float32" ? stored(limit) : limit;
  }
  return {
    unsigned,
    missing: [...new Set(missing)].filter((value) => !Number.isNaN(value)),
    valid: valid[0] < valid[1] ? valid : [-Infinity, Infinity],
    scale,
    offset,
  };
}

/** Decodes `stored` into `values`, which may be the same array. Counts those out of the valid range. */
function decode(stored: StoredNumbers, values: Values, encoding: Encoding): number {
  const { missing, valid: [least, most], scale, offset } = encoding;
  // The loops below then meet two types of array and not eight, which keeps them fast.
  if (stored !== values) values.set(stored);
  const length = values.length;
  for (const none of missing) {
    for (let i = values.indexOf(none); i >= 0 && i < length; i++) {
      if (values[i] === none) values[i] = NaN;
    }
  }
  let invalid = 0;
  if (least > -Infinity || most < Infinity) {
    for (let i = 0; i < length; i++) {
      if (!(values[i] < least || values[i] > most)) continue;
      values[i] = NaN;
      invalid++;
    }
  }
  if (scale !== 1 || offset !== 0) {
    for (let i = 0; i < length; i++) values[i] = values[i] * scale + offset;
  }
  return invalid;
}

/** A variable of numbers, decoded as it is read. A dimension that it has twice is renamed. */
export function decoded(
  variable: ArrayVariable,
  encoding: Encoding = encodingOf(variable),
): LazyArray {
  const { type, shape, chunks } = variable;
  const double = /int32|64/.test(type) ||
    [encoding.scale, encoding.offset].some((it) => Math.fround(it) !== it);
  const inPlace = type === (double ? "float64" : "float32");
  let warned = false;
  return {
    dims: variable.dims.map((dim, i, all) => all.indexOf(dim) < i ? `${dim}_${i + 1}` : dim),
    shape,
    double,
    chunks,
    read(slab, spare) {
      const values = allocate(double, sizeOf(slab.count), spare);
      let stored = variable.read(slab, inPlace ? values : undefined) as StoredNumbers;
      if (encoding.unsigned) {
        const { buffer, byteOffset, length } = stored;
        stored = new UNSIGNED[type as "int8"](buffer as ArrayBuffer, byteOffset, length);
      }
      const invalid = decode(stored, values, encoding);
      if (!warned && invalid > 100 && invalid > values.length / 2) {
        warned = true;
        warn(
          variable.name,
          "Most values are outside the valid range that the file gives, and so count as missing. " +
            "openCube with validRange: false keeps them",
        );
      }
      return values;
    },
  };
}
