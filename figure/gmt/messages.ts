/** From what GMT logged to what the user is told. */
import { warn, type Warning } from "../../ffi/warnings.ts";
import { GMTDataError, GMTOptionError } from "../system/errors.ts";
import { scratchFolder } from "../system/scratch.ts";
import type { Command } from "./command.ts";
import { countryHint } from "./country_hint.ts";

/** A warning that means a wrong result, with the cause; or, with none, one to drop. */
export interface KnownWarning {
  readonly pattern: RegExp;
  readonly cause?: string;
}

const NO_COUNTRY = /^No country code matching (.+) \(skipped\)/;

/** Passes a module's warnings on, or throws for one that means that its result is wrong. */
export function passOn(
  { module }: Command,
  warnings: readonly Warning[],
  known: readonly KnownWarning[],
  failed: boolean,
): void {
  for (const { source, message, level } of warnings) {
    const { pattern, cause } = known.find((it) => it.pattern.test(message)) ?? {};
    if (cause) throw new GMTDataError(`Cannot run ${module}: ${cause}`, { cause });
    if (pattern) continue;
    const country = NO_COUNTRY.exec(message)?.[1];
    const lacking = country && `GMT has no country "${country}".${countryHint(country)}`;
    // With no country left there is no region, and GMT goes on to fail on its latitudes.
    if (lacking && failed) throw new GMTOptionError(`Cannot run ${module}: ${lacking}`);
    const [start, ...afterPrivateNames] = (lacking ?? message).split(scratchFolder());
    const rest = afterPrivateNames.map((part) => part.replace(/^[^\s\]]*/, "<data>"));
    warn(source, start + rest.join(""), level);
  }
}

/** An error of GMT's in the user's terms: each flag is followed by the name of the call's option. */
export function inUsersTerms({ optionNames }: Command, message: string): string {
  if (/^CPT <stdin> has no z-slices/.test(message)) {
    return "there is no palette. Give one as cmap, or make one with makecpt first";
  }
  return message.replace(
    /(?<=\b(?:[Oo]ption|specify|[Rr]equires|in) )-[A-Za-z](?![\w+/.-])/g,
    (flag) => {
      const name = optionNames?.(flag);
      return name ? `${flag} ("${name}")` : flag;
    },
  );
}
