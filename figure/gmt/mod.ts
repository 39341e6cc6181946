/** What the calls in `draw/` and `process/` use to reach GMT. */
export { gmtVersion, hasGMT, requireGMT } from "../../ffi/library.ts";
export { warn } from "../../ffi/warnings.ts";
export { offerPalette } from "./ambient.ts";
export type { Canvas } from "./canvas.ts";
export { changeSettings, compute, runClassic } from "./compute.ts";
export { type Argument, contentInput, linesInput, type Operand, type Piece } from "./operand.ts";
export { fileOutput, gridOutput, type Output, tableOutput, textOutput } from "./outputs.ts";
export { pathInput } from "./path_input.ts";
export { tableInput } from "../inputs/table_input.ts";
