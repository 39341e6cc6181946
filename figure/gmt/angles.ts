/**
 * Keeps from GMT the angles that it never returns from. It brings a longitude into range by taking
 * 360 off until it fits, which for a time stamp or a fill value such as 9.97e36 does not end.
 */
import { firstRecord } from "../formats/source_file.ts";
import { GMTDataError } from "../system/errors.ts";
import type { Operand, Stage } from "./operand.ts";
import { pathInput } from "./path_input.ts";

/** Past this, one longitude costs GMT milliseconds. Seconds since 1970 are past it. */
const LONGEST = 1e9;
/** Where x may or may not be a longitude, only fill values are refused. */
const FILL = 1e19;

/** The last `-J` in the text of a `gmt.history`. */
export function projectionIn(history: string): string | undefined {
  const entry = (name: string) => new RegExp(`^${name}\\t(.*)`, "m").exec(history)?.[1];
  const code = entry("J");
  return code && entry(`J${code[0]}`);
}

/** Whether a projection is one of the globe, and not linear or polar. */
export function isMap(projection: string | undefined): boolean {
  return !!projection && !/^[xXpP](?![a-z]{2})/.test(projection);
}

/** The drawing modules whose rows start with a position. */
const DRAW_POSITIONS = new Set(
  ["plot", "plot3d", "text", "contour", "wiggle", "mask", "clip", "meca", "velo"],
);

/** For each module, what else among its arguments puts it on the globe. */
const ON_GLOBE: Readonly<Record<string, RegExp>> = {
  sphinterpolate: /^/,
  sphdistance: /^/,
  project: /^(?!.* -N)/,
  mapproject: /^(?!.* -J|.*\+u[cC]|.* -fi?c)/,
  select: / -N| -[CL]\S*\+d[\d.]+[dmsefkMnu]/,
  nearneighbor: / -S[\d.]+[dmsefkMnu]/,
  binstats: / -S[\d.]+[dmsefkMnu]/,
  grdmask: / -S[\d.]+[dmsefkMnu]/,
  simplify: / -T[\d.]+[dmsefkMnu]/,
};

/** Whether a module takes its first column for longitude, and its second for latitude too. */
function globeOf({ module, words, history }: Stage): "both" | "longitude" | undefined {
  const option = (flag: RegExp) => words.find((word) => flag.test(word))?.slice(2);
  const draws = DRAW_POSITIONS.has(module);
  // A histogram's values and projected metres are no positions on the globe, whatever the map.
  if (history && !draws || module === "mapproject" && option(/^-I/) !== undefined) return undefined;
  const inherits = draws && option(/^-c/) === undefined;
  const projection = option(/^-J[^zZ]/) ?? (inherits ? projectionIn(history?.() ?? "") : undefined);
  if (isMap(projection) || ON_GLOBE[module]?.test(` ${words.join(" ")}`)) return "both";
  const spelled = /^x[^/]*[dg](\/|$)/i.test(projection ?? "") || option(/^-fi?(g|0x)/) ||
    option(/^-R([gd]$|[\d.:]+[WE]\/)/);
  return spelled ? "longitude" : undefined;
}

/** The column of the input that a module takes for its first or second, if that can be told. */
function columnFor({ words }: Stage, place: 0 | 1): number | undefined {
  const index = words.some((word) => /^-:i?$/.test(word)) ? 1 - place : place;
  const chosen = words.find((word) => word.startsWith("-i"))?.slice(2);
  if (chosen === undefined) return index;
  return /^\d+(,\d+)*(,t)?$/.test(chosen) ? Number(chosen.split(",")[index]) : undefined;
}

/** A column of angles, and how large one may be. */
export interface Angles {
  column: number;
  name: "longitude" | "latitude" | "azimuth" | "x";
  limit: number;
}

/** These triangulate the globe, and hang or abort on a latitude past a pole. */
const NEED_LATITUDES = new Set(["sphinterpolate", "sphdistance", "contour"]);

/** The columns of a module's table that must stay within a limit. */
export function anglesOf(stage: Stage): Angles[] {
  const at = (place: 0 | 1, name: Angles["name"], limit: number): Angles[] => {
    const column = columnFor(stage, place);
    return column === undefined ? [] : [{ column, name, limit }];
  };
  if (stage.module === "rose") return at(1, "azimuth", LONGEST);
  const globe = globeOf(stage);
  if (!globe) return stage.module === "grdtrack" ? at(0, "x", FILL) : [];
  const poles = globe === "both" && NEED_LATITUDES.has(stage.module);
  return [...at(0, "longitude", LONGEST), ...poles ? at(1, "latitude", 90) : []];
}

function refusal(module: string, { name }: Angles, value: number, where: string): GMTDataError {
  const expected = name === "latitude" ? "-90 to 90" : name === "x" ? "a position" : "degrees";
  return new GMTDataError(
    `Cannot run ${module}: ${where} has the ${name} ${value}, expected ${expected}. Check the ` +
      `order of the columns, or give the read option missing if it stands for no value`,
  );
}

/** Throws if a finite value is past the limit. Returns whether there is an infinite one. */
export function checkAngles(module: string, angles: Angles, values: ArrayLike<number>): boolean {
  let infinite = false;
  for (let row = 0; row < values.length; row++) {
    if (!(Math.abs(values[row]) > angles.limit)) continue;
    if (Number.isFinite(values[row])) throw refusal(module, angles, values[row], `row ${row}`);
    infinite = true;
  }
  return infinite;
}

/**
 * A table's file for GMT to read. Its first record shows whether the columns are the wrong ones; a
 * file with a fill value further down is not left to GMT (see `native.ts`).
 */
export function tableFileInput(path: string): Operand {
  const file = pathInput(path);
  return {
    ...file,
    stage(stage) {
      const plain = !stage.words.some((word) => /^-(b[^o]|h)/.test(word));
      const angles = plain ? anglesOf(stage) : [];
      const cells = angles.length && firstRecord(path) || [];
      for (const it of angles) {
        const value = Number(cells[it.column]);
        if (Math.abs(value) > it.limit) throw refusal(stage.module, it, value, `"${path}"`);
      }
      return file.stage(stage);
    },
  };
}
