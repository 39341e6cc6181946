/** Sorts what libgmt prints into errors, warnings and the rest. */
import { libgmtPrinter } from "./stdio.ts";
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

const isHarmless = ({ message }: Message): boolean => HARMLESS.some((it) => it.test(message));

/** A failure to read, hold or write data. GMT gives it no level, and may still end with status 0. */
const FAULT = /^(\S+) \(\w+\): (?!tried to free)/;

/** The only such lines after which GMT goes on, with a spacing that it has fitted to the region. */
const FITTED = /Please select compatible -R and -I|Use grdedit -A/;

/**
 * Errors about one detail of a drawing, which GMT leaves out or replaces before it draws the rest.
 * They count as warnings.
 */
const DETAILS = [
  /^Cannot use \+e for cycling color bar/,
  /^Categorical data \(as implied by CPT\) do not have contours/,
  /^Can only do transparent color for 8- or 24-bit images/,
  /^Vector justification changed/,
  /^Vector head coordinates contain NaNs/,
  /^Segment header tries to switch/,
];

function levelOf(kind: string, message: string): Message["level"] {
  if (kind !== "ERROR") return kind === "WARNING" ? "warning" : "info";
  return DETAILS.some((it) => it.test(message)) ? "warning" : "error";
}

/** The syntax of an option, which GMT prints after a complaint about it, indented. */
const USAGE = /\s*Correct syntax:[^]*|\n\s*\n[^]*|\n\s+-\w[^]*/;

/** A line that only repeats the number of the error before it. */
const STATUS = /^\[Session \w+ \(\d+\)\]: Error returned from GMT API/;

/** Where a message may start: at a line, or at a lead in the middle of one that was left open. */
const STARTS = /(?<=\n)|(?<=[.:!\])])(?=[a-z]\w* \[[A-Z]+\]: )/;

/** The messages printed since the last call. Text with no lead continues the message before it. */
export function takeMessages(): Message[] {
  const printed = libgmtPrinter().take();
  if (!printed) return [];
  const messages: Message[] = [];
  for (const text of printed.split(STARTS)) {
    if (STATUS.test(text)) continue;
    const [lead, source, kind] = LEAD.exec(text) ?? [];
    if (lead) {
      const message = text.slice(lead.length);
      messages.push({ source, level: levelOf(kind, message), message });
    } else if (FAULT.test(text)) {
      messages.push({
        source: FAULT.exec(text)![1],
        level: FITTED.test(text) ? "warning" : "error",
        message: text.replace(FAULT, ""),
      });
    } else if (messages.length && !isHarmless(messages.at(-1)!)) messages.at(-1)!.message += text;
    else messages.push({ source: "gmt", level: "info", message: text });
  }

  for (const entry of messages) {
    if (entry.level !== "info") entry.message = entry.message.replace(USAGE, "");
    entry.message = entry.message.trim();
  }
  return messages.filter((entry) => entry.message && !isHarmless(entry));
}
