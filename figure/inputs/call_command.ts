import { Command, type MapState } from "../gmt/mod.ts";
import type { Read } from "../options/mod.ts";

/** The command of one call, with the options that it was made from. */
export class CallCommand<Options = object> extends Command {
  /** The name of the call. */
  readonly call: string;
  readonly given: Read<Options>;
  /** The map that it will draw on, if it draws. */
  map?: () => MapState;

  constructor(call: string, module: string, given: Read<Options>) {
    super(module);
    this.call = call;
    this.given = given;
  }
}
