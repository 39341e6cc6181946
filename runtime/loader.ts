/** Runs before a script of `gmtts run`: resolves `gmtts`, and in Node compiles TypeScript and `using`. */
import { readFileSync } from "node:fs";
import module from "node:module";
import { fileURLToPath } from "node:url";
import type * as Oxc from "npm:oxc-transform@0.158.0";

interface Bun {
  plugin(plugin: {
    name: string;
    setup(build: { module(name: string, load: () => Promise<object>): void }): void;
  }): void;
}

const GMTTS = new URL("../mod.js", import.meta.url).href;
const NAMES = ["gmtts", "@gmtts/gmtts"];
/** The package of the functions that compiled code calls. */
const HELPERS = "@oxc-project/runtime/";

function compile(path: string, source: string): string {
  const oxc: typeof Oxc = module.createRequire(import.meta.url)("oxc-transform");
  const options = { target: "node22", sourceType: "module", sourcemap: true } as const;
  const { code, map, errors } = oxc.transformSync(path, source, options);
  const fault = errors.find(({ severity }) => severity === "Error");
  if (fault) {
    const error = new SyntaxError(fault.message);
    throw Object.assign(error, { stack: `${error}\n${fault.codeframe ?? path}` });
  }
  const encoded = Buffer.from(JSON.stringify(map)).toString("base64");
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${encoded}`;
}

function hookNode(): void {
  module.registerHooks({
    resolve(specifier, context, next) {
      if (NAMES.includes(specifier)) return { url: GMTTS, shortCircuit: true };
      const parentURL = specifier.startsWith(HELPERS) ? import.meta.url : context.parentURL;
      return next(specifier, { ...context, parentURL });
    },
    load(url, context, next) {
      if (!url.startsWith("file:") || url.includes("/node_modules/")) return next(url, context);
      const path = fileURLToPath(url);
      const source = /\.m?[jt]s$/.test(path) ? readFileSync(path, "utf8") : "";
      // A .js file may be CommonJS, which is left to Node.
      const isOurs = /\.m?ts$/.test(path) || /^(import|export)\b[^(]/m.test(source);
      if (!isOurs) return next(url, context);
      return { format: "module", source: compile(path, source), shortCircuit: true };
    },
  });
}

function hookBun(bun: Bun): void {
  const load = async () => ({ exports: { ...await import(GMTTS) }, loader: "object" });
  bun.plugin({ name: "gmtts", setup: (build) => NAMES.forEach((it) => build.module(it, load)) });
}

const bun = (globalThis as { Bun?: Bun }).Bun;
if (bun) hookBun(bun);
else hookNode();
