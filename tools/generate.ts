/** `deno task generate`: writes every file that is made from the source. */
import { dirname } from "node:path";
import { buildCatalogue, catalogueModule } from "./catalogue.ts";
import { recipeSchemaFiles } from "./recipe_schema.ts";
import { REFERENCE, referenceFiles } from "./reference.ts";
import { ROOT, Source } from "./source.ts";

/** What each generated file should hold, by its path from the root. */
export async function generate(source: Source = new Source()): Promise<Record<string, string>> {
  const catalogue = buildCatalogue(source);
  return {
    "figure/catalogue/catalogue.generated.ts": catalogueModule(catalogue),
    ...await recipeSchemaFiles(catalogue),
    ...referenceFiles(source),
  };
}

/** The paths at which `root` differs from `files`, with the pages that should no longer be there. */
export async function stale(files: Record<string, string>, root = ROOT): Promise<string[]> {
  const pages = await Array.fromAsync(Deno.readDir(root + REFERENCE)).catch(() => []);
  const paths = new Set([...Object.keys(files), ...pages.map((it) => `${REFERENCE}/${it.name}`)]);
  const read = (path: string) => Deno.readTextFile(root + path).catch(() => undefined);
  const now = await Promise.all([...paths].map(read));
  return [...paths].filter((path, i) => now[i] !== files[path]);
}

if (import.meta.main) {
  const files = await generate();
  const paths = await stale(files);
  for (const path of paths) {
    await Deno.mkdir(dirname(ROOT + path), { recursive: true });
    if (path in files) await Deno.writeTextFile(ROOT + path, files[path]);
    else await Deno.remove(ROOT + path);
  }
  console.log(`Brought ${paths.length} of ${Object.keys(files).length} files up to date.`);
}
