/** What a command is made of: text, and data that gets a name only when the module runs. */
import type { VirtualOutputs } from "../../../ffi/session.ts";
import type { GridData } from "../../../ffi/types.ts";
import type { SharedFlags } from "../flags/shared.ts";
import type { Answers, Questions, VirtualInput } from "../libgmt.ts";

/** What an operand may know of the command that it is in. */
export interface CommandFacts extends Readonly<SharedFlags> {
  readonly module: string;
  /** Whether the call's own options make x and y longitude and latitude. */
  readonly onGlobe: boolean;
  /** Whether one of the module's own flags is there. */
  has(flag: string): boolean;
  /** The text of each occurrence of one of those. */
  texts(flag: string): string[];
}

/** What an operand may ask for while a command is made ready. All of it ends with the call. */
export interface Stage {
  readonly command: CommandFacts;
  /** For a module that draws, the region and projection that it will use. */
  readonly map?: () => Pick<SharedFlags, "region" | "projection">;
  /** A new path in the private folder. */
  path(extension: string): string;
  /** A new file in the private folder. */
  file(content: string | Uint8Array | Iterable<Uint8Array>, extension: string): string;
  /** The name of a virtual file that holds some data. */
  virtualInput(input: VirtualInput): string;
  /** A virtual file for the module to write to. It can be read once the module has run. */
  virtualOutput<Kind extends keyof VirtualOutputs>(
    kind: Kind,
  ): { name: string; read(): VirtualOutputs[Kind] };
  /** Puts questions to the session. They are answered once the module has run. */
  ask(questions: Questions): () => Answers;
  /** Keeps from the user a warning that comes only of the way in which the operand is passed. */
  dropWarning(pattern: RegExp): void;
  /** Disposes `resource` after the call, and returns it. */
  use<T extends Disposable>(resource: T): T;
  /** Gives the module the flags and settings that it needs to read or write the operand right. */
  require(flags: SharedFlags, settings?: Readonly<Record<string, string>>): void;
}

/** An input as it was at the call, for a script that repeats it. */
export type Snapshot =
  /** A file of the user's. `suffix` is what GMT reads after the name, such as `?z`. */
  | { path: string; suffix: string }
  /** A name that GMT resolves itself, such as `viridis` or `@earth_relief_01d`. */
  | { name: string }
  /** Data to be written to a file. `coltypes` is what GMT needs to read it right. */
  | { extension: string; suffix?: string; coltypes?: string; content(): Iterable<Uint8Array> };

/** What the checks before a run may know of a grid. */
export interface GridFacts extends Omit<GridData, "z"> {
  /** Its values, if they are in memory. */
  z?: Float32Array;
  /** Its least and greatest finite value. */
  range(): [number, number];
}

/** Data that a module reads or writes. */
export interface Operand {
  /** What stands for it in an error message. */
  readonly label: string;
  /** The user's files that it reads, or names that GMT will look for. */
  readonly reads?: readonly string[];
  /** The user's files that it writes. */
  readonly writes?: readonly string[];
  /** Whether passing it leaves the session as it was. Columns of times, for one, do not. */
  readonly leavesNoState?: boolean;
  /** Puts it where the module can reach it, and returns the name to pass. */
  stage(stage: Stage): string;
  /** Takes the result, after the module has succeeded. Only outputs have this. */
  collect?(): void;
  /** A copy that later changes by the caller do not reach. Only inputs have this. */
  snapshot?(): Snapshot;
  /** The text of a palette, which becomes the figure's current one once it has been drawn with. */
  readonly palette?: string;
  /** If it is a grid, what that is like. */
  grid?(): GridFacts | undefined;
  /** If it is a table, a column of its numbers. Of a large file, only the first rows. */
  column?(position: number): ArrayLike<number> | undefined;
  /** Text in it that will be drawn, a string a row. */
  readonly rows?: readonly string[];
  /** The same operand with other text in its rows. */
  withRows?(rows: readonly string[]): Operand;
}

/** Part of an argument. */
export type Piece = string | Operand;

/** One argument of a module, in pieces to be joined. */
export type Argument = readonly Piece[];

/** The operands among some arguments. */
export function operandsOf(args: readonly Argument[]): Operand[] {
  return args.flat().filter((piece) => typeof piece !== "string");
}

/** An argument as one string, with `name` giving what stands for each operand. */
export function joinPieces(
  argument: Argument,
  name: (operand: Operand) => string = ({ label }) => label,
): string {
  return argument.map((piece) => typeof piece === "string" ? piece : name(piece)).join("");
}

/** Text or bytes that reach the module as a file. */
export function contentInput(
  content: string | Uint8Array,
  extension: string,
  label: string,
): Operand {
  const bytes = () => [typeof content === "string" ? new TextEncoder().encode(content) : content];
  return {
    label,
    stage: (stage) => stage.file(content, extension),
    snapshot: () => ({ extension, content: bytes }),
  };
}

/** Lines of text to be drawn, such as a legend's specification, that reach the module as a file. */
export function linesInput(rows: readonly string[], label = "<text>"): Operand {
  return {
    ...contentInput(`${rows.join("\n")}\n`, ".txt", label),
    rows,
    withRows: (next) => linesInput(next, label),
  };
}
