/** `deno task generate`: writes every file that is made from the source. */
import { dirname } from "node:path";
import { buildCatalogue, catalogueModule } from "./catalogue.ts";
import { recipeSchemaFiles } from "./recipe_schema.ts";
import { ROOT, Source } from "./source.ts";

/** What each generated file should hold, by its path from the root. */
export async function generate(source: Source = new Source()): Promise<Record<string, string>> {
  const catalogue = buildCatalogue(source);
  return {
    "figure/catalogue/catalogue.generated.ts": catalogueModule(catalogue),
    ...await recipeSchemaFiles(catalogue),
  };
}

if (import.meta.main) {
  for (const [path, text] of Object.entries(await generate())) {
    if (await Deno.readTextFile(ROOT + path).catch(() => undefined) === text) continue;
    await Deno.mkdir(dirname(ROOT + path), { recursive: true });
    await Deno.writeTextFile(ROOT + path, text);
    console.log(`Wrote ${path}`);
  }
}
