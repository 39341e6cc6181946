/** Results go to standard output, and everything else to standard error. */
import { GMTError } from "../figure/system/errors.ts";
import { environment, isNotGranted } from "../figure/system/host.ts";
import { fileError } from "../figure/system/file_error.ts";
import { STATUS, UsageError } from "./command.ts";

type Stream = typeof Deno.stdout | typeof Deno.stderr;

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 } as const;
const closed = new Set<Stream>();

function send(stream: Stream, content: string | Uint8Array): boolean {
  const bytes = typeof content === "string" ? new TextEncoder().encode(content) : content;
  for (let done = 0; done < bytes.length && !closed.has(stream);) {
    try {
      done += stream.writeSync(bytes.subarray(done));
    } catch (error) {
      if ((error as { code?: string }).code === "EAGAIN") {
        // Whoever started us left the pipe non-blocking, and it is full.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
      } else if (error instanceof Deno.errors.BrokenPipe || stream === Deno.stderr) {
        closed.add(stream);
      } else throw fileError("write", "standard output", error);
    }
  }
  return !closed.has(stream);
}

/** Writes to standard output as it is. Returns `false` once the reader has gone, as `head` does. */
export function write(content: string | Uint8Array): boolean {
  return send(Deno.stdout, content);
}

/** Writes a line of the result. */
export function print(line: string): boolean {
  return write(`${line}\n`);
}

/** Writes to standard error as it is, as for a progress bar. */
export function writeError(text: string): void {
  send(Deno.stderr, text);
}

/** Writes a line for the person, on standard error. */
export function say(line: string): void {
  writeError(`${line}\n`);
}

/** Whether a stream is a terminal that can move its cursor. */
export function isTerminal(stream: Stream = Deno.stderr): boolean {
  return stream.isTerminal() && environment("TERM") !== "dumb";
}

/** Text in a colour, if the stream is a terminal and `NO_COLOR` is not set. */
export function paint(
  style: keyof typeof CODES,
  text: string,
  stream: Stream = Deno.stderr,
): string {
  return isTerminal(stream) && !Deno.noColor ? `\x1b[${CODES[style]}m${text}\x1b[0m` : text;
}

/** Says `warning: MESSAGE`. */
export function warning(message: string): void {
  say(`${paint("yellow", "warning")}: ${message}`);
}

/** What to print for an error: the message for a user's mistake, and the stack for a fault of ours. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const isSystem = /\(os error \d+\)/.test(error.message) || "syscall" in error;
  const expected = error instanceof GMTError || error instanceof UsageError || isNotGranted(error);
  return expected || isSystem ? error.message : (error as Error).stack ?? String(error);
}

/** Says `error: MESSAGE`, and returns the exit status for it. */
export function report(error: unknown): number {
  say(`${paint("red", "error")}: ${describeError(error)}`);
  return error instanceof UsageError ? STATUS.usage : STATUS.failed;
}
