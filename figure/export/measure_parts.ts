/** The box round each part of a page, from one run of Ghostscript. */
import * as fs from "../system/fs.ts";
import { runNow } from "../system/program.ts";
import { bboxProcess, type Settings } from "./devices.ts";
import type { BoundingBox } from "./geometry.ts";
import { bboxJob, Temporary } from "./passes.ts";
import { runJob } from "./pool.ts";
import type { PostScript } from "./postscript.ts";

function boxesIn(log: string): (BoundingBox | undefined)[] {
  return Array.from(log.matchAll(/%%HiResBoundingBox:(.*)/g), ([, numbers]) => {
    const [x0, y0, x1, y1] = numbers.trim().split(/\s+/).map(Number);
    return x1 > x0 && y1 > y0 ? { x0, y0, x1, y1 } : undefined;
  });
}

/** Measures the parts that end at some lengths of a page. One that draws nothing has no box. */
export async function measureParts(
  page: PostScript,
  ends: readonly number[],
  settings: Settings,
): Promise<(BoundingBox | undefined)[]> {
  using input = new Temporary(".ps", page.inParts(ends));
  return boxesIn(await runJob(bboxProcess(settings), bboxJob(page, input.path)));
}

/** The same, without waiting: in a Ghostscript of its own. */
export function measurePartsNow(
  page: PostScript,
  ends: readonly number[],
  settings: Settings,
): (BoundingBox | undefined)[] {
  using input = new Temporary(".ps", page.inParts(ends));
  const { program, args } = bboxProcess(settings);
  const start = ["-q", "-dSAFER", "-dNOPAUSE", "-dBATCH"];
  const job = ["-c", `${page.deviceSetup} `, "-f", input.path];
  // Even under -dSAFER, PostScript may write in the temporary folder.
  using folder = new Temporary();
  fs.mkdir(folder.path);
  return boxesIn(runNow(program, [...start, ...args, ...job], { TMPDIR: folder.path }));
}
