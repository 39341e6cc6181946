/** A palette as the text of a CPT file. */
import { literal } from "../../text/marks.ts";
import type { Paint, PaletteTable, Slice } from "./table.ts";

const rounded = (value: number) => Number(value.toFixed(3));

/** A paint as a CPT file spells it. In a palette that blends hues, GMT takes any colour for HSV. */
export function spellPaint(paint: Paint, asHsv = false): string {
  if (!paint || typeof paint === "string") return paint ?? "-";
  const color = asHsv
    ? paint.hsv.slice(0, 3).map((it) => Number(it.toFixed(5))).join("-")
    : paint.rgb.slice(0, 3).map((it) => rounded(255 * it)).join("/");
  const clear = rounded(100 * paint.rgb[3]);
  return clear ? `${color}@${clear}` : color;
}

/** A word of the data as the label of its category. Nothing in it is one of GMT's escapes. */
export function labelFor(word: string): string {
  const line = word.replace(/\s+/g, " ").trim();
  return /[@\\]|<math>/.test(line) ? literal(line) : line;
}

/** The text of a CPT file. */
export function writePalette(table: PaletteTable): string {
  const { slices, beyond, categorical, cyclic, blendsHues, times, notes } = table;
  const paint = (it: Paint) => spellPaint(it, blendsHues);
  const value = (it: number) =>
    times ? new Date(Math.round(1000 * it)).toISOString().replace(/(\.000)?Z/, "") : String(it);
  const cells = ({ low, high, from, to, key, label, numbered }: Slice) => [
    key ?? value(low),
    paint(from),
    ...categorical ? [] : [value(high), paint(to)],
    ...numbered ? [numbered] : [],
    ...label ? [`;${label.replace(/\s+/g, " ")}`] : [],
  ];
  const comments = [...blendsHues ? ["COLOR_MODEL = hsv"] : [], ...cyclic ? ["CYCLIC"] : []];
  return [
    ...[...comments, ...notes].map((it) => `# ${it}`),
    ...slices.map((slice) => cells(slice).join("\t")),
    ...Object.entries(beyond).map(([end, it]) => `${end}\t${paint(it)}`),
    "",
  ].join("\n");
}
