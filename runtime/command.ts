/** `Deno.Command`, on node:child_process. */
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { constants } from "node:os";
import type { Readable, Writable } from "node:stream";
import { ownBytes } from "./files.ts";

type Stream = "piped" | "inherit" | "null";
type Holder = { ref?(): void; unref?(): void } | null;

const STREAMS = { piped: "pipe", inherit: "inherit", null: "ignore" } as const;

function statusOf(code: number | null, signal: NodeJS.Signals | null) {
  return { success: code === 0, code: signal ? 128 + constants.signals[signal] : code!, signal };
}

function readableOf(source: Readable): ReadableStream<Uint8Array> {
  let open = true;
  return new ReadableStream({
    start(controller) {
      const end = () => {
        if (open) controller.close();
        open = false;
      };
      source.on("end", end).on("close", end).on("error", end).on("data", (chunk: Uint8Array) => {
        if (!open) return;
        controller.enqueue(ownBytes(chunk));
        if (controller.desiredSize! <= 0) source.pause();
      });
    },
    pull: () => void source.resume(),
    cancel() {
      open = false;
      source.destroy();
    },
  }, { highWaterMark: 16 });
}

function writableOf(sink: Writable): WritableStream<Uint8Array> {
  return new WritableStream({
    write: (chunk) =>
      new Promise((done, fail) => sink.write(chunk, (error) => error ? fail(error) : done())),
    close: () => void sink.end(),
    abort: () => void sink.destroy(),
  });
}

class Child {
  readonly pid: number;
  readonly stdin?: WritableStream<Uint8Array>;
  readonly stdout?: ReadableStream<Uint8Array>;
  readonly stderr?: ReadableStream<Uint8Array>;
  readonly status: Promise<ReturnType<typeof statusOf>>;
  readonly #process: ChildProcess;
  #held = true;

  constructor(child: ChildProcess) {
    this.#process = child;
    this.pid = child.pid!;
    // A write that fails is reported to its writer.
    if (child.stdin) this.stdin = writableOf(child.stdin.on("error", () => {}));
    if (child.stdout) this.stdout = readableOf(child.stdout);
    if (child.stderr) this.stderr = readableOf(child.stderr);
    this.status = new Promise((done) => child.on("exit", (code, by) => done(statusOf(code, by))));
  }

  async output() {
    const all = async (stream?: ReadableStream<Uint8Array>) =>
      new Uint8Array(await new Response(stream).arrayBuffer());
    const [stdout, stderr] = await Promise.all([all(this.stdout), all(this.stderr)]);
    return { ...await this.status, stdout, stderr };
  }

  kill(signal: NodeJS.Signals = "SIGTERM"): void {
    this.#process.kill(signal);
  }

  /** The process and its pipes each keep the program alive. Bun counts the calls that say so. */
  #hold(held: boolean): void {
    if (held === this.#held) return;
    this.#held = held;
    const child = this.#process;
    for (const it of [child, child.stdin, child.stdout, child.stderr] as Holder[]) {
      it?.[held ? "ref" : "unref"]?.();
    }
  }

  ref(): void {
    this.#hold(true);
  }

  unref(): void {
    this.#hold(false);
  }
}

export class Command {
  constructor(readonly program: string, readonly options: Deno.CommandOptions = {}) {}

  #settings(input: Stream, output: Stream) {
    const { cwd, env, detached, signal, stdin = input, stdout = output, stderr = output } =
      this.options;
    const stdio = [stdin, stdout, stderr].map((it) => STREAMS[it as Stream]);
    return { cwd, env: { ...process.env, ...env }, detached, signal, stdio, windowsHide: true };
  }

  #start(input: Stream, output: Stream): Child {
    const [args = [], settings] = [this.options.args, this.#settings(input, output)];
    const child = spawn(this.program, args, settings).on("error", () => {});
    if (child.pid) return new Child(child);
    // `spawn` gives its reason only later. `spawnSync` fails in the same way, and at once.
    throw spawnSync(this.program, args, { ...settings, timeout: 1 }).error ??
      new Error(`Cannot start ${this.program}`);
  }

  spawn(): Child {
    return this.#start("inherit", "inherit");
  }

  output() {
    return this.#start("null", "piped").output();
  }

  outputSync() {
    const settings = { ...this.#settings("null", "piped"), maxBuffer: 2 ** 31 };
    const done = spawnSync(this.program, this.options.args ?? [], settings);
    if (done.error) throw done.error;
    const [stdout, stderr] = [done.stdout, done.stderr].map((it) =>
      ownBytes(it ?? new Uint8Array())
    );
    return { ...statusOf(done.status, done.signal), stdout, stderr };
  }
}
