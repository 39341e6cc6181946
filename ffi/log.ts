/** Captures what libgmt prints, and sorts it into errors, warnings and the rest. */
import { readString } from "./memory.ts";
import type { Warning } from "./warnings.ts";

/** One message from GMT. */
export interface Message extends Omit<Warning, "level"> {
  level: Warning["level"] | "error";
}

const LEAD = /^(?:[\d:.+\-T ]+\| )?(\S+) \[([A-Z]+)\]: /;

/** Errors that GMT logs about work which it goes on to do right. */
const HARMLESS = [
  // Without libgmt-dev, GMT 6.7 looks for its own library under a name that is not installed.
  // It then finds its modules through the supplements, which link to it.
  /^Unable to open GMT shared core library/,
];

const PRINT = { parameters: ["pointer", "pointer"], result: "i32" } as const;
let callback: Deno.UnsafeCallback<typeof PRINT> | undefined;
let printed: string[] = [];

/** The function for libgmt to print through. It must not throw, so it only takes notes. */
export function printFunction(): Deno.PointerObject {
  callback ??= new Deno.UnsafeCallback(PRINT, (_stream, text) => {
    printed.push(readString(text));
    return 0;
  });
  return callback.pointer;
}

/** The messages printed since the last call. Text with no lead continues the message before it. */
export function takeMessages(): Message[] {
  if (!printed.length) return [];
  const messages: Message[] = [];
  for (const text of printed) {
    const [lead, source, kind] = LEAD.exec(text) ?? [];
    if (lead) {
      const level = kind === "ERROR" ? "error" : kind === "WARNING" ? "warning" : "info";
      messages.push({ source, level, message: text.slice(lead.length) });
    } else if (messages.length) messages.at(-1)!.message += text;
    else messages.push({ source: "gmt", level: "info", message: text });
  }
  printed = [];
  for (const entry of messages) entry.message = entry.message.trim();
  return messages.filter(({ message }) => message && !HARMLESS.some((it) => it.test(message)));
}
