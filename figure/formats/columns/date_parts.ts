/** Times that are spread over several columns. */
import { parseTime, timeOfDay } from "./parse_time.ts";
import type { Column } from "./types.ts";

const DAY = 86_400_000;

/** The name of a time that is put together from several columns. */
export const DATETIME = "datetime";

const CLOCK_NAME =
  /time|hour|hora|heure|zeit|\bora\b|\btid|klok|czas|время|時|时|utc|gmt|\bl[sd]t\b|hh|clock/i;
const NOT_CLOCK_NAME = /duration|elapsed|travel|total|rise|sunset|moonset|zone|offset|lap|spent/i;

/** Whether a column's name allows that it holds the time of day of a date beside it. */
export const mayNameClock = (name: string): boolean =>
  CLOCK_NAME.test(name) && !NOT_CLOCK_NAME.test(name);

const isDays = (column?: Column) =>
  column?.kind === "time" && column.values.every((time) => !(time % DAY));

/** Each cell's milliseconds from midnight, if all are times of day such as `13:05` or empty. */
function clocksOf(cells: unknown): Float64Array | undefined {
  if (!Array.isArray(cells) || !cells.some((cell) => cell)) return undefined;
  const clocks = new Float64Array(cells.length);
  for (let i = 0; i < cells.length; i++) {
    clocks[i] = /^(?:|NaN?|-+)$/i.test(cells[i]) ? 0 : timeOfDay(cells[i]);
    if (Number.isNaN(clocks[i])) return undefined;
  }
  return clocks;
}

/**
 * Puts the whole time in the place of each date that has its time of day in another column. No
 * other column moves, and a date with a name stays under it, after them all. `cells` holds each
 * column as it was spelled.
 */
export function joinDatesAndClocks(columns: Column[], cells: unknown[], named: boolean): Column[] {
  const names = new Set(columns.map(({ name }) => name.toLowerCase()));
  if (names.has(DATETIME)) return columns;
  const dates = columns.flatMap((column, j) => isDays(column) ? [j] : []);
  const result = [...columns];
  const used = new Set<number>();
  for (const j of dates) {
    const places = !named
      ? [j + 1]
      : dates.length > 1
      ? [j + 1, j - 1]
      : [j + 1, ...columns.keys()];
    for (const k of places) {
      if (!columns[k] || used.has(k)) continue;
      // With no names, two such columns in a row are a position in degrees and minutes.
      const allowed = named
        ? mayNameClock(columns[k].name)
        : !/:/.test(`${(cells[k + 1] as string[])?.[0]}`);
      const clocks = allowed ? clocksOf(cells[k]) : undefined;
      if (!clocks) continue;
      const values = (columns[j].values as Float64Array).map((day, row) => day + clocks[row]);
      let name = named ? DATETIME : columns[j].name;
      for (let n = 2; named && names.has(name); n++) name = `${DATETIME}_${n}`;
      names.add(name);
      used.add(k);
      result[j] = { name, kind: "time", values };
      result[k] = Object.assign(columns[k], { partOf: name });
      if (named) result.push({ ...columns[j], partOf: name });
      break;
    }
  }
  return result;
}

/** The names of the year, month, day, day of the year, hour, minute and second, in turn. */
const PARTS = [
  /^(?:year|yyyy|yy|yr)$/i,
  /^(?:month|mon?|mm)$/i,
  /^(?:day|dd|dy|da)$/i,
  /^(?:doy|j(?:ulian)?[ _]?day|day[ _]?of[ _]?year)$/i,
  /^(?:hours?|hh|hr)$/i,
  /^(?:minutes?|min?|mn|mm)$/i,
  /^(?:seconds?|sec|ss)$/i,
];

/** Milliseconds from midnight, of numbers such as `1405` or, if any is longer, `140530`. */
function packedClocks(values: ArrayLike<number>): (row: number) => number {
  const long = Array.prototype.some.call(values, (value) => value > 2400);
  return (row) => {
    const value = long ? values[row] : values[row] * 100;
    const [minutes, seconds] = [Math.floor(value / 100) % 100, value % 100];
    const valid = value >= 0 && value <= 240000 && minutes < 60 && seconds < 61;
    return valid ? ((Math.floor(value / 10000) * 60 + minutes) * 60 + seconds) * 1000 : NaN;
  };
}

/**
 * The time that columns of numbers such as `YY MM DD hh mm`, `year month` or `20200131 1405` spell,
 * if the table has them, and those columns. A row that spells no real time has a missing one.
 */
export function timeFromParts(
  columns: readonly Column[],
): { time: Column; parts: Column[] } | undefined {
  const parts: Column[] = [];
  function take(pattern: RegExp, kind = "number"): Float64Array | undefined {
    const found = columns.find((it) =>
      it.kind === kind && pattern.test(it.name) && !parts.includes(it)
    );
    if (found) parts.push(found);
    return found?.values as Float64Array | undefined;
  }
  const [year, month, day, dayOfYear] = PARTS.slice(0, 4).map((it, i) =>
    i && !parts[0] ? undefined : take(it)
  );
  const byYear = year && (month || dayOfYear);
  const days = byYear ? undefined : take(/^date$/i, "time");
  const digits = byYear || days ? undefined : take(/^(?:date|yyyymmdd)$/i);
  if (!byYear && !digits && !(days && isDays(parts.at(-1)))) return undefined;
  if (digits?.some((date) => date < 1e7 || date >= 1e8)) return undefined;
  // A time of day needs a day, and minutes need hours: `min` and `mm` have other meanings.
  const daily = !byYear || day || (dayOfYear && !month);
  const hour = daily ? take(PARTS[4]) : undefined;
  const minute = hour && take(PARTS[5]);
  const second = minute && take(PARTS[6]);
  const packed = daily && !hour
    ? take(digits ? /^(?:time|hhmm(?:ss)?)$/i : /^hhmm(?:ss)?$/i)
    : undefined;
  if (days && !hour && !packed) return undefined;
  const clock = packed && packedClocks(packed);
  // Hours that are written as 100, 200 and so on to 2400.
  const hundreds = hour?.some((it) => it > 24) && !minute ? packedClocks(hour) : undefined;

  function dayAt(row: number): number {
    if (days) return days[row];
    if (digits) return parseTime(`${digits[row]}T`) ?? NaN;
    const y = String(year![row] < 100 ? year![row] + (year![row] < 50 ? 2000 : 1900) : year![row]);
    const date = month
      ? `${y.padStart(4, "0")}-${month[row]}-${day?.[row] ?? 1}`
      : `${y}-${String(Math.floor(dayOfYear![row])).padStart(3, "0")}T`;
    return (parseTime(date) ?? NaN) + (month ? 0 : dayOfYear![row] % 1 * DAY);
  }
  const upTo = (most: number, value = 0) => value >= 0 && value <= most ? value : NaN;
  const values = Float64Array.from(
    parts[0].values as Float64Array,
    (_, row) =>
      dayAt(row) + Math.round(
        (clock ?? hundreds)?.(row) ??
          ((upTo(24, hour?.[row]) * 60 + upTo(60, minute?.[row])) * 60 + upTo(61, second?.[row])) *
            1000,
      ),
  );
  return { time: { name: DATETIME, kind: "time", values }, parts };
}
