/** Which columns of a table hold the position, and which is worth colouring by. */
import { LATITUDE, LONGITUDE } from "../../figure/catalogue/internals.ts";
import { rangeOf } from "../../figure/system/range.ts";
import { type Column, GMTError, type Table } from "../../mod.ts";
import { sortedSample } from "./numbers.ts";
import { wordsOf } from "./text.ts";

/** A column of numbers or times. */
export type Measure = Exclude<Column, { kind: "text" }>;

/** The columns of a position. */
export interface Axes {
  x: Measure;
  /** A table with one measure has none, and gets a histogram. */
  y?: Measure;
  /** `"plane"` has x and y in one unit. */
  kind: "map" | "plane" | "graph";
}

/** German for both longitude and length. Like "long", it counts only beside a latitude. */
const LENGTH = /^(lange|laenge)$/;
const DOUBT = /^(err|error|unc|uncertainty|sigma|sd|std|delta|diff)$/;
const X = /^(x|xcoord|easting|east|utme|utmx|rechtswert)$/;
const Y = /^(y|ycoord|northing|north|utmn|utmy|hochwert)$/;
const NO_NAME = /^((col|column|field|var|v|c|x|unnamed)?[ _.:]*\d+|[a-z])$/i;
const LABEL =
  /^(id|fid|gid|oid|objectid|uid|index|idx|no|nr|row|code|zip|zipcode|fips|key|unnamed)$/;
const CALENDAR = /^(year|yr|month|day|doy|hour|minute|second|time|date|timestamp|updated|tz)$/;
const FAVOURITES = [
  /^(mag|magnitude|mw|ml|mb)$/,
  /^(z|value|val|depth|elevation|elev|height|altitude|alt|bathymetry|anomaly|speed)$/,
];

/** The most categories that get a colour each unasked. */
const FEW = 10;

const has = ({ name }: Column, pattern: RegExp): boolean =>
  wordsOf(name).some((word) => pattern.test(word));

/** The columns that can be read and hold something, and the first error among the others. */
export function usableColumns(table: Table): { columns: Column[]; fault?: GMTError } {
  let fault: GMTError | undefined;
  const columns = table.columns.filter((column) => {
    try {
      return column.kind === "text"
        ? column.values.some(Boolean)
        : column.values.some(Number.isFinite);
    } catch (error) {
      if (!(error instanceof GMTError)) throw error;
      fault ??= error;
      return false;
    }
  });
  return { columns, fault };
}

/** The share of a column's values that pass a test. */
function share({ values }: Measure, test: (value: number) => boolean): number {
  const sample = sortedSample(values, 5000);
  return sample.filter(test).length / sample.length;
}

/** Whether a number can be a longitude. */
export const isLongitude = (value: number): boolean => Math.abs(value) <= 360;
/** Whether a number can be a latitude. */
export const isLatitude = (value: number): boolean => Math.abs(value) <= 90;

/** Whether all the values of two columns can be degrees. */
export function fitsGlobe(x: Measure, y: Measure): boolean {
  return x.kind === "number" && y.kind === "number" && rangeOf(x.values).every(isLongitude) &&
    rangeOf(y.values).every(isLatitude);
}

/** Whether a column only rises or only falls. */
export function isOrdered({ values }: Measure): boolean {
  const known = values.filter(Number.isFinite);
  const sign = Math.sign(known[1] - known[0]);
  return !!sign && known.every((value, i) => !i || Math.sign(value - known[i - 1]) === sign);
}

function isCounter({ values }: Measure): boolean {
  return values.length > 2 && values[0] * (values[0] - 1) === 0 &&
    values.every((value, i) => value === values[0] + i);
}

const isLabel = (column: Measure): boolean => has(column, LABEL) || isCounter(column);

/** The column that a pattern names best: the one with the fewest other words. */
export function named<Kind extends Column>(columns: Kind[], pattern: RegExp): Kind | undefined {
  return columns.filter((it) => has(it, pattern) && !has(it, DOUBT))
    .sort((a, b) => wordsOf(a.name).length - wordsOf(b.name).length)[0];
}

/** The longitude and the latitude among some columns, by their names or by how they are spelled. */
export function byName<Kind extends Column>(columns: Kind[]): [Kind?, Kind?] {
  const spelled = (geo: string) => columns.find((it) => "geo" in it && it.geo === geo);
  return [
    named(columns, LONGITUDE) ?? spelled("lon") ?? named(columns, LENGTH),
    named(columns, LATITUDE) ?? spelled("lat"),
  ];
}

/** Whether the values alone speak for degrees. Names that say something else need more decimals. */
function looksLikeDegrees(x: Measure, y: Measure): boolean {
  if (!fitsGlobe(x, y) || isLabel(x) || isLabel(y)) return false;
  const isMute = [x, y].every((it) => NO_NAME.test(it.name) || has(it, X) || has(it, Y));
  const scale = isMute ? 1 : 1000;
  const isFine = (value: number) => Math.abs(value * scale - Math.round(value * scale)) > 1e-6;
  const reach = Math.max(...[x, y].flatMap(({ values }) => rangeOf(values)).map(Math.abs));
  const step = x.values[1] - x.values[0];
  const isSeries = x.values.length > 4 && step !== 0 &&
    x.values.every((value, i) => Math.abs(value - x.values[0] - i * step) < Math.abs(step) / 100);
  // Small numbers about zero are seldom places in the Gulf of Guinea.
  if (reach <= 12 || isSeries) return false;
  const isWestern = isMute && rangeOf(x.values)[1] < -20;
  return isWestern || [x, y].every((it) => share(it, isFine) >= (isMute ? 0.3 : 0.6));
}

function kindOf(x: Measure, y: Measure): Axes["kind"] {
  if (x.kind === "time" || y.kind === "time") return "graph";
  const isNamed = byName([x])[0] && byName([y])[1];
  if (isNamed && share(x, isLongitude) >= 0.5 && share(y, isLatitude) >= 0.5) return "map";
  if (!byName([x])[1] && !byName([y])[0] && looksLikeDegrees(x, y)) return "map";
  const [across, up] = [x, y].map(({ values }) => rangeOf(values)).map(([low, high]) => high - low);
  const isPlane = (isNamed || has(x, X) && has(y, Y)) && across < 5 * up && up < 5 * across;
  return isPlane && !isOrdered(x) ? "plane" : "graph";
}

/** Chooses the axes that are not given. It gives nothing if there is no measure. */
export function chooseAxes(columns: Column[], x?: Measure, y?: Measure): Axes | undefined {
  const measures = columns.filter((it): it is Measure => it.kind !== "text");
  const free = measures.filter((it) => it !== x && it !== y);
  const numbers = free.filter(({ kind }) => kind === "number");
  const pair = (x: Measure, y: Measure): Axes => ({ x, y, kind: kindOf(x, y) });
  if (x && y) return pair(x, y);
  const [lon, lat] = byName([x ?? [], y ?? [], numbers].flat());
  if (lon && lat && lon !== lat && (x ?? lon) === lon && (y ?? lat) === lat) return pair(lon, lat);
  const [east, north] = [x ?? named(numbers, X), y ?? named(numbers, Y)];
  if (east && north && east !== north) return pair(east, north);
  const values = numbers.filter((it) => !isLabel(it));
  for (let i = 1; !x && !y && i < values.length; i++) {
    const [a, b] = [values[i - 1], values[i]];
    if (looksLikeDegrees(a, b)) return { x: a, y: b, kind: "map" };
    if (!fitsGlobe(a, b) && looksLikeDegrees(b, a)) return { x: b, y: a, kind: "map" };
    // Without names, the position comes first unless those numbers cannot be one.
    if (NO_NAME.test(a.name) && fitsGlobe(a, b)) break;
  }
  const first = x ?? free.find(({ kind }) => kind === "time") ??
    named(numbers, /^(year|yr|time)$/) ??
    (values.length > (y ? 0 : 1) ? values[0] : numbers[0]);
  const rest = [...values.filter((it) => !has(it, CALENDAR)), ...values, ...numbers];
  const second = y ?? rest.find((it) => it !== first);
  if (first && second) return { x: first, y: second, kind: "graph" };
  const only = first ?? second;
  return only && { x: only, kind: "graph" };
}

/** The categories of a column. */
export function categoriesOf(values: readonly string[]): string[] {
  return [...new Set(values)].filter(Boolean);
}

/** The column to colour by, if any is worth it. On a graph, only one that asks for it by its name. */
export function chooseColor(columns: Column[], kind: Axes["kind"]): Column | undefined {
  const numbers = columns.filter((it): it is Measure => {
    if (it.kind !== "number" || isLabel(it) || has(it, CALENDAR)) return false;
    const [low, high] = rangeOf(it.values);
    return low < high && !byName([it]).some(Boolean);
  });
  const filled = numbers.filter(({ values }) =>
    values.filter(Number.isFinite).length * 2 >= values.length
  );
  const category = columns.find(({ kind, values }) => {
    const words = kind === "text" ? values.filter(Boolean) : [];
    const names = categoriesOf(words);
    if (names.length > FEW || names.length >= words.length) return false;
    const isDominant = (name: string) =>
      words.filter((it) => it === name).length > 0.98 * words.length;
    return words.length * 2 >= values.length && !names.some(isDominant);
  });
  const favourite = FAVOURITES.map((pattern) => named(filled, pattern)).find(Boolean);
  const third = filled.find(({ name }) => name === "z" || name === "2");
  return kind === "graph" ? category ?? third : favourite ?? filled[0] ?? category;
}
