/** The annotations of a colour bar of times. */
import { type PaletteTable, spanOf, valueOf } from "../../../formats/cpt/table.ts";
import { writePalette } from "../../../formats/cpt/write.ts";
import { type Command, contentInput } from "../../../gmt/mod.ts";
import { readFile, statOf } from "../../../system/files.ts";

const [MINUTE, HOUR, DAY] = [60, 3600, 86400];
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const STEPS = [
  ...[1, 5, 15, 30].map((it) => it * MINUTE),
  ...[1, 2, 3, 6, 12].map((it) => it * HOUR),
  ...[1, 2, 4, 7, 14, 28].map((it) => it * DAY),
];

/** Gives the command its palette with plain numbers in place of times. */
function inSeconds(command: Command, table: PaletteTable): void {
  const { palette } = command.operands("-C")[0] ?? {};
  const input = contentInput(writePalette({ ...table, times: false }), ".cpt", "<palette>");
  command.set("-C", { ...input, palette });
}

/** Some times in words, each with its year and its day only where those change. */
function spellTimes(times: readonly number[]): string[] {
  const parts = times.map((it) => new Date(1000 * it).toISOString().split(/[-T:]/));
  return parts.map(([year, month, day, hour, minute], i) => {
    const [lastYear, lastMonth, lastDay] = parts[i - 1] ?? [];
    const isNewDay = day !== lastDay || month !== lastMonth || year !== lastYear;
    return [
      ...isNewDay ? [Number(day), MONTHS[Number(month) - 1]] : [],
      ...year !== lastYear ? [year] : [],
      ...times[i] % DAY ? [`${hour}:${minute}`] : [],
    ].join(" ");
  });
}

/**
 * Numbers a bar of a few classes at their limits, and one of minutes to months at even steps. GMT
 * would leave out the day, or print the 29th over the 1st. Quirk: barNumbersEverySlice
 */
export function annotateTimes(command: Command, table: PaletteTable): void {
  const [low, high] = spanOf(table);
  const step = STEPS.find((it) => (high - low) / it <= 4.5);
  let times: number[];
  if (table.notes.includes("CLASSES") && table.slices.length <= 5) {
    times = [low, ...table.slices.map((it) => it.high)];
    if (times.some((it, i) => it - times[i - 1] < (high - low) / 8)) return;
  } else if (step && high - low >= 2 * MINUTE) {
    const first = Math.ceil(low / Math.min(step, DAY)) * Math.min(step, DAY);
    times = Array.from(
      { length: Math.floor((high - first) / step) + 1 },
      (_, i) => first + i * step,
    );
  } else return;
  const lines = spellTimes(times).map((text, i) => `${times[i]} a ${text}\n`);
  const frames = command.texts("-B");
  command.delete("-B");
  for (const frame of frames) {
    const rest = /^xaf(.*)$/s.exec(frame)?.[1];
    if (rest === undefined) command.add("-B", frame);
    else command.add("-B", "xc", contentInput(lines.join(""), ".txt", "<dates>"), rest);
  }
  inSeconds(command, table);
}

/**
 * If the frame names a file of annotations, puts both it and the palette in seconds.
 * Quirk: uprightBarMisreadsTimes
 */
export function annotateInSeconds(command: Command, table: PaletteTable): void {
  const frames = command.texts("-B");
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
  inSeconds(command, table);
}
