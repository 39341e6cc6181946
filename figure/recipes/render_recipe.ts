import type { PathLike } from "../system/files.ts";
import { requestOf } from "./request.ts";
import type { Recipe, RenderOptions, RenderResult } from "./types.ts";

/**
 * Renders a recipe, or the JSON or YAML file of one, in this process, and writes its outputs. While
 * a step runs, the working folder is the recipe's. To outlive a hang or a crash in libgmt, use
 * {@linkcode RenderPool}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const folder = Deno.makeTempDirSync();
 * const recipe: gmt.Recipe = {
 *   output: "maps/{{code}}.png",
 *   dpi: 100,
 *   steps: [{ coast: { region: "{{code}}", projection: "M8c", land: "tan", frame: true } }],
 * };
 * const { outputs } = await gmt.renderRecipe(recipe, { folder, values: { code: "IS" } });
 * Deno.removeSync(folder, { recursive: true });
 * ```
 */
export async function renderRecipe(
  recipe: Recipe | PathLike,
  options?: RenderOptions,
): Promise<RenderResult> {
  const request = requestOf("renderRecipe", recipe, options);
  const [{ jobFor }, { runJob }] = await Promise.all([import("./job.ts"), import("./run.ts")]);
  const job = await jobFor(request);
  await runJob(job, request);
  return { outputs: job.outputs.map(({ path }) => path) };
}
