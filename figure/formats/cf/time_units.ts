/** Times as CF files and their users spell them. */
import { type Calendar, type DateParts, DAY, lastDay, partsOf, timeOf } from "./calendar.ts";

/** A date that may lack its later parts, and so stands for a period. */
export interface PartialDate extends DateParts {
  /** The length of the period: a year, a month, or so many milliseconds. */
  span: "year" | "month" | number;
}

const DATE =
  /^(-?\d{1,6})(?:[-/](\d\d?)(?:[-/](\d\d?)(?:(?:T|_|\s+)(?:(\d\d?)(?::(\d\d?)(?::(\d\d?(?:\.\d*)?))?)?)?)?)?)?\s*(?:Z|UTC|GMT)?(?:\s*([-+]|(?<=:\d\d?(?:\.\d*)?\s+))(\d\d?)(?::?(\d\d))?)?$/i;

/** Reads `2020`, `2020-07`, `2020-07-01T06:00Z`, `1-1-1 0:0:0.0 -6:00` and the like. */
export function parseDate(text: string): PartialDate | undefined {
  const match = DATE.exec(text.trim().replace(/^(\d{4})(\d\d)(\d\d)(?=$|[T ])/, "$1-$2-$3"));
  if (!match) return undefined;
  const [year, month = 1, day = 1, hour = 0, minute = 0, second = 0, , hours = 0, minutes = 0] =
    match.slice(1).map((part) => part === undefined ? undefined : Number(part));
  if (month < 1 || month > 12 || day < 1 || day > 31) return undefined;
  if (hour > 24 || minute > 59 || second >= 61 || hours > 14) return undefined;
  // With no clock, what looks like an offset is a part too many.
  if (match[8] && !match[4] && !/[\sZ]/i.test(text.trim())) return undefined;
  const offset = (match[7] === "-" ? -1 : 1) * (hours * 60 + minutes);
  const clock = Math.round(((hour * 60 + minute - offset) * 60 + second) * 1000);
  const spans = ["year", "month", DAY, 3_600_000, 60_000, match[6]?.includes(".") ? 1 : 1000];
  const span = spans[match.slice(1, 7).findLastIndex(Boolean)] as PartialDate["span"];
  return { year: year!, month, day, clock, span };
}

/** The first time of a period, and the first after it. A day that its month lacks holds no time. */
export function periodOf(calendar: Calendar, date: PartialDate): [number, number] {
  const { year, month, day, span } = date;
  const later = (months: number) =>
    timeOf(calendar, { year, month: month + months, day: 1, clock: 0 });
  if (day > lastDay(calendar, year, month)) return [later(1), later(1)];
  const start = timeOf(calendar, date);
  return [start, typeof span === "number" ? start + span : later(span === "year" ? 12 : 1)];
}

const UNITS: [RegExp, number][] = [
  [/^(nanosec(ond)?s?|ns)$/, 1e-6],
  [/^(microsec(ond)?s?|us)$/, 1e-3],
  [/^(millisec(ond)?s?|msecs?|ms)$/, 1],
  [/^(sec(ond)?s?|s)$/, 1000],
  [/^min(ute)?s?$/, 60_000],
  [/^(hours?|hrs?|h)$/, 3_600_000],
  [/^(days?|d)$/, DAY],
  [/^weeks?$/, 7 * DAY],
  [/^common_years?$/, 365 * DAY],
];

/** Months are those of the calendar, as their writers mean, and not twelfths of a mean year. */
function addMonths(calendar: Calendar, start: number, months: number): number {
  const from = partsOf(calendar, start);
  const after = (whole: number) => {
    const month = from.month + whole;
    const day = Math.min(from.day, lastDay(calendar, from.year, month));
    return timeOf(calendar, { ...from, month, day });
  };
  const whole = Math.floor(months);
  return Math.round(after(whole) + (months - whole) * (after(whole + 1) - after(whole)));
}

const MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split(" ");

/** The date after `since`, less a remark in brackets, and with Ferret's `1-jan-1900` turned round. */
function plainEpoch(text: string): string {
  return text.replace(/\s*\(.*\)$/, "").replace(/^(\d+)-0?0-0?0\b/, "$1-01-01").replace(
    /^(\d\d?)-([a-z]{3})-(\d{4})/,
    (_, day, month, year) => `${year}-${MONTHS.indexOf(month) + 1}-${day}`,
  );
}

/** What turns a number in `units`, such as `days since 1950-01-01`, into a time, if they are such. */
export function timeDecoder(
  units: string,
  calendar: Calendar,
): ((value: number) => number) | undefined {
  if (units === "day as %Y%m%d.%f") {
    return (value) => {
      const [year, month, day] = [value / 1e4, value / 100 % 100, value % 100].map(Math.floor);
      return timeOf(calendar, { year, month, day, clock: Math.round(value % 1 * 86_400) * 1000 });
    };
  }
  const [, unit, since] = /^(\w+)\s+(?:since|after|from)\s+(.+)$/.exec(units.toLowerCase()) ?? [];
  const date = since && parseDate(plainEpoch(since));
  if (!date) return undefined;
  // These two calendars go from 1 BC to AD 1, so the Julian day's -4713 is the astronomer's -4712.
  if (date.year < 0 && (calendar === "standard" || calendar === "julian")) date.year++;
  const start = timeOf(calendar, date);
  const step = UNITS.find(([name]) => name.test(unit))?.[1];
  if (step) return (value) => start + Math.round(value * step);
  const months = /^mon(th)?s?$/.test(unit) ? 1 : /^(year|yr)s?$/.test(unit) ? 12 : 0;
  return months ? (value) => addMonths(calendar, start, value * months) : undefined;
}
