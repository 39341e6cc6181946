/**
 * Keeps libgmt from the process's standard input, and collects what it prints.
 *
 * A JavaScript callback would do for the second, but one of GMT's own threads that called it would
 * wait for ours, which is waiting for that thread. So GMT prints to a C stream in memory. C's
 * `stdin` and `stderr` are variables in glibc and on macOS, and the runtime uses neither.
 */
import { linkedLibrary } from "./linked.ts";
import {
  type Address,
  addressOf,
  borrow,
  cString,
  decodeBytes,
  pointerAt,
  readString,
  setPointer,
} from "./memory.ts";

const libc = linkedLibrary("the C library", "ucrtbase.dll", {
  // FILE *fopen(const char *path, const char *mode)
  fopen: { parameters: ["buffer", "buffer"], result: "pointer" },
  // FILE *open_memstream(char **text, size_t *length)
  open_memstream: { parameters: ["pointer", "pointer"], result: "pointer", optional: true },
  // int fflush(FILE *stream)
  fflush: { parameters: ["pointer"], result: "i32" },
  // void rewind(FILE *stream)
  rewind: { parameters: ["pointer"], result: "void" },
  // void *calloc(size_t count, size_t size)
  calloc: { parameters: ["usize", "usize"], result: "pointer" },
  // void *dlsym(void *handle, const char *name)
  dlsym: { parameters: ["isize", "buffer"], result: "pointer", optional: true },
});

/** Where the C library keeps one of its standard streams, if that may be changed. */
function variable(name: "stdin" | "stderr"): Address | null {
  const find = (handle: bigint, symbol: string) => libc().dlsym?.(handle, cString(symbol)) ?? null;
  // Each handle is RTLD_DEFAULT, which finds the program's own copy of a variable if it has one.
  return find(0n, "gnu_get_libc_version") ? find(0n, name) : find(-2n, `__${name}p`);
}

/** Where libgmt prints. */
interface Printer {
  /** Runs `action`, which opens or ends a session. That is to print through `print`, if there is one. */
  during<T>(action: (print: Address | null) => T): T;
  /** What has been printed since the last call. */
  take(): string;
}

/** A session prints to what `stderr` was when it was opened, and closes it at its end if it is no longer that. */
function streamPrinter(stderr: Address): Printer {
  const c = libc();
  // The stream's text and its length. C keeps this address for good, so it is not an array of ours.
  const state = c.calloc(2n, 8n)!;
  const length = new BigUint64Array(borrow(state, 16)).subarray(1);
  const stream = c.open_memstream!(state, addressOf(length));
  return {
    during(action) {
      const usual = pointerAt(stderr, 0);
      setPointer(stderr, stream);
      try {
        return action(null);
      } finally {
        setPointer(stderr, usual);
      }
    },
    take() {
      c.fflush(stream);
      if (!length[0]) return "";
      const text = decodeBytes(new Uint8Array(borrow(pointerAt(state, 0)!, Number(length[0]))));
      c.rewind(stream);
      return text;
    },
  };
}

/** For Windows and musl, where the standard streams cannot be changed. */
function callbackPrinter(): Printer {
  const printed: string[] = [];
  const { pointer } = new Deno.UnsafeCallback(
    { parameters: ["pointer", "pointer"], result: "i32" },
    (_stream, text) => (printed.push(readString(text)), 0),
  );
  return { during: (action) => action(pointer), take: () => printed.splice(0).join("") };
}

let printer: Printer | undefined;

/** This thread's printer. Making it also gives libgmt an empty standard input. */
export function libgmtPrinter(): Printer {
  if (printer) return printer;
  const [stdin, stderr] = [variable("stdin"), variable("stderr")];
  const empty = stdin && libc().fopen(cString("/dev/null"), cString("r"));
  if (empty) setPointer(stdin, empty);
  return printer = stderr ? streamPrinter(stderr) : callbackPrinter();
}
