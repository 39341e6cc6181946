/** The JSON Schema of recipes, as a file for editors to point at. */
import { schemaText } from "../figure/catalogue/recipe_schema.ts";
import type { Catalogue } from "../figure/catalogue/types.ts";

/** The files that hold the JSON Schema of a recipe: their text, by path from the root. */
export function recipeSchemaFiles(catalogue: Catalogue): Record<string, string> {
  return { "docs/recipe.schema.generated.json": schemaText(catalogue) };
}
