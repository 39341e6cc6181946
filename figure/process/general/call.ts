import { onWarning, type Warning } from "../../../ffi/warnings.ts";
import type { Grid } from "../../data/grid.ts";
import type { Table } from "../../data/table/mod.ts";
import { type Command, compute, engine, joinPieces, textOutput, warn } from "../../gmt/mod.ts";
import { gridOutput, rawCommand, tableOutput } from "../../inputs/mod.ts";
import type { CallArgument } from "../../inputs/raw.ts";
import { wrongCall, wrongValue } from "../../options/mod.ts";
import { scratchPath } from "../../system/scratch.ts";
import { printedTable } from "../helpers/printed_table.ts";

/** See the quirk `gdalInfoNeedsFile`. */
function gdalInfo(command: Command): string {
  const said: Warning[] = [];
  {
    using _ = onWarning((warning) => said.push(warning));
    compute(command.set("-G", scratchPath(".nc")));
  }
  const report = said.find(({ message }) => message.includes("GDAL Info"));
  for (const it of said) if (it !== report) warn(it.source, it.message, it.level);
  return report ? `${report.message.replace(/^.*?GDAL Info\s*/s, "")}\n` : "";
}

/**
 * Runs any GMT module that draws nothing, and returns the text that it prints.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const grid = new gmt.Grid({ x: [0, 1, 2], y: [0, 1], z: [1, 2, 3, 4, 5, 6] });
 * console.log(gmt.call("grdinfo", [grid, "-C"]));
 * const nodes = gmt.call("grd2xyz", [grid], { returns: "table" });
 * ```
 */
export function call(
  module: string,
  args?: readonly CallArgument[],
  options?: { returns?: "text" },
): string;
/** Runs any GMT module that prints a table, and returns that. */
export function call(
  module: string,
  args: readonly CallArgument[],
  options: { returns: "table" },
): Table;
/** Runs any GMT module that writes a grid to `-G`, and returns that. */
export function call(
  module: string,
  args: readonly CallArgument[],
  options: { returns: "grid" },
): Grid;
export function call(
  module: string,
  args: readonly CallArgument[] = [],
  { returns = "text" }: { returns?: "text" | "table" | "grid" } = {},
): string | Table | Grid {
  const command = rawCommand(module, args);
  const words = command.toArguments().map((argument) => joinPieces(argument));
  if (/^(gmt)?set$/.test(module)) {
    engine().changeSettings(words);
    return "";
  }
  if (!["text", "table", "grid"].includes(returns)) {
    throw wrongValue({ call: "call", option: "returns" }, returns, '"text", "table" or "grid"');
  }
  if (module === "grdgdal" && returns !== "grid" && !command.has("-G")) {
    if (words.includes("-Ainfo")) return gdalInfo(command);
    throw wrongCall(module, 'it needs "-G" with the file to write');
  }
  const output = returns === "grid" ? gridOutput() : returns === "table"
    // See the quirk `textAfterSecondTableCrashes`.
    ? /select$/.test(module) ? printedTable() : tableOutput()
    : textOutput();
  if (/^(gmt|grd)?math$/.test(module)) {
    if (words.at(-1) === "=") command.input(output);
  } else if (returns === "grid") command.add("-G", output);
  else if (!command.has("->") && module !== "grdconvert") {
    command.output(output);
  }

  const workflow = engine().dataWorkflow;
  const take = (name: string) => {
    const text = workflow.read(name);
    if (text !== undefined) workflow.remove(name);
    return text;
  };
  compute(command);
  const palette = take("gmt.cpt");
  if (palette !== undefined) engine().offerPalette(palette);
  if (take("gmt_0.ps-") !== undefined) throw wrongCall(module, "it draws, so use a figure's call");
  return output.value!;
}
