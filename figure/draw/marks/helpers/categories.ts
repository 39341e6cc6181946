/** Colours for values that are words. */
import { Palette } from "../../../data/palette.ts";
import { labelFor, writePalette } from "../../../formats/cpt/write.ts";
import { type Canvas, pathInput, warn } from "../../../gmt/mod.ts";
import { colorsOf, namedPalette, paletteByGMT } from "../../../inputs/palettes/named.ts";
import * as opt from "../../../options/mod.ts";
import { isFill } from "../../../style/color.ts";
import { listed } from "../../../system/describe.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { pathOf, readFile, statOf } from "../../../system/files.ts";

const numbered = (fills: readonly string[]) => fills.map((it, i) => `${i}\t${it}\n`).join("");

function paletteText(canvas: Canvas, cmap: unknown): string | undefined {
  if (cmap === true || cmap === "") return canvas.currentPalette();
  if (cmap instanceof Palette) return String(cmap);
  if (opt.isList(cmap)) return numbered(Array.from(cmap, String));
  const name = pathOf(cmap as string);
  if (/[./\\]/.test(name) && statOf(name)?.isFile) return new TextDecoder().decode(readFile(name));
  if (name.includes(",")) return numbered(name.split(","));
  const named = namedPalette(name);
  return named ? writePalette(colorsOf(named)) : paletteByGMT(pathInput(name, true));
}

/** A key with its fill, or a range of values. */
interface Entry {
  key?: string;
  label?: string;
  fill: string;
  low: number;
  high: number;
  /** Whether it has one colour throughout. */
  flat: boolean;
}

const OTHER_LINE = /^\s*(#|$|[BFN]\s+\S+(\s+[\d.]+){0,3}\s*$)/;

function entriesOf(text: string): Entry[] {
  return text.split(/\r?\n/).filter((line) => !OTHER_LINE.test(line)).map((line, i) => {
    const [, body, label] = /^([^;]*)(?:;(.*))?$/.exec(line)!;
    const cells: string[] = body.match(/"[^"]*"|'[^']*'|\S+/g) ?? [];
    if (cells.length % 2 && /^[LUB]$/.test(cells.at(-1)!)) cells.pop();
    const half = cells.length / 2;
    if (cells.length < 4 || !Number.isFinite(Number(cells[0]) + Number(cells[half]))) {
      const key = cells.slice(0, -1).join(" ").replace(/^(["'])(.*)\1$/, "$2");
      return { key, label: label?.trim(), fill: cells.at(-1)!, low: i, high: i, flat: true };
    }
    const [fill, last] = [cells.slice(1, half).join("/"), cells.slice(half + 1).join("/")];
    const [low, high] = [Number(cells[0]), Number(cells[half])];
    return { label: label?.trim(), fill, low, high, flat: fill === last || last === "-" };
  });
}

/** A palette that is looked up by number, and the number of each category in it. */
export interface Coding {
  palette: string;
  codes: Map<string, number>;
  /** The palette for a colour bar or a legend, with the words in it. */
  key: string;
}

function keyOf(names: readonly string[], fills: readonly string[]): string {
  return names.map((name, i) => `${i}\t${fills[i]}\t;${labelFor(name)}\n`).join("");
}

/**
 * Finds each category in a palette by its key or label. If none is there, they take the palette's
 * colours in alphabetical order. With no palette, colours stand for themselves.
 */
export function codeCategories(
  canvas: Canvas,
  call: string,
  values: Iterable<string>,
  cmap: unknown,
): Coding {
  const names = [...new Set(values)].filter((name) => name !== "");
  if (cmap === undefined && names.length && names.every(isFill)) {
    const codes = new Map(names.map((name, i) => [name, i]));
    return { palette: numbered(names), codes, key: keyOf(names, names) };
  }
  const text = paletteText(canvas, cmap ?? "categorical");
  const entries = entriesOf(text ?? "");
  if (!entries.length) throw opt.wrongCall(call, '"cmap" gives no colours. Call makecpt first');
  const rest = text!.split(/\r?\n/).filter((line) => OTHER_LINE.test(line)).join("\n");
  const keyed = entries[0].key !== undefined;
  const palette = keyed ? `${rest}\n${numbered(entries.map(({ fill }) => fill))}` : text!;
  const middle = ({ low, high }: Entry) => (low + high) / 2;
  const known = new Map<string | undefined, number>([
    ...entries.map((it) => [it.label, middle(it)] as const),
    ...entries.map((it) => [it.key, middle(it)] as const),
  ]);
  for (const name of names) {
    if (!known.has(name) && known.has(labelFor(name))) known.set(name, known.get(labelFor(name))!);
  }
  const unknown = names.filter((name) => !known.has(name));
  if (unknown.length < names.length && entries.some((it) => it.label || isNaN(Number(it.key)))) {
    if (unknown.length) {
      warn(call, `The palette has no ${listed(unknown.slice(0, 5))}: drawn in its colour for NaN`);
    }
    return { palette, codes: known as Map<string, number>, key: text! };
  }
  names.sort(new Intl.Collator("en", { numeric: true }).compare);
  const discrete = entries.every(({ flat }) => flat);
  if (discrete && names.length > entries.length) {
    throw new GMTDataError(
      `Cannot run ${call}: got ${names.length} categories, expected at most the ` +
        `${entries.length} colours of the palette`,
    );
  }
  const [low, high] = [entries[0].low, entries.at(-1)!.high];
  // A long ramp of flat steps is a gradient, whose first few colours would look alike.
  const inTurn = keyed || discrete && entries.length < 64;
  const code = (i: number) =>
    inTurn ? middle(entries[i]) : low + (high - low) * (i + 0.5) / names.length;
  const lookup = new Palette(palette);
  const fills = names.map((_, i) => inTurn ? entries[i].fill : lookup.colorAt(code(i)));
  const codes = new Map(names.map((name, i) => [name, code(i)]));
  return { palette, codes, key: keyOf(names, fills) };
}
