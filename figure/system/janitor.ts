/**
 * Cleans up after a program that ends without warning: Ctrl-C, `kill`, or a crash in libgmt.
 *
 * A signal listener cannot do this. It would wait for the event loop, so Ctrl-C could no longer
 * stop a long synchronous call. Instead a small `sh` waits for our end of a pipe to close. Names
 * reach it as data, never as part of its script.
 */
import * as host from "./host.ts";
import * as fs from "./fs.ts";

const SCRIPT = `
trap '' INT TERM HUP QUIT PIPE
read -r _
cd "$1" 2>/dev/null || exit 0
tr '\\0' '\\n' < guard.pid | while read -r pid; do [ -z "$pid" ] || kill -9 "$pid"; done 2>/dev/null
xargs -0 rm -rf -- < guard.file 2>/dev/null
[ -e hush ] || echo "gmtts: the program was interrupted or crashed; its temporary files were removed" >&2
cd / && { rm -rf "$1" || { sleep 1; rm -rf "$1"; }; rmdir "$2"; } 2>/dev/null
`;

type Kind = "file" | "pid";

const encoder = new TextEncoder();

/** A list of names kept in a file, each ended by a zero byte. */
class Ledger {
  readonly names: Set<string> = new Set();
  #file: fs.OpenFile | undefined;
  #length = 0;

  /** Keeps the list at `path` from now on. */
  moveTo(path: string): void {
    const file = fs.open(path, { create: true, write: true, truncate: true });
    this.close();
    this.#file = file;
    this.save();
  }

  /** Whether its file still has a name. */
  isIntact(): boolean {
    return this.#file!.stat().nlink !== 0;
  }

  save(): void {
    const bytes = encoder.encode([...this.names].map((name) => `${name}\0`).join(""));
    try {
      this.#file!.write(bytes, 0);
      if (bytes.length < this.#length) this.#file!.truncate(bytes.length);
      this.#length = bytes.length;
    } catch {
      // On a full disk the work itself fails next, with a better message.
    }
  }

  close(): void {
    this.#file?.close();
  }
}

function start(folder: string, parent: string): host.Child | undefined {
  if (host.WINDOWS || !host.may("run", "sh")) return undefined;
  try {
    const child = host.spawn("sh", {
      args: ["-c", SCRIPT, "gmtts-janitor", folder, parent],
      stdin: "piped",
      stdout: "null",
      cwd: "/",
    });
    child.unref();
    return child;
  } catch {
    return undefined;
  }
}

/** Watches over one private folder, and the files and processes that belong with it. */
export class Janitor {
  readonly #folder: string;
  readonly #ledgers: Record<Kind, Ledger>;
  readonly #child: host.Child | undefined;

  /** Takes over all that `former` guards, and ends it. */
  constructor(folder: string, parent: string | undefined, former?: Janitor) {
    this.#folder = folder;
    this.#ledgers = former ? former.#ledgers : { file: new Ledger(), pid: new Ledger() };
    if (former && former.#child) host.kill(former.#child);
    this.rewrite();
    // A Web Worker has no `unload`, so for it the janitor is the usual way out.
    if ("WorkerGlobalScope" in globalThis) this.hush();
    this.#child = start(folder, parent ?? folder);
  }

  /** Whether its lists are still on the disk. */
  isIntact(): boolean {
    return this.#ledgers.file.isIntact() && this.#ledgers.pid.isIntact();
  }

  /** Writes its lists to new files. */
  rewrite(): void {
    this.#ledgers.file.moveTo(`${this.#folder}/guard.file`);
    this.#ledgers.pid.moveTo(`${this.#folder}/guard.pid`);
  }

  /** Adds a file to remove or a process to kill, until the result is disposed. */
  guard(kind: Kind, name: string): Disposable {
    const ledger = this.#ledgers[kind];
    ledger.names.add(name);
    ledger.save();
    return {
      [Symbol.dispose]() {
        if (ledger.names.delete(name)) ledger.save();
      },
    };
  }

  /** Keeps the janitor from reporting an interruption: the program says why it ends. */
  hush(): void {
    attempt(() => fs.write(`${this.#folder}/hush`, ""));
  }

  /** Does the janitor's work now, at an orderly exit, and ends it. */
  dismiss(): void {
    const { file, pid } = this.#ledgers;
    for (const name of pid.names) host.kill(Number(name));
    for (const name of file.names) attempt(() => fs.remove(name, { recursive: true }));
    if (this.#child) host.kill(this.#child);
    file.close();
    pid.close();
  }
}

function attempt(action: () => void): void {
  try {
    action();
  } catch {
    // It is gone already.
  }
}
