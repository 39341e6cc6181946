/** The axis that a colour bar gets where its options leave that open. */
import { isStepped, type PaletteTable, spanOf } from "../../../formats/cpt/table.ts";

/** The options of a colour bar. */
type Given = Readonly<Record<string, unknown>>;

/** The options to add. */
interface Axis {
  annot?: true | number;
  tick?: true | number;
  log?: true;
  equalsize?: true;
}

/** Whether the colours are evenly apart in the logarithm of the values, and far from it in those. */
function isLogarithmic(table: PaletteTable): boolean {
  const { slices } = table;
  const [low, high] = spanOf(table);
  if (low <= 0 || high < 9.99 * low || slices.length < 2 || table.times) return false;
  const step = Math.log(high / low) / slices.length;
  const within = slices.length > 20 ? slices.length / 20 : 0.1;
  return slices.every((it, i) => Math.abs(Math.log(it.low / low) / step - i) < within);
}

/** Whether the options stand the bar upright. */
export function isUpright({ orientation, position }: Given): boolean {
  if (orientation) return orientation === "vertical";
  const place = (position as { refpoint?: unknown })?.refpoint ?? position;
  return place !== undefined && !/^[jJ]?([BT]C|C[BT])|\+h/.test(String(place));
}

/** Whether the names or the limits of boxes of one length would run into each other. */
export function isCrowded({ slices, categorical }: PaletteTable, given: Given): boolean {
  const texts = slices.map(({ key, label }) => categorical ? label ?? key : undefined)
    .map((text, i) => text ?? String(slices[i].high));
  const room = roomAlong(given) / slices.length;
  return !isUpright(given) &&
    texts.some((it, i) => i && it.length + texts[i - 1].length > 2 * room);
}

/** About how many digits fit along a bar, in the default font. */
function roomAlong({ length }: Given): number {
  const [, size, unit] = /^([\d.]+)([cip]?)$/.exec(String(length)) ?? [];
  return 5.5 * (size ? Number(size) * ({ i: 2.54, p: 2.54 / 72 }[unit] ?? 1) : 12);
}

/** Whether a number at each limit would be readable, with `place` giving its fraction of the bar. */
function limitsFit(table: PaletteTable, given: Given, place: (value: number, i: number) => number) {
  const { slices } = table;
  const all = !slices.some(({ numbered }) => numbered);
  const limits = [...slices.map(({ low }) => low), slices.at(-1)!.high];
  const shown = [...limits.keys()].filter((i) =>
    all || /[LB]/.test(slices[i]?.numbered ?? "") || /[UB]/.test(slices[i - 1]?.numbered ?? "")
  );
  const texts = shown.map((i) =>
    String(Number((limits[i] * Number(given.scale ?? 1)).toPrecision(10)))
  );
  if (texts.some((it) => /\.\d*[1-9]\d{4}/.test(it))) return false;
  const widest = texts.reduce((most, { length }) => Math.max(most, length), 0);
  const needed = (isUpright(given) ? 1.8 : widest) / roomAlong(given);
  const places = shown.map((i) => place(limits[i], i));
  return places.every((it, i) => !i || it - places[i - 1] >= needed);
}

/** A tick at each limit of some even bands, and a number at as many as there is room for. */
function stepsOfBands(table: PaletteTable, given: Given): Axis {
  const [low, high] = spanOf(table);
  const { length } = table.slices;
  const round = (value: number) => Number(value.toPrecision(10));
  const tick = round((high - low) / length);
  const widest = Math.max(...[low, low + tick, high].map((it) => String(round(it)).length));
  const most = roomAlong(given) / (isUpright(given) ? 5 : 2 * widest + 1);
  const every = [1, 2, 5, 10, 20, 50, 100].find((it) => length / it <= most) ?? 200;
  return { annot: round(every * tick), tick };
}

/** The options that make a bar of this palette readable. Quirk: barNumbersEverySlice */
export function axisFor(table: PaletteTable, given: Given): Axis {
  const has = (...names: string[]) => names.some((name) => given[name] !== undefined);
  if (has("frame", "equalsize", "zfile", "annot", "tick", "grid")) return {};
  if (table.categorical) {
    return has("label", "unit") || isCrowded(table, given) ? { equalsize: true } : {};
  }
  if (table.notes.includes("BANDS") && !has("scale", "log")) return stepsOfBands(table, given);
  const steps = { annot: true, tick: true } as const;
  const { length } = table.slices;
  const isLog = given.log ?? isLogarithmic(table);
  if (table.times || has("annotAngle", "annotPrefix", "annotUnit")) return steps;
  const isEven = () => limitsFit(table, given, (_, i) => i / length);
  if (table.notes.includes("CLASSES") && !given.log && (length <= 12 || isEven())) {
    return { equalsize: true };
  }
  if (isLog) return given.log && length <= 12 ? {} : { ...steps, log: true };
  if (has("label") || table.notes.includes("ENABLE_B_OPTION")) return {};
  const [low, high] = spanOf(table);
  if (limitsFit(table, given, (value) => (value - low) / (high - low))) return {};
  return isStepped(table) && isEven() ? { equalsize: true } : steps;
}
