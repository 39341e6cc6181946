/** ColorBrewer's and Matplotlib's palettes. */
import { lazyPackage } from "../../system/npm.ts";
import { type Color, parseColor } from "./color.ts";
import { LISTS, RAMPS } from "./matplotlib.generated.ts";
import { BREWER } from "./names.ts";
import { blendOf, categoriesOf, stretched } from "./reshape.ts";
import type { PaletteTable } from "./table.ts";

/** For each name, the colours for each number of classes. */
type Schemes = Record<string, Record<number, string[]>>;

const colorbrewer = lazyPackage<{ default: Schemes }>(
  () => import.meta.resolve("npm:colorbrewer@1.7.0/index.es.js"),
  () => import("npm:colorbrewer@1.7.0/index.es.js"),
);

const among = (names: readonly string[], name: string) => names.includes(name);

const DIVERGING = [...BREWER.diverging, "bwr", "coolwarm", "seismic"];

const fromHex = (hex: string) => parseColor(`#${hex.slice(-6)}`)!;

/** The colours that ColorBrewer chose for this many classes, if it has the name and the number. */
export function brewerColors(name: string, count?: number): Color[] | undefined {
  if (!among(Object.values(BREWER).flat(), name)) return undefined;
  const schemes = colorbrewer().default[name];
  return (count ? schemes[count] : Object.values(schemes).at(-1))?.map(fromHex);
}

/** One of `OTHER_NAMES`. Like GMT's, it spans 0 to 1, or -1 to 1 if it diverges. */
export function collectedPalette(name: string): PaletteTable {
  if (Object.hasOwn(LISTS, name)) {
    return categoriesOf(LISTS[name as keyof typeof LISTS].split(" ").map(fromHex));
  }
  const stops = RAMPS[name as keyof typeof RAMPS]?.split(" ");
  const colors = stops?.map(fromHex) ?? brewerColors(name)!;
  if (among(BREWER.qualitative, name)) return categoriesOf(colors);
  const blend = blendOf(stops?.map((it) => parseInt(it)) ?? [...colors.keys()], colors);
  if (!among(DIVERGING, name)) return stretched(blend, [0, 1]);
  return { ...stretched(stretched(blend, [-1, 1]), [-1, 1], 0), notes: ["SOFT_HINGE"] };
}
