/** An uncaught `GMTError` is the user's mistake: it gets its message and the script's line. */
import { GMTError } from "../../figure/system/errors.ts";
import { pathOf } from "../../figure/system/files.ts";
import { paint, say } from "../output.ts";

const FRAME = /^\s+at (?:.*? \(|async )?((?:file:\/|https?:\/)?\/.*):(\d+):(\d+)\)?$/gm;

/** Node and Bun may name a module by its path. */
const urlOf = (name: string): URL =>
  name.startsWith("/") ? process.getBuiltinModule("node:url").pathToFileURL(name) : new URL(name);

/** How the addresses of our modules start in a stack, where a source map may have changed them. */
function ourPrefixes(): string[] {
  const [[, mapped = import.meta.url] = []] = String(new Error().stack).matchAll(FRAME);
  return [import.meta.url, mapped].flatMap((base) =>
    ["ffi/", "figure/", "cli/", "mod."].map((name) => new URL(`../../${name}`, urlOf(base)).href)
  );
}

/** The innermost line of the user's own that led to an error, with its text if that can be read. */
function placeOf(error: Error): string[] {
  const frames = String(error.stack).replace(error.message, "").matchAll(FRAME);
  const ours = ourPrefixes();
  const frame = frames.find(([, url]) => !ours.some((it) => urlOf(url).href.startsWith(it)));
  if (!frame) return [];
  const [, url, line, column] = frame;
  let path = url;
  try {
    path = pathOf(urlOf(url));
    const here = `${Deno.cwd()}/`;
    const source = Deno.readTextFileSync(path).split("\n")[Number(line) - 1].trim();
    return [
      `  at ${path.startsWith(here) ? path.slice(here.length) : path}:${line}:${column}`,
      `    ${paint("dim", source.length > 160 ? `${source.slice(0, 160)}...` : source)}`,
    ];
  } catch {
    return [`  at ${path}:${line}:${column}`];
  }
}

function intercept(event: Event, thrown: unknown): void {
  // An error while disposing hides the one that began it all.
  let error = thrown;
  while (error instanceof SuppressedError) error = error.suppressed;
  if (!(error instanceof GMTError)) return;
  const handlers = event.type === "error"
    ? ["uncaughtException"]
    : ["uncaughtException", "unhandledRejection"];
  if (handlers.some((name) => process.listenerCount(name))) return;
  // The script's own listeners come after this one, and may yet deal with the error.
  let handled = false;
  event.preventDefault();
  event.preventDefault = () => void (handled = true);
  const fault = error;
  queueMicrotask(() => {
    if (handled) return;
    say([`${paint("red", "error")}: ${fault.message}`, ...placeOf(fault)].join("\n"));
    Deno.exit(1);
  });
}

/** From now on, an uncaught `GMTError` ends the program with no stack trace. Others keep theirs. */
export function reportFaults(): void {
  // The script's line may lie below many of ours.
  Object.assign(Error, { stackTraceLimit: 50 });
  globalThis.addEventListener("error", (event) => intercept(event, event.error));
  globalThis.addEventListener("unhandledrejection", (event) => intercept(event, event.reason));
}
