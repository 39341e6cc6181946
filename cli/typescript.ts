/** TypeScript's own compiler, which comes with the npm package, for Node and Bun. */
import { dirname, join } from "node:path";
import { GMTError } from "../figure/system/errors.ts";
import { pathOf } from "../figure/system/files.ts";

function folderOf(name: string): string {
  try {
    const { createRequire } = process.getBuiltinModule("node:module");
    return dirname(createRequire(import.meta.url).resolve(`${name}/package.json`));
  } catch (cause) {
    throw new GMTError(`Cannot find the package ${name}: install gmtts again`, { cause });
  }
}

/** The path of the compiler's program. */
export const compilerPath = (): string => join(folderOf("typescript"), "lib/tsc.js");

/** Compiler options for scripts as `gmtts run` runs them. `spell` says how to write each path. */
export function compilerOptions(spell: (path: string) => string = (path) => path): object {
  const types = [spell(pathOf(new URL("../mod.d.ts", import.meta.url)))];
  return {
    target: "esnext",
    module: "preserve",
    moduleDetection: "force",
    strict: true,
    noEmit: true,
    checkJs: true,
    allowImportingTsExtensions: true,
    skipLibCheck: true,
    lib: ["esnext"],
    types: ["node"],
    typeRoots: [spell(dirname(folderOf("@types/node")))],
    paths: { "gmtts": types, "@gmtts/gmtts": types },
  };
}
