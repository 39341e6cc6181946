/** What some settings may be. See the quirks `valuesAreTrusted` and `hugeLengthHangs`. */
import { LONGEST } from "./map.ts";

/** Text with one of C's formats for a floating-point number. */
const FLOAT = String.raw`([^%]|%%)*%['+ #0-]*\d{0,2}(\.\d{0,2})?l?[efgEFG]([^%]|%%)*`;

const sizesIn = (text: string) =>
  text.match(/(?<![#\w.])([\d.]+(e[-+]?\d+)?|inf|nan)/gi)?.map(Number) ?? [];
const matching = (pattern: RegExp) => (text: string) => pattern.test(text);

const ALLOWED:
  readonly (readonly [names: RegExp, fits: (text: string) => boolean, expected: string])[] = [
    [
      /^(MAP|FONT|PS_SCALE)/,
      (text) => sizesIn(text).every((it) => it <= LONGEST),
      `sizes up to ${LONGEST}`,
    ],
    [/^MAP_LINE_STEP$/, (text) => !(sizesIn(text)[0] < 1e-4), "a length from 0.0001 up"],
    [
      /^MAP_LOGO_POS$/,
      matching(/^(([LCR][BMT]|[BMT][LCR])?\/)?[^/]+\/[^/]+$/),
      'a place such as "BL/-54p/-54p"',
    ],
    [/^FORMAT_FLOAT_MAP$/, matching(new RegExp(`^${FLOAT}$`)), 'a format such as "%.2f"'],
    [
      /^FORMAT_FLOAT_OUT$/,
      (text) => text.split(",").every(matching(new RegExp(`^${FLOAT}$`))),
      'formats such as "%.2f" or "0-1:%g,2:%.1f"',
    ],
  ];

/** What a setting is expected to be, if GMT cannot bear this value. */
export function expectedOfSetting(name: string, text: string): string | undefined {
  return ALLOWED.find(([names, fits]) => names.test(name.toUpperCase()) && !fits(text))?.[2];
}
