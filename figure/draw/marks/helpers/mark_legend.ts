/** The entries that plot and plot3d leave for the legend. */
import type { Table } from "../../../data/table/mod.ts";
import { type Canvas, Command, contentInput, hasQuirk, type Operand } from "../../../gmt/mod.ts";
import { type LengthUnit, POINTS, toPoints } from "../../../style/length.ts";
import { CUSTOM, hasSize, stylePieces } from "./mark_style.ts";

/** What an entry depends on in a layer. */
interface Layer {
  joined: boolean;
  style?: string;
  table?: Table;
  inputs?: Operand[];
}

/** The size that stands for a layer's symbols: their median, kept to what a line of a legend holds. */
function typicalSize({ style = "", table, inputs }: Layer): string {
  const column = inputs ? undefined : table!.columns.find(({ name }) => name === "size");
  const sizes = Float64Array.from(column?.values as Float64Array ?? []).filter((it) => it > 0)
    .sort();
  const unit = /^.?([cip])(\+|$)/.exec(style)?.[1] as LengthUnit | undefined;
  const points = sizes.length ? sizes[sizes.length >> 1] * POINTS[unit ?? "c"] : 7;
  return `${Number(Math.max(3, Math.min(11, points)).toFixed(2))}p`;
}

/**
 * Readies the entry of symbols whose size, colour or shape varies. If the result is a command, that
 * makes the entry in place of the layer's own. Quirk: legendSkipsVaryingSymbols
 */
export function entryForVarying(
  canvas: Canvas,
  command: Command,
  layer: Layer,
): Command | undefined {
  const { style, joined, table, inputs } = layer;
  const [label] = command.texts("-l");
  if (label === undefined || style === undefined || joined) return undefined;
  const shapeVaries = /^([\d.]|$)/.test(style) || !inputs && table!.names.includes("symbol");
  const colorVaries = command.has("-C") && !command.has("-Z");
  const size = hasSize(style) || /\+S[\d.]/.test(label) ? "" : `+S${typicalSize(layer)}`;
  if (!shapeVaries && !colorVaries) return void command.append("-l", size);
  const kept = !shapeVaries && /^[-+acdghiknpstxy]/i.test(style);
  const sized = kept && hasSize(style)
    ? style
    : kept && !CUSTOM.test(style)
    ? `${style[0]}7p`
    : "c7p";
  const entry = new Command("plot").set("-S", ...stylePieces(canvas, sized)).set("-l", label, size);
  for (const fill of colorVaries ? ["gray60"] : command.texts("-G")) entry.set("-G", fill);
  for (const pen of command.texts("-W")) entry.set("-W", pen.replace(/\+[cz]\w?/, ""));
  command.delete("-l");
  return entry.input(contentInput("", ".txt", "<table>"));
}

/** A line of a legend, with a dot as a circle of its colour. Quirk: legendDotIsBlack */
export function dotAsCircle(line: string): string {
  if (!hasQuirk("legendDotIsBlack")) return line;
  return line.replace(/^(S\s+\S+\s+)p(\s+\S+\s+)(\S+)\s+(\S+)/, (_, start, size, fill, pen) => {
    const color = pen.split(",").find((it: string) =>
      /^([a-z#]|\d+\/)/i.test(it) && !/^(default|faint|thi|fat)/.test(it)
    );
    return `${start}c${size}${fill === "-" ? color ?? "black" : fill} -`;
  });
}

/** The entry of a front, with its own symbol on its own side. Quirk: legendFrontIsBox */
function frontEntry(line: string, style: string): string {
  const [, gap, size, modifiers] = /^f([^/+]*)(?:\/([^+]*))?(.*)$/s.exec(style)!;
  const tick = Math.min(5, toPoints(size ?? "") || 0.3 * toPoints(gap) || 5);
  const look = modifiers.replace(/\+o[^+]*/, "") || "+f";
  return line.replace(
    /^S - f\S* (\S+)/,
    (_, own) => `S - f${look} ${own === "-" || own.includes("/") ? "18p" : own}/-1/${tick}p`,
  );
}

/** Mends the entry that a layer has just made. Quirks: legendLosesCustomSymbol, legendHasNoSolids */
export function mendEntry(canvas: Canvas, style: string): void {
  const { workflow } = canvas;
  const file = `gmt${workflow.levels()[0]}.legend`;
  const lines = workflow.read(file)?.split("\n") ?? [];
  const last = lines.findLastIndex((line) => line.startsWith("S "));
  if (last < 0) return;
  const [, letter, name] = CUSTOM.exec(style) ?? [];
  if (name) {
    const copy = stylePieces(canvas, style)[1] as Operand & { path: string } | undefined;
    lines[last] = lines[last].replace(/^S - [kK]\S* /, () => `S - ${letter}${copy?.path ?? name} `);
    // The copy's path is of no use to a script.
    return workflow.write(file, lines.join("\n"));
  }
  const line = style[0] === "f" ? frontEntry(lines[last], style) : dotAsCircle(lines[last]);
  canvas.changeFile(file, lines.with(last, line.replace(/^S - [oOuU] /, "S - s ")).join("\n"));
}
