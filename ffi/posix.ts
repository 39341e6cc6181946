/** What it takes to wait for another process without the event loop: named pipes and `poll`. */
import { linkedLibrary } from "./linked.ts";
import { cString } from "./memory.ts";

const libc = linkedLibrary("the C library", "ucrtbase.dll", {
  // int mkfifo(const char *path, mode_t mode)
  mkfifo: { parameters: ["buffer", "u32"], result: "i32" },
  // int open(const char *path, int flags)
  open: { parameters: ["buffer", "i32"], result: "i32" },
  // int close(int fd)
  close: { parameters: ["i32"], result: "i32" },
  // ssize_t read(int fd, void *bytes, size_t count)
  read: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  // ssize_t write(int fd, const void *bytes, size_t count)
  write: { parameters: ["i32", "buffer", "usize"], result: "isize" },
  // int poll(struct pollfd *fds, nfds_t count, int milliseconds)
  poll: { parameters: ["buffer", "usize", "i32"], result: "i32" },
  // int setpriority(int which, id_t who, int priority)
  setpriority: { parameters: ["i32", "u32", "i32"], result: "i32" },
  // int waitid(idtype_t type, id_t id, siginfo_t *info, int options)
  waitid: { parameters: ["i32", "u32", "buffer", "i32"], result: "i32" },
});

/** The constants and the offsets in `siginfo_t` that differ between systems. */
const SYSTEM = Deno.build.os === "darwin"
  ? { closeOnExec: 0x1000000, noWait: 0x20, pid: 3, status: 5 }
  : { closeOnExec: 0x80000, noWait: 0x1000000, pid: 4, status: 6 };
const [READ_WRITE, POLLIN, P_PID, WNOHANG, WEXITED, CLD_EXITED] = [2, 1, 1, 1, 4, 1];

/** A named pipe that carries single bytes. It is open both ways, so opening it never waits. */
export class Signal implements Disposable {
  readonly #fd: number;
  readonly #byte = new Uint8Array(1);

  constructor(path: string) {
    libc().mkfifo(cString(path), 0o600);
    this.#fd = libc().open(cString(path), READ_WRITE | SYSTEM.closeOnExec);
    if (this.#fd < 0) throw new Error("cannot make a named pipe");
  }

  send(): void {
    libc().write(this.#fd, this.#byte, 1n);
  }

  /** Whether a byte came within so many milliseconds. */
  receive(milliseconds: number): boolean {
    const ready = libc().poll(Int32Array.of(this.#fd, POLLIN), 1n, milliseconds) > 0;
    return ready && libc().read(this.#fd, this.#byte, 1n) === 1n;
  }

  [Symbol.dispose](): void {
    libc().close(this.#fd);
  }
}

/** How a child process ended, or `undefined` while it runs. It is left for the runtime to reap. */
export function endOf(pid: number): { signal?: number } | undefined {
  const info = new Int32Array(32);
  if (libc().waitid(P_PID, pid, info, WEXITED | WNOHANG | SYSTEM.noWait) < 0) return {};
  if (!info[SYSTEM.pid]) return undefined;
  return info[2] === CLD_EXITED ? {} : { signal: info[SYSTEM.status] };
}

/** Lets a child process have only the processor time that others leave. */
export function lowerPriority(pid: number): void {
  libc().setpriority(0, pid, 19);
}
