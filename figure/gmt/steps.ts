/** The record of what has been done to a figure, from which a script is written. */
import type { Command } from "./command.ts";
import { type Argument, operandsOf, type Snapshot } from "./operands/operand.ts";

/** One thing that was done to a figure. */
export type Step =
  /** A module ran. Each argument is a list of pieces. `without` is a file of the workflow to remove first. */
  | { module: string; args: (string | Snapshot)[][]; without?: string }
  /** A palette became the current one, as this file of the workflow. */
  | { palette: string; file: string }
  /** One of the workflow's files was rewritten or, with no text, removed. */
  | { file: string; text: string | undefined }
  /** Definitions for text. A script may put them all after the page's `%PSL_End_Header` line. */
  | { postscript: string }
  /** Settings went back to earlier values, or to GMT's default where there is none. */
  | { restore: Record<string, string | undefined> };

/** The step for a command that has run with some arguments, if it is one. */
export function stepsFor({ module, coltypes, incols }: Command, args: readonly Argument[]): Step[] {
  // A command with an output only worked something out, for the caller.
  if (operandsOf(args).some((operand) => !operand.snapshot)) return [];
  const kept = args.map((pieces) =>
    pieces.map((it) => typeof it === "string" ? it : it.snapshot!())
  );
  const types = kept.flat().flatMap((it) =>
    typeof it === "object" && "coltypes" in it && it.coltypes ? [[`-f${it.coltypes}`]] : []
  );
  return [{ module, args: coltypes || incols ? kept : [...kept, ...types] }];
}
