import { withGmtColors } from "./color.ts";
import { withGmtUnits } from "./length.ts";

/**
 * A string in GMT's syntax, such as `"jTR+w5cm+g#f00"`, with its lengths and colours as GMT spells
 * them. The modifiers that hold text or a file's name are left as they are.
 */
export function withGmtStyles(text: string): string {
  return text.split(/(?=\+[a-zA-Z=])/)
    .map((part) => /^\+[ltuxHL=]/.test(part) ? part : withGmtUnits(withGmtColors(part))).join("");
}
