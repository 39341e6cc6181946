/** Node's FFI: koffi. */
import { createRequire } from "node:module";
import type * as Koffi from "npm:koffi@3.3.6";
import type { Native, NativeFunction } from "./native.ts";

const TYPES: Readonly<Record<string, string>> = {
  void: "void",
  u8: "uint8_t",
  i8: "int8_t",
  u16: "uint16_t",
  i16: "int16_t",
  u32: "uint32_t",
  i32: "int32_t",
  u64: "uint64_t",
  i64: "int64_t",
  usize: "uintptr_t",
  isize: "intptr_t",
  f32: "float",
  f64: "double",
  pointer: "void *",
  buffer: "void *",
  function: "void *",
};

/** koffi runs C on a stack of its own, and GMT's modules need more than its usual 2 MiB. */
const STACK = 16 * 2 ** 20;

/** Loads koffi, of which tools/pack.ts puts a copy beside the adapter. */
export function nodeFfi(): Native {
  const koffi: typeof Koffi = createRequire(import.meta.url)("./koffi.cjs");
  try {
    koffi.config({ ...koffi.config(), sync_stack_size: STACK });
  } catch (cause) {
    // The program has used koffi already, which fixes its settings.
    if (koffi.config().sync_stack_size! < STACK / 2) {
      const advice = `call koffi.config({ sync_stack_size: ${STACK} }) before you use koffi`;
      throw new Error(`koffi's stack is too small for GMT: ${advice}`, { cause });
    }
  }
  const typesOf = (names: readonly string[]) => names.map((name) => TYPES[name]);
  // koffi unloads a library once nothing refers to it.
  const libraries: unknown[] = [];
  return {
    open(path) {
      const library = koffi.load(path, { lazy: true });
      libraries.push(library);
      return (name, { parameters, result }) => {
        const call: NativeFunction = library.func(name, TYPES[result], typesOf(parameters));
        return /^[ui](64|size)$/.test(result) ? (...args) => BigInt(call(...args) as number) : call;
      };
    },
    callback: ({ parameters, result }, action) =>
      koffi.register(action, koffi.pointer(koffi.proto(TYPES[result], typesOf(parameters)))),
    pointer: (address) => address,
    addressOf: (bytes) => koffi.address(bytes),
    view: (address, length) => koffi.view(address, length),
    text: (address) => koffi.decode.string(address),
    u8: (address) => koffi.decode.uint8(address),
    u32: (address) => koffi.decode.uint32(address),
    u64: (address) => BigInt(koffi.decode.uint64(address)),
    f64: (address) => koffi.decode.double(address),
  };
}
