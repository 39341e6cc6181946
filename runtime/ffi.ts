/** Deno's FFI, on that of Node or Bun. Neither is loaded until a library is. */
import { bunFfi } from "./bun_ffi.ts";
import type { Native, NativeFunction, Pointer, Signature } from "./native.ts";
import { nodeFfi } from "./node_ffi.ts";

type Definition = (Signature | { type: string }) & { optional?: boolean };

const RTLD_LAZY = 1;
const C_LIBRARY = process.platform === "darwin" ? "libSystem.B.dylib" : "libc.so.6";

let loaded: Native | undefined;
const native = (): Native => loaded ??= process.versions.bun ? bunFfi() : nodeFfi();

const bound = new Map<string, NativeFunction>();

/** Calls a function of the C library of Linux or macOS. Strings are passed as C's. */
export function callC(name: string, signature: Signature, ...args: unknown[]): unknown {
  if (!bound.has(name)) bound.set(name, native().open(C_LIBRARY)(name, signature));
  const encode = (it: unknown) => typeof it === "string" ? new TextEncoder().encode(`${it}\0`) : it;
  return bound.get(name)!(...args.map(encode));
}

/** The value of a library's 64-bit variable. */
function readVariable(path: string, name: string, type: string): bigint {
  if (type !== "i64") throw new TypeError(`Cannot read a variable of type ${type}`);
  const find = (call: string, parameters: string[], ...args: unknown[]) =>
    callC(call, { parameters, result: "pointer" }, ...args) as Pointer | null;
  const library = find("dlopen", ["buffer", "i32"], path, RTLD_LAZY);
  const address = library && find("dlsym", ["pointer", "buffer"], library, name);
  if (!address) throw new Error(`Cannot find ${name} in ${path}`);
  return BigInt.asIntN(64, native().u64(address));
}

export function dlopen(path: string, table: Readonly<Record<string, Definition>>) {
  const bind = native().open(path);
  const symbols: Record<string, unknown> = {};
  for (const [name, it] of Object.entries(table)) {
    try {
      symbols[name] = "type" in it ? readVariable(path, name, it.type) : bind(name, it);
    } catch (error) {
      if (!it.optional) throw error;
      symbols[name] = null;
    }
  }
  return { symbols, close(): void {} };
}

const bytesOf = (data: ArrayBuffer | ArrayBufferView): Uint8Array =>
  ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);

const plus = (pointer: Pointer, bytes: number): Pointer =>
  typeof pointer === "number" ? pointer + bytes : pointer + BigInt(bytes);

/** An empty array has no address of its own. */
const NOTHING = new ArrayBuffer(8);

export const UnsafePointer = {
  create: (address: bigint): Pointer | null => address ? native().pointer(address) : null,
  value: (pointer: Pointer | null): bigint => BigInt(pointer ?? 0),
  of: (data: ArrayBuffer | ArrayBufferView): Pointer =>
    native().addressOf(bytesOf(data.byteLength ? data : NOTHING)),
  offset: plus,
};

export class UnsafePointerView {
  constructor(readonly pointer: Pointer) {}

  static getCString(pointer: Pointer): string {
    return native().text(pointer);
  }

  static getArrayBuffer(pointer: Pointer, length: number, offset = 0): ArrayBuffer {
    return length ? native().view(plus(pointer, offset), length) : new ArrayBuffer(0);
  }

  static copyInto(pointer: Pointer, target: ArrayBufferView): void {
    bytesOf(target).set(new Uint8Array(this.getArrayBuffer(pointer, target.byteLength)));
  }

  getArrayBuffer(length: number, offset = 0): ArrayBuffer {
    return UnsafePointerView.getArrayBuffer(this.pointer, length, offset);
  }

  getUint8(offset = 0): number {
    return native().u8(plus(this.pointer, offset));
  }

  getUint32(offset = 0): number {
    return native().u32(plus(this.pointer, offset));
  }

  getBigUint64(offset = 0): bigint {
    return native().u64(plus(this.pointer, offset));
  }

  getFloat64(offset = 0): number {
    return native().f64(plus(this.pointer, offset));
  }

  getPointer(offset = 0): Pointer | null {
    return UnsafePointer.create(this.getBigUint64(offset));
  }
}

export class UnsafeCallback {
  readonly pointer: Pointer;

  constructor(signature: Signature, action: NativeFunction) {
    this.pointer = native().callback(signature, action);
  }
}
