/** The region, the projection and the frame: the user's where given, and else ones that suit. */
import { chooseProjection, type ReadOptions } from "../../mod.ts";
import type { Limits } from "./extent.ts";
import type { Plan } from "./plan.ts";
import { asTyped, labelOf } from "./text.ts";

/** The options of `gmtts view`. */
export interface ViewFlags {
  output?: string;
  x?: string;
  y?: string;
  color?: string;
  region?: string;
  projection?: string;
  cmap?: string;
  title?: string;
  dpi?: number;
  printScript?: boolean;
  variable?: string;
  select?: string | string[];
  read: ReadOptions;
}

/** What is to be drawn, and how the user wants it. */
export interface Request extends ViewFlags {
  file: string;
  /** The file's name, without its folder and its extension. */
  stem: string;
}

/** The space that the data lie in. */
export interface Space {
  kind: "map" | "plane" | "graph";
  limits: (number | string)[];
  /** The names of x and y, where it is no map. */
  labels?: (string | undefined)[];
  /** Whether x and y are times. */
  times?: boolean[];
  /** Whether y grows downwards, as depth and pressure do. */
  downward?: boolean;
}

/** Whether the user's projection or region asks for a map, for no map, or for neither. */
export function wantsMap({ projection, region }: Request): boolean | undefined {
  if (projection && projection !== "auto") {
    return !/^(cartesian$|polar$|[xp](?![a-z]{2})(?!.*d(\/|$)))/i.test(projection);
  }
  return region && /^=?[a-z]/i.test(region) ? true : undefined;
}

function regionOf({ region }: Request, { limits }: Space): string | (number | string)[] {
  if (region === undefined) return limits;
  const parts = region.split(/[/,]/).map((part) => part.trim() ? Number(part) : NaN);
  if (parts.length === 4 && parts.every(Number.isFinite)) return parts;
  return { g: [0, 360, -90, 90], d: [-180, 180, -90, 90] }[region] ?? region;
}

function projectionOf(request: Request, space: Space, region: unknown): unknown {
  const { projection = "auto" } = request;
  if (projection !== "auto" && projection !== "cartesian") return projection;
  const isNumeric = Array.isArray(region) && region.every((it) => typeof it === "number");
  if (space.kind === "graph") {
    const [xType, yType] = space.times?.map((time) => time ? "time" : undefined) ?? [];
    return {
      name: "cartesian",
      width: "15c",
      height: "10c",
      reverseY: space.downward || undefined,
      xType,
      yType,
    };
  }
  if (!isNumeric) return "auto";
  return chooseProjection(region as Limits, { geographic: space.kind === "map" });
}

/** Adds the figure, and gives the options that its first layer needs. */
export function addFigure(plan: Plan, request: Request, space: Space): object {
  const region = regionOf(request, space);
  plan.section();
  const first = {
    region: plan.define("region", region),
    projection: plan.define("projection", projectionOf(request, space, region)),
  };
  plan.figure();
  const limits = Array.isArray(region) ? region.map(Number) : [];
  const isSmall = space.kind === "map" && limits[1] - limits[0] < 4;
  plan.call("gmt.config", {
    FONT_TITLE: "15p",
    MAP_FRAME_PEN: "0.8p",
    ...space.kind === "map" && { MAP_FRAME_TYPE: "plain" },
    FORMAT_GEO_MAP: isSmall ? "ddd:mm:ssF" : undefined,
    ...space.times?.includes(true) && timeFormats(space),
  });
  return first;
}

/** How long the first axis of times is, in days. */
function daysOf({ limits, times }: Space, axis = times!.indexOf(true)): number {
  const [from, to] = limits.slice(2 * axis).map((it) => Date.parse(`${it}Z`));
  return (to - from) / 864e5;
}

function timeFormats(space: Space): object {
  const days = daysOf(space);
  return {
    FORMAT_DATE_MAP: days > 120 ? "o yyyy" : "yyyy-mm-dd",
    FORMAT_CLOCK_MAP: days < 0.01 ? "hh:mm:ss" : "hh:mm",
    FORMAT_TIME_PRIMARY_MAP: "abbreviated",
  };
}

/** GMT's steps of time, each with its length in days. Left to itself, GMT names no year or day. */
const TIME_STEPS = ([
  ["S", 1 / 86400, [1, 5, 15, 30]],
  ["M", 1 / 1440, [1, 2, 5, 10, 15, 30]],
  ["H", 1 / 24, [1, 2, 3, 6, 12]],
  ["D", 1, [1, 2, 5, 10, 20]],
  ["O", 30.4, [1, 2, 3, 6]],
  ["Y", 365.25, [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000]],
] as const).flatMap(([unit, days, counts]) => counts.map((it) => [it + unit, it * days] as const));

function axisOf(request: Request, space: Space, axis: number): object {
  const name = space.labels?.[axis];
  if (!space.times?.[axis] || request.region) {
    return { annot: true, tick: true, label: name ? labelOf(name) : undefined };
  }
  const [annot, days] = TIME_STEPS.find(([, days]) => days * 6 >= daysOf(space, axis))!;
  const step = Math.round(days * 864e5);
  const first = new Date(Math.ceil(Date.parse(`${space.limits[2 * axis]}Z`) / step) * step);
  const day = days < 1 ? `from ${first.toISOString().slice(0, 10)} (UTC)` : "";
  return { annot, label: labelOf(`${name ?? "Time"} ${day}`) };
}

/** Adds the frame and the title, over what has been drawn. */
export function addFrame(plan: Plan, request: Request, space: Space): void {
  const { title: given, stem } = request;
  const title = given === undefined ? labelOf(stem) : given.trim() ? asTyped(given) : undefined;
  const axes = space.kind === "map"
    ? { axis: { annot: true, tick: true } }
    : { axes: "WSrt", xaxis: axisOf(request, space, 0), yaxis: axisOf(request, space, 1) };
  plan.call("fig.basemap", { frame: { title, ...axes } });
}

/** Adds land and sea, as a ground for data. */
export function addGround(plan: Plan, first: object): void {
  plan.call("fig.coast", {
    ...first,
    land: "#ecebe4",
    water: "#d6e6f2",
    shorelines: "1/0.25p,gray55",
    borders: "1/0.25p,gray70",
  });
}
