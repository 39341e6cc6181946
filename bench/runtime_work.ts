/**
 * What runtimes.ts times in each runtime. It prints each workload's costs, as JSON.
 * With the argument `start` it draws one figure, and prints its CPU time so far.
 */
import * as gmt from "../mod.ts";

/** Milliseconds on the clock, and of this process's CPU time, which leaves out Ghostscript's. */
export interface Cost {
  clock: number;
  cpu: number;
}

function cpuTime(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}

const ROUNDS = 5;
const GRAPH = { region: [0, 10, 0, 10], projection: "X10c", frame: true };

async function png(draw: (fig: gmt.Figure) => void): Promise<void> {
  const fig = new gmt.Figure();
  draw(fig);
  await fig.toBytes("png");
  fig[Symbol.dispose]();
}

const basemap = () => png((fig) => fig.basemap(GRAPH));

async function timeAll(): Promise<Record<string, Cost>> {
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
  const costs: Record<string, Cost> = {};
  for (const [title, work] of Object.entries(workloads)) {
    await work();
    const [began, used] = [performance.now(), cpuTime()];
    for (let round = 0; round < ROUNDS; round++) await work();
    costs[title] = {
      clock: (performance.now() - began) / ROUNDS,
      cpu: (cpuTime() - used) / ROUNDS,
    };
  }
  return costs;
}

if (process.argv[2] === "start") console.log(String(await basemap().then(cpuTime)));
else console.log(JSON.stringify(await timeAll()));
