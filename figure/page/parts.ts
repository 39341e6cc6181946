/** The parts of a drawn figure that move as one, and where each lies. */
import type { BoundingBox } from "../export/geometry.ts";
import { textOf } from "../export/latin1.ts";
import type { Layer, Pass } from "./journal.ts";

/** Some layers in a row. */
export interface Part extends Pick<Layer, "end" | "panel" | "subplot"> {
  /** The place of its last call in the journal. */
  index: number;
  /** For a colour bar or legend that is to lie beside all that came before it: on which side. */
  side?: Side;
  /** Height over width of the first map in it. A graph has none. */
  aspect?: number | null;
  /** Round what it draws, once it is measured, if that is anything. */
  box?: BoundingBox;
}

/** Left, right, bottom or top. */
export type Side = "L" | "R" | "B" | "T";

/** The side of the frame that a colour bar or legend is put outside, unless it has an offset. */
function sideOf({ steps, panel }: Layer): Side | undefined {
  const drawn = steps.flatMap((it) => "module" in it && it.module !== "gmtset" ? [it] : []);
  const step = drawn.findLast(({ module }) => /^(colorbar|legend)$/.test(module));
  if (!step || panel) return;
  const words = step.args.map((pieces) => pieces.filter((it) => typeof it === "string").join(""));
  const position = words.find((word) => word.startsWith("-D"))?.slice(2) ?? "";
  if (/\+o/.test(position)) return;
  if (!/^[gjJnx]/.test(position)) return step.module === "colorbar" ? "B" : undefined;
  const [, at, anchor = ""] = /^J(\w\w)(?:.*\+j(\w\w))?/.exec(position) ?? [];
  if (!at) return;
  // At a corner, the anchor shows along which side it lies.
  const outward = [...at].filter((it) => /[LRBT]/.test(it) && !anchor.includes(it));
  return outward.length === 1 ? outward[0] as Side : undefined;
}

/** The shape of the first map in some PostScript, from GMT's note of it; null for a graph. */
function aspectIn(postscript: Uint8Array, from: number, to: number): number | null | undefined {
  const note = /^%@PROJ: (\S+)((?: \S+){8})/m.exec(textOf(postscript, from, to));
  if (!note) return;
  const [x0, x1, y0, y1] = note[2].trim().split(" ").slice(4).map(Number);
  const aspect = Math.abs((y1 - y0) / (x1 - x0));
  return note[1] !== "xy" && aspect > 0 && aspect < Infinity ? aspect : null;
}

/** A pass's layers, joined into parts. */
export function partsOf({ layers, postscript }: Pass): Part[] {
  const parts: Part[] = [];
  layers.forEach((layer, index) => {
    const last = parts.at(-1);
    const from = last?.end ?? 0;
    const { end, subplot, steps } = layer;
    if (end === from) return;
    // What GMT draws as it leaves a panel belongs to that panel.
    const leaves = steps.every((it) => !("module" in it) || it.module === "subplot");
    if (leaves && last?.panel) return void (last.end = end);
    const [panel, side] = [layer.panel, sideOf(layer)];
    const isSame = last && !last.side && !side && last.subplot === subplot &&
      String(last.panel) === String(panel);
    const part = isSame ? last : { end, index, panel, subplot, side } as Part;
    if (!isSame) parts.push(part);
    if (panel && part.aspect === undefined) {
      part.aspect = aspectIn(postscript, from, Math.min(end, from + 65_536));
    }
    Object.assign(part, { end, index });
  });
  return parts;
}

/** The box round some parts, if any of them draws anything. */
export function boxRound(parts: readonly Part[]): BoundingBox | undefined {
  const boxes = parts.flatMap(({ box }) => box ?? []);
  if (!boxes.length) return;
  const least = (key: "x0" | "y0") => Math.min(...boxes.map((box) => box[key]));
  const most = (key: "x1" | "y1") => Math.max(...boxes.map((box) => box[key]));
  return { x0: least("x0"), y0: least("y0"), x1: most("x1"), y1: most("y1") };
}
