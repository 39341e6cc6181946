/** A libgmt in a helper process, which can crash or hang and leave this one running. */
import { library } from "../../../ffi/library.ts";
import { endOf, Signal } from "../../../ffi/posix.ts";
import * as errors from "../../system/errors.ts";
import * as fs from "../../system/fs.ts";
import * as host from "../../system/host.ts";
import { guardProcess, remove, scratchPath } from "../../system/scratch.ts";
import type { Job, JobResult, Libgmt } from "../libgmt.ts";
import { inWorkFolder } from "../work_files.ts";
import { HELPER_URL } from "./main.ts";
import { readMessage, type Response, writeMessage } from "./messages.ts";

/** How often, in milliseconds, a wait stops to see whether the helper is still there. */
const GLANCE = 20;
/** The seconds that a helper may take to start. They do not count against a job. */
const START = 60;
const SIGNALS: Readonly<Record<number, string>> = {
  6: "an abort",
  8: "an arithmetic fault",
  9: "a kill, perhaps for want of memory",
  11: "a segmentation fault",
};

/** One helper process. */
class Helper implements Disposable {
  readonly messages: fs.OpenFile;
  readonly requests: Signal;
  readonly #responses: Signal;
  readonly #child: host.Child;
  readonly #held = new DisposableStack();
  readonly #stem = scratchPath();
  #ready = false;

  constructor() {
    const stem = this.#stem;
    const { path } = library();
    const made = <T extends Disposable>(make: () => T) => this.#held.use(inWorkFolder(make));
    this.#held.defer(() => this.#removeNames());
    try {
      this.messages = made(() => fs.open(stem, { read: true, write: true, create: true }));
      this.requests = made(() => new Signal(`${stem}.ask`));
      this.#responses = made(() => new Signal(`${stem}.answer`));
      this.#child = host.spawnModule(HELPER_URL, { args: [stem, path], stdin: "null" });
    } catch (error) {
      this.#held.dispose();
      if (host.isNotGranted(error)) throw host.notGranted("start a helper process", error);
      if (error instanceof errors.GMTError) throw error;
      throw new errors.GMTLibraryError(
        `Cannot start a helper process: ${(error as Error).message}`,
      );
    }
    this.#child.unref();
    this.#held.use(guardProcess(this.#child.pid));
  }

  get ended(): boolean {
    return !!endOf(this.#child.pid);
  }

  #removeNames(): void {
    for (const end of ["", ".ask", ".answer"]) remove(this.#stem + end);
  }

  /** Waits until it can take a job. */
  start(): void {
    const why = !this.#ready && this.wait(START);
    if (why) throw new errors.GMTLibraryError(`Cannot start a helper process: it ${why}`);
    if (!this.#ready) this.#removeNames();
    this.#ready = true;
  }

  /** Waits for its answer. If none comes, returns what became of it. */
  wait(seconds: number): string | undefined {
    const deadline = performance.now() + 1000 * seconds;
    while (!this.#responses.receive(GLANCE)) {
      const end = endOf(this.#child.pid);
      if (end?.signal) return `crashed with ${SIGNALS[end.signal] ?? `signal ${end.signal}`}`;
      if (end) return "ended without an answer";
      if (performance.now() > deadline) {
        return `hung, or needs more than the timeout of ${seconds} s`;
      }
    }
  }

  [Symbol.dispose](): void {
    if (!this.ended) host.kill(this.#child);
    this.#held.dispose();
  }
}

/** Hands each job to a helper, and starts another when that is lost. */
export class Isolated implements Libgmt {
  #helper: Helper | undefined = new Helper();
  #dropSession = false;

  /** `timeout` is the seconds that one module may take. */
  constructor(readonly timeout: number) {}

  run(job: Job): JobResult {
    if (this.#helper?.ended) this[Symbol.dispose]();
    const helper = this.#helper ??= new Helper();
    try {
      helper.start();
    } catch (error) {
      this[Symbol.dispose]();
      throw error;
    }
    const place = { cwd: host.cwd(), environment: host.wholeEnvironment() };
    const request = { job, ...place, dropSession: this.#dropSession };
    inWorkFolder(() => writeMessage(helper.messages, request));
    this.#dropSession = false;
    helper.requests.send();
    const lost = helper.wait(this.timeout);
    if (lost) {
      this[Symbol.dispose]();
      const failure = { status: -1, messages: [`libgmt ${lost}`] };
      if (!job.module) throw new errors.GMTLibraryError(`Cannot ask GMT: libgmt ${lost}`);
      return { names: [], outputs: [], warnings: [], settings: {}, common: {}, failure };
    }
    const response = readMessage<Response>(helper.messages);
    if ("result" in response) return response.result;
    const { name, message } = response.error;
    throw new (errors[name as "GMTError"] ?? errors.GMTError)(message);
  }

  dropSession(): void {
    this.#dropSession = true;
  }

  [Symbol.dispose](): void {
    this.#helper?.[Symbol.dispose]();
    this.#helper = undefined;
  }
}
