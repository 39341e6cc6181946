import type { Operand } from "./operand.ts";

/**
 * Colours with commas between them, as the palette that GMT would make of them itself: a slice for
 * each, or for each pair if `makecpt` or `grd2cpt` is to blend them.
 * See the quirk `colorListIsWrittenHere`.
 */
export function colorListInput(list: string): Operand {
  const [, written, hinge = ""] = /^(.*?)(\+h.*)?$/s.exec(list)!;
  const colors = written.split(",").filter(Boolean);
  const limit = (i: number) => i + (hinge ? (1 - colors.length) / 2 : 0);
  return {
    label: list,
    stage(stage) {
      const { command } = stage;
      const blend = Number(/cpt$/.test(command.module) && command.has("-Z") && colors.length > 1);
      const slices = colors.slice(blend)
        .map((color, i) => `${limit(i)}\t${colors[i]}\t${limit(i + 1)}\t${color}\n`);
      stage.dropWarning(/-Z has no effect/);
      const text = `# COLOR_LIST\n${hinge && "# SOFT_HINGE\n"}${slices.join("")}`;
      return stage.file(text, ".cpt") + hinge;
    },
    snapshot: () => ({ name: list }),
  };
}
