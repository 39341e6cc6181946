/** The work that is timed. `peer.py` has the same for PyGMT, under the same names. */
import * as gmt from "../mod.ts";
import { GRIDS, TABLES } from "./data.ts";

/** What a workload gives back, besides the files that it writes. */
export type Result = void | number[] | gmt.Table | gmt.Grid | gmt.Palette;

/** One piece of work. */
export interface Workload {
  /** Its name in `peer.py`, and the stem of the files that it writes. */
  name: string;
  title: string;
  /** The files that it writes. With none, its result is compared. */
  files?: string[];
  /** How many times each side runs it. */
  rounds: number;
  /** Does the work, writing into the working folder. */
  run(): Result | Promise<Result>;
  /** The same as shell lines. `$DATA` is the folder of the data. */
  shell?: string;
}

const GRAPH = { region: [0, 10, 0, 10], projection: "X10c", frame: true };
const GRAPH_FLAGS = "-R0/10/0/10 -JX10c -B";
const range = (count: number): number[] => [...Array(count).keys()];

async function save(path: string, draw: (fig: gmt.Figure) => void): Promise<void> {
  using fig = new gmt.Figure();
  draw(fig);
  await fig.savefig(path);
}

/** One command that draws and converts, as PyGMT's `savefig` does. */
function oneLiner(command: string, file: string): string {
  const [stem, format] = file.split(".");
  // After a lone grdimage, GMT would add a colour bar.
  if (command.startsWith("grdimage")) {
    return `gmt begin ${stem} ${format} A,Qt2,Qg2; gmt ${command}; gmt end`;
  }
  return `gmt ${command} -${format} ${stem} --PS_CONVERT=A,Qt2,Qg2`;
}

function figure(
  file: string,
  title: string,
  draw: (fig: gmt.Figure) => void,
  command?: string,
): Workload {
  const [name, shell] = [file.replace(".", "_"), command && oneLiner(command, file)];
  return { name, title, files: [file], rounds: 21, run: () => save(file, draw), shell };
}

function batch(
  name: string,
  title: string,
  count: number,
  draw: (fig: gmt.Figure, i: number) => void,
): Workload {
  const files = range(count).map((i) => `${name}${i}.png`);
  const run = async () =>
    void await Promise.all(files.map((file, i) => save(file, (fig) => draw(fig, i))));
  return { name, title, files, rounds: count > 10 ? 3 : 7, run };
}

const basemap = (fig: gmt.Figure): void => fig.basemap(GRAPH);

/** A frame of a film: a dot on its way round a circle. */
export function drawFrame(fig: gmt.Figure, i: number): void {
  const [x, y] = [Math.cos(i / 8), Math.sin(i / 8)].map((it) => Number((5 + 4 * it).toFixed(4)));
  fig.plot({ ...GRAPH, x, y, style: "c0.5c", fill: "red" });
}

const START = `
import * as gmt from "${new URL("../mod.ts", import.meta.url)}";
const fig = new gmt.Figure();
fig.basemap(${JSON.stringify(GRAPH)});
await fig.savefig("start.png");
`;

let startScript: string | undefined;

function startProcess(): void {
  if (!startScript) Deno.writeTextFileSync(startScript = `${Deno.cwd()}/start.ts`, START);
  const { success, stderr } = new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--no-config", startScript],
  }).outputSync();
  if (!success) throw new Error(new TextDecoder().decode(stderr));
}

/** The workloads that end in files. */
export const FIGURES: Workload[] = [
  figure("basemap.png", "10 cm basemap, PNG", basemap, `basemap ${GRAPH_FLAGS}`),
  figure("symbols.png", "100 symbols, PNG", (fig) => {
    const { x, y } = TABLES.hundred();
    fig.plot({ ...GRAPH, x, y, style: "c0.2c", fill: "red", pen: "black" });
  }, `plot $DATA/hundred.bin -bi3d ${GRAPH_FLAGS} -Sc0.2c -Gred -Wblack`),
  figure("histogram.png", "Histogram of 1,000 values, PNG", (fig) => {
    const data = { z: TABLES.thousand().z };
    fig.histogram({
      ...GRAPH,
      data,
      region: [-100, 600, 0, 250],
      series: 25,
      fill: "steelblue",
      pen: "0.5p",
    });
  }, "histogram $DATA/thousand.bin -bi3d -i2 -R-100/600/0/250 -JX10c -B -T25 -Gsteelblue -W0.5p"),
  figure("coast.png", "Coast of Japan, 15 cm, PNG", (fig) => {
    const look = { land: "tan", water: "lightblue", shorelines: true, frame: true };
    fig.coast({ region: [128, 148, 30, 46], projection: "M15c", ...look });
  }, "coast -R128/148/30/46 -JM15c -Gtan -Slightblue -W -B"),
  figure("image.png", "200 × 200 grid as an image, PNG", (fig) => {
    fig.grdimage({ ...GRAPH, grid: GRIDS.small(), cmap: "viridis" });
  }, `grdimage $DATA/small.nc ${GRAPH_FLAGS} -Cviridis`),
  figure("basemap.eps", "Basemap, EPS", basemap, `basemap ${GRAPH_FLAGS}`),
  figure("basemap.pdf", "Basemap, PDF", basemap, `basemap ${GRAPH_FLAGS}`),
  figure("clear.png", "Symbols with transparency, PNG", (fig) => {
    const { x, y } = TABLES.hundred();
    fig.plot({ ...GRAPH, x, y, style: "c1c", fill: "red", transparency: 50 });
  }),
  batch("frames", "50 frames at once, PNG", 50, drawFrame),
  batch("sets", "8 data sets at once, PNG", 8, (fig, i) => {
    const { x, y } = TABLES[`set${i}`]();
    fig.plot({ ...GRAPH, x, y, style: "c0.1c", fill: "navy" });
  }),
  {
    name: "film",
    title: "100 frames to MP4, 150 dpi",
    files: ["film.mp4"],
    rounds: 3,
    run: () => gmt.animate({ frames: 100, output: "film.mp4", draw: drawFrame }),
  },
  {
    name: "start",
    title: "A new process, to its first PNG",
    files: ["start.png"],
    rounds: 15,
    run: startProcess,
    shell: oneLiner(`basemap ${GRAPH_FLAGS}`, "start.png"),
  },
];

const { region } = GRAPH;

function onTable(table: "thousand" | "million"): Workload[] {
  const [rows, rounds] = table === "million" ? ["a million", 21] : ["1,000", 301];
  const flags = `$DATA/${table}.bin -bi3d -bo3d`;
  return [{
    name: `select_${table}`,
    title: `select, ${rows} rows`,
    rounds,
    run: () => gmt.select({ data: TABLES[table](), region: [2, 8, 2, 8] }),
    shell: `gmt select ${flags} -R2/8/2/8 > result`,
  }, {
    name: `blockmean_${table}`,
    title: `blockmean, ${rows} rows`,
    rounds,
    run: () => gmt.blockmean({ data: TABLES[table](), region, spacing: 0.5 }),
    shell: `gmt blockmean ${flags} -R0/10/0/10 -I0.5 > result`,
  }];
}

/** The workloads that end in memory. */
export const FUNCTIONS: Workload[] = [
  {
    name: "info",
    title: "info, 1,000 rows",
    rounds: 301,
    run: () => gmt.info({ data: TABLES.thousand(), perColumn: true }),
    shell: "gmt info $DATA/thousand.bin -bi3d -bo6d -C > result",
  },
  ...onTable("thousand"),
  {
    name: "makecpt",
    title: "makecpt",
    rounds: 301,
    run: () => gmt.makecpt({ cmap: "viridis", series: [0, 100, 10] }),
  },
  ...onTable("million"),
  {
    name: "surface",
    title: "surface, a million rows",
    rounds: 3,
    run: () => gmt.surface({ data: TABLES.million(), region, spacing: 0.05, verbose: "error" }),
  },
  {
    name: "grdgradient",
    title: "grdgradient, a million nodes",
    rounds: 15,
    run: () => gmt.grdgradient({ grid: GRIDS.large(), azimuth: 45 }),
  },
];
