/**
 * CF's calendars. A time is held as milliseconds since 1970-01-01 of its own calendar, so that
 * differences are true durations and 30 February is a day like any other in a year of 360.
 */

/** `standard` is Julian up to 4 October 1582, and Gregorian from the next day, the 15th. */
export type Calendar =
  | "standard"
  | "proleptic_gregorian"
  | "julian"
  | "noleap"
  | "all_leap"
  | "360_day";

/** A time, taken apart. Months and days count from 1, and `clock` is milliseconds since midnight. */
export interface DateParts {
  year: number;
  month: number;
  day: number;
  clock: number;
}

/** A day in milliseconds. */
export const DAY = 86_400_000;

const NAMES: Record<string, Calendar> = {
  "": "standard",
  standard: "standard",
  gregorian: "standard",
  utc: "standard",
  tai: "standard",
  proleptic_gregorian: "proleptic_gregorian",
  julian: "julian",
  noleap: "noleap",
  no_leap: "noleap",
  "365_day": "noleap",
  "365": "noleap",
  all_leap: "all_leap",
  "366_day": "all_leap",
  "366": "all_leap",
  "360_day": "360_day",
  "360": "360_day",
};

/** The calendar that a `calendar` attribute names, if it is one of CF's. */
export function calendarNamed(name: string): Calendar | undefined {
  const key = name.toLowerCase().replace(/days$/, "day");
  return Object.hasOwn(NAMES, key) ? NAMES[key] : undefined;
}

const MONTH_STARTS = [0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334];

/** The days from 1970-01-01 to the first of a month, which may be past 12 or before 1. */
function monthStart(calendar: Calendar, year: number, month: number): number {
  year += Math.floor((month - 1) / 12);
  month = ((month - 1) % 12 + 12) % 12;
  if (calendar === "360_day") return (year - 1970) * 360 + month * 30;
  const days = (year - 1970) * 365 + MONTH_STARTS[month];
  if (calendar === "noleap") return days;
  // The last year whose February has passed.
  const past = month > 1 ? year : year - 1;
  if (calendar === "all_leap") return days + past - 1969;
  const julian = days + Math.floor(past / 4) - 492;
  if (calendar === "julian") return julian;
  if (calendar === "standard" && year * 12 + month <= 1582 * 12 + 9) return julian + 13;
  return julian - Math.floor(past / 100) + Math.floor(past / 400) + 15;
}

const isReformMonth = (calendar: Calendar, year: number, month: number) =>
  calendar === "standard" && year === 1582 && month === 10;

/** The number of a month's last day. */
export function lastDay(calendar: Calendar, year: number, month: number): number {
  if (isReformMonth(calendar, year, month)) return 31;
  return monthStart(calendar, year, month + 1) - monthStart(calendar, year, month);
}

/** The time that parts stand for. A month past 12 runs on into the next year. */
export function timeOf(calendar: Calendar, { year, month, day, clock }: DateParts): number {
  const skipped = isReformMonth(calendar, year, month) && day > 14 ? 10 : 0;
  return (monthStart(calendar, year, month) + day - 1 - skipped) * DAY + clock;
}

/** The parts of a time. */
export function partsOf(calendar: Calendar, time: number): DateParts {
  if (!(Math.abs(time) < 1e19)) return { year: NaN, month: NaN, day: NaN, clock: NaN };
  const days = Math.floor(time / DAY);
  let months = Math.floor(days / (monthStart(calendar, 2370, 1) / 4800));
  while (monthStart(calendar, 1970, months + 1) > days) months--;
  while (monthStart(calendar, 1970, months + 2) <= days) months++;
  const [year, month] = [1970 + Math.floor(months / 12), (months % 12 + 12) % 12 + 1];
  const day = days - monthStart(calendar, year, month) + 1;
  const skipped = isReformMonth(calendar, year, month) && day > 4 ? 10 : 0;
  return { year, month, day: day + skipped, clock: time - days * DAY };
}

/**
 * Times as a `Date` holds them, each with the same date and clock. A day that the real month lacks
 * becomes its last; if times would then be out of order, the month's last days share that one.
 */
export function realTimes(calendar: Calendar, times: Float64Array): Float64Array {
  const REAL = "proleptic_gregorian";
  const reform = Date.UTC(1582, 9, 15);
  if (calendar === REAL || calendar === "standard" && !times.some((it) => it < reform)) {
    return times.slice();
  }
  const convert = (squeeze: boolean) =>
    times.map((time) => {
      const { year, month, day, clock } = partsOf(calendar, time);
      const last = lastDay(REAL, year, month);
      const extra = lastDay(calendar, year, month) - last;
      const shared = squeeze && day >= last && extra > 0
        ? Math.round(((day - last) * DAY + clock) / (extra + 1))
        : clock;
      return timeOf(REAL, { year, month, day: Math.min(day, last), clock: shared });
    });
  const real = convert(false);
  const disordered = real.some((time, i) =>
    i > 0 && Math.abs(Math.sign(time - real[i - 1]) - Math.sign(times[i] - times[i - 1])) > 0
  );
  return disordered ? convert(true) : real;
}

/** `2020-07-01`, or `2020-07-01T06:00:00` if it is not midnight. */
export function formatTime(calendar: Calendar, time: number): string {
  const { year, month, day, clock } = partsOf(calendar, time);
  if (Number.isNaN(year)) return "NaN";
  const pad = (value: number, width = 2) => String(Math.abs(value)).padStart(width, "0");
  const date = `${year < 0 ? "-" : ""}${pad(year, 4)}-${pad(month)}-${pad(day)}`;
  return clock ? date + new Date(clock).toISOString().slice(10).replace(/(\.000)?Z/, "") : date;
}
