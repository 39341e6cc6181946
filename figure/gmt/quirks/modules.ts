/** What each of GMT's modules is like. One that is not listed gets the safe defaults. */
import type { CommandFacts } from "../operands/operand.ts";

/**
 * What the first two columns of a module's table are: a position on the present `map`, on the
 * `globe` or on a `grid`; lengths and `azimuths`; or `none` of those.
 */
type Positions = "map" | "globe" | "grid" | "azimuths" | "none";

/** The traits of one module. */
export interface Traits {
  /**
   * How it may be given a table: by `reference`, since it reads a record at a time and never writes
   * to it; or only as a `file`, since it crashes on memory or misreads it. By default, as a copy.
   */
  tables?: "reference" | "file";
  /** By default they are on the globe only if its projection, region or column types say so. */
  positions?: Positions | ((command: CommandFacts) => Positions | undefined);
  /** In how many of its first columns an infinity hangs or crashes it. */
  finiteColumns?: number;
  /** It triangulates or expands on the sphere, and hangs or aborts on a latitude past a pole. */
  needsLatitudes?: true;
  /** It leaves nothing behind in a session, so it can be spared the time of opening one. */
  reusesSession?: true;
  /** It draws a frame, and can wrap times round a cycle. */
  cycles?: true;
  /** It adds points to its lines, unless `-S` makes them symbols. */
  resamples?: true;
  /** It draws the text at the end of its records. */
  drawsText?: true;
  /** It gives the same result for a whole grid in memory as for a file. */
  gridInMemory?: true;
  /** It works on the part of a grid within the region, and fails or crashes if there is none. */
  needsOverlap?: true;
  /** It writes a grid to a file a row at a time, so that need not fit in memory. */
  streamsGrid?: true;
  /** Its `-I` is not the spacing of the grid that it makes. */
  otherI?: true;
  /** It works through its flags in turn, and this one must come last. */
  lastFlag?: string;
  /** Its inputs are an expression, which follows its flags. */
  postfix?: true;
}

const BY_RECORD: Traits = { tables: "reference", reusesSession: true };
const MARKS: Traits = { resamples: true, positions: "map", cycles: true };
const FOCAL: Traits = { tables: "file", drawsText: true };
const OVERLAPS: Traits = { needsOverlap: true };
const SPHERICAL: Traits = { positions: "globe", needsLatitudes: true };

const MODULES: Readonly<Record<string, Traits>> = {
  blockmean: BY_RECORD,
  blockmedian: BY_RECORD,
  blockmode: BY_RECORD,
  clip: { resamples: true, positions: "map" },
  contour: { positions: "map", needsLatitudes: true },
  coupe: FOCAL,
  grd2xyz: OVERLAPS,
  grdblend: { streamsGrid: true },
  grdclip: OVERLAPS,
  grdconvert: { otherI: true },
  grdfft: { otherI: true, lastFlag: "-E" },
  grdgradient: { gridInMemory: true, needsOverlap: true },
  grdhisteq: OVERLAPS,
  grdimage: { otherI: true },
  grdinfo: OVERLAPS,
  grdmask: { resamples: true },
  grdmath: { needsOverlap: true, postfix: true },
  grdproject: { otherI: true },
  grdsample: OVERLAPS,
  grdtrack: { positions: "grid" },
  grdtrend: OVERLAPS,
  grdvolume: OVERLAPS,
  histogram: { cycles: true },
  info: BY_RECORD,
  legend: { drawsText: true },
  makecpt: { reusesSession: true },
  mapproject: { positions: (command) => command.has("-I") ? "none" : undefined },
  mask: { positions: "map" },
  meca: { ...FOCAL, positions: "map" },
  plot: { ...MARKS, finiteColumns: 2 },
  plot3d: { ...MARKS, finiteColumns: 3 },
  polar: FOCAL,
  project: { positions: (command) => command.has("-N") ? undefined : "globe" },
  rose: { positions: "azimuths" },
  select: { ...BY_RECORD, positions: (command) => command.has("-N") ? "globe" : undefined },
  sph2grd: { needsLatitudes: true },
  sphdistance: SPHERICAL,
  sphinterpolate: SPHERICAL,
  surface: { tables: "reference" },
  ternary: { tables: "file", finiteColumns: 3 },
  text: { positions: "map", cycles: true, drawsText: true },
  velo: { positions: "map", drawsText: true },
  wiggle: { positions: "map", cycles: true, finiteColumns: 3 },
};

/** The names of classic mode that are not those of modern mode with `ps` or `gmt` before them. */
const CLASSIC = new Map([["psxy", "plot"], ["psxyz", "plot3d"], ["psscale", "colorbar"]]);

/** The traits of a module, by either of its names. */
export function traitsOf(module: string): Traits {
  const name = CLASSIC.get(module) ?? module.replace(/^(ps|gmt)/, "");
  return Object.hasOwn(MODULES, name) ? MODULES[name] : {};
}

const PLACES =
  /^(block\w+|binstats|greenspline|grdmask|nearneighbor|select|surface|triangulate|xyz2grd)$/;

/** Whether the first two columns of a command's table are a place, and not any x and y. */
export function readsPositions(command: CommandFacts): boolean {
  const { positions } = traitsOf(command.module);
  const kind = typeof positions === "function" ? positions(command) ?? "globe" : positions;
  return kind ? kind !== "none" && kind !== "azimuths" : PLACES.test(command.module);
}
