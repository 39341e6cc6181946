/** The last check of all the text that a drawing command will give GMT, wherever it stands. */
import * as fs from "../../system/fs.ts";
import { checkSetting, refuseBreakout } from "../../text/mod.ts";
import { type Argument, joinPieces, type Operand, operandsOf } from "../operands/operand.ts";
import { traitsOf } from "../quirks/modules.ts";
import type { Workflow } from "../workflow.ts";

/** The flags that have GMT print words from a table: labels along lines, and features' properties. */
const PRINTS_DATA = /^-(S[q~]|a|[AG].*\+L)/;

function textOf(operand: Operand): string {
  if (operand.rows) return operand.rows.join("\n");
  const kept = operand.snapshot?.();
  if (!kept || "name" in kept) return "";
  const decoder = new TextDecoder("latin1");
  const pieces = "path" in kept ? [fs.readBytes(kept.path)] : kept.content();
  const text = Array.from(pieces, (bytes) => decoder.decode(bytes)).join("");
  return text.slice(0, 4096).includes("\0") ? "" : text;
}

/** Throws if any of it could run as PostScript. */
export function checkTexts(workflow: Workflow, module: string, args: readonly Argument[]): void {
  const words = args.map((argument) => joinPieces(argument, () => ""));
  for (const word of words) {
    if (word.startsWith("--") || /^(gmt)?set$/.test(module)) checkSetting(word);
    if (word.startsWith("-")) refuseBreakout(word);
  }
  const isBar = /^(colorbar|psscale|legend|pslegend)$/.test(module);
  const printsData = isBar || traitsOf(module).drawsText ||
    words.some((it) => PRINTS_DATA.test(it));
  args.forEach((argument, i) => {
    if (!printsData && !words[i].startsWith("-B")) return;
    for (const operand of operandsOf([argument])) refuseBreakout(textOf(operand), true);
  });
  const hasPalette = args.some((it, i) => words[i].startsWith("-C") && operandsOf([it]).length);
  if (isBar && !hasPalette) refuseBreakout(workflow.currentPalette() ?? "", true);
}
