/** The arguments of `call`, which are GMT's own with data among them. */
import { Cube } from "../data/cube/mod.ts";
import { Grid } from "../data/grid.ts";
import { Palette } from "../data/palette.ts";
import type { TableInput } from "../data/table/mod.ts";
import { Command } from "../gmt/mod.ts";
import { contentInput, type Piece } from "../gmt/operands/operand.ts";
import { word } from "../options/kinds.ts";
import { wrongCall, wrongValue } from "../options/rule.ts";
import { show } from "../system/describe.ts";
import { fileInput } from "./file_input.ts";
import { gridInput } from "./raster_input.ts";
import { inputsOf } from "./table_source.ts";

/** A word, or data. A `URL` is a file that is read under its name, whatever that holds. */
export type CallPiece = string | number | URL | Grid | Cube | Palette | TableInput;

/**
 * One argument of a GMT module. To join data to a flag, give a list that starts with the flag, such
 * as `["-I", grid]`.
 */
export type CallArgument = CallPiece | readonly [`-${string}`, ...CallPiece[]];

function piece(call: string, index: number, value: unknown): Piece {
  if (value instanceof Grid || value instanceof Cube) return gridInput(value);
  if (value instanceof Palette) return contentInput(String(value), ".cpt", "<palette>");
  if (value instanceof URL) return fileInput(value);
  const text = word(value);
  if (text !== undefined) return text;
  if (typeof value !== "object" || !value) {
    throw wrongValue(
      { call, option: `args[${index}]` },
      value,
      "a string, a number, a Grid or a table",
    );
  }
  const [operand, ...more] = inputsOf(call, value, { properties: true });
  if (more.length) {
    throw wrongValue({ call, option: `args[${index}]` }, value, "one file an argument");
  }
  return operand;
}

/** The command for a module and its arguments in GMT's own words. */
export function rawCommand(module: unknown, args: unknown): Command {
  if (typeof module !== "string" || !/^\w+$/.test(module)) {
    throw wrongCall("call", `got ${show(module)}, expected the name of a GMT module`);
  }
  if (/^(gmt)?(begin|end|figure|clear)$/.test(module)) {
    throw wrongCall(module, "gmtts keeps GMT's workflow itself. Use new Figure() and savefig");
  }
  if (!Array.isArray(args)) {
    throw wrongCall(module, `got ${show(args)}, expected a list with one item an argument`);
  }
  const command = Command.parse(
    module,
    args.map((value, i) => {
      const joined = Array.isArray(value) && typeof value[0] === "string" && /^-\D/.test(value[0]);
      return (joined ? value : [value]).map((part: unknown) => piece(module, i, part));
    }),
  );
  command.writesColorList = args.some((value) => /^-C.*,/.test(word(value) ?? ""));
  return command;
}
