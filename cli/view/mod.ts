/** `gmtts view`: from a file to a plan, and from that to a picture or a script. */
import { splitName } from "../../figure/catalogue/internals.ts";
import { statOf } from "../../figure/system/files.ts";
import { GMTFileError } from "../../mod.ts";
import { print, write } from "../output.ts";
import type { Request, ViewFlags } from "./layout.ts";
import { planMarks } from "./marks.ts";
import { Plan, runPlan } from "./plan.ts";
import { printPlan } from "./print.ts";
import { isRaster, planRaster } from "./raster.ts";

function isSame(a: string, b: string): boolean {
  return !!statOf(b) && Deno.realPathSync(a) === Deno.realPathSync(b);
}

/** The plan that draws a file, and the path that it saves to. */
export async function planView(name: string, flags: ViewFlags): Promise<[Plan, string]> {
  const found = splitName(name);
  if (!found || !statOf(found.path)?.isFile) {
    const why = !found ? "there is no such file" : "got a folder or a pipe, expected a file";
    throw new GMTFileError(`Cannot view ${JSON.stringify(name)}: ${why}`);
  }
  const base = found.path.split(Deno.build.os === "windows" ? /[\\/]/ : "/").at(-1)!;
  const stem = base.replace(/(?<=.)\.\w+(\.gz)?$/, "");
  const output = flags.output ?? `${stem}${isSame(found.path, `${stem}.png`) ? "-map" : ""}.png`;
  if (isSame(found.path, output)) {
    throw new GMTFileError(`Cannot write ${JSON.stringify(output)}: it is the file to view`);
  }
  // GMT would fetch a name that starts with @.
  const request: Request = { ...flags, file: name.startsWith("@") ? `./${name}` : name, stem };
  const plan = new Plan();
  if (isRaster(request.file)) await planRaster(plan, request);
  else planMarks(plan, request);
  plan.section();
  plan.call("fig.savefig", output, ...flags.dpi ? [{ dpi: flags.dpi }] : []);
  return [plan, output];
}

/** Draws a file and prints the picture's path, or prints the script that would. */
export async function viewFile(name: string, flags: ViewFlags): Promise<void> {
  const [plan, output] = await planView(name, flags);
  if (flags.printScript) return void write(printPlan(plan));
  await runPlan(plan);
  print(output);
}
