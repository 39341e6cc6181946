/** One worker process, as the pool sees it. */
import { GMTError, isNotGranted, notGranted } from "../../ffi/errors.ts";
import { chosenLibrary } from "../../ffi/library.ts";
import { warn } from "../../ffi/warnings.ts";
import { absolute, statOf } from "../system/files.ts";
import { guardProcess } from "../system/scratch.ts";
import { GMTRecipeError } from "./errors.ts";
import type { Job } from "./job.ts";
import { errorOf, packJob, type Reply } from "./protocol.ts";
import type { Watchers } from "./run.ts";
import { WORKER_URL } from "./worker.ts";
import * as host from "../system/host.ts";
import { fromBase64 } from "../system/base64.ts";

/** The longest wait that a timer can keep, in milliseconds. */
const LONGEST = 2 ** 31 - 1;

/** How long a worker has to end by itself, in milliseconds. */
const GRACE = 5000;

/** The worker died before it took up the job, which is therefore not to blame. */
export class JobNotStarted extends Error {}

function spawn(token: string): host.Child {
  const chosen = chosenLibrary();
  const libgmt = chosen && statOf(chosen) ? absolute(chosen) : chosen ?? "";
  try {
    return host.spawnModule(WORKER_URL, {
      args: [token, libgmt],
      stdin: "piped",
      stdout: "piped",
      stderr: "piped",
    });
  } catch (error) {
    if (isNotGranted(error)) throw notGranted("start a worker", error);
    throw new GMTError(`Cannot start a worker: ${(error as Error).message}`, { cause: error });
  }
}

async function eachLine(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  hear: (line: string) => void,
): Promise<void> {
  const decoder = new TextDecoder();
  let rest = "";
  for (let chunk; (chunk = (await reader.read().catch(() => undefined))?.value);) {
    const lines = decoder.decode(chunk, { stream: true }).split("\n");
    lines[0] = rest + lines[0];
    rest = lines.pop()!;
    lines.forEach(hear);
  }
  if (rest) hear(rest);
}

/** Waits for `promise`, and calls `late` if that takes longer than `milliseconds`. */
async function bounded(
  promise: Promise<unknown>,
  milliseconds: number,
  late: () => void,
): Promise<void> {
  const timer = setTimeout(late, milliseconds);
  await promise;
  clearTimeout(timer);
}

/** A process that renders one job at a time. */
export class WorkerProcess {
  /** How many jobs it has taken up. */
  jobs = 0;
  /** By how many bytes it has grown since its first job. */
  growth = 0;
  /** Whether it can take another job. */
  usable = true;
  /** Settles once it has ended, and all that it said has been heard. */
  readonly ended: Promise<host.ExitStatus>;
  readonly #child: host.Child;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  #ready = false;
  #firstMemory: number | undefined;
  /** The last lines that it has printed in this job, other than replies. */
  #printed: string[] = [];
  #hear: ((reply: Reply) => void) | undefined;
  #onEnd: ((status: host.ExitStatus) => void) | undefined;

  constructor() {
    const token = crypto.randomUUID();
    const child = this.#child = spawn(token);
    this.#input = child.stdin.getWriter();
    let guard: Disposable;
    try {
      // A worker that is stuck in libgmt would not notice that its input has closed.
      guard = guardProcess(child.pid);
    } catch (error) {
      child.kill("SIGKILL");
      throw error;
    }
    const note = (line: string) => {
      if (line.trim() && !line.startsWith("gmtts: interrupted")) {
        this.#printed = [...this.#printed.slice(-19), line.slice(0, 400)];
      }
    };
    const readers = [child.stdout.getReader(), child.stderr.getReader()];
    const heard = Promise.all([
      eachLine(readers[0], (line) => {
        const at = line.indexOf(token);
        if (at < 0) return note(line);
        note(line.slice(0, at));
        // A worker that is killed may leave half a line.
        if (line.endsWith("}")) this.#hear?.(JSON.parse(line.slice(at + token.length)));
      }).catch(() => this.kill()),
      eachLine(readers[1], note),
    ]);
    this.ended = child.status.then(async (status) => {
      this.usable = false;
      guard[Symbol.dispose]();
      this.#closeInput();
      // Its standard error stays open while its janitor clears up, or a program of GMT's runs on.
      await bounded(heard, 2000, () => readers.forEach((it) => it.cancel().catch(() => {})));
      this.#onEnd?.(status);
      return status;
    });
  }

  #closeInput(): void {
    this.#input.close().catch(() => {});
  }

  /** Ends the process at once. */
  kill(): void {
    this.usable = false;
    host.kill(this.#child);
  }

  /** Asks the process to end, and waits until it has. */
  async end(): Promise<void> {
    this.usable = false;
    this.#child.ref();
    this.#closeInput();
    await bounded(this.ended, GRACE, () => this.kill());
  }

  #death({ signal, code }: host.ExitStatus): string {
    const how = signal ? `was ended by ${signal}` : `ended with status ${code}`;
    const why = signal === "SIGKILL" ? ", perhaps for want of memory" : "";
    const crashed = /^SIG(SEGV|ABRT|BUS|FPE|ILL|TRAP)$/.test(signal ?? "");
    const what = crashed ? `libgmt crashed (${signal})` : `the worker process ${how}${why}`;
    return [what, ...this.#printed.slice(-8)].join("\n  ");
  }

  /** Renders a job. `timeout` is in seconds, from when the process is ready for it. */
  async run(
    job: Job,
    { signal, onWarning }: Watchers,
    timeout?: number,
  ): Promise<Uint8Array<ArrayBuffer> | undefined> {
    const { promise, resolve, reject } = Promise.withResolvers<
      Uint8Array<ArrayBuffer> | undefined
    >();
    let where: string | undefined;
    let timer: ReturnType<typeof setTimeout> | undefined;
    /** Why the process is being ended. The job fails once it has, so that nothing is left running. */
    let verdict: { error: unknown } | undefined;
    const stop = (error: unknown) => {
      verdict ??= { error };
      this.kill();
    };
    const abort = () => stop(signal!.reason);
    const limit = (seconds: number | undefined, error: () => Error) => {
      clearTimeout(timer);
      if (seconds) timer = setTimeout(() => stop(error()), Math.min(seconds * 1000, LONGEST));
    };
    const begin = () =>
      limit(timeout, () => {
        const reason = `it timed out after ${timeout} s, and was stopped`;
        return new GMTRecipeError(job.name, where ?? "", "timeout", reason);
      });
    const tell = onWarning ?? (({ source, message, level }) => warn(source, message, level));

    this.#hear = (reply) => {
      if (verdict) return;
      if (reply.kind === "ready") {
        this.#ready = true;
        begin();
      } else if (reply.kind === "unusable") verdict = { error: errorOf(reply.error) };
      else if (reply.kind === "step") where = reply.where;
      else if (reply.kind === "warning") {
        try {
          tell(reply.warning);
        } catch (error) {
          stop(error);
        }
      } else {
        // What GDAL, or GMT itself, printed past GMT's log.
        for (const message of this.#printed.splice(0)) {
          this.#hear!({ kind: "warning", warning: { message, source: "worker", level: "info" } });
        }
        if (verdict) return;
        this.growth = reply.memory - (this.#firstMemory ??= reply.memory);
        if (reply.kind === "done") {
          return resolve(reply.base64 ? fromBase64(reply.base64) : undefined);
        }
        const { fault, reason, detail } = reply;
        reject(
          new GMTRecipeError(job.name, reply.where, fault, reason, errorOf(reply.error), detail),
        );
      }
    };
    this.#onEnd = (status) => {
      if (verdict) reject(verdict.error);
      else if (!this.#ready) reject(new GMTError(`Cannot start a worker: ${this.#death(status)}`));
      else if (where === undefined && this.jobs > 1) reject(new JobNotStarted());
      else {
        // What the process printed may be from a file.
        const detail = this.#death(status);
        const reason = job.hasClient ? detail.split("\n")[0] : detail;
        reject(new GMTRecipeError(job.name, where ?? "", "crash", reason, undefined, detail));
      }
    };

    try {
      this.#child.ref();
      this.#printed = [];
      this.jobs++;
      signal?.addEventListener("abort", abort);
      if (this.#ready) begin();
      else {
        const seconds = timeout && Math.max(timeout, 120);
        limit(seconds, () => new GMTError(`Cannot start a worker: it took over ${seconds} s`));
      }
      // If the process has gone, its end says why.
      this.#input.write(packJob(job)).catch(() => {});
      return await promise;
    } finally {
      clearTimeout(timer);
      signal?.removeEventListener("abort", abort);
      this.#hear = this.#onEnd = undefined;
      this.#child.unref();
    }
  }
}
