/** What the calls in `draw/` and `process/` use to declare their options. */
export type { PathLike } from "../system/files.ts";
export * from "./common.ts";
export * from "./data_kinds.ts";
export { type Declaration, declare, type Parsed, type Read } from "./declare.ts";
export * from "./frame.ts";
export * from "./kinds.ts";
export * from "./position.ts";
export * from "./projection.ts";
export * from "./region.ts";
export * from "./rule.ts";
export * from "./structured.ts";
export * from "./style_kinds.ts";
