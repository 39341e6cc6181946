/** Which shoreline and country files a module reads. A wrong answer costs only time. */
import * as fs from "../../system/fs.ts";
import type { Workflow } from "../workflow.ts";

const COAST = /^(ps)?coast$/;
/** The map scales above which GMT picks each resolution. */
const SCALES = [["c", 1e8], ["l", 5e7], ["i", 1e7], ["h", 5e6], ["f", 0]] as const;
const METRES: Record<string, number> = { c: 0.01, i: 0.0254, p: 0.0254 / 72 };

const has = (args: readonly string[], flag: RegExp) => args.some((arg) => flag.test(arg));

/** Whether it looks countries up, to draw them or for a region. */
export function readsCountries(module: string, args: readonly string[], history: string): boolean {
  if (COAST.test(module) && has(args, /^-E/)) return true;
  return has(args, /^-R./) ? has(args, /^-R[A-Z=]/) : /^R\t[A-Z=]/m.test(history);
}

/** The kinds of shoreline file that it reads. */
export function shorelineKinds(module: string, args: readonly string[]): string[] {
  if (module === "grdlandmask") return ["GSHHS"];
  if (!COAST.test(module)) return [];
  const flags = { GSHHS: /^-[CGSW]/, border: /^-N/, river: /^-I/ };
  return Object.entries(flags).flatMap(([kind, flag]) => has(args, flag) ? [kind] : []);
}

/** The scale of the layer that starts at `offset` in a page, roughly, from GMT's comments on it. */
function scaleOf(page: string, offset: number): number | undefined {
  using file = fs.open(page);
  const text = new TextDecoder("latin1").decode(file.readAt(offset, offset ? 4096 : 65_536));
  const [, from, to] = /^%@PROJ: (?:\S+ ){5}(\S+) (\S+)/m.exec(text) ?? [];
  const projection = /^%@GMT:.* -J(\S+)/m.exec(text)?.[1] ?? "";
  const ratio = /1:([\d.e+]+)$/.exec(projection)?.[1];
  const [, width = "15", unit = "c"] = /([\d.]+)([cip])$/.exec(projection) ?? [];
  return Number(ratio ?? (Number(to) - Number(from)) / (Number(width) * METRES[unit])) || undefined;
}

/** The letters of the resolutions that a module may have used. It drew from `offset` in the page. */
export function resolutionsUsed(
  module: string,
  args: readonly string[],
  workflow: Workflow,
  offset: number,
): string[] {
  const given = args.find((arg) => /^-D[a-z]/.test(arg))?.[2] ?? (COAST.test(module) ? "a" : "l");
  if (given !== "a") return [given];
  const scale = COAST.test(module) && workflow.isDrawnOn() && scaleOf(workflow.page, offset);
  // The three coarse ones are small, and a map of the world has no one scale.
  const fine = scale ? SCALES.find(([, least]) => scale > least)?.[0] : undefined;
  return [...new Set(["c", "l", "i", fine ?? "i"])];
}
