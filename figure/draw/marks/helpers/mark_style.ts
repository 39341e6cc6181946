/** The `style` of plot and plot3d. */
import type { Canvas, Operand, Piece } from "../../../gmt/mod.ts";
import { LENGTH } from "../../../style/length.ts";
import { readFile, statOf } from "../../../system/files.ts";

const CUSTOM = new RegExp(`^([kK])(.*?)(/${LENGTH})?$`, "s");

/** Whether a style decorates lines: fronts, labels or symbols along them. */
export function isLineStyle(style: string): boolean {
  return /^[fq~]/.test(style);
}

/** Whether a style says how large its symbols are. */
export function hasSize(style: string): boolean {
  return /^[kK]/.test(style) ? !!CUSTOM.exec(style)![3] : /^[^\d.][\d.]/.test(style);
}

/** A style that has no size, with one. */
export function withSize(style: string, size: string): string {
  if (/^[kK]/.test(style)) return `${style}/${size}`;
  const [, letter, unit, rest] = /^(.?)([cip](?=\+|$))?(.*)$/s.exec(style)!;
  return letter + size + (/[cip]$/.test(size) ? "" : unit ?? "") + rest;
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

function amendLegends({ workflow }: Canvas, pattern: RegExp, entry: string): void {
  for (const file of workflow.names().filter((it) => it.includes("legend"))) {
    workflow.write(file, workflow.read(file)!.replace(pattern, () => entry));
  }
}

/**
 * GMT leaves a custom symbol's folder out of the legend's entry, and 6.4 its name too. A legend is
 * flat and cannot show a column or a cube, so a square stands for those.
 */
export function nameInLegend(canvas: Canvas, style: string): void {
  if (/^[oOuU]/.test(style)) return amendLegends(canvas, /^S - [oOuU] /m, "S - s ");
  const [, letter, name] = CUSTOM.exec(style) ?? [];
  if (!name) return;
  const copy = stylePieces(canvas, style)[1] as Operand & { path: string } | undefined;
  const stem = /symbol\w+(?=\.\w+$)/.exec(copy?.path ?? "")?.[0] ?? "";
  const unnamed = new RegExp(`^S - [kK](${stem})? `, "m");
  amendLegends(canvas, unnamed, `S - ${letter}${copy?.path ?? name} `);
}
