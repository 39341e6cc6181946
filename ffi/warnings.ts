/** A message that does not stop a call. */
export interface Warning {
  /** The text, without GMT's `module [LEVEL]:` lead. */
  message: string;
  /** The GMT module or the gmtts call that it comes from. */
  source: string;
  /** `"warning"`, or `"info"` for notices and for what the `verbose` option asks for. */
  level: "warning" | "info";
}

/** Receives warnings. */
export type WarningHandler = (warning: Warning) => void;

const print: WarningHandler = ({ message, source, level }) =>
  console.error(`${source} [${level}]: ${message}`);

let handler = print;

/**
 * Replaces the function that receives warnings, which by default prints them on standard error.
 * Call it with no argument to go back to that, or dispose the result to go back to the last one.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const seen: string[] = [];
 * using _ = gmt.onWarning(({ message }) => seen.push(message));
 * ```
 */
export function onWarning(next: WarningHandler = print): Disposable {
  const previous = handler;
  handler = next;
  return {
    [Symbol.dispose]() {
      if (handler === next) handler = previous;
    },
  };
}

/** Hands a message to the current handler. */
export function warn(source: string, message: string, level: Warning["level"] = "warning"): void {
  handler({ message, source, level });
}
