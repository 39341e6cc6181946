/**
 * Text that would end its PostScript string, so that the rest of it ran as code. GMT escapes a
 * bracket unless it follows a backslash, even an escaped one, or is part of one of its `@` escapes.
 */
import { show } from "../system/describe.ts";
import { GMTTextError } from "../system/errors.ts";

/** Each backslash or `@` with all that GMT takes along with it. */
const ESCAPE = /\\[^@]|@([%;:])[^]*?(?:\1|$)|@!(?:\\[^]{0,3}|[^]){0,2}|@[^\\]/g;

function isUnsafe(escape: string, isWhole: boolean): boolean {
  if (escape[0] === "\\") return false;
  const isOpen = /^@[%;:]/.test(escape) && (escape.length === 2 || escape.at(-1) !== escape[1]);
  return /[()]|\\(?![0-7]{3})/.test(escape) || isOpen && !isWhole;
}

/**
 * Throws for such text. An escape that is left open is harmless only in text that `isWhole`, since
 * GMT joins the parts of an option, such as a prefix and a unit, in an order of its own.
 */
export function refuseBreakout(text: string, isWhole = false): void {
  if (!/[@\\]/.test(text)) return;
  for (const line of isWhole ? text.split("\n") : [text]) {
    // A run of backslashes is counted from its start.
    const found = /\\\\[()]/.test(line) && /(?<!\\)(?:\\\\)+[()]/.exec(line)?.[0] ||
      line.match(ESCAPE)?.find((escape) => isUnsafe(escape, isWhole));
    if (!found) continue;
    throw new GMTTextError(
      `Cannot draw ${show(line)}: GMT would garble ${show(found)} in its PostScript. ` +
        "Write @@ for an @, and \\134 for a backslash",
    );
  }
}

/** Throws for a setting, `KEY=value`, that GMT would copy into PostScript unchecked. */
export function checkSetting(word: string): void {
  const [, key = "", value] = /^(?:--)?(\w+)=(.*)$/s.exec(word) ?? [];
  const refuse = (expected: string) =>
    new GMTTextError(`Cannot set ${key}: got ${show(value)}, expected ${expected}`);
  if (/^PS_TRANSPARENCY$/i.test(key) && !/^[a-z]*$/i.test(value)) {
    throw refuse('a mode such as "Multiply"');
  }
  if (!/^FORMAT_/i.test(key)) return;
  refuseBreakout(value);
  refuseBreakout(value.replaceAll("%%", "%"));
  if (/^FORMAT_TIME_STAMP$/i.test(key) && /(?<!@)(@@)*@%/.test(value)) {
    throw refuse("no change of font");
  }
}
