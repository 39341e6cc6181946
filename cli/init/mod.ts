/** `gmtts init`: a new project. */
import { dirname, join, relative } from "node:path";
import { CATALOGUE } from "../../figure/catalogue/mod.ts";
import { schemaText } from "../../figure/catalogue/recipe_schema.ts";
import { GMTFileError } from "../../figure/system/errors.ts";
import { fileError } from "../../figure/system/file_error.ts";
import { statOf, writeWhole } from "../../figure/system/files.ts";
import * as fs from "../../figure/system/fs.ts";
import { adapter } from "../../figure/system/host.ts";
import { UsageError } from "../command.ts";
import { print, warning } from "../output.ts";
import { ownImportMap } from "../run/project.ts";
import { compilerOptions } from "../typescript.ts";
import { QUAKES, RECIPE, SCRIPT } from "./samples.ts";

const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** The file that tells the runtime's tools where gmtts is. */
function typesFile(folder: string): Record<string, string> {
  if (adapter) {
    // A gmtts that is installed in the project moves with it.
    const spell = (path: string) => {
      const within = relative(folder, path);
      return (within.startsWith("node_modules") ? `./${within}` : path).replaceAll("\\", "/");
    };
    return { "tsconfig.json": json({ compilerOptions: compilerOptions(spell) }) };
  }
  // A package.json further up would make Deno look for gmtts's packages in a node_modules.
  return { "deno.json": json({ ...ownImportMap(), nodeModulesDir: "none" }) };
}

/** VS Code's settings. Other editors find the types, and a recipe's own comment, by themselves. */
const EDITOR_FILES: Readonly<Record<string, string>> = {
  ".vscode/extensions.json": json({
    recommendations: [...adapter ? [] : ["denoland.vscode-deno"], "redhat.vscode-yaml"],
  }),
  ".vscode/settings.json": json({
    "deno.enable": !adapter,
    "yaml.schemas": { "./recipe.schema.json": ["*.recipe.yaml"] },
    "json.schemas": [{ url: "./recipe.schema.json", fileMatch: ["*.recipe.json"] }],
  }),
};

/** A path as one word for a shell. */
function quoted(path: string): string {
  const plain = path.replace(/^-/, "./-");
  return /^[\w./:@+-]+$/.test(plain) ? plain : `'${plain.replaceAll("'", "'\\''")}'`;
}

/** Writes the project into `folder`, which may hold other files but none of the project's. */
export function makeProject(folder: string): void {
  if (!folder) throw new UsageError("Cannot make a project: the name of its folder is empty");
  const refusal = (why: string) =>
    new GMTFileError(`Cannot make a project in ${JSON.stringify(folder)}: ${why}`);
  if (statOf(folder)?.isDirectory === false) throw refusal("it is a file");
  const exists = (name: string) => statOf(join(folder, name)) !== undefined;
  const files: Record<string, string> = {
    "map.ts": SCRIPT,
    "recipe.yaml": RECIPE,
    "quakes.csv": QUAKES,
    "recipe.schema.json": schemaText(CATALOGUE),
    ...typesFile(folder),
  };
  const taken = [...Object.keys(files), "deno.jsonc"].filter(exists);
  if (taken.length) throw refusal(`it already has ${taken.join(", ")}`);
  for (const [name, text] of Object.entries(EDITOR_FILES)) {
    if (exists(name)) warning(`Kept your ${name}. A new one would hold:\n${text}`);
    else files[name] = text;
  }
  // Every folder comes first, so that one that cannot be made leaves no half of a project.
  for (const path of new Set(Object.keys(files).map((name) => dirname(join(folder, name))))) {
    try {
      fs.mkdir(path, { recursive: true });
    } catch (error) {
      throw fileError("make the folder", path, error);
    }
  }
  for (const [name, text] of Object.entries(files)) writeWhole(join(folder, name), text);
  print(`Wrote ${Object.keys(files).join(", ")}. Next:\n`);
  if (folder !== ".") print(`  cd ${quoted(folder)}`);
  print("  gmtts run map.ts            # draws map.png");
  print("  gmtts render recipe.yaml    # the same map from a recipe");
}
