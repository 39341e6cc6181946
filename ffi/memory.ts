/** C strings, arrays and structs. */
import { GMTError } from "./errors.ts";
import { GMT } from "./layout.ts";
import type { NumericArray } from "./types.ts";

const encoder = new TextEncoder();
const decoder = new TextDecoder();
const View = Deno.UnsafePointerView;

/** An address that is not NULL. */
export type Address = Deno.PointerObject;

function refuseZero(text: string): void {
  if (text.includes("\0")) {
    throw new GMTError(`Cannot pass ${JSON.stringify(text)} to GMT: it holds a zero character`);
  }
}

/** Text as UTF-8, ended by a zero. */
export function cString(text: string): Uint8Array<ArrayBuffer> {
  refuseZero(text);
  return encoder.encode(`${text}\0`);
}

/** The address of an array, valid for as long as the array is held. */
export function addressOf(array: ArrayBufferView): Address {
  // Asking for the buffer moves a small array off V8's heap, where it could change address.
  return Deno.UnsafePointer.offset(
    Deno.UnsafePointer.of(array.buffer as ArrayBuffer)!,
    array.byteOffset,
  )!;
}

/** A `char *[]` ended by NULL. The strings lie behind it in the same buffer. */
export function cStrings(texts: readonly string[]): BigUint64Array<ArrayBuffer> {
  const joined = encoder.encode(`${texts.join("\0")}\0`);
  const start = (texts.length + 1) * 8;
  const buffer = new ArrayBuffer(start + joined.length);
  new Uint8Array(buffer, start).set(joined);
  const pointers = new BigUint64Array(buffer, 0, texts.length + 1);
  const base = Deno.UnsafePointer.value(Deno.UnsafePointer.of(buffer)) + BigInt(start);
  for (let i = 0, at = 0; i < texts.length; i++, at = joined.indexOf(0, at) + 1) {
    refuseZero(texts[i]);
    pointers[i] = base + BigInt(at);
  }
  return pointers;
}

/** The text up to the first zero. Bytes that are not UTF-8 are taken as Latin-1. */
export function decodeBytes(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  const content = end < 0 ? bytes : bytes.subarray(0, end);
  const text = decoder.decode(content);
  return text.includes("\ufffd") ? new TextDecoder("latin1").decode(content) : text;
}

/** The string at an address, whatever its encoding. NULL is the empty string. */
export function readString(address: Deno.PointerValue): string {
  if (!address) return "";
  try {
    const text = View.getCString(address);
    if (!text.includes("\ufffd")) return text;
  } catch {
    // Not UTF-8.
  }
  const view = new View(address);
  let length = 0;
  while (view.getUint8(length)) length++;
  return decodeBytes(new Uint8Array(View.getArrayBuffer(address, length)));
}

/** GMT's own memory as a buffer. It must not outlive the data that it shows. */
export function borrow(address: Address, bytes: number): ArrayBuffer {
  return bytes ? View.getArrayBuffer(address, bytes) : new ArrayBuffer(0);
}

/** Copies GMT's memory into an array of ours. */
export function copyInto(address: Address, target: NumericArray): void {
  if (target.length) View.copyInto(address, target as Uint8Array<ArrayBuffer>);
}

/** The `index`th address of an array of them. */
export function pointerAt(array: Address, index: number): Deno.PointerValue {
  return new View(array).getPointer(index * 8);
}

/** Stores an address in a C variable. */
export function setPointer(variable: Address, value: Deno.PointerValue): void {
  new BigUint64Array(borrow(variable, 8))[0] = Deno.UnsafePointer.value(value);
}

/** Typed access to a struct, by the names in its table of offsets. */
export class Struct<Field extends string> {
  readonly #view: Deno.UnsafePointerView;
  readonly #offsets: Readonly<Record<Field, number>>;

  constructor(address: Deno.PointerValue, offsets: Readonly<Record<Field, number>>) {
    if (!address) throw new GMTError("Cannot read GMT's result: it is empty");
    this.#view = new View(address);
    this.#offsets = offsets;
  }

  u32(field: Field, index = 0): number {
    return this.#view.getUint32(this.#offsets[field] + 4 * index);
  }

  u64(field: Field): number {
    return Number(this.#view.getBigUint64(this.#offsets[field]));
  }

  f64(field: Field, index = 0): number {
    return this.#view.getFloat64(this.#offsets[field] + 8 * index);
  }

  pointer(field: Field): Deno.PointerValue {
    return this.#view.getPointer(this.#offsets[field]);
  }

  /** A `char[]` that lies in the struct itself. */
  chars(field: Field, length: number): string {
    return decodeBytes(new Uint8Array(this.#view.getArrayBuffer(length, this.#offsets[field])));
  }

  /** The bytes of a field, for writing. */
  bytes(field: Field, length: number): DataView {
    return new DataView(this.#view.getArrayBuffer(length, this.#offsets[field]));
  }
}

const TYPES = [
  [Float64Array, GMT.DOUBLE],
  [Float32Array, GMT.FLOAT],
  [Int32Array, GMT.INT],
  [Uint32Array, GMT.UINT],
  [Int16Array, GMT.SHORT],
  [Uint16Array, GMT.USHORT],
  [Int8Array, GMT.CHAR],
  [Uint8Array, GMT.UCHAR],
  [Uint8ClampedArray, GMT.UCHAR],
] as const;

/** An array that GMT can read, with GMT's code for its type. Others are widened to doubles. */
export function typed(values: ArrayLike<number>): [NumericArray, number] {
  const known = TYPES.find(([type]) => values instanceof type);
  return known ? [values as NumericArray, known[1]] : [Float64Array.from(values), GMT.DOUBLE];
}

/** A copy, as doubles, of `length` values of one of GMT's types. */
export function readNumbers(address: Address, code: number, length: number): Float64Array {
  const type = TYPES.find((entry) => entry[1] === code)?.[0];
  if (!type) throw new GMTError(`Cannot read GMT's result: its number type is ${code}`);
  return new Float64Array(new type(borrow(address, length * type.BYTES_PER_ELEMENT)));
}
