// UNBUILT
import type { Catalogue } from "../figure/catalogue/types.ts";

/** The files that hold the JSON Schema of a recipe: their text, by path from the root. */
export function recipeSchemaFiles(_catalogue: Catalogue): Record<string, string> {
  return {};
}
