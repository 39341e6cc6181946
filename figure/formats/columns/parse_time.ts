/** Dates and times as people and programs spell them. A time with no offset is in UTC. */
import { toAscii } from "./parse_number.ts";

/** The order of the parts of a date such as `03/04/2020`. */
export type DateOrder = "dmy" | "mdy" | "ymd";

const DAY = 86_400_000;
const MONTHS = [
  "january januar janvier enero ene gennaio gen janeiro januari jänner",
  "february februar février febrero febbraio fevereiro februari",
  "march märz mrz mars marzo março maart mrt",
  "april avril abril aprile",
  "may mai mayo maggio maio mei",
  "june juni juin junio giugno junho",
  "july juli juillet julio luglio julho",
  "august août agosto augustus",
  "september septembre septiembre settembre setembro",
  "october oktober octobre octubre ottobre outubro",
  "november novembre noviembre novembro",
  "december dezember décembre diciembre dicembre dezembro",
].map((names) => names.split(" "));

function monthOf(word: string): number {
  const start = word.toLowerCase();
  const fits = (names: string[]) => names.some((name) => name.startsWith(start));
  return MONTHS.filter(fits).length === 1 ? MONTHS.findIndex(fits) + 1 : NaN;
}

/** Midnight of a day, or `NaN` if the calendar has no such day. */
function midnight(year: number, month: number, day: number): number {
  if (!(month >= 1 && month <= 12 && day >= 1 && Math.abs(year) < 271_000)) return NaN;
  if (day > 28) {
    const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
    if (day > (month === 2 ? (leap ? 29 : 28) : 30 + (month + (month >> 3)) % 2)) return NaN;
  }
  // Years start in March, so that a leap day is last, and 400,000 years ago, to be positive.
  const y = (year + (month > 2 ? 400_000 : 399_999)) | 0, m = month > 2 ? month - 3 : month + 9;
  const centuries = y / 100 | 0;
  const days = y * 365 + (y >> 2) - centuries + (centuries >> 2) + ((153 * m + 2) / 5 | 0) + day;
  return (days - 146_816_469) * DAY;
}

/** Two digits stand for a year from 1950 to 2049, as in GMT. */
function yearOf(digits: string): number {
  const year = Number(digits);
  if (digits.length === 2) return year + (year < 50 ? 2000 : 1900);
  return digits.length === 4 ? year : NaN;
}

const CLOCK =
  /^(?:T|,? +(?:at )?(?=\d\d?(?::| ?[ap]))|_)(\d\d?)(?::?(\d\d)(?::?(\d\d(?:[.,]\d*)?))?)?\s*(?:([ap])\.?m\.?)?\s*(?:Z|UTC?|GMT)?\s*(?:([-+])(\d\d?)(?::?(\d\d))?)?(?:\[.*\]| \(.*\))?$/i;

/** A day with the clock time that follows it, or `undefined` if something else does. */
function withClock(day: number, rest: string): number | undefined {
  if (rest === "" || rest === "T" || rest === "Z") return day;
  const match = CLOCK.exec(rest);
  if (!match) return /^(?:T| +)\d\d?[:.h][^\t;|,]{0,24}$/.test(rest) ? NaN : undefined;
  const [, h, m = "0", s = "0", half, sign, offsetHours = "0", offsetMinutes = "0"] = match;
  let hours = Number(h);
  const [minutes, seconds] = [Number(m), Number(s.replace(",", "."))];
  if (hours > (half ? 12 : 24) || minutes > 59 || seconds >= 61) return NaN;
  if (Number(offsetHours) > 23 || Number(offsetMinutes) > 59) return NaN;
  if (half) hours = hours % 12 + (half.toLowerCase() === "p" ? 12 : 0);
  const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * (sign === "-" ? -1 : 1);
  return day + (hours * 60 + minutes - offset) * 60_000 + Math.round(seconds * 1e9) / 1e6;
}

const YEAR_FIRST = /^(\d{4}|[-+]\d{6})([-/.])(\d\d?)\2(\d\d?)(?!\d)(.*)$/;
const YEAR_LAST = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)(?![\d.])(.*)$/;

const SPACE = 32, PLUS = 43, MINUS = 45, POINT = 46, ZERO = 48, COLON = 58, T = 84, Z = 90;

/** The number that two digits make, or a large negative one if they are not both digits. */
function twoDigits(text: Uint8Array, at: number): number {
  const tens = text[at] - ZERO, ones = text[at + 1] - ZERO;
  return tens >>> 0 < 10 && ones >>> 0 < 10 ? tens * 10 + ones : -10_000;
}

/**
 * The commonest forms, which millions of rows have, read by position: `2020-01-31`, and that with
 * `T10:20:30`, a fraction, and `Z` or an offset such as `+00:00`. Anything else gives `NaN`.
 */
export function isoTimeAt(text: Uint8Array, start: number, end: number): number {
  if (end - start < 10 || text[start + 4] !== MINUS || text[start + 7] !== MINUS) return NaN;
  const year = twoDigits(text, start) * 100 + twoDigits(text, start + 2);
  if (year < 0) return NaN;
  const day = midnight(year, twoDigits(text, start + 5), twoDigits(text, start + 8));
  if (end - start === 10) return day;
  const gap = text[start + 10];
  if (end - start < 19 || (gap !== T && gap !== SPACE)) return NaN;
  if (text[start + 13] !== COLON || text[start + 16] !== COLON) return NaN;
  const hours = twoDigits(text, start + 11), minutes = twoDigits(text, start + 14);
  const seconds = twoDigits(text, start + 17);
  if (hours >>> 0 > 23 || minutes >>> 0 > 59 || seconds >>> 0 > 59) return NaN;
  let at = start + 19, nanoseconds = seconds * 1e9, offset = 0;
  if (at < end && text[at] === POINT) {
    for (let worth = 1e8; ++at < end && worth >= 1 && (text[at] - ZERO) >>> 0 < 10; worth /= 10) {
      nanoseconds += (text[at] - ZERO) * worth;
    }
  }
  if (end - at === 6 && text[at + 3] === COLON && (text[at] === PLUS || text[at] === MINUS)) {
    const h = twoDigits(text, at + 1), m = twoDigits(text, at + 4);
    if (h >>> 0 > 23 || m >>> 0 > 59) return NaN;
    offset = (h * 60 + m) * (text[at] === MINUS ? -1 : 1);
  } else if (at < end && (end - at > 1 || text[at] !== Z)) return NaN;
  return day + (hours * 60 + minutes - offset) * 60_000 + nanoseconds / 1e6;
}

const ascii = new Uint8Array(40);

/** `isoTimeAt` for a string. */
export function isoTime(cell: string): number {
  if (cell[4] !== "-" || cell.length > ascii.length) return NaN;
  for (let i = 0; i < cell.length; i++) ascii[i] = Math.min(cell.charCodeAt(i), 255);
  return isoTimeAt(ascii, 0, cell.length);
}

/** The milliseconds from midnight in UTC of `13:05`, `1:05:30 PM` and the like, or else `NaN`. */
export function timeOfDay(cell: string): number {
  return cell.length < 40 && /^\d\d?:\d\d/.test(cell) ? withClock(0, `T${cell}`) ?? NaN : NaN;
}

type Form = [RegExp, (match: string[]) => number];

/** The other spellings. The last group of each is what follows the date. */
const FORMS: Form[] = [
  [/^(\d{4})(\d\d)(\d\d)(T.*)$/, ([, y, m, d]) => midnight(+y, +m, +d)],
  [/^(\d{4})-(0[1-9]|1[0-2])(T?)$/, ([, y, m]) => midnight(+y, +m, 1)],
  [/^(\d{4})(T)$/, ([, y]) => midnight(+y, 1, 1)],
  [/^(\d{4})-(\d{3})(T.*)$/, ([, y, d]) => {
    const time = midnight(+y, 1, 1) + (+d - 1) * DAY;
    return new Date(time).getUTCFullYear() === +y ? time : NaN;
  }],
  [/^(\d{4})-W(0[1-9]|[1-4]\d|5[0-3])(?:-([1-7]))?(T.*|)$/, ([, y, week, d = "1"]) => {
    const fourth = midnight(+y, 1, 4);
    return fourth + ((+week - 1) * 7 + +d - (new Date(fourth).getUTCDay() || 7)) * DAY;
  }],
  [/^(\d{4})[年년] ?(\d\d?)[月월] ?(\d\d?)[日일](.*)$/, ([, y, m, d]) => midnight(+y, +m, +d)],
];

/** Spellings with the month's name, and the groups of their year, month and day. */
const NAMED: [RegExp, number, number, number][] = [
  [/^(\d{4})[-/ ](\p{L}{3,})[-/ ](\d\d?)(?!\d)(.*)$/u, 1, 2, 3],
  [/^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?(\p{L}{3,})\.?,?[-/ ]?(\d{4}|\d\d)(?!\d)(.*)$/u, 3, 2, 1],
  [/^(\p{L}{3,})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?,?[-/ ](\d{4})(?!\d)(.*)$/u, 3, 1, 2],
  [/^(\p{L}{3,})\.?[-/ ](\d{4})()$/u, 2, 1, 0],
];

/**
 * Milliseconds since 1970; `NaN` for what has the form of a date but is none, such as 30 February;
 * `undefined` for anything else. `order` applies to dates that do not start with a full year.
 */
export function parseTime(cell: string, order: DateOrder = "dmy"): number | undefined {
  if (cell.length < 5 || cell.length > 90) return undefined;
  const iso = isoTime(cell);
  if (!Number.isNaN(iso)) return iso;
  let text = toAscii(cell);
  let match = YEAR_FIRST.exec(text);
  if (match) return withClock(midnight(+match[1], +match[3], +match[4]), match[5]);
  if (!/\d\d/.test(text)) return undefined;
  text = text.replace(/^(?:Mon|Tue|Wed|Thu|Fri|Sat|Sun)[a-z]*\.?,? +/, "");
  if ((match = YEAR_LAST.exec(text))) {
    const [, a, mark, b, c, rest] = match;
    // `1.2.10` is a version.
    if (mark === "." && c.length === 2 && a.length + b.length < 4) return undefined;
    const [y, m, d] = order === "dmy" ? [c, b, a] : order === "mdy" ? [c, a, b] : [a, b, c];
    return withClock(midnight(yearOf(y), +m, +d), rest);
  }
  for (const [pattern, date] of FORMS) {
    if ((match = pattern.exec(text))) return withClock(date(match), match.at(-1)!);
  }
  for (const [pattern, y, m, d] of NAMED) {
    if (!(match = pattern.exec(text))) continue;
    const month = monthOf(match[m]);
    if (month) {
      return withClock(midnight(yearOf(match[y]), month, d ? +match[d] : 1), match.at(-1)!);
    }
  }
}

/** The orders in which people write a date of this form, or `undefined` if its form settles it. */
export function ordersOf(cell: string): DateOrder[] | undefined {
  if (cell.length > 90 || /^\d{4}-/.test(cell)) return undefined;
  const match = YEAR_LAST.exec(toAscii(cell).replace(/^\p{L}+\.?,? +/u, ""));
  if (!match) return undefined;
  if (match[2] === ".") return ["dmy"];
  return match[2] === "-" && match[4].length === 2 ? ["dmy", "mdy", "ymd"] : ["dmy", "mdy"];
}

/** A time in ISO 8601 with no zone, to the microsecond where it has any. */
export function formatTime(time: number): string {
  if (!(Math.abs(time) <= 8.64e15)) return "NaN";
  const whole = Math.floor(time + 0.0005);
  const micro = String(Math.max(0, Math.round((time - whole) * 1000))).padStart(3, "0");
  return (new Date(whole).toISOString().slice(0, -1) + micro).replace(/\.?0*$/, "");
}
