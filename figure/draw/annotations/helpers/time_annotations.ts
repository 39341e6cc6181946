/** Files of annotations for a colour bar of times. */
import { type PaletteTable, valueOf } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { type Command, contentInput } from "../../../gmt/mod.ts";
import { readFile, statOf } from "../../../system/files.ts";

/**
 * If one of `frames` names such a file, puts both it and the palette in seconds.
 * Quirk: uprightBarMisreadsTimes
 */
export function annotateInSeconds(command: Command, frames: string[], table: PaletteTable): void {
  const parts = frames.map((it) => /^([ps]?x?c)([^+]+)(.*)$/s.exec(it));
  if (!parts.some((it) => it && statOf(it[2])?.isFile)) return;
  command.delete("-B");
  parts.forEach((found, i) => {
    if (!found) return void command.add("-B", frames[i]);
    const [, start, path, rest] = found;
    const text = new TextDecoder().decode(readFile(path))
      .replace(/^\d{4}-\S+/gm, (time) => String(valueOf(time)));
    command.add("-B", start, { ...contentInput(text, ".txt", path), reads: [path] }, rest);
  });
  const [{ palette } = { palette: undefined }] = command.operands("-C");
  const inSeconds = contentInput(writePalette({ ...table, times: false }), ".cpt", "<palette>");
  command.set("-C", { ...inSeconds, palette });
}
