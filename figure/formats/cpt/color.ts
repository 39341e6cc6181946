/** Colours as GMT spells them, and the arithmetic between its colour models. */
import { Command, compute, contentInput, textOutput } from "../../gmt/mod.ts";
import { GMTDataError, GMTModuleError } from "../../system/errors.ts";

/** Red, green and blue from 0 to 1, or hue in degrees, saturation and value; then transparency. */
export type Channels = readonly [number, number, number, number];

/** One colour in both models. A hue is kept as written, since 0 and 360 blend differently. */
export interface Color {
  rgb: Channels;
  hsv: Channels;
}

/** RGB from HSV. */
export function rgbOf([hue, saturation, value, clear]: Channels): Channels {
  const channel = (offset: number) => {
    const sector = ((offset + hue / 60) % 6 + 6) % 6;
    return value * (1 - saturation * Math.max(0, Math.min(sector, 4 - sector, 1)));
  };
  return [channel(5), channel(3), channel(1), clear];
}

/** The same colour in both models. */
export function fromRgb(rgb: Channels): Color {
  const [red, green, blue, clear] = rgb;
  const most = Math.max(red, green, blue);
  const spread = most - Math.min(red, green, blue);
  const top = rgb.indexOf(most);
  const hue = spread && 120 * top + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / spread;
  return { rgb, hsv: [(hue + 360) % 360, most && spread / most, most, clear] };
}

/** The names that GMT has been asked about, as `r/g/b`. */
const named = new Map<string, string>();

const nameIn = (text: string) => /^[a-z]\w*/i.exec(text)?.[0].toLowerCase();

/** Asks GMT, in one call, for the colours that `parseColor` will meet by name. */
export function learnNames(colors: readonly string[]): void {
  const names = [...new Set(colors.map(nameIn))].filter((it) => it && !named.has(it)) as string[];
  if (!names.length) return;
  const table = names.map((name, i) => `${i}\t${name}\t${i + 1}\t${name}\n`).join("");
  const output = textOutput(".cpt");
  try {
    const input = contentInput(table, ".cpt", "<palette>");
    compute(
      new Command("makecpt").set("-C", input).set("-F", "r").set("-H").set("-N").output(output),
    );
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
    throw new GMTDataError(`Cannot read the palette's colours: ${error.messages[0]}`);
  }
  const lines = output.value.split("\n").filter((line) => /^\d/.test(line));
  names.forEach((name, i) => named.set(name, lines[i].split(/\s+/)[1]));
}

/** The colour that a word of a CPT file stands for, or `undefined` if it is none. */
export function parseColor(text: string): Color | undefined {
  const [written, percent = "0"] = text.split("@");
  const clear = Number(percent) / 100;
  const hex = /^#(\w\w)(\w\w)(\w\w)$/.exec(written)?.slice(1).map((it) => Number(`0x${it}`));
  const spelled = named.get(nameIn(written) ?? "") ?? written;
  const isHsv = /^[^/]+(?<!e)-[^/]+-[^/]+$/.test(spelled);
  const values = hex ?? spelled.split(isHsv ? /(?<!e)-/ : "/").map((it) => it ? Number(it) : NaN);
  const most = isHsv ? [360, 1, 1] : Array(4).fill(values.length === 4 ? 100 : 255);
  const fits = values.every((it, i) => it >= 0 && it <= most[i]) && clear >= 0 && clear <= 1;
  if (!fits || values.length === 2) return undefined;
  if (isHsv) {
    const hsv = [values[0], values[1], values[2], clear] as const;
    return { rgb: rgbOf(hsv), hsv };
  }
  const channel = (i: number) =>
    values.length === 4
      ? (1 - values[i] / 100) * (1 - values[3] / 100)
      : (values[i] ?? values[0]) / 255;
  return fromRgb([channel(0), channel(1), channel(2), clear]);
}
