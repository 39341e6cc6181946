/** One Ghostscript process that takes job after job. */
import { environment } from "../../ffi/errors.ts";
import { GMTExportError } from "../system/errors.ts";
import { fileError } from "../system/file_error.ts";
import { exists, guardProcess, remove, scratchFolder, scratchPath } from "../system/scratch.ts";
import { Deadline } from "./deadline.ts";
import { failed, type Program, spawn, timedOut, timeLimit } from "../system/program.ts";
import * as host from "../system/host.ts";
import * as fs from "../system/fs.ts";

/** How a process is started. Those with equal specs are interchangeable. */
export interface ProcessSpec {
  program: Program;
  /** The device and its settings. */
  args: readonly string[];
  /** Whether the device writes a file for each page. */
  writes: boolean;
}

/** One page to run. */
export interface Job {
  /** A PostScript or PDF file in the private folder. */
  input: string;
  /** PostScript that sets up the device. It is skipped if the last job had the same. */
  setup: string;
  /** Where the page goes, if the device writes one. */
  output?: string;
  /** Set if the job may change what `restore` does not undo, so that the process cannot be reused. */
  endsProcess?: boolean;
}

const DONE = "%%[gmtts: done]%%";

// Garbage collection is off only while Ghostscript starts.
// The outermost `save` covers global memory too. It is spent here, so that the fonts that one job
// loads stay for the next. Commands come a line at a time.
// An error is not caught: the process reports it and ends.
const BOOT = `
/gmtts_run {
  userdict /gmtts_state save put run
  clear cleardictstack userdict /gmtts_state get restore
  (\\n${DONE}\\n) print flush
} bind def
0 vmreclaim save pop /Helvetica findfont pop
/gmtts_line 4096 string def
{ (%stdin) (r) file gmtts_line readline not { quit } if cvx exec } loop
`;

/** Has glibc keep a page's memory for the next page, and take it in large pieces. */
const TUNABLES = [
  `mmap_threshold=${32 << 20}`,
  `trim_threshold=${128 << 20}`,
  `top_pad=${4 << 20}`,
  "hugetlb=1",
].map((setting) => `glibc.malloc.${setting}`).join(":");

const encoder = new TextEncoder();

export class Interpreter {
  /** How many jobs it has finished. */
  jobs = 0;
  /** Whether it can take no more jobs. */
  ended = false;
  /** Whether a signal that we did not send ended it. */
  killed = false;
  readonly #program: Program;
  readonly #folder: string;
  readonly #child: host.Child;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #log: ReadableStreamDefaultReader<Uint8Array>;
  readonly #deadline = new Deadline();
  #setup = "";

  constructor({ program, args, writes }: ProcessSpec) {
    this.#program = program;
    this.#folder = scratchPath();
    try {
      fs.mkdir(this.#folder);
      fs.write(`${this.#folder}/started`, "");
    } catch (error) {
      throw fileError("write", this.#folder, error);
    }
    try {
      this.#child = spawn(program, {
        args: [
          ...["-q", "-dSAFER", "-dNOPAUSE", "-dBATCH", "-dNOGC", "-sstdout=%stderr"],
          `--permit-file-read=${scratchFolder()}/`,
          ...args,
          ...writes ? [`-sOutputFile=${this.#folder}/page%09d`] : [],
          ...["-c", BOOT],
        ],
        env: { TMPDIR: this.#folder, GLIBC_TUNABLES: environment("GLIBC_TUNABLES") ?? TUNABLES },
        stdin: "piped",
        stdout: "null",
        stderr: "piped",
      });
    } catch (error) {
      remove(this.#folder);
      throw error;
    }
    const guard = guardProcess(this.#child.pid);
    this.#input = this.#child.stdin.getWriter();
    this.#log = this.#child.stderr.getReader();
    this.#child.status.then(() => {
      this.ended = true;
      guard[Symbol.dispose]();
      remove(this.#folder);
    });
    // During a job, its deadline keeps the program alive.
    this.#child.unref();
  }

  /** Whether it can take a job. A cleaner of temporary files may have removed those that it has open. */
  isUsable(): boolean {
    return !this.ended && exists(`${this.#folder}/started`);
  }

  /** Runs a job and gives what Ghostscript printed. After a failure the process is gone. */
  async run(job: Job): Promise<string> {
    const seconds = timeLimit();
    const late = Promise.withResolvers<never>();
    this.#deadline.set(seconds * 1000, () => late.reject(timedOut(this.#program, seconds)));
    try {
      const setup = job.setup === this.#setup ? "" : job.setup;
      this.#setup = job.setup;
      const path = job.input.replace(/[\\()]/g, "\\$&");
      // A process that has died cannot be written to; reading its log then tells why.
      this.#input.write(encoder.encode(`${setup.replaceAll("\n", " ")} (${path}) gmtts_run\n`))
        .catch(() => {});
      const log = await Promise.race([this.#answer(), late.promise]);
      if (job.output) this.#collect(job.output, log);
      this.jobs++;
      return log;
    } catch (error) {
      this.end();
      throw error;
    } finally {
      this.#deadline.clear();
    }
  }

  async #answer(): Promise<string> {
    const decoder = new TextDecoder();
    for (let log = "";;) {
      const { value } = await this.#log.read();
      if (!value) {
        const status = await this.#child.status;
        this.killed = status.signal !== null;
        throw failed(this.#program, status, log);
      }
      log = log.slice(-(1 << 18)) + decoder.decode(value, { stream: true });
      if (log.trimEnd().endsWith(DONE)) return log.slice(0, log.lastIndexOf(DONE)).trim();
    }
  }

  /** Moves the finished page out. The PDF device has opened its next file already, still empty. */
  #collect(output: string, log: string): void {
    const pages = fs.list(this.#folder)
      .filter(({ name }) => name.startsWith("page"))
      .map(({ name }) => `${this.#folder}/${name}`)
      .filter((path) => fs.stat(path).size > 0);
    if (pages.length !== 1) {
      throw new GMTExportError(
        `Cannot export the figure: got ${pages.length} pages from Ghostscript, expected 1. ` +
          (log.slice(-500) || (pages.length ? "" : "Is the disk of the temporary folder full?")),
      );
    }
    fs.rename(pages[0], output);
  }

  end(): void {
    this.ended = true;
    host.kill(this.#child);
    this.#input.abort().catch(() => {});
    this.#log.cancel().catch(() => {});
  }
}
