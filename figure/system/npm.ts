/**
 * Loads a pinned npm package from synchronous code, at the first call that needs it.
 *
 * Use it like this, with the specifier written out both times:
 *
 *     const papa = lazyPackage<Papa>(
 *       () => import.meta.resolve("npm:papaparse@5.7.2"),
 *       () => import("npm:papaparse@5.7.2"),
 *     );
 *     papa().parse(text);
 *
 * The second function is never called. Deno finds its literal `import()` when it builds the module
 * graph, and fetches the package then (or embeds it, for `deno compile`) without evaluating it.
 * That is what makes this work from a URL, with no deno.json and on a cold cache. `import defer`
 * does the same, but slows every start more, and fails the import itself where the package is
 * missing. The first load starts Deno's `require`, which takes tens of milliseconds.
 *
 * Asynchronous code needs none of this: it can `await import("npm:name@x.y.z")`.
 */
import { GMTError, isNotGranted, notGranted } from "../../ffi/errors.ts";
import { pathOf } from "./files.ts";

/** Returns a function that gives the package's exports, loading them the first time. */
export function lazyPackage<Exports>(
  resolve: () => string,
  fetchedBy: () => Promise<unknown>,
): () => Exports {
  let loaded: Exports | undefined;
  return () => {
    if (loaded !== undefined) return loaded;
    const name = /import\(\s*["'`]([^"'`]+)/.exec(String(fetchedBy))?.[1] ?? "an npm package";
    try {
      const { createRequire } = process.getBuiltinModule("node:module");
      // `deno pack` gives `import()` the bare name of a dependency, and leaves `resolve` as it was.
      if (/^[\w@/.-]+$/.test(name)) return loaded = createRequire(import.meta.url)(name) as Exports;
      const url = resolve();
      return loaded = createRequire(url)(pathOf(new URL(url))) as Exports;
    } catch (error) {
      if (isNotGranted(error)) throw notGranted(`load ${name}`, error);
      throw new GMTError(`Cannot load ${name}: ${(error as Error).message}`, { cause: error });
    }
  };
}
