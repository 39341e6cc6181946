/**
 * The calls and their options as data, for the command line and for recipes. `deno task generate`
 * writes it from the source. It is large, so load it with `import()` when it is needed.
 */
export { CATALOGUE } from "./catalogue.generated.ts";
export type * from "./types.ts";
