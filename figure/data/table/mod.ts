/** Tables: in memory, in files, and on their way to GMT. */
export { readTable } from "./read_table.ts";
export { type ResolveOptions, resolveTable, type TableSource } from "./resolve.ts";
export { type Groups, Table, type TableData, type TableInput } from "./table.ts";
export { toColumn } from "../../formats/columns/to_column.ts";
export type * from "../../formats/columns/types.ts";
