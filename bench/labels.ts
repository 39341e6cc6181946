/** `fig.labels` on 1,000 points, spread out and in clusters: `deno task bench:labels`. */
import process from "node:process";
import * as gmt from "../mod.ts";
import { median } from "./measure.ts";

const [COUNT, TURNS] = [1000, 5];

let seed = 1;
const random = () => (seed = seed * 16807 % 2147483647) / 2147483647;
const bell = () => (random() + random() + random()) / 3;

gmt.onWarning(() => {});
for (const [name, along] of [["even", random], ["clustered", bell]] as const) {
  const data = Array.from(
    { length: COUNT },
    (_, i) => ({ lon: 40 * along(), lat: 30 + 25 * along(), name: `Site ${i}` }),
  );
  let placed = 0;
  const times = Array.from({ length: TURNS }, () => {
    using fig = new gmt.Figure();
    fig.plot({ data, region: [0, 40, 30, 55], projection: "M25c", style: "c2p", fill: "red" });
    const before = process.cpuUsage();
    placed = fig.labels({ data, text: "name", font: "6p" }).placed.length;
    const { user, system } = process.cpuUsage(before);
    return Math.round((user + system) / 1000);
  });
  console.log(`${name}: ${placed} placed, first ${times[0]} ms, median ${median(times)} ms of CPU`);
}
