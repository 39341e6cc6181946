/**
 * `readTable` beside `pandas.read_csv`, on a million rows of a time, three numbers and a quoted
 * name: `deno task bench:table`. pandas is whichever `$PYTHON` (by default `python3`) imports.
 *
 * Each reading is a new process, and the sides take turns. Only the reading is timed, in processor
 * time; the memory is the peak of the whole process.
 */
import { digits, median, printHead, printRow, workInTemporaryFolder } from "./measure.ts";

const [ROWS, TURNS] = [1_000_000, 5];

function writeTable(path: string): void {
  let seed = 1;
  const random = () => (seed = seed * 16807 % 2147483647) / 2147483647;
  Deno.writeTextFileSync(path, "time,lon,lat,depth,name\n");
  for (let done = 0; done < ROWS; done += 50_000) {
    const lines = Array.from({ length: 50_000 }, (_, i) =>
      [
        // With a zone, pandas takes over twice as long.
        new Date(1e12 + random() * 7e11).toISOString().slice(0, 19),
        (random() * 360 - 180).toFixed(4),
        (random() * 180 - 90).toFixed(4),
        (random() * 700).toFixed(2),
        `"${Math.floor(random() * 200)} km N of Town ${(done + i) % 5000}, Region"\n`,
      ].join());
    Deno.writeTextFileSync(path, lines.join(""), { append: true });
  }
}

const OURS = `
  import { readTable } from "${import.meta.resolve("../mod.ts")}";
  const before = process.cpuUsage();
  const table = readTable("big.csv");
  const { user, system } = process.cpuUsage(before);
  const peak = process.resourceUsage().maxRSS;
  console.log(JSON.stringify([(user + system) / 1000, peak, table.length,
    table.column("time").at(-1), table.column("depth").at(-1), table.column("name").at(-1)]));`;

const THEIRS = `
import json, resource, sys, time, pandas
before = time.process_time()
table = pandas.read_csv("big.csv", parse_dates=["time"])
spent, last = time.process_time() - before, table.iloc[-1]
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (1024 if sys.platform == "darwin" else 1)
print(json.dumps([spent * 1000, peak, len(table), last["time"].value // 10**6, last["depth"], last["name"]]))`;

function run(program: string, ...args: string[]): { ms: number; mb: number; values: string } {
  const { success, stdout } = new Deno.Command(program, { args, stderr: "inherit" }).outputSync();
  if (!success) throw new Error(`${program} failed`);
  const [ms, kb, ...values] = JSON.parse(new TextDecoder().decode(stdout));
  return { ms, mb: kb / 1000, values: values.join() };
}

workInTemporaryFolder();
writeTable("big.csv");
const turns = Array.from({ length: TURNS }, () => {
  const ours = run(Deno.execPath(), "eval", OURS);
  const theirs = run(Deno.env.get("PYTHON") ?? "python3", "-c", THEIRS);
  if (ours.values !== theirs.values) throw new Error(`${ours.values} is not ${theirs.values}`);
  return [ours.ms, ours.mb, theirs.ms, theirs.mb, theirs.ms / ours.ms];
});
printHead("Work", "gmtts, ms", "gmtts, MB", "pandas, ms", "pandas, MB", "Times pandas");
printRow("A million rows", ...turns[0].map((_, i) => digits(median(turns.map((it) => it[i])))));
