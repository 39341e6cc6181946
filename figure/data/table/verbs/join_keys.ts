/** Makes the keys of two tables comparable, however each was read. */
import { parsePlain } from "../../../formats/columns/parse_number.ts";
import { parseTime } from "../../../formats/columns/parse_time.ts";
import { shortest } from "../../../formats/columns/to_column.ts";
import type { Column } from "../../../formats/columns/types.ts";
import { show } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";

/** A key, or `undefined` where it is missing. */
export type Key = string | number | undefined;

function plainKeys({ kind, values }: Column): Key[] {
  if (kind === "text") return values.map((text) => text.trim().normalize("NFC") || undefined);
  const single = values instanceof Float32Array;
  return Array.from(values, (n) => Number.isNaN(n) ? undefined : single ? shortest(n) : n);
}

const mapText = (keys: Key[], change: (text: string) => Key) =>
  keys.map((key) => typeof key === "string" ? change(key) : key);

const withoutZeros = (text: string) => /^0\d+$/.test(text) ? text.replace(/^0+(?=\d)/, "") : text;

/** The number that a key spells. `1E3` is a code, and so are more digits than a number holds. */
function asNumber(text: string): Key {
  const number = /[a-z]/i.test(text) ? undefined : parsePlain(text);
  return number !== undefined && Math.abs(number) <= Number.MAX_SAFE_INTEGER ? number : text;
}

function asTime(text: string): Key {
  const [time, other] = [parseTime(text, "dmy"), parseTime(text, "mdy")].filter(Number.isFinite);
  return time !== undefined && (other ?? time) === time ? time : text;
}

/** The keys of both columns, equal where they stand for the same thing. */
export function comparableKeys(left: Column, right: Column): Key[][] {
  const both = [plainKeys(left), plainKeys(right)];
  const kinds = [left.kind, right.kind];
  if (kinds.includes("number") && kinds.includes("time")) {
    // A column with no values has no kind to speak of.
    if (both.some((keys) => keys.every((key) => key === undefined))) return both;
    throw new GMTDataError(
      `Cannot join: got ${left.kind}s in ${show(left.name)} and ${right.kind}s in the other ` +
        `table's ${show(right.name)}, expected keys of one kind. Make one with derive`,
    );
  }
  if (kinds.includes("number")) return both.map((keys) => mapText(keys, asNumber));
  if (kinds.includes("time")) return both.map((keys) => mapText(keys, asTime));
  // A spreadsheet may have dropped the zeros of one side. They count where they tell keys apart.
  const bare = both.map((keys) => mapText(keys, withoutZeros));
  return bare.every((keys, i) => new Set(keys).size === new Set(both[i]).size) ? bare : both;
}
