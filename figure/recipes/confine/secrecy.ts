/** Decides whether an error may quote a file. Messages are not searched: it goes by what the steps read. */
import { declarations } from "../../options/declare.ts";
import { GMTModuleError, GMTOptionError } from "../../system/errors.ts";
import { type Filled, NotAllowed } from "./filled.ts";
import type { CheckedStep } from "./mod.ts";
import { mayNameFile } from "./paths.ts";

const NO_SUCH_FILE = /^Cannot read "[^"]*": there is no such file$/;

function filesOf({ strings, folder }: CheckedStep): Filled[] {
  return strings.filter(({ text }) => mayNameFile(text, folder));
}

/** Whether the options alone give this error. Parsing them opens no file. */
function isFromOptions(error: Error, { call, options }: CheckedStep): boolean {
  try {
    declarations.get(call)?.parse(options as never);
    return false;
  } catch (again) {
    return (again as Error).message === error.message;
  }
}

/**
 * Who named the files that an error may quote, if there are any. `steps` have been started, and
 * `failed` is the one that threw.
 */
export function mayQuote(
  error: Error,
  steps: readonly CheckedStep[],
  failed: CheckedStep | undefined,
): "author" | "value" | undefined {
  if (error instanceof NotAllowed || NO_SUCH_FILE.test(error.message)) return undefined;
  if (failed && !failed.usesResult) {
    if (isFromOptions(error, failed)) return undefined;
    // What earlier steps read reaches a later one only as text to draw, or as PostScript.
    if (error instanceof GMTOptionError || error instanceof GMTModuleError) steps = [failed];
  }
  const files = steps.flatMap(filesOf);
  return files.some(({ spans }) => spans.length) ? "value" : files.length ? "author" : undefined;
}
