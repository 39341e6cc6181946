/** Bun's FFI: bun:ffi. */
import { createRequire } from "node:module";
import type { Native, NativeFunction, Pointer, Signature } from "./native.ts";

interface Definition {
  args: string[];
  returns: string;
}

/** The part of bun:ffi that is used here. */
interface BunFfi {
  dlopen(
    path: string,
    table: Record<string, Definition>,
  ): { symbols: Record<string, NativeFunction> };
  JSCallback: new (action: NativeFunction, definition: Definition) => { ptr: number };
  CString: new (address: Pointer) => object;
  ptr(bytes: Uint8Array): number;
  toArrayBuffer(address: Pointer, offset: number, length: number): ArrayBuffer;
  read: Pick<Native, "u8" | "u32" | "u64" | "f64">;
}

const RENAMED: Readonly<Record<string, string>> = {
  buffer: "ptr",
  function: "ptr",
  pointer: "ptr",
  usize: "u64",
  isize: "i64",
};

const typeOf = (name: string): string => RENAMED[name] ?? name;

function definitionOf({ parameters, result }: Signature): Definition {
  return { args: parameters.map(typeOf), returns: typeOf(result) };
}

/** Loads bun:ffi. */
export function bunFfi(): Native {
  const ffi: BunFfi = createRequire(import.meta.url)("bun:ffi");
  const held: unknown[] = [];
  const hold = <T>(value: T): T => (held.push(value), value);
  return {
    open: (path) => (name, signature) =>
      hold(ffi.dlopen(path, { [name]: definitionOf(signature) })).symbols[name],
    callback(signature, action) {
      // A callback is given 0 for NULL.
      const nulled = (value: unknown, i: number) =>
        signature.parameters[i] === "pointer" ? value || null : value;
      const call: NativeFunction = (...args) => action(...args.map(nulled));
      return hold(new ffi.JSCallback(call, definitionOf(signature))).ptr;
    },
    pointer: Number,
    addressOf: (bytes) => ffi.ptr(bytes),
    view: (address, length) => ffi.toArrayBuffer(address, 0, length),
    text: (address) => String(new ffi.CString(address)),
    u8: (address) => ffi.read.u8(address),
    u32: (address) => ffi.read.u32(address),
    u64: (address) => ffi.read.u64(address),
    f64: (address) => ffi.read.f64(address),
  };
}
