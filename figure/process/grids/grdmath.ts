import { Grid } from "../../data/grid.ts";
import type { TableInput } from "../../data/table/mod.ts";
import { compute, type Piece } from "../../gmt/mod.ts";
import { isRemote, splitName } from "../../gmt/operands/path_input.ts";
import { type CallCommand, commandFor, gridOutput, inputsOf } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, GridInput, InMemory } from "../../options/mod.ts";
import { statOf } from "../../system/files.ts";
import { gridWithin } from "./helpers/grid_call.ts";

/** One item of an expression: a grid, a number, an operator, or a table for an operator to read. */
export type GrdmathTerm = GridInput | number | TableInput;

/** The options of {@linkcode grdmath}. */
export interface GrdmathOptions extends
  Common<
    | "outgrid"
    | "region"
    | "spacing"
    | "registration"
    | "coltypes"
    | "interpolation"
    | "resolution"
    | "areaThresh"
    | "cores"
    | "verbose"
  > {
  /**
   * Operands, each followed by what to do with them: `[a, b, "SUB", 2, "DIV"]` is (a - b) / 2. An
   * operand is a `Grid`, a path, a number or a symbol such as `"X"`, `"Y"` or `"PI"`. Operators are
   * GMT's, in capitals; `INSIDE`, `LDIST`, `PDIST` and `POINT` follow a table. One string is split at
   * its spaces. With no grid among the operands, `region` and `spacing` set the nodes.
   */
  expression: string | readonly GrdmathTerm[];
  /** Takes the derivatives of a geographic grid per metre, not per degree. */
  metric?: boolean;
  /** Combines grids with the same number of nodes even if their regions differ. */
  ignoreRegions?: boolean;
  /** Reduces all the grids node by node with the one operator after them, such as `"MEDIAN"`. */
  stack?: boolean;
}

const GRDMATH = opt.declare<GrdmathOptions>("grdmath", {
  ...opt.common("outgrid", "region", "spacing", "registration", "coltypes", "interpolation"),
  ...opt.common("resolution", "areaThresh", "cores", "verbose"),
  expression: opt.required(opt.own(
    "a list of grids, numbers and operators, or a string of them",
    (it) => typeof it === "string" ? !!it.trim() : Array.isArray(it) && it.length > 0,
  )),
  metric: opt.toggle("-M"),
  ignoreRegions: opt.toggle("-N"),
  stack: opt.toggle(""),
});

/** An operator, a symbol, or a place to store and recall a result. */
const OPERATOR = /^([A-Z][A-Z\d_]*|(STO|RCL|CLR)@\w+|NaN|pi|e)$/;

/** The operators that take a table in place of a grid. */
const READS_TABLE = /^(INSIDE|LDIST2?|PDIST2?|POINT)$/;

function argumentOf(
  command: CallCommand<GrdmathOptions>,
  terms: readonly unknown[],
  index: number,
): Piece {
  const term = terms[index];
  const refuse = (expected: string) =>
    opt.wrongValue({ call: "grdmath", option: `expression[${index}]` }, term, expected);
  const next = terms[index + 1];
  if (typeof next === "string" && READS_TABLE.test(next)) {
    if (term instanceof Grid || !term || !opt.isPath(term) && typeof term !== "object") {
      throw refuse(`a table for ${next} to read`);
    }
    return inputsOf("grdmath", term, { least: 2, asFile: true })[0];
  }
  const text = opt.wordOrNaN(term);
  if (text?.trim() && (OPERATOR.test(text) || Number.isFinite(Number(text)))) return text;
  if (text === "=") throw refuse('no "=": the result is returned, or written to "outgrid"');
  if (!opt.isGridInput(term)) throw refuse("a Grid, a path, a finite number or an operator");
  if (typeof term === "string" && /^[a-z][a-z\d]*$/.test(term) && !statOf(term)) {
    throw refuse(`a file that exists, or an operator in capitals such as "${term.toUpperCase()}"`);
  }
  if (
    typeof term !== "string" || isRemote(term) && !terms.includes(`STO${term}`) || splitName(term)
  ) {
    return gridWithin(command, term);
  }
  if (/^-[^\d.]/.test(term)) throw refuse("an operand or an operator, not one of GMT's flags");
  // An angle, a time, a stored result, or a name that GMT will look for in its own folders.
  return term;
}

/**
 * Arithmetic on grids, node by node, with GMT's 200 and more operators in reverse Polish notation.
 * For a formula in JavaScript, see `grid.map` and `Grid.fromFunction`.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = gmt.grdmath({ expression: "X Y MUL", region: [0, 10, 0, 10], spacing: 1 });
 * const root = gmt.grdmath({ expression: [grid, "SQRT", 2, "MUL"] });
 * ```
 */
export function grdmath(options: InMemory<GrdmathOptions>): Grid;
/** The same, written to `outgrid` if that is given. */
export function grdmath(options: GrdmathOptions): Grid | undefined;
export function grdmath(options: GrdmathOptions): Grid | undefined {
  const command = commandFor(GRDMATH, options);
  const { expression, outgrid } = command.given;
  const terms = typeof expression === "string" ? expression.trim().split(/\s+/) : expression;
  const output = gridOutput(outgrid);
  const items = Array.from(terms, (_, i) => argumentOf(command, terms, i));
  if (command.given.stack) {
    // The flag stands between the grids and their operator.
    const at = items.findIndex((item) => typeof item === "string");
    items.splice(at < 0 ? items.length : at, 0, "-S");
  }
  compute(command.input(...items, "=", output));
  return output.value;
}
