/** Brings the title of a map as near to its frame as that of a graph. */
import { toPoints } from "../style/length.ts";
import type { Command } from "./command.ts";
import type { MapState } from "./map_state.ts";
import { joinPieces } from "./operands/operand.ts";
import { inPoints } from "./room.ts";
import { settingsIn } from "./settings.ts";
import type { Workflow } from "./workflow.ts";

/** The height of a digit, over the size of its font. */
const DIGIT_HEIGHT = 0.7;

/** GMT keeps room for numbers above a map even where there are none. This takes it back. */
export function lowerTitle(command: Command, map: MapState, workflow: Workflow): void {
  const frame = command.toArguments().map((it) => joinPieces(it)).filter((it) => /^-B/.test(it));
  if (!frame.some((word) => word.includes("+t")) || !map.projection?.isMap) return;
  const settings = settingsIn(workflow);
  const own = frame.map((word) => /^-B([WESNZwesnzlrbtu\d]+)(\+|$)/.exec(word)?.[1]).find(Boolean);
  // GMT's list of panels has the sides of each after a group separator.
  const ofPanels = workflow.read("gmt.subplot.0")?.split("\t\x1d").slice(1)
    .map((it) => /^\w*/.exec(it)![0]).join("");
  if (!/^[^Na]+$/.test(own ?? ofPanels ?? settings.get("MAP_FRAME_AXES") ?? "")) return;
  const [offset, tick, gap, font] = [
    "MAP_TITLE_OFFSET",
    "MAP_TICK_LENGTH_PRIMARY",
    "MAP_ANNOT_OFFSET_PRIMARY",
    "FONT_ANNOT_PRIMARY",
  ].map((key) => toPoints(settings.get(key)?.split(/[,/]/)[0], "p"));
  const lower = offset - tick - gap - DIGIT_HEIGHT * font + tick / 2;
  // Sizes that GMT scales by itself are not known here.
  if (Number.isFinite(lower)) command.settings.MAP_TITLE_OFFSET ??= inPoints(lower);
}
