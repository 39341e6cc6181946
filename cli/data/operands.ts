/** Which options of a data function its operands stand for. */
import type { CallEntry } from "../../figure/catalogue/mod.ts";
import { type Argument, kebabCase, UsageError } from "../command.ts";
import { commandName } from "./wording.ts";

/** An operand, and the option that it gives. */
export interface Operand extends Argument {
  option: string;
  /** Whether it is a table, which standard input holds if it is left out. */
  isTable?: boolean;
}

const TABLE = {
  name: "TABLE",
  summary: "Files of one table: text, CSV, GeoJSON or what GMT reads. By default, standard input.",
  variadic: true,
  isTable: true,
};
const GRID = { name: "GRID", summary: "A grid file, or a remote grid such as @earth_relief_01d." };

/** A call has the first of these for which it has every option. */
const CHOICES: Operand[][] = [
  [{
    option: "expression",
    name: "TERM",
    summary: "Grids, numbers and GMT's operators, in reverse Polish order: a.nc b.nc SUB 2 DIV.",
    variadic: true,
  }],
  [{ ...GRID, option: "grid1", name: "GRID1" }, { ...GRID, option: "grid2", name: "GRID2" }],
  [{ ...GRID, option: "grids", variadic: true }],
  [{ option: "tracks", name: "TRACK", summary: "The files of the tracks.", variadic: true }],
  [{ option: "fname", name: "FILE", summary: "The names to look for.", variadic: true }],
  [{ option: "cube", name: "CUBE", summary: "The files of one variable.", variadic: true }],
  [{ option: "tag", name: "TAG", summary: "The name for this kind of track." }],
  [{ ...TABLE, option: "points" }],
  [{ ...TABLE, option: "data" }],
  [{ ...GRID, option: "grid" }],
];

/** A call's operands. Each is optional, since its option can be given by name too. */
export function operandsOf({ options }: CallEntry): Operand[] {
  const found = CHOICES.find((all) => all.every(({ option }) => option in options)) ?? [];
  return found.map((it) => ({
    ...it,
    optional: true,
    variadic: it.variadic || options[it.option].type.includes("[]"),
  }));
}

const isGridName = (word: string): boolean => /\.(nc|grd|tiff?)([?=].*)?$|^@\w+$/i.test(word);

/** Adds the operands to the options. */
export function placeOperands(
  call: CallEntry,
  words: readonly string[],
  options: Record<string, unknown>,
): void {
  const left = [...words];
  const operands = operandsOf(call);
  // A call that samples a grid at points may have the grid among its operands.
  const at = left.findIndex(isGridName);
  if (operands[0]?.isTable && call.options.grid?.required && !options.grid && at >= 0) {
    options.grid = left.splice(at, 1)[0];
  }
  for (const { option, variadic } of operands.filter((it) => !(it.option in options))) {
    const taken = left.splice(0, variadic ? Infinity : 1);
    if (taken.length) options[option] = taken.length > 1 || option === "grids" ? taken : taken[0];
  }
  if (!left.length) return;
  const named = operands.filter(({ option }) => option in options).at(-1)!.option;
  throw new UsageError(
    `Cannot run ${commandName(call)}: got "${left[0]}" and --${kebabCase(named)}, ` +
      "expected one or the other",
  );
}
