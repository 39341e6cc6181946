/**
 * What runtimes.ts times in each runtime. It prints each workload's median milliseconds, as JSON.
 * With the argument `start` it draws one figure and ends.
 */
import * as gmt from "../mod.ts";

const ROUNDS = 9;
const GRAPH = { region: [0, 10, 0, 10], projection: "X10c", frame: true };

async function png(draw: (fig: gmt.Figure) => void): Promise<void> {
  const fig = new gmt.Figure();
  draw(fig);
  await fig.toBytes("png");
  fig[Symbol.dispose]();
}

const basemap = () => png((fig) => fig.basemap(GRAPH));

async function timeAll(): Promise<Record<string, number>> {
  const column = (step: number) => Float64Array.from({ length: 100_000 }, (_, i) => i * step % 10);
  const data = { x: column(0.6180339), y: column(0.4142135), z: column(0.7320508) };
  const workloads: Record<string, () => unknown> = {
    "10 cm basemap, PNG": basemap,
    "Coast of Japan, 15 cm, PNG": () =>
      png((fig) => fig.coast({ region: "128/148/30/46", projection: "M15c", land: "tan" })),
    "`blockmean` of 100,000 rows": () =>
      gmt.blockmean({ data, region: GRAPH.region, spacing: 0.1 }),
    "`info` of two rows, 100 times": () => {
      for (let i = 0; i < 100; i++) gmt.info({ data: [[1, 2], [3, i]], perColumn: true });
    },
  };
  const medians: Record<string, number> = {};
  for (const [title, work] of Object.entries(workloads)) {
    await work();
    const times: number[] = [];
    while (times.length < ROUNDS) {
      const began = performance.now();
      await work();
      times.push(performance.now() - began);
    }
    medians[title] = times.sort((a, b) => a - b)[ROUNDS >> 1];
  }
  return medians;
}

if (process.argv[2] === "start") await basemap();
else console.log(JSON.stringify(await timeAll()));
