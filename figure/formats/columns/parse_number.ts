/** Numbers and coordinates as people spell them. */

const PLAIN = /^[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?$/;
const MISSING =
  /^(?:|n\/?a|n\.a\.?|n\.?d\.?|<na>|nat|null|nil|none|missing|undefined|\\n|[-–—−]+|\.+|\?|\*+)$/i;

/** What a spreadsheet leaves in a cell that it cannot work out, as the source of a pattern. */
export const SHEET_ERROR = "#(?:N/A|NV|NA|DIV/0!|NAME\\?|[A-Z]{3,6}!)";
const IS_SHEET_ERROR = new RegExp(`^${SHEET_ERROR}$`);

/** Whether a cell of a numeric column says that there is no value. */
export function isMissing(cell: string): boolean {
  return MISSING.test(cell) || IS_SHEET_ERROR.test(cell);
}

/** A number as programs write it, `NaN` and infinities included. */
export function parsePlain(cell: string): number | undefined {
  if (PLAIN.test(cell)) return Number(cell);
  if (/^[-+]?nan$/i.test(cell)) return NaN;
  if (/^[-+]?(?:inf|infinity|∞)$/i.test(cell)) return cell[0] === "-" ? -Infinity : Infinity;
}

/** Replaces full-width characters and typographic minus signs by their ASCII twins. */
export function toAscii(cell: string): string {
  if (!/[\u2010-\uffff]/.test(cell)) return cell;
  return cell.replace(/[\uff01-\uff5e]/g, (c) => String.fromCharCode(c.charCodeAt(0) - 0xfee0))
    .replace(/[\u2010-\u2013\u2212]/g, "-");
}

const grouped = (marks: string, decimal: string) =>
  new RegExp(
    `^[-+]?[1-9]\\d{0,2}(?:([${marks}])\\d{3}(?:\\1\\d{3})*|(?:,\\d\\d)+,\\d{3})(?:[${decimal}]\\d*)?$`,
  );
const GROUPED = { ".": grouped(",'’\\s", "."), ",": grouped(".'’\\s", ",") };

/** A number with the given decimal mark, in any of the ways of spreadsheets and Fortran. */
export function parseNumber(cell: string, decimal: "." | ","): number | undefined {
  if (decimal === "." && PLAIN.test(cell)) return Number(cell);
  let text = toAscii(cell);
  if (!/^[-+(.,\d]|^(?:nan|inf|∞)/i.test(text)) return undefined;
  if (/[-)%]$/.test(text)) {
    text = text.replace(/^\(([\d.,].*)\)$|^([\d.,].*)-$/, "-$1$2").replace(/(?<=\d)\s?%$/, "");
  }
  if (text.length > 4 && GROUPED[decimal].test(text)) {
    text = text.replace(decimal === "." ? /[,'’\s]/g : /[.'’\s]/g, "");
  } else if (text.includes(decimal === "." ? "," : ".")) return undefined;
  if (decimal === ",") text = text.replace(",", ".");
  return parsePlain(text) ?? parsePlain(text.replace(/(?<=\.\d*)[dD](?=[-+]?\d+$)/, "e"));
}

/** An angle in degrees, and its axis if a hemisphere was named. */
export interface Coordinate {
  value: number;
  geo?: "lon" | "lat";
}

const PART = "(\\d+(?:[.,]\\d+)?)";
const MINUTES = "['′’‘´]";
const SECONDS = `(?:["″”“]|${MINUTES}{2})`;
const ANGLES = [
  `${PART}(?::${PART}(?::${PART})?)?`,
  `${PART}\\s*[°º˚](?:\\s*${PART}\\s*${MINUTES}?(?:\\s*(?<![\\d.,])${PART}\\s*${SECONDS}?)?)?`,
  `${PART}d\\s*${PART}[m'](?:\\s*${PART}["s]?)?`,
].map((source) => new RegExp(`^${source}$`));
const SPACED = new RegExp(`^${PART}[\\s-]+${PART}(?:[\\s-]+${PART})?$`);

/** Reads `11:30W`, `12°30'15"W`, `W 12° 30.5'`, `-12:30`, `12 30 15 W` and the like. */
export function parseCoordinate(cell: string): Coordinate | undefined {
  if (cell.length > 40) return undefined;
  const outer = /^(?:([NSEW])\s*)?([-+]?)(\d.*?)\s*([NSEW]|(?<=[°'"′″\s])[nsew])?$/.exec(
    toAscii(cell),
  );
  if (!outer || (outer[1] && outer[4])) return undefined;
  const [, before, sign, body, after] = outer;
  const side = (before ?? after)?.toUpperCase();
  // `N12` and `S3` name stations and samples; `5 s` is a duration.
  if (before && /^\d+$/.test(body)) return undefined;
  if (after && after !== side && !/[°º˚:]/.test(body)) return undefined;
  if (!side && !/[:°º˚d]/.test(body)) return undefined;
  let match: RegExpExecArray | null = null;
  for (const pattern of ANGLES) match ??= pattern.exec(body);
  if (side && !(before && body.includes("-"))) match ??= SPACED.exec(body);
  if (!match) return undefined;
  const parts = match.slice(1).filter((part) => part).map((part) => Number(part.replace(",", ".")));
  const [degrees, minutes = 0, seconds = 0] = parts;
  if (minutes > 60 || seconds > 60 || !parts.slice(0, -1).every(Number.isInteger)) return undefined;
  const size = degrees + minutes / 60 + seconds / 3600;
  const geo = side ? ("NS".includes(side) ? "lat" : "lon") : undefined;
  if (geo && size > (geo === "lat" ? 90 : 720)) return undefined;
  const negative = side === "S" || side === "W";
  // `-12W` could mean either side.
  if (negative && sign === "-") return undefined;
  return { value: negative || sign === "-" ? -size : size, geo };
}
