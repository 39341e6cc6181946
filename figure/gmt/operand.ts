/** What a command is made of: words, and data that gets a name only when the module runs. */
import type { Session } from "../../ffi/session.ts";

/** What an operand may ask for while a command is made ready. All of it ends with the call. */
export interface Stage {
  /** The module about to run. */
  readonly module: string;
  /** Its arguments, with each operand left out. */
  readonly words: readonly string[];
  readonly session: Session;
  /** For a module that draws, the text of the `gmt.history` that it will consult. */
  readonly history?: () => string;
  /** Whether it will run in another working folder, where a relative path leads nowhere. */
  readonly elsewhere: boolean;
  /** A new path in the private folder. */
  path(extension: string): string;
  /** A new file in the private folder. */
  file(content: string | Uint8Array | Iterable<Uint8Array>, extension: string): string;
  /** Disposes `resource` after the call, and returns it. */
  use<T extends Disposable>(resource: T): T;
  /** Adds an argument. */
  add(word: string): void;
}

/** An input as it was at the call, for a script that repeats it. */
export type Kept =
  /** A file of the user's. `suffix` is what GMT reads after the name, such as `?z`. */
  | { path: string; suffix: string }
  /** A name that GMT resolves itself, such as `viridis` or `@earth_relief_01d`. */
  | { name: string }
  /** Data to be written to a file. `words` are the arguments that GMT needs to read it right. */
  | { extension: string; suffix?: string; words?: string[]; content(): Iterable<Uint8Array> };

/** Data that a module reads or writes. */
export interface Operand {
  /** What stands for it in an error message. */
  readonly label: string;
  /** Whether passing it leaves the session as it was. Columns of times, for one, do not. */
  readonly tidy?: boolean;
  /** Puts it where the module can reach it, and returns the name to pass. */
  stage(stage: Stage): string;
  /** Takes the result, after the module has succeeded. Only outputs have this. */
  collect?(): void;
  /** A copy that later changes by the caller do not reach. Only inputs have this. */
  keep?(): Kept;
  /** The text of a palette, which becomes the figure's current one once it has been drawn with. */
  readonly palette?: string;
  /** Text in it that will be drawn, a string a row. */
  readonly rows?: readonly string[];
  /** The same operand with other text in its rows. */
  withRows?(rows: readonly string[]): Operand;
}

/** Part of an argument. */
export type Piece = string | Operand;

/** One argument of a module, whole or in pieces to be joined. */
export type Argument = Piece | readonly Piece[];

/** The pieces of an argument. */
export function piecesOf(argument: Argument): readonly Piece[] {
  return Array.isArray(argument) ? argument : [argument as Piece];
}

/** An argument as one string, with `name` giving what stands for each operand. */
export function spell(argument: Argument, name: (operand: Operand) => string): string {
  if (typeof argument === "string") return argument;
  return piecesOf(argument).map((piece) => typeof piece === "string" ? piece : name(piece)).join(
    "",
  );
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
    keep: () => ({ extension, content: bytes }),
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
