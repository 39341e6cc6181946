/** The CF conventions, read from a file of arrays in any format. */
export { chooseField, fieldsOf } from "./choose_field.ts";
export * from "./describe.ts";
export { gmtReadsRight } from "./gmt_reading.ts";
export { readLayer } from "./read_layer.ts";
