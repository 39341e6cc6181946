/**
 * This process, its system and other programs, in terms that any runtime can offer. Import it as
 * `* as host`. This file and fs.ts are all that figure/ knows of Deno.
 */
export { environment, isNotGranted, notGranted } from "../../ffi/errors.ts";

/** `"linux"`, `"darwin"`, `"windows"` and so on. */
export const os: string = Deno.build.os;
export const WINDOWS: boolean = os === "windows";
/** Such as `"x86_64-unknown-linux-gnu"`. */
export const platform: string = Deno.build.target;

/** What runtime/node.ts adds where it stands in for Deno, under Node and Bun. */
interface Adapter {
  name: string;
  version: string;
  /** The runtime's arguments to run a module of gmtts. */
  moduleArguments(url: string): string[];
  /** Its arguments to run a user's script after `preload`, with `gmtts` resolved. */
  scriptArguments(url: string, preload: string): string[];
}

export const adapter: Adapter | undefined = (Deno as { adapter?: Adapter }).adapter;
/** The name is `"Deno"`, `"Node"` or `"Bun"`. */
export const runtime: { name: string; version: string } = adapter ?? {
  name: "Deno",
  version: Deno.version.deno,
};
export const pid: number = Deno.pid;

export const args = (): string[] => Deno.args;
export const exit: (code: number) => never = (code) => Deno.exit(code);
export const cwd = (): string => Deno.cwd();
export const chdir = (folder: string): void => Deno.chdir(folder);
export const parentPid = (): number => Deno.ppid;
export const wholeEnvironment = (): Record<string, string> => Deno.env.toObject();

/** Makes these the only variables in the environment. */
export function replaceEnvironment(variables: Readonly<Record<string, string>>): void {
  const present = wholeEnvironment();
  for (const name in present) if (!(name in variables)) Deno.env.delete(name);
  for (const name in variables) {
    if (present[name] !== variables[name]) Deno.env.set(name, variables[name]);
  }
}

export const cores = (): number => navigator.hardwareConcurrency || 1;

/** Whether this is permitted already, for work that is not worth a prompt. */
export function may(action: "read" | "write" | "run" | "env", what: string): boolean {
  const field = action === "run" ? "command" : action === "env" ? "variable" : "path";
  const query = { name: action, [field]: what } as Deno.PermissionDescriptor;
  return Deno.permissions.querySync(query).state === "granted";
}

/** Whether `error` says that a file or a program does not exist. */
export const isNotFound = (error: unknown): boolean => error instanceof Deno.errors.NotFound;

/** The machine's memory in bytes, if that may be asked. */
export function totalMemory(): number | undefined {
  const { state } = Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" });
  return state === "granted" && Deno.systemMemoryInfo().total || undefined;
}

/** The resident size of this process, in bytes. */
export const residentMemory = (): number => Deno.memoryUsage().rss;

/** Reads from standard input. The count is `null` at its end. */
export const readStdin = (bytes: Uint8Array): Promise<number | null> => Deno.stdin.read(bytes);

/** All that is left of standard input. */
export const readAllStdin = (): Promise<Uint8Array> => new Response(Deno.stdin.readable).bytes();

/** Writes all of `bytes` to standard output. */
export function writeStdout(bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}

/** The key of the method that says how `console.log` prints an object. */
export const INSPECT: unique symbol = Symbol.for(
  adapter ? "nodejs.util.inspect.custom" : "Deno.customInspect",
);

/** Any value as a programmer would write it, cut short. */
export function inspect(value: unknown): string {
  const limits = { depth: 1, iterableLimit: 6, strAbbreviateSize: 80 };
  return Deno.inspect(value, { ...limits, breakLength: Infinity, compact: true });
}

/** Under Jupyter, the function that shows something given by MIME type. */
export function notebook(): ((bundle: Record<string, string>) => Promise<void>) | undefined {
  try {
    const { jupyter } = Deno;
    if (typeof jupyter?.display === "function") return (it) => jupyter.display(it, { raw: true });
  } catch {
    // Outside a kernel, `Deno.jupyter` throws when touched.
  }
}

type Stream = "piped" | "inherit" | "null";

/** How to start a program. `env` adds to our own variables. */
export interface SpawnOptions {
  args?: string[];
  env?: Record<string, string>;
  cwd?: string;
  stdin?: Stream;
  stdout?: Stream;
  stderr?: Stream;
  detached?: boolean;
}

/** How a program ended. */
export interface ExitStatus {
  success: boolean;
  code: number;
  signal: string | null;
}

/** How a program ended, and what it wrote. */
export interface ProgramOutput extends ExitStatus {
  stdout: Uint8Array;
  stderr: Uint8Array;
}

/** A running program. A stream may be touched only if it is `"piped"`. */
export interface Child {
  readonly pid: number;
  readonly stdin: WritableStream<Uint8Array>;
  readonly stdout: ReadableStream<Uint8Array>;
  readonly stderr: ReadableStream<Uint8Array>;
  readonly status: Promise<ExitStatus>;
  output(): Promise<ProgramOutput>;
  kill(signal: "SIGKILL"): void;
  /** Has it keep this process alive, as it does at first. */
  ref(): void;
  unref(): void;
}

/** Starts a program, without a shell. */
export const spawn = (command: string, options: SpawnOptions): Child =>
  new Deno.Command(command, options).spawn();

/** Runs a program to its end, without a shell and with no standard input. */
export const runSync = (command: string, options: SpawnOptions): ProgramOutput =>
  new Deno.Command(command, { stdin: "null", ...options }).outputSync();

/** Ends a process at once, if it still runs. */
export function kill(child: Child | number): void {
  try {
    if (typeof child === "number") Deno.kill(child, "SIGKILL");
    else child.kill("SIGKILL");
  } catch {
    // It has ended already.
  }
}

/** Does to this process what Ctrl-C does, if that is permitted. */
export function interrupt(): void {
  if (Deno.permissions.querySync({ name: "run" }).state === "granted") Deno.kill(pid, "SIGINT");
}

/** Whether `spawnModule` can work without asking for a permission. */
export const maySpawnModule = (): boolean => !Deno.build.standalone && may("run", Deno.execPath());

const CACHED_PACKAGE = /\/npm\/.*\/(@[^/]+\/[^/]+)\/(\d+\.\d+\.[^/_]+)[^/]*\/figure\//;

/**
 * Starts a module of gmtts as a process of its own. The module exports `serve(args)`, and calls
 * it itself when it is the main one.
 */
export function spawnModule(url: string, options: SpawnOptions): Child {
  if (Deno.build.standalone) throw new Error("a compiled program has no deno to run one with");
  const quiet = ["--quiet", "--no-lock"];
  const [, name, version] = CACHED_PACKAGE.exec(url) ?? [];
  // The source names its npm packages in full. A package has them in its package.json, which in
  // Deno's cache counts only if the package is imported by name.
  const start = adapter
    ? adapter.moduleArguments(url)
    : url.endsWith(".ts")
    ? ["run", "-A", ...quiet, "--no-config", "--node-modules-dir=none", url]
    : !name
    ? ["run", "-A", ...quiet, url]
    : [
      ...["eval", ...quiet, "--node-modules-dir=none"],
      `import ${JSON.stringify(`npm:${name}@${version}`)};` +
      `await (await import(${JSON.stringify(url)})).serve(Deno.args);`,
    ];
  return spawn(Deno.execPath(), {
    ...options,
    args: [...start, ...options.args ?? []],
    env: { NO_COLOR: "1", DENO_NO_UPDATE_CHECK: "1", ...options.env },
  });
}
