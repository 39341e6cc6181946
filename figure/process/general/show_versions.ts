import { library } from "../../../ffi/library.ts";
import * as opt from "../../options/mod.ts";
import type { PathLike } from "../../options/mod.ts";
import { writeWhole } from "../../system/files.ts";
import { platform, runSync, runtime } from "../../system/host.ts";
import { ghostscript } from "../../system/program.ts";
import { VERSION } from "../../system/version.ts";

/** Where bytes can be written, such as `Deno.stderr` or an open file. */
export interface ByteSink {
  /** Writes some of the bytes, and returns how many. */
  writeSync(bytes: Uint8Array): number;
}

/** Where text can be written, such as a stream of Node's. */
export interface TextSink {
  /** Writes the text. */
  write(text: string): unknown;
}

/** The options of {@linkcode showVersions}. */
export interface ShowVersionsOptions {
  /** Where the report goes: a path, or something open for writing. The default is the console. */
  file?: PathLike | ByteSink | TextSink;
}

function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown>)[name] === "function";
}

const SHOW_VERSIONS = opt.declare<ShowVersionsOptions>("showVersions", {
  file: opt.own(
    "a path, or an object with writeSync or write",
    (file) => opt.isPath(file) || hasMethod(file, "writeSync") || hasMethod(file, "write"),
  ),
});

/** A part that is missing is what the report is for, so it is told and not thrown. */
function found(describe: () => string): string {
  try {
    return describe();
  } catch (error) {
    return `not found: ${(error as Error).message.replaceAll("\n", "\n  ")}`;
  }
}

function ghostscriptLine(): string {
  const { command } = ghostscript();
  const { stdout } = runSync(command, { args: ["--version"], stdin: "null" });
  return `${new TextDecoder().decode(stdout).trim() || "no version"} (${command})`;
}

/**
 * Prints, and returns, what a bug report needs: the versions of gmtts, Deno, GMT and Ghostscript,
 * the platform, and which libgmt is in use.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * gmt.showVersions();
 * ```
 */
export function showVersions(options?: ShowVersionsOptions): string {
  const { file } = SHOW_VERSIONS.parse(options).given;
  const report = [
    `gmtts: ${VERSION}`,
    `${runtime.name}: ${runtime.version}`,
    `Platform: ${platform}`,
    `GMT: ${found(() => `${library().version.text}\nlibgmt: ${library().file}`)}`,
    `Ghostscript: ${found(ghostscriptLine)}`,
    "",
  ].join("\n");
  const bytes = new TextEncoder().encode(report);
  if (file === undefined) console.log(report.trimEnd());
  else if (opt.isPath(file)) writeWhole(file, bytes);
  else if ("writeSync" in file) {
    for (let done = 0; done < bytes.length;) done += file.writeSync(bytes.subarray(done));
  } else file.write(report);
  return report;
}
