/** Finding and starting the programs that the export needs. */
import { environment, isNotGranted, notGranted } from "../../ffi/errors.ts";
import { programPath } from "../../ffi/library.ts";
import { GMTExportError, GMTOptionError } from "./errors.ts";
import { show } from "./describe.ts";
import { absolute, type PathLike, pathOf } from "./files.ts";
import { guardProcess } from "./scratch.ts";
import * as host from "./host.ts";
import * as fs from "./fs.ts";

export { programPath };

/** An installed Ghostscript. */
export interface Ghostscript {
  /** Where the program is, or its bare name if `PATH` may not be read. */
  path: string;
  /** Its version, such as `"10.00.0"`. */
  version: string;
}

/** A program, with what to tell someone who lacks it. */
export interface Program {
  title: string;
  command: string;
  advice: string;
}

const { WINDOWS } = host;
const DEFAULT_SECONDS = 300;

/** How to install a package on this system. */
export function installAdvice(apt: string, brew: string): string {
  if (WINDOWS) return `Install ${brew} and put it on PATH`;
  const command = host.os === "darwin" ? `brew install ${brew}` : `apt install ${apt}`;
  return `Install it (${command})`;
}

/** The Ghostscript to use: `gsPath`, else `GMTTS_GS`, else libgmt's own, else the one on `PATH`. */
export function ghostscript(gsPath?: PathLike): Program {
  const named = gsPath === undefined ? environment("GMTTS_GS") : pathOf(gsPath);
  const command = named ?? programPath(WINDOWS ? "gswin64c" : "gs");
  return {
    title: "Ghostscript",
    command: /[\\/]/.test(command) ? absolute(command) : command,
    advice: named === undefined
      ? `${installAdvice("ghostscript", "ghostscript")}, or name it in GMTTS_GS`
      : `Check ${gsPath === undefined ? "GMTTS_GS" : "the gsPath option"}`,
  };
}

/** The ffmpeg to use: `GMTTS_FFMPEG`, else the one beside libgmt, else the one on `PATH`. */
export function ffmpegCommand(): string {
  return environment("GMTTS_FFMPEG") ?? programPath("ffmpeg");
}

/** How long one run of a program may take, in seconds. */
export function timeLimit(): number {
  const text = environment("GMTTS_GS_TIMEOUT");
  if (text === undefined) return DEFAULT_SECONDS;
  if (Number(text) > 0) return Math.min(Number(text), 2e6);
  throw new GMTOptionError(
    `Cannot use GMTTS_GS_TIMEOUT: got ${show(text)}, expected a number of seconds above 0`,
  );
}

/** The error for a program that was stopped at the time limit. */
export function timedOut(program: Program, seconds: number): GMTExportError {
  return new GMTExportError(
    `Cannot export the figure: ${program.title} did not finish within ${seconds} s and was ` +
      "stopped. Set GMTTS_GS_TIMEOUT to allow more seconds",
  );
}

/** The error for a program that ended before its work was done. */
export function failed(program: Program, status: host.ExitStatus, log: string): GMTExportError {
  const ending = status.signal
    ? `was ended by ${status.signal}`
    : `stopped with status ${status.code}`;
  // What follows the operand stack is of use only to those who debug Ghostscript.
  const said = log.split(/^Execution stack:/m)[0].replace(/\s+/g, " ").trim().slice(-500);
  const hint = /ioerror|No space left|in --showpage--/.test(log)
    ? ". Is the disk of the temporary folder full?"
    : "";
  return new GMTExportError(
    `Cannot export the figure: ${program.title} ${ending}${said && `: ${said}`}${hint}`,
  );
}

function starting<T>(program: Program, start: () => T): T {
  try {
    return start();
  } catch (error) {
    const action = `run ${program.title} (${JSON.stringify(program.command)})`;
    if (isNotGranted(error)) throw notGranted(action, error);
    const cause = host.isNotFound(error) ? "there is no such program" : (error as Error).message;
    throw new GMTExportError(`Cannot ${action}: ${cause}. ${program.advice}`, { cause: error });
  }
}

/** Starts a program, without a shell. */
export function spawn(program: Program, options: host.SpawnOptions): host.Child {
  return starting(program, () => host.spawn(program.command, options));
}

/** Runs a program to its end without waiting for the event loop, and gives its standard error. */
export function runNow(program: Program, args: string[], env?: Record<string, string>): string {
  const output = starting(program, () => host.runSync(program.command, { args, env }));
  const log = new TextDecoder().decode(output.stderr);
  if (!output.success) throw failed(program, output, log);
  return log;
}

/** Runs a program to its end, within the time limit, and gives its standard output. */
export async function runOnce(
  program: Program,
  args: string[],
  env?: Record<string, string>,
): Promise<string> {
  const seconds = timeLimit();
  const child = spawn(program, { args, env, stdin: "null", stdout: "piped", stderr: "piped" });
  using _ = guardProcess(child.pid);
  const late = Promise.withResolvers<never>();
  const timer = setTimeout(() => {
    host.kill(child);
    child.unref();
    late.reject(timedOut(program, seconds));
  }, seconds * 1000);
  try {
    const output = await Promise.race([child.output(), late.promise]);
    const decoder = new TextDecoder();
    if (!output.success) throw failed(program, output, decoder.decode(output.stderr));
    return decoder.decode(output.stdout);
  } finally {
    clearTimeout(timer);
  }
}

function locate(command: string): string {
  if (/[\\/]/.test(command)) return command;
  for (const folder of environment("PATH")?.split(WINDOWS ? ";" : ":") ?? []) {
    const path = `${folder}/${command}${WINDOWS ? ".exe" : ""}`;
    try {
      if (fs.stat(path).isFile) return path;
    } catch {
      // It is not in this folder, or we may not look.
    }
  }
  return command;
}

/** Finds the Ghostscript that exports would use, or throws an error that says how to get one. */
export async function findGhostscript(gsPath?: PathLike): Promise<Ghostscript> {
  const program = ghostscript(gsPath);
  const version = (await runOnce(program, ["--version"])).trim();
  if (!/^\d+\.\d+/.test(version)) {
    throw new GMTExportError(
      `Cannot use ${JSON.stringify(program.command)} as Ghostscript: got ${show(version)} for ` +
        `--version, expected a version number. ${program.advice}`,
    );
  }
  return { path: locate(program.command), version };
}
