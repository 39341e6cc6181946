/** A moment or a date: a `Date`, or an instant, date or date-time of `Temporal`. */
export type Time = Date | { readonly [Symbol.toStringTag]: string; toJSON(): string };

/** Whether a value is a `Date`, or a date or instant of `Temporal`. */
export function isTime(value: unknown): boolean {
  return value instanceof Date ||
    /^Temporal\.(Instant|ZonedDateTime|PlainDate(Time)?)$/.test(
      (value as { [Symbol.toStringTag]?: string } | null)?.[Symbol.toStringTag] ?? "",
    );
}
