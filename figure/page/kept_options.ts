/** A call's options, held as they were when it was made, so that it can be made again. */
import { Grid } from "../data/grid.ts";
import { isWarped } from "../data/placed.ts";
import { splitName } from "../gmt/mod.ts";
import { writeScratch } from "../gmt/work_files.ts";
import { isPlain } from "../options/mod.ts";
import { show } from "../system/describe.ts";
import { GMTStateError } from "../system/errors.ts";
import { extensionOf, pathOf, statOf } from "../system/files.ts";
import * as fs from "../system/fs.ts";
import { scratchPath } from "../system/scratch.ts";

/** A file of up to this many bytes is held in memory, in case the program writes over it. */
const MOST_HELD = 32 << 20;

function copyOfGrid(grid: Grid): Grid {
  const data = grid.toData();
  const place = { crs: grid.crs, classes: grid.classes, warped: isWarped(grid) };
  return Grid.fromData({ ...data, ...place, z: data.z.slice() });
}

function copyOf(value: unknown): unknown {
  if (typeof value !== "object" || !value) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (value instanceof Date) return new Date(value);
  if (value instanceof Grid) return copyOfGrid(value);
  if (ArrayBuffer.isView(value)) return (value as Float64Array).slice();
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, it]) => [key, copyOf(it)]));
}

function stampOf(path: string): string {
  const info = statOf(path);
  return `${info?.size} ${info?.mtime?.getTime()}`;
}

/** What gives a name back, or that of a copy once its file has changed. Nothing if it is no file's. */
function keepFile(name: unknown): ((made: string[]) => string | URL) | undefined {
  if (typeof name !== "string" && !(name instanceof URL && name.protocol === "file:")) return;
  const { path, suffix } = /[./\\]/.test(`${name}`) && splitName(pathOf(name)) || {};
  const info = path && statOf(path);
  if (!info || !info.isFile) return;
  const stamp = stampOf(path);
  const bytes = info.size <= MOST_HELD ? fs.readBytes(path) : undefined;
  return (made) => {
    if (stampOf(path) === stamp) return name;
    if (!bytes) {
      throw new GMTStateError(
        `Cannot fit the figure to its page: ${show(path)} has changed since it was drawn. ` +
          "Keep the file until the figure is saved",
      );
    }
    made.push(scratchPath(/^\.\w+$/.exec(extensionOf(path))?.[0]));
    writeScratch(made.at(-1)!, bytes);
    return made.at(-1)! + suffix;
  };
}

/** Keeps some options. The function gives them back, and lists the private files that it wrote. */
export function keepOptions<Options>(options: Options): (made: string[]) => Options {
  const copy = copyOf(options) as Options;
  if (!isPlain(copy) && !Array.isArray(copy)) return () => copy;
  const files = Object.entries(copy).flatMap(([key, value]) => {
    const kept = keepFile(value);
    return kept ? [[key, kept] as const] : [];
  });
  return (made) =>
    Object.assign(
      Array.isArray(copy) ? [...copy] : { ...copy },
      Object.fromEntries(files.map(([key, kept]) => [key, kept(made)])),
    ) as Options;
}
