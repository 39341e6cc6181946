/** `gmtts view`: from a file to a plan, and from that to a picture or a script. */
import { holdsRaster, splitRasterName } from "../../figure/catalogue/internals.ts";
import { statOf } from "../../figure/system/files.ts";
import { GMTFileError, inspect } from "../../mod.ts";
import { UsageError } from "../command.ts";
import { print, write } from "../output.ts";
import type { Request, ViewFlags } from "./layout.ts";
import { planMarks } from "./marks.ts";
import { Plan, runPlan } from "./plan.ts";
import { printPlan } from "./print.ts";
import { planRaster } from "./raster_file.ts";

function isSame(a: string, b: string): boolean {
  return !!statOf(b) && Deno.realPathSync(a) === Deno.realPathSync(b);
}

/** The plan that draws a file, and the path that it saves to. */
export function planView(name: string, flags: ViewFlags): [Plan, string] {
  const found = splitRasterName(name);
  const info = found && statOf(found.path);
  const isRaster = !!found && (!!found.suffix || holdsRaster(found.path));
  if (!found || !info?.isFile && !isRaster && !/\.gdb\/?$/i.test(name)) {
    const why = !found ? "there is no such file" : "got a folder or a pipe, expected a file";
    throw new GMTFileError(`Cannot view ${JSON.stringify(name)}: ${why}`);
  }
  const base = found.path.replace(/[\\/]+$/, "").split(Deno.build.os === "windows" ? /[\\/]/ : "/")
    .at(-1)!;
  const stem = base.replace(/(?<=.)\.\w+(\.gz)?$/, "");
  const output = flags.output ?? `${stem}${isSame(found.path, `${stem}.png`) ? "-map" : ""}.png`;
  if (isSame(found.path, output)) {
    throw new GMTFileError(`Cannot write ${JSON.stringify(output)}: it is the file to view`);
  }
  // GMT would fetch a name that starts with @.
  const request: Request = { ...flags, file: name.startsWith("@") ? `./${name}` : name, stem };
  const plan = new Plan();
  if (isRaster) {
    const path = request.file.slice(0, request.file.length - found.suffix.length);
    planRaster(plan, request, path, found.suffix, holdsRaster(path) ? inspect(path) : undefined);
  } else if (flags.variable !== undefined || flags.select) {
    throw new UsageError(
      `Cannot use --variable or --select: ${
        JSON.stringify(name)
      } is a table or features. Use --color`,
    );
  } else planMarks(plan, request);
  plan.section();
  plan.call("fig.savefig", output, ...flags.dpi ? [{ dpi: flags.dpi }] : []);
  return [plan, output];
}

/** Draws a file and prints the picture's path, or prints the script that would. */
export async function viewFile(name: string, flags: ViewFlags): Promise<void> {
  const [plan, output] = planView(name, flags);
  if (flags.printScript) return void write(printPlan(plan));
  await runPlan(plan);
  print(output);
}
