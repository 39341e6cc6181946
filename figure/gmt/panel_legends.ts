/** The legends that GMT draws unasked, in each panel that is left with entries. */
import { toPoints } from "../style/length.ts";
import * as fs from "../system/fs.ts";
import type { Command } from "./command.ts";
import type { MapState } from "./map_state.ts";
import { inWorkFolder } from "./work_files.ts";
import type { Workflow } from "./workflow.ts";

/** What is needed of a figure's canvas. */
interface Canvas {
  readonly workflow: Workflow;
  readonly steps: object[];
  readonly room?: unknown;
  map(): MapState;
  changeFile(file: string, text: string): void;
}

/** One such legend. */
interface PanelLegend {
  /** The file that held its entries, and the text of that. */
  file: string;
  text: string;
  /** The step that drew it, and where that began in the PostScript. */
  step: number;
  start: number;
}

/** The widths in points that GMT writes by name, below 1. */
const THIN_PENS: Readonly<Record<string, number>> = {
  default: 0.25,
  thinnest: 0.25,
  thinner: 0.5,
  thin: 0.75,
};

const NOTES = "gmtts.legends";
/** What must stay of a layer: later ones of the same run count on their fonts being encoded. */
const ENCODING = /PSL_font_encode \d+ get 0 eq \{.*?\} if/g;

/** The file in which GMT gathers the entries of the present figure, panel or inset. */
export const legendFile = (workflow: Workflow): string => `gmt${workflow.levels()[0]}.legend`;

const notesOf = (workflow: Workflow): PanelLegend[] => JSON.parse(workflow.read(NOTES) ?? "[]");

/** How light a colour of `gmt.conf` is, from 0 to 1. Few names are of dark colours. */
function lightness(color: string): number {
  const [plain] = color.toLowerCase().split(/[@=]/);
  const gray = /^gr[ae]y(\d+)$/.exec(plain);
  const parts = plain.split("/").map(Number);
  if (gray) return Number(gray[1]) / 100;
  if (!parts.some(Number.isNaN)) return parts.reduce((a, b) => a + b) / parts.length / 255;
  return /^(black|navy|midnight|dark(?!gr[ae]y|khaki|s[ae])|dimgr|maroon|indigo)/.test(plain)
    ? 0
    : 1;
}

/** The pen and fill of a legend's default box: white, or a dark page's colour under light text. */
export function legendBox(canvas: Canvas): { pen: string; fill: string } {
  const map = canvas.map();
  const page = map.setting("PS_PAGE_COLOR") ?? "white";
  const ink = map.setting("FONT_ANNOT_PRIMARY")?.split(/[,=]/)[2] ?? "black";
  // On a page of its own, the box is no heavier than the map's frame.
  const [width = ""] = map.setting("MAP_FRAME_PEN")?.split(",") ?? [];
  const frame = !!canvas.room && (THIN_PENS[width] ?? toPoints(width, "p"));
  const pen = `${Math.min(1, frame || 1)}p`;
  const isDark = lightness(page) < 0.5 && lightness(ink) > 0.5;
  return isDark ? { pen: `${pen},${ink}`, fill: page } : { pen, fill: "white" };
}

/** Call this before a command runs, and the result afterwards with the start of its PostScript. */
export function watchPanelLegend(canvas: Canvas, command: Command): (start: number) => void {
  const { workflow } = canvas;
  if (command.module !== "subplot" && command.panel === undefined) return () => {};
  if (command.module === "subplot" && command.texts("")[0] === "begin") workflow.remove(NOTES);
  const file = legendFile(workflow);
  const text = file.includes(".panel.") ? workflow.read(file) : undefined;
  if (text === undefined) return () => {};
  const { pen, fill } = legendBox(canvas);
  canvas.changeFile(file, text.replace(/(?<=^# LEGEND_FRAME: +)1p white/m, `${pen} ${fill}`));
  return (start) => {
    if (workflow.read(file) !== undefined) return;
    const step = canvas.steps.findLastIndex((it) => "module" in it);
    workflow.write(NOTES, JSON.stringify([...notesOf(workflow), { file, text, step, start }]));
  };
}

/** The entries of each legend that GMT drew in the last subplot. */
export function panelEntries({ workflow }: Canvas): string[] {
  return notesOf(workflow).map(({ text }) => text);
}

/** Where the first layer of a legend lies in some PostScript. Its symbols are layers within it. */
function legendIn(postscript: string): [start: number, end: number] | undefined {
  const header = postscript.search(/^%@GMT: gmt (ps)?legend /m);
  let [start, depth] = [0, 0];
  for (const { 0: line, index } of postscript.matchAll(/^%%(Begin|End)Object.*\n/gm)) {
    if (header < 0 || index < header) continue;
    depth += line.startsWith("%%Begin") ? 1 : -1;
    start ||= index + line.length;
    if (!depth) return [start, index];
  }
}

/** Takes those legends off the page and out of the record. The page keeps its length. */
export function erasePanelLegends({ workflow, steps }: Canvas): void {
  inWorkFolder(() => {
    using page = fs.open(workflow.page, { read: true, write: true });
    const notes = notesOf(workflow);
    notes.forEach(({ file, step, start }, i) => {
      const bytes = page.readAt(start, (notes[i + 1]?.start ?? page.stat().size) - start);
      const postscript = new TextDecoder("latin1").decode(bytes);
      const [from, to] = legendIn(postscript) ?? [0, 0];
      const kept = postscript.slice(from, to).match(ENCODING)?.join("\n") ?? "";
      const blank = `${" ".repeat(79)}\n`;
      const text = to ? `${kept.padEnd(to - from - 1, blank)}\n` : "";
      page.write(new TextEncoder().encode(text), start + from);
      steps[step] = { ...steps[step], without: file };
    });
  });
  workflow.remove(NOTES);
}

/** Moves a figure that began with a subplot 8 inches up its paper. Quirk: subplotStartsNearEdge */
export function makeRoomBelow({ workflow, steps }: Canvas): void {
  const first = steps.findIndex((it) => "module" in it && it.module === "subplot");
  inWorkFolder(() => {
    using page = fs.open(workflow.page, { read: true, write: true });
    const start = new TextDecoder("latin1").decode(page.readAt(0, page.stat().size));
    const layer = /^(\d+) (\d+) TM\s+% PostScript.*\n(%@GMT:.*)/m.exec(start);
    if (layer?.[1] !== "1200" || layer[2] !== "1200" || !/ -T -Xr1i -Yr1i /.test(layer[3])) return;
    page.write(new TextEncoder().encode("1200 9600"), layer.index);
    const { args } = steps[first] as { args: unknown[] };
    steps[first] = { ...steps[first], args: [...args, ["-Xr1i"], ["-Yr8i"]] };
  });
}
