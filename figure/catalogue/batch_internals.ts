/** As internals.ts, for `gmtts render`. It is apart because it loads Deno's `node:` layer. */
export { type BatchOptions, planBatch, shortPath } from "../recipes/batch.ts";
export type { Job } from "../recipes/job.ts";
export { Workers } from "../recipes/workers.ts";
