/** From the name of a palette, or a list of colours, to its colours. */
import { collectedPalette } from "../../formats/cpt/collections.ts";
import { GMT_NAMES, HARD_HINGE, OTHER_NAMES } from "../../formats/cpt/names.ts";
import { categoriesOf, mirrored, stretched } from "../../formats/cpt/reshape.ts";
import { type PaletteTable, parsePalette, spanOf } from "../../formats/cpt/table.ts";
import { writePalette } from "../../formats/cpt/write.ts";
import {
  colorListInput,
  Command,
  compute,
  contentInput,
  engine,
  gmtVersion,
  hasQuirk,
  type Operand,
  pathInput,
  textOutput,
} from "../../gmt/mod.ts";
import * as opt from "../../options/mod.ts";
import { COLOR_NAMES } from "../../style/color_names.ts";
import { didYouMean } from "../../system/describe.ts";
import { GMTModuleError } from "../../system/errors.ts";
import { statOf } from "../../system/files.ts";
import { may } from "../../system/host.ts";
import { fileInput } from "../file_input.ts";

/** A palette that has no range of the user's yet: a name, or a list of colours. */
export interface NamedPalette {
  /** As it was given, or the colours with commas between them. */
  name: string;
  /** The name without `_r`, modifiers, or a folder that GMT lacks. */
  base: string;
  source: "gmt" | "collection" | "colors";
  reversed: boolean;
  /** GMT's modifiers, such as `+h0`. */
  modifiers: string;
}

/** Whether the user has a palette of this name, where GMT would find it. */
function isUsersOwn(name: string): boolean {
  const { userFolder } = engine().home;
  return [name, `${userFolder}/${name}`].some((path) => may("read", path) && statOf(path)?.isFile);
}

/** What a `cmap` names, unless it is a `Palette`, a file, the current palette or unknown. */
export function namedPalette(cmap: unknown): NamedPalette | undefined {
  const name = opt.isList(cmap) ? opt.words(cmap)?.join() : cmap;
  if (typeof name !== "string") return undefined;
  const colors = opt.colorsIn(name);
  const [, written, turned, modifiers] = /^([^+]*?)(_r)?(\+.*|)$/s.exec(colors ?? name)!;
  const found = { name, base: written, reversed: !!turned, modifiers };
  if (colors) return { ...found, source: "colors" };
  const base = written.replace(/^(matplotlib|brewer)\//, "");
  const source = GMT_NAMES.has(written) ? "gmt" : OTHER_NAMES.has(base) ? "collection" : undefined;
  if (!source || isUsersOwn(written + (turned ?? ""))) return undefined;
  return { ...found, source, base: source === "gmt" ? written : base };
}

/** The text that `makecpt` makes of a palette, with any more flags that `prepare` adds. */
export function paletteByGMT(input: Operand, prepare?: (command: Command) => unknown): string {
  const output = textOutput(".cpt");
  const command = new Command("makecpt").set("-C", input).set("-H").output(output);
  prepare?.(command);
  compute(command);
  return output.value;
}

const gmtPalettes = new Map<string, PaletteTable>();

function gmtPalette(name: string): PaletteTable {
  let table = gmtPalettes.get(name);
  if (table) return table;
  table = parsePalette(paletteByGMT(pathInput(name, true)));
  const { slices, beyond, categorical } = table;
  // Quirk: categoricalPalettesSkipKeys
  if (categorical) table = { ...categoriesOf(slices.map(({ from }) => from)), beyond };
  // `makecpt` does not say whether there is a hinge.
  const [low, high] = spanOf(table);
  if (low < 0 && high > 0) table.notes = [HARD_HINGE.test(name) ? "HARD_HINGE" : "SOFT_HINGE"];
  gmtPalettes.set(name, table);
  return table;
}

/** Its colours over its own range. A list has one colour from each whole number to the next. */
export function colorsOf({ base, source, reversed }: NamedPalette): PaletteTable {
  if (source === "colors") {
    return parsePalette(paletteByGMT(colorListInput(base)));
  }
  const table = source === "gmt" ? gmtPalette(base) : collectedPalette(base);
  if (!reversed) return table;
  if (!table.notes.length) return mirrored(table);
  // The hinge stays at 0.
  const even = mirrored(stretched(table, [-1, 1], 0));
  return { ...stretched(even, spanOf(table), 0), notes: table.notes };
}

/** Whether GMT has the palette, and has it right. */
export function isLeftToGMT({ base, source, reversed }: NamedPalette): boolean {
  const skipsKeys = base.endsWith("S") && hasQuirk("categoricalPalettesSkipKeys");
  return source === "gmt" && !reversed && !skipsKeys;
}

/** Throws if GMT cannot find a palette of this name either. */
function requireKnown(given: string, name: string, place: opt.Place): void {
  try {
    paletteByGMT(pathInput(name, true), (command) => command.set("-V", "e"));
  } catch (error) {
    if (!(error instanceof GMTModuleError)) throw error;
    if (isUsersOwn(name)) return;
    const [, base, turned = ""] = /^(.*?)(_r)?$/.exec(name)!;
    const names = [...GMT_NAMES, ...OTHER_NAMES].map((it) => it + turned);
    const hint = GMT_NAMES.has(base)
      ? ` GMT ${gmtVersion().text} does not have that one yet.`
      : didYouMean(name, names) || didYouMean(name, COLOR_NAMES);
    const expected = 'the name of a palette, such as "viridis" or "RdBu_r", or a CPT file';
    throw opt.wrongValue(place, given, expected, hint);
  }
}

/** GMT's palettes that its oldest releases lack. */
const NEWER = /glasgow|lipari|managua|navia|rust2silver/;

/** A palette's name or path, for a module to read. */
export function namedPaletteInput(given: string, place: opt.Place): Operand {
  const named = namedPalette(given);
  const [name] = given.split("+");
  const isDoubtful = named ? NEWER.test(name) : /^(?!auto$)[a-z][\w-]*(\/\w+)?$/i.test(name);
  if (isDoubtful) requireKnown(given, named?.base ?? name, place);
  if (!named || isLeftToGMT(named)) return fileInput(given, true);
  const input = contentInput(writePalette(colorsOf(named)), ".cpt", given);
  const suffix = named.modifiers;
  return {
    label: given,
    stage: (stage) => input.stage(stage) + suffix,
    snapshot: () => ({ ...input.snapshot!(), suffix }),
  };
}
