/** A call's data, resolved into the inputs and outputs of its command. */
export * from "./call_command.ts";
export * from "./columns.ts";
export * from "./command_for.ts";
export { limitsOf } from "./extent.ts";
export * from "./fields.ts";
export * from "./lon_lat.ts";
export * from "./outputs.ts";
export * from "./raster_input.ts";
export * from "./raw.ts";
export * from "./records.ts";
export * from "./rows.ts";
export * from "./second_table.ts";
export * from "./table_source.ts";
export { featuresIn, replaceData } from "./place_features.ts";
