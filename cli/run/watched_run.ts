/** One run of a watched script: its process, its output, and the pictures of its figures. */
import { toBytes } from "../../figure/catalogue/internals.ts";
import { pathOf } from "../../figure/system/files.ts";
import { guardProcess, remove, scratchPath } from "../../figure/system/scratch.ts";
import { describeError, paint, say, write, writeError } from "../output.ts";
import type { Changes } from "./changes.ts";
import { type Entry, followJournal } from "./journal.ts";
import { describeCrash, launch, type Script, spawnDeno } from "./launch.ts";
import { type Project, projectOf } from "./project.ts";

/** A figure on the page. */
export interface Preview {
  /** The names that it was saved under. */
  names: string[];
  png?: Uint8Array<ArrayBuffer>;
}

/** The resolution of previews. */
const DPI = 200;

/** How many of the last characters of the script's output are kept. */
const MAX_OUTPUT = 20_000;

// deno-lint-ignore no-control-regex
const COLORS = /\x1b\[[\d;]*[A-Za-z]/g;

function signal(pid: number, name: Deno.Signal): void {
  try {
    Deno.kill(pid, name);
  } catch {
    // It has ended already.
  }
}

/** A run. It starts when it is made. */
export class WatchedRun {
  /** The figures so far, by their pages. */
  readonly previews: Map<string, Preview> = new Map();
  /** Whether there were more figures than are shown. */
  more = false;
  /** What the script has printed, on both of its streams. */
  output = "";
  error: string | undefined;
  /** Whether its process is alive, or was when the files were last looked at. */
  running = true;
  /** How long it took, once it has ended and its previews are drawn. */
  seconds: number | undefined;
  /** Settles once it has ended, and left nothing behind. */
  readonly ended: Promise<void>;
  readonly #changes: Changes;
  readonly #notify: () => void;
  readonly #drawing: Promise<void>[] = [];
  readonly #children = new Set<Deno.ChildProcess>();
  #read: () => Entry[] = () => [];
  #stderr = "";
  #stopped = false;

  /** `notify` is called when there is news for the page. */
  constructor(script: Script, args: readonly string[], changes: Changes, notify: () => void) {
    const start = performance.now();
    this.#changes = changes;
    this.#notify = () => this.#stopped || notify();
    this.ended = this.#run(script, args).catch((error) => this.#fail(describeError(error)))
      .then(() => {
        this.running = false;
        this.seconds = (performance.now() - start) / 1000;
        this.#notify();
      });
  }

  /** Takes in what the script has recorded since the last time. */
  catchUp(): void {
    for (const entry of this.#stopped ? [] : this.#read()) {
      if ("read" in entry) this.#changes.add(entry.read, "data");
      else if ("wrote" in entry) this.#changes.wrote(entry.wrote);
      else if ("page" in entry) this.#drawing.push(this.#draw(entry.page));
      else if ("more" in entry) this.more = true;
      else {
        const { names } = this.previews.get(entry.of)!;
        if (!names.includes(entry.name)) names.push(entry.name);
        this.#notify();
      }
    }
  }

  /** Ends the script and all that it has started. */
  async stop(): Promise<void> {
    this.#stopped = true;
    for (const { pid } of this.#children) signal(pid, "SIGKILL");
    await this.ended;
  }

  #fail(message: string): void {
    if (this.#stopped || this.error) return;
    this.error = message;
    say(`${paint("red", "error")}: ${message}`);
  }

  async #draw(page: string): Promise<void> {
    const preview: Preview = { names: [] };
    this.previews.set(page, preview);
    try {
      preview.png = await toBytes({ path: page }, "png", { dpi: DPI });
    } catch (error) {
      // A script that saves the figure meets the same fault, and says where.
      if (!preview.names.length) this.#fail(describeError(error));
    }
    this.#notify();
  }

  async #until(child: Deno.ChildProcess): Promise<Deno.CommandStatus> {
    using _guard = guardProcess(child.pid);
    this.#children.add(child);
    const status = await child.status;
    this.#children.delete(child);
    return status;
  }

  /** Watches the local modules that the script imports. Deno lists them even if one is broken. */
  async #findModules(script: Script, { flags }: Project): Promise<void> {
    const config = ["--no-config", ...flags.filter((it) => !/^--(frozen|node-modules)/.test(it))];
    const args = ["info", "--json", "--node-modules-dir=none", ...config, script.url.href];
    const child = spawnDeno({ args, stdin: "null", stdout: "piped", stderr: "null" });
    const [text, { success }] = await Promise.all([
      new Response(child.stdout).text(),
      this.#until(child),
    ]);
    if (!success || this.#stopped) return;
    const ours = ["ffi/", "figure/"].map((it) => new URL(`../../${it}`, import.meta.url).href);
    for (const { specifier } of JSON.parse(text).modules as { specifier: string }[]) {
      if (!specifier.startsWith("file:") || ours.some((it) => specifier.startsWith(it))) continue;
      this.#changes.add(pathOf(new URL(specifier)), "code");
    }
  }

  async #echo(reader: ReadableStreamDefaultReader<Uint8Array>, isError: boolean): Promise<void> {
    const decoder = new TextDecoder();
    for (let chunk; (chunk = (await reader.read()).value);) {
      if (this.#stopped) continue;
      const text = decoder.decode(chunk, { stream: true });
      if (isError) writeError(text);
      else write(chunk);
      const added = (before: string) => (before + text).replace(COLORS, "").slice(-MAX_OUTPUT);
      this.output = added(this.output);
      if (isError) this.#stderr = added(this.#stderr);
      this.#notify();
    }
  }

  /** Moves the reason for a failure from the output to the error. */
  #explain(status: Deno.CommandStatus): void {
    const crash = describeCrash(status);
    const start = [...this.#stderr.matchAll(/^error: /gm)].at(-1)?.index;
    if (crash || start === undefined) {
      return this.#fail(crash ?? `The script ended with status ${status.code}`);
    }
    const report = this.#stderr.slice(start);
    this.error = report.slice("error: ".length).trimEnd();
    this.output = this.output.replace(report, "");
  }

  async #run(script: Script, args: readonly string[]): Promise<void> {
    using stack = new DisposableStack();
    const project = stack.use(projectOf(script.folder));
    for (const path of project.files) this.#changes.add(path, "code");
    const journal = stack.adopt(scratchPath(), remove);
    Deno.mkdirSync(journal);
    this.#read = followJournal(journal);
    stack.defer(() => this.#read = () => []);
    const detached = Deno.build.os !== "windows";
    const streams = { stdin: "null", stdout: "piped", stderr: "piped" } as const;
    const child = launch(script, args, project, {
      ...streams,
      journal,
      detached,
      env: { NO_COLOR: "1" },
    });
    const readers = [child.stdout.getReader(), child.stderr.getReader()];
    const echoed = Promise.all(readers.map((reader, i) => this.#echo(reader, i === 1)));
    const [status] = await Promise.all([this.#end(child), this.#findModules(script, project)]);
    // Something that the script started may still hold its streams open.
    const patience = setTimeout(() => readers.forEach((reader) => reader.cancel()), 1500);
    await echoed;
    clearTimeout(patience);
    if (!status.success && !this.#stopped) this.#explain(status);
    await Promise.all(this.#drawing);
  }

  async #end(child: Deno.ChildProcess): Promise<Deno.CommandStatus> {
    const status = await this.#until(child);
    // The script leads a group of processes. Its janitor ignores this signal, and cleans up.
    if (Deno.build.os !== "windows") signal(-child.pid, "SIGTERM");
    this.catchUp();
    return status;
  }
}
