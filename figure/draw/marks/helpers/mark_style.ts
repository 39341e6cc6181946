/** The `style` of plot and plot3d. */
import type { Table } from "../../../data/table/mod.ts";
import { firstRecord, readHead } from "../../../formats/source_file.ts";
import { type Canvas, type Operand, type Piece, warn } from "../../../gmt/mod.ts";
import * as opt from "../../../options/mod.ts";
import { LENGTH, type LengthUnit, POINTS, toPoints } from "../../../style/length.ts";
import { pathOf, readFile, statOf } from "../../../system/files.ts";
import type { Geometry } from "../../helpers/features.ts";
import type { ColumnSources } from "./mark_columns.ts";
import type { MarkCommand } from "./mark_options.ts";

/** A custom symbol: its letter, its name and its size. */
export const CUSTOM: RegExp = new RegExp(`^([kK])(.*?)(/${LENGTH})?$`, "s");

/** The `style`, if it decorates lines with fronts, labels or symbols along them. */
export function lineStyle({ style }: MarkCommand["given"]): string | undefined {
  return typeof style === "string" && /^[fq~]/.test(style) ? style : undefined;
}

/** Whether a style says how large its symbols are. */
export function hasSize(style: string): boolean {
  return /^[kK]/.test(style) ? !!CUSTOM.exec(style)![3] : /^[^\d.][\d.]/.test(style);
}

/** A style that has no size, with one. */
function withSize(style: string, size: string): string {
  if (/^[kK]/.test(style)) return `${style}/${size}`;
  const [, letter, unit, rest] = /^(.?)([cip](?=\+|$))?(.*)$/s.exec(style)!;
  return letter + size + (/[cip]$/.test(size) ? "" : unit ?? "") + rest;
}

/** A length as a number of the unit that `style` reads sizes in. */
export function inUnitOf(style: string, size: string): number {
  const unit = style in POINTS ? style as LengthUnit : "c";
  return toPoints(size, unit) / POINTS[unit];
}

/** The style of a layer's symbols, with any single `size` in it. With none, the rows make a line. */
export function symbolStyle(
  { call, module, given }: MarkCommand,
  perPoint: ColumnSources,
  geometry?: Geometry,
): string | undefined {
  const { size, symbol } = given;
  let style = given.style === true ? "" : opt.word(given.style);
  if (geometry === "point" && lineStyle(given)) style = undefined;
  if (perPoint.symbol !== undefined) return style ?? "";
  if (symbol !== undefined) style = symbol + (style ?? "");
  if (style === undefined && given.direction) {
    throw opt.wrongCall(call, '"direction" needs a "style" for vectors, such as "v0.3c+e"');
  }
  const varies = Object.values(perPoint).some((it) => it !== undefined);
  if (geometry === "point" || size !== undefined || varies) {
    const letter = !geometry || opt.isPlain(size) ? "c" : module === "plot3d" ? "u" : "s";
    style ??= size === undefined ? `${letter}0.2c` : letter;
  }
  if (!style || size === undefined) return style;
  if (!hasSize(style)) {
    return perPoint.size === undefined ? withSize(style, opt.word(size)!) : style;
  }
  warn(call, `"size" is not used: the style "${style}" has one`);
  return style;
}

/** Refuses a style such as `0.2c` when the rows name no symbols either. Quirk: noSymbolDrawsNothing */
export function requireSymbol({ call, given }: MarkCommand, style: string, table?: Table): void {
  if (!/^([\d.]|$)/.test(style)) return;
  const path = !table && opt.isPath(given.data) ? pathOf(given.data) : undefined;
  const last = path && firstRecord(path)?.at(-1);
  const unnamed = table
    ? table.length && table.columns.every(({ kind }) => kind !== "text") &&
      !table.segments.some(({ header }) => header.includes("-S"))
    : last && !isNaN(Number(last)) && !new TextDecoder().decode(readHead(path)).includes("-S");
  if (!unnamed) return;
  throw opt.wrongCall(
    call,
    `the style ${JSON.stringify(style)} names no symbol, and nor do the rows. Start it with a ` +
      `letter, as in "c${style || "0.2c"}" for circles`,
  );
}

/** A copy of a symbol's file that lasts as long as the figure, since a legend reads it later. */
function symbolInput(canvas: Canvas, path: string): Operand & { path: string } {
  const bytes = readFile(path);
  const extension = /\.eps$/i.test(path) ? ".eps" : ".def";
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, 16777619) >>> 0, 2166136261);
  const name = `symbol${hash.toString(36)}${extension}`;
  return {
    label: path,
    reads: [path],
    path: `${canvas.workflow.folder}/${name}`,
    stage() {
      canvas.workflow.write(name, bytes);
      return this.path;
    },
    snapshot: () => ({ extension, content: () => [bytes] }),
  };
}

/** What follows `-S`. A custom symbol's file goes under a name that GMT cannot misread. */
export function stylePieces(canvas: Canvas, style: string): Piece[] {
  const [, letter, name, size = ""] = CUSTOM.exec(style) ?? [];
  // GMT looks for a bare name among its own symbols and in the working folder.
  if (!name || /^@?[\w-]+(\.def|\.eps)?$/.test(name)) return [style];
  const path = [`${name}.def`, `${name}.eps`, name].find((it) => statOf(it)?.isFile);
  return path ? [letter, symbolInput(canvas, path), size] : [style];
}
