/** A string of a recipe after its placeholders are filled, which knows the parts that came from outside. */
import { show } from "../../system/describe.ts";
import { GMTOptionError } from "../../system/errors.ts";
import { unmark } from "../../text/mod.ts";

/** Where a string stands in the options of a step. */
export interface Place {
  /** The option. */
  option: string;
  /** The nearest key above the string. */
  key: string;
  /** How many lists and objects it is in, below the option. */
  depth: number;
}

/** A part of a string that a value gave. `printed` ones have been through `literal`. */
export interface Span {
  start: number;
  end: number;
  printed?: boolean;
}

/** A value, or the recipe itself, asks for what a recipe may not do. The message is fit for a client. */
export class NotAllowed extends GMTOptionError {
  override name = "GMTOptionError";
}

/** One string, and the spans in it that the recipe's author did not write. */
export class Filled {
  constructor(
    readonly text: string,
    readonly spans: readonly Span[],
    readonly place: Place,
    /** Whether the option holds words to be printed. */
    readonly isText = false,
    /** What errors quote. */
    readonly original: string = text,
  ) {}

  /** The same string in another form, for a check. */
  with(text: string, spans: readonly Span[] = this.spans): Filled {
    return new Filled(text, spans, this.place, this.isText, this.original);
  }

  /** Whether a value gave any of the characters from `start` to `end`, or was empty among them. */
  fromValue(start: number, end: number): boolean {
    return this.spans.some((span) =>
      span.start < span.end
        ? span.start < end && start < span.end
        : start <= span.start && span.start < end
    );
  }

  /** The first match of a global pattern that a value had a part in. */
  find(pattern: RegExp): RegExpExecArray | undefined {
    return this.text.matchAll(pattern).find((it) =>
      this.fromValue(it.index, it.index + it[0].length)
    );
  }

  /** The error for a value that may not do something. */
  refusal(what: string): NotAllowed {
    return new NotAllowed(
      `got ${show(unmark(this.original))} for "${this.place.option}": a value may not ${what}`,
    );
  }
}
