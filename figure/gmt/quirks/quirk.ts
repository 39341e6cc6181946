import type { Command } from "../command.ts";
import type { MapState } from "../map_state.ts";

/** A release of GMT, such as `"6.5"`. */
export type Release = `${number}.${number}`;

/** One fault of GMT's. */
export interface Quirk {
  /** What goes wrong, and what is done about it. */
  readonly fault: string;
  /** The first release that has it. By default, the oldest that gmtts takes. */
  readonly since?: Release;
  /** The first release that is rid of it, if there is one. */
  readonly fixedIn?: Release;
  /** The modules whose commands `mend` is given. `"drawing"` is all that draw on a figure. */
  readonly modules?: readonly string[] | "drawing";
  /**
   * Rewrites a call's command just before it runs, or throws. `map` is there if it draws. Where the
   * mend lies in a call or in an operand instead, the code there names the entry.
   */
  mend?(command: Command, map?: MapState): void;
  /** An error of GMT's that tells a user nothing, and the cause to give in its place. */
  readonly failure?: { readonly pattern: RegExp; readonly cause: string };
  /** A warning after which the result is wrong, and the cause to throw in its place. */
  readonly warning?: { readonly pattern: RegExp; readonly cause?: string };
}

/** Entries by name. */
export type Quirks = Readonly<Record<string, Quirk>>;
