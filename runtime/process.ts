/** What Deno tells of this process and its system, from node:process and node:os. */
import fs from "node:fs";
import os from "node:os";
import { Readable } from "node:stream";
import { isatty } from "node:tty";
import util from "node:util";
import { isMainThread } from "node:worker_threads";
import { callC } from "./ffi.ts";

const OS = process.platform === "win32" ? "windows" : process.platform;
const ARCH = ({ x64: "x86_64", arm64: "aarch64" } as Record<string, string>)[process.arch] ??
  process.arch;

/** In Bun and in Node's workers `process.env` is a copy, which libgmt does not see. */
const ENV_IS_COPY = OS !== "windows" && (!!process.versions.bun || !isMainThread);

const env = {
  get: (name: string) => process.env[name],
  toObject: () => ({ ...process.env }),
  set(name: string, value: string): void {
    process.env[name] = value;
    const signature = { parameters: ["buffer", "buffer", "i32"], result: "i32" };
    if (ENV_IS_COPY) callC("setenv", signature, name, value, 1);
  },
  delete(name: string): void {
    delete process.env[name];
    if (ENV_IS_COPY) callC("unsetenv", { parameters: ["buffer"], result: "i32" }, name);
  },
};

/** A class of which every error with that code is an instance. */
const errorsWith = (code: string) => ({
  [Symbol.hasInstance]: (error?: { code?: string }) => error?.code === code,
});

const stdin = {
  isTerminal: () => isatty(0),
  read: (bytes: Uint8Array): Promise<number | null> =>
    new Promise((done, fail) =>
      fs.read(0, bytes, 0, bytes.length, null, (error, count) => {
        if (error?.code === "EAGAIN") setTimeout(() => done(stdin.read(bytes)), 2);
        else if (error && error.code !== "EOF") fail(error);
        else done(count || null);
      })
    ),
  get readable() {
    return Readable.toWeb(process.stdin);
  },
};

const output = (fd: number) => ({
  isTerminal: () => isatty(fd),
  writeSync(bytes: Uint8Array): number {
    try {
      return fs.writeSync(fd, bytes);
    } catch (error) {
      if ((error as { code?: string }).code !== "EAGAIN") throw error;
      // The first `console.log` makes a pipe non-blocking, and this one is full.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      return 0;
    }
  },
});

/** Strings are in double quotes, as Deno writes them. */
function inspect(value: unknown, options: Deno.InspectOptions = {}): string {
  const { iterableLimit: maxArrayLength = 100, strAbbreviateSize: maxStringLength, ...rest } =
    options;
  const stylize = (text: string, style: string) =>
    style === "string" ? text.replace(/^'([^"]*)'$/, '"$1"') : text;
  const settings = { ...rest, compact: 3, maxArrayLength, maxStringLength, stylize };
  return util.inspect(value, settings);
}

export const thisProcess = {
  build: { os: OS, arch: ARCH, target: `${ARCH}-${OS}`, standalone: false },
  pid: process.pid,
  get ppid() {
    return process.ppid;
  },
  args: process.argv.slice(2),
  noColor: !!process.env.NO_COLOR,
  execPath: () => process.execPath,
  exit: (code: number) => process.exit(code),
  cwd: () => process.cwd(),
  chdir: (folder: string) => process.chdir(folder),
  kill: (pid: number, signal: string) => void process.kill(pid, signal),
  addSignalListener: (signal: string, action: () => void) => void process.on(signal, action),
  removeSignalListener: (signal: string, action: () => void) => void process.off(signal, action),
  memoryUsage: () => ({ rss: process.memoryUsage.rss() }),
  systemMemoryInfo: () => ({ total: os.totalmem() }),
  consoleSize: () => ({ columns: process.stdout.columns ?? process.stderr.columns ?? 0 }),
  permissions: { querySync: () => ({ state: "granted" }) },
  errors: {
    NotFound: errorsWith("ENOENT"),
    BrokenPipe: errorsWith("EPIPE"),
    NotCapable: errorsWith("ERR_ACCESS_DENIED"),
  },
  env,
  stdin,
  stdout: output(1),
  stderr: output(2),
  inspect,
};
