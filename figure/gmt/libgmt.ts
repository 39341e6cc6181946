/** How the engine reaches libgmt. Only strings, typed arrays and plain records pass either way. */
import type { RangedGrid } from "../../ffi/grid.ts";
import type { SessionOptions, VirtualOutputs } from "../../ffi/session.ts";
import type { VectorData } from "../../ffi/types.ts";
import type { Warning } from "../../ffi/warnings.ts";

/** Data for a module to read from memory. */
export type VirtualInput = { vectors: VectorData; byReference: boolean } | { grid: RangedGrid };

/** What to ask a session. */
export interface Questions {
  /** The names of settings, such as `TIME_UNIT`. They are read before the module runs. */
  settings?: readonly string[];
  /** The letters of common options, for the numbers that the module got for them. */
  common?: readonly string[];
  /** The region of the first map in the workflow's figure. */
  firstRegion?: boolean;
}

/** A session's answers to `Questions`. */
export interface Answers {
  settings: Record<string, string>;
  common: Record<string, number[] | undefined>;
  firstRegion?: [number, number, number, number];
}

/** One visit to libgmt: a session is opened, a module runs if there is one, and results come back. */
export interface Job {
  session: SessionOptions;
  /** Whether it may run in a session that others have used and will use. */
  reusesSession?: boolean;
  module?: string;
  /** The arguments, in which `placeholder(i)` stands for the name of virtual file `i`. */
  args?: readonly string[];
  /** Variables for the module to find in the environment. */
  environment?: Readonly<Record<string, string>>;
  /** Settings for the session, which the module's arguments outrank. */
  defaults?: Readonly<Record<string, string>>;
  /** Whether the module will write a list of colours to a file in the working folder. */
  writesColorList?: boolean;
  virtualFiles?: readonly (VirtualInput | { output: keyof VirtualOutputs })[];
  questions?: Questions;
}

/** What a job gave. */
export interface JobResult extends Answers {
  /** The name that each virtual file got. */
  names: string[];
  /** What the module wrote to each virtual file that is an output, or why that cannot be read. */
  outputs: ({ data: unknown } | { unreadable: string } | undefined)[];
  warnings: Warning[];
  /** The module's status and the errors that it logged, if it failed. */
  failure?: { status: number; messages: readonly string[] };
}

/** A libgmt. */
export interface Libgmt extends Disposable {
  run(job: Job): JobResult;
  /** Ends the session that is kept for reuse, so that the next one reads the settings afresh. */
  dropSession(): void;
}

/** What stands in an argument for the name of a virtual file, until that is known. */
export const placeholder = (index: number): string => `\0${index}\0`;

/** Finds each `placeholder`, and its index. */
// deno-lint-ignore no-control-regex
export const PLACEHOLDERS: RegExp = /\x00(\d+)\x00/g;
