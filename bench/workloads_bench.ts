/** `deno bench`: our own workloads, and the warm export beside GMT's `psconvert`. */
import * as gmt from "../mod.ts";
import { workInTemporaryFolder } from "./measure.ts";
import { FIGURES, FUNCTIONS } from "./workloads.ts";

workInTemporaryFolder();

const [basemap, ...others] = FIGURES;
Deno.bench(
  "savefig",
  { group: basemap.title, baseline: true },
  async () => void await basemap.run(),
);
Deno.bench("psconvert -A -Qt2 -Qg2", { group: basemap.title }, () => {
  using fig = new gmt.Figure();
  fig.basemap({ region: [0, 10, 0, 10], projection: "X10c", frame: true });
  fig.call("psconvert", ["-A", "-Qt2", "-Qg2", "-Tg", "-Fpsconvert"]);
});

for (const { title, rounds, run } of [...others, ...FUNCTIONS]) {
  Deno.bench(title, { n: rounds, warmup: 1 }, async () => void await run());
}
