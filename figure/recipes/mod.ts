/** Recipes: figures as data, drawn here or in worker processes. The work is loaded at first use. */
export { GMTRecipeError, type RecipeFault } from "./errors.ts";
export { RenderPool } from "./pool.ts";
export { renderRecipe } from "./render_recipe.ts";
export type * from "./types.ts";
