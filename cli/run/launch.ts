/** Starting the Deno process that runs a script, and saying how it ended. */
import { GMTError } from "../../figure/system/errors.ts";
import { adapter, isNotGranted, notGranted } from "../../figure/system/host.ts";
import { GMTFileError } from "../../figure/system/errors.ts";
import { absolute, statOf } from "../../figure/system/files.ts";
import { libgmtOption } from "../libgmt.ts";
import { type Orders, ORDERS_VARIABLE, PRELOAD_URL } from "./preload.ts";
import type { Project } from "./project.ts";

/** A script to run. */
export interface Script {
  url: URL;
  /** Where the search for its deno.json starts. */
  folder: URL;
  /** Whether its libgmt runs in a helper process. */
  isolate?: boolean;
}

function fileUrl(path: string): URL {
  const parts = path.split(Deno.build.os === "windows" ? /[\\/]/ : "/").filter(Boolean);
  const escape = (part: string) => part.replace(/[%#?\\\s]/g, encodeURIComponent);
  return new URL(`file:///${parts.map(escape).join("/")}${/[\\/]$/.test(path) ? "/" : ""}`);
}

/** The script that a path or a URL names. `action` is what an error says cannot be done. */
export function findScript(name: string, action = "run"): Script {
  if (/^https?:\/\//.test(name) && URL.canParse(name)) {
    if (adapter) throw new GMTError(`Cannot run a URL under ${adapter.name}: that needs Deno`);
    return { url: new URL(name), folder: fileUrl(`${Deno.cwd()}/`) };
  }
  const url = name.startsWith("file://") ? new URL(name) : fileUrl(absolute(name));
  const found = statOf(name.startsWith("file://") ? decodeURIComponent(url.pathname) : name);
  if (found && !found.isDirectory) return { url, folder: new URL("./", url) };
  const why = found ? "it is a folder" : "there is no such file";
  throw new GMTFileError(`Cannot ${action} ${JSON.stringify(name)}: ${why}`);
}

/** Starts Deno itself. */
export function spawnDeno(options: Deno.CommandOptions): Deno.ChildProcess {
  if (Deno.build.standalone) {
    throw new GMTError("Cannot run a script: a compiled program has no deno to run it with");
  }
  try {
    return new Deno.Command(Deno.execPath(), options).spawn();
  } catch (error) {
    if (isNotGranted(error)) throw notGranted("run a script", error);
    throw new GMTError(`Cannot run a script: ${(error as Error).message}`, { cause: error });
  }
}

/** Starts a script. With `journal`, it records its figures and files in that folder. */
export function launch(
  script: Script,
  args: readonly string[],
  project: Project,
  { journal, ...options }: Deno.CommandOptions & { journal?: string } = {},
): Deno.ChildProcess {
  // Through the environment, the choice also reaches the script's workers and children.
  const library: Record<string, string> = libgmtOption ? { GMT_LIBRARY_PATH: libgmtOption } : {};
  const orders: Orders = { journal, libgmt: libgmtOption, isolate: script.isolate };
  const start = adapter?.scriptArguments(script.url.href, PRELOAD_URL) ??
    ["run", "-A", ...project.flags, `--preload=${PRELOAD_URL}`, script.url.href];
  return spawnDeno({
    ...options,
    args: [...start, ...args],
    env: { ...options.env, ...library, [ORDERS_VARIABLE]: JSON.stringify(orders) },
  });
}

const CRASHES: Readonly<Record<string, string>> = {
  SIGSEGV: "a segmentation fault",
  SIGBUS: "a bus error",
  SIGABRT: "an abort",
  SIGFPE: "an arithmetic fault",
  SIGILL: "an illegal instruction",
};

/** What to say of a script that a signal ended, unless it is one that people send. */
export function describeCrash({ signal }: Deno.CommandStatus): string | undefined {
  if (signal === "SIGKILL") return "The script was killed (SIGKILL), perhaps for want of memory";
  if (!signal || !CRASHES[signal]) return undefined;
  return `The script crashed with ${CRASHES[signal]} (${signal}), most likely inside libgmt. ` +
    "Run it with --isolate to get an error at the call that does it";
}
