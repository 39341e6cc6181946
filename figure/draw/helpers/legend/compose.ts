/** Legends that gmtts sets and places itself: of palettes, with titles, shared, or out of the way. */
import { type Canvas, linesInput } from "../../../gmt/mod.ts";
import {
  erasePanelLegends,
  legendFile,
  makeRoomBelow,
  panelEntries,
} from "../../../gmt/panel_legends.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { toPoints } from "../../../style/length.ts";
import { textWidth } from "../../../text/mod.ts";
import { DrawnMap, setUpMap } from "../page/drawn_map.ts";
import { fullFont } from "../page/full_font.ts";
import { arrange } from "./arrange.ts";
import { type Group, groupsIn, withoutRepeats } from "./entries.ts";
import { depthBelow, moveTo, placeClear } from "./position.ts";
import { swatchesOf } from "./swatches.ts";

/** The options of `legend` that decide how it is set. */
type Given = Partial<Record<"spec" | "cmap" | "title" | "position" | "box" | "width", unknown>> & {
  labelled?: boolean;
  missingLabel?: string;
  columns?: number;
  lineSpacing?: number;
  scale?: number;
};
type LegendCommand = CallCommand<Given>;

/** The distance between lines, which leaves room between swatches. */
const SPACING = 1.25;

/** Whether the present map is the frame round all the panels of a subplot that has ended. */
function followsSubplot(canvas: Canvas, command: LegendCommand): boolean {
  const last = canvas.steps.findLast((it) => "module" in it && it.module === "subplot");
  return !!last && "args" in last && last.args.some(([word]) => word === "end") &&
    canvas.workflow.levels().length === 1 && canvas.map(command).projection?.text === "x1i";
}

/** Whether the legend is that of all the panels. */
function isShared(canvas: Canvas, command: LegendCommand): boolean {
  const { spec, cmap, labelled } = command.given;
  const hasOwn = canvas.workflow.read(legendFile(canvas.workflow)) !== undefined;
  return spec === undefined && (cmap === undefined || !!labelled) && !hasOwn &&
    panelEntries(canvas).length > 0 && followsSubplot(canvas, command);
}

/** Whether a call asks for more than GMT's `legend` does. */
export function isComposed(canvas: Canvas, command: LegendCommand): boolean {
  const { cmap, title, columns, position } = command.given;
  return (cmap ?? title ?? columns) !== undefined || position === "auto" ||
    isShared(canvas, command);
}

/** The swatches, and the entries of what was drawn with a label. Those are then used up. */
function takeGroups(canvas: Canvas, command: LegendCommand, fontSize: number): Group[] {
  const { cmap, labelled, missingLabel } = command.given;
  const groups: Group[] = [];
  if (cmap !== undefined) {
    groups.push({ entries: swatchesOf(canvas, cmap, fontSize, missingLabel) });
  }
  if (cmap !== undefined && !labelled) return groups;
  const file = legendFile(canvas.workflow);
  const texts = isShared(canvas, command)
    ? panelEntries(canvas)
    : [canvas.workflow.read(file) ?? ""];
  groups.push(...withoutRepeats(texts.flatMap(groupsIn)));
  if (!groups.length) {
    throw opt.wrongCall(
      "legend",
      'it has nothing to list. Draw with a "label" first, or give "cmap"',
    );
  }
  canvas.changeFile(file, undefined);
  return groups;
}

/** Draws such a legend. `options` are as the user gave them, with no defaults. */
export function drawComposed(canvas: Canvas, command: LegendCommand, options: Given): void {
  const { spec, cmap, title, columns, position, width, lineSpacing, scale = 1 } = command.given;
  const shared = isShared(canvas, command);
  const underPanels = followsSubplot(canvas, command) && spec === undefined;
  const below = underPanels && options.position === undefined || shared && position === "auto";
  canvas.atomically(() => {
    setUpMap(canvas, command);
    if (!canvas.map().region) {
      throw opt.wrongCall("legend", "there is no map to put it on. Draw one first");
    }
    const map = new DrawnMap(canvas, position === "auto" || below && !canvas.room);
    const font = fullFont(canvas, map);
    if (spec === undefined && (shared || (cmap ?? title ?? columns) !== undefined)) {
      const [place] = command.texts("-D");
      const inRows = below || /^J(C[TB]|[TB]C)/.test(place);
      const spacing = Number(/\+l([\d.]+)/.exec(place)?.[1] ?? lineSpacing ?? SPACING);
      const arranged = arrange(takeGroups(canvas, command, font.size), {
        ...{ font, spacing, scale: Number(scale) },
        widthOf: (text) => textWidth(canvas.decoded(text), font.name, font.size),
        columns: columns === undefined ? inRows ? undefined : 1 : Number(columns),
        rowWidth: (toPoints(width) || map.bounds[1] - map.bounds[0]) - 8,
      }, opt.word(title)?.replace(/\s+/g, " "));
      command.input(linesInput(arranged.records, "<legend>"));
      if (!place.includes("+l")) command.append("-D", `+l${spacing}`);
      if (arranged.width && !/\+w(?!0\/)/.test(place)) {
        const own = `+w${arranged.width.toFixed(2)}p`;
        command.rewrite(
          "-D",
          (text) => text.includes("+w0") ? text.replace("+w0", own) : text + own,
        );
      }
    }
    if (below) {
      // A figure with a page of its own moves it clear by itself.
      const offset = canvas.room ? "" : `+o0/${(depthBelow(map) + font.size / 2).toFixed(2)}p`;
      moveTo(command, `JBC+jTC${offset}`);
      if (options.box === undefined) command.delete("-F");
    } else if (position === "auto") placeClear(command, map);
    canvas.run(command);
    if (shared) erasePanelLegends(canvas);
    if (below && !canvas.room) makeRoomBelow(canvas);
  });
}
