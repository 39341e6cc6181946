/** gmtts's side of race.ts: draws the cases that its arguments name, and prints a `Lap` for each. */
// deno-lint-ignore-file no-explicit-any
import * as gmt from "../mod.ts";
import { decode } from "../tests/parity/decode.ts";
import { time, watchLibgmt } from "./measure.ts";

async function draw(steps: any[]): Promise<void> {
  const figures: Record<string, gmt.Figure> = {};
  const scopes: Disposable[] = [];
  for (const step of steps) {
    if (step.new) figures[step.new] = new gmt.Figure();
    else if (step.closes) scopes.pop()![Symbol.dispose]();
    else if (step.picture) await figures[step.figure].savefig("gmtts.png");
    else {
      const path: string[] = step.call.split(".");
      const root: any = step.figure ? figures[step.figure] : gmt;
      const result = await (path.length > 1 ? root[path[0]] : root)[path.at(-1)!](step.options);
      if (step.opens) scopes.push(result);
    }
  }
}

for (const [index, folder] of Deno.args.entries()) {
  const { steps } = JSON.parse(Deno.readTextFileSync(`${folder}/case.json`));
  for (const step of steps) step.options = decode(step.options ?? {}, folder);
  // Watching loads libgmt, which the first case must do as a script would.
  if (index === 1) watchLibgmt();
  const start = performance.timeOrigin + performance.now();
  const { total, libgmt, ghostscript } = await time(() => draw(steps));
  console.log(JSON.stringify({ start, end: start + total, libgmt, ghostscript }));
}
