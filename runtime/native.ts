/** What an adapter offers of its runtime's FFI, in the names of Deno's types. */

/** An address that is not NULL, in the form that the runtime's FFI takes. */
export type Pointer = number | bigint;

/** The C types of a function. */
export interface Signature {
  parameters: readonly string[];
  result: string;
}

/** A C function. NULL is `null`, and a 64-bit result is a `bigint`. */
export type NativeFunction = (...args: unknown[]) => unknown;

/** One runtime's FFI. */
export interface Native {
  /** Loads a library for good. The result binds its functions, and throws for one that it lacks. */
  open(path: string): (name: string, signature: Signature) => NativeFunction;
  /** A C function that calls `action`, and is never freed. */
  callback(signature: Signature, action: NativeFunction): Pointer;
  pointer(address: bigint): Pointer;
  /** The address of an array that is not empty. */
  addressOf(bytes: Uint8Array): Pointer;
  /** C's memory, with no copy. */
  view(address: Pointer, length: number): ArrayBuffer;
  /** The UTF-8 text up to the first zero. */
  text(address: Pointer): string;
  u8(address: Pointer): number;
  u32(address: Pointer): number;
  u64(address: Pointer): bigint;
  f64(address: Pointer): number;
}
