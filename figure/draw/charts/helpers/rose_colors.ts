/** The palette of a rose's sectors. */
import { type PaletteTable, spanOf } from "../../../formats/cpt/table.ts";
import { stretched } from "../../../formats/cpt/reshape.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { type Canvas, contentInput, hasQuirk } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import { colorsOf, namedPalette } from "../../../inputs/palettes/named.ts";
import { toPoints } from "../../../style/length.ts";
import { fitRange } from "../../helpers/palettes/fit.ts";
import { givenText, tableOf } from "../../helpers/palettes/shown.ts";

/** Fits a named palette to the rose's radius, and has any palette looked up by a sector's value. */
export function colorSectors(
  canvas: Canvas,
  command: CallCommand<{ cmap?: unknown; norm?: unknown }>,
): void {
  const { cmap, norm } = command.given;
  const most = norm === undefined ? command.region?.limits?.[1] : 1;
  const diameter = toPoints(command.texts("-JX")[0] ?? command.projection?.text.slice(1) ?? "");
  if (cmap === undefined || !most || !(diameter > 0)) return;
  const named = namedPalette(cmap);
  const own = givenText(canvas, command);
  const table: PaletteTable | undefined = named
    ? colorsOf(named).categorical ? undefined : fitRange(named, [0, most])
    : tableOf(own);
  if (!table || table.categorical) return;
  // Quirk: roseColorsByInches
  const scale = hasQuirk("roseColorsByInches") ? diameter / 144 / most : 1;
  const onPaper = stretched(table, spanOf(table).map((it) => it * scale * (1 + 1e-9)));
  const { palette } = command.operands("-C")[0] ?? {};
  command.set("-C", { ...contentInput(writePalette(onPaper), ".cpt", "<palette>"), palette });
  command.colorsBy = { text: own ?? writePalette(table), name: named?.name };
}
