/** netCDF files for tests, made by `ncgen` so that none of our own code writes them. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { lacks, run, tempFolder } from "../support/mod.ts";

const NO_NCGEN = lacks("ncgen");

/** Makes a file from the body of its CDL, and gives its path. */
export type Make = (cdl: string, kind?: string) => string;

/** A test that makes files, in a folder of its own. Any warning that it does not catch fails it. */
export function withFiles(name: string, body: (make: Make, folder: string) => unknown): void {
  Deno.test(name, { ignore: NO_NCGEN }, async () => {
    using folder = tempFolder();
    let count = 0;
    const make: Make = (cdl, kind = "nc4") => {
      const [text, path] = [
        folder.file("a.cdl", `netcdf a { ${cdl} }`),
        folder.file(`${++count}.nc`),
      ];
      const { code, stderr } = run("ncgen", ["-k", kind, "-o", path, text]);
      assert.equal(code, 0, stderr);
      return path;
    };
    using _ = gmt.onWarning(({ message }) => assert.fail(message));
    await body(make, folder.path);
  });
}

/** The messages of the warnings that `work` gives. */
export function warningsOf(work: () => unknown): string[] {
  const seen: string[] = [];
  using _ = gmt.onWarning(({ message }) => seen.push(message));
  work();
  return seen;
}

/** Asserts that `work` throws a GMTError whose message matches. */
export function assertRefuses(work: () => unknown, message: RegExp): void {
  assert.throws(work, (error: Error) => {
    assert.ok(error instanceof gmt.GMTError, error.stack);
    assert.match(error.message, message);
    return true;
  });
}

/** `count` numbers from `first`, `step` apart. */
export function steps(count: number, first = 0, step = 1): number[] {
  return Array.from({ length: count }, (_, i) => first + i * step);
}

/** A cube in memory whose values are a function of its labels, in the order of `coords`. */
export function cubeFrom(
  coords: gmt.CubeInit["coords"],
  valueAt: (...labels) => number,
  more = {},
) {
  const places = Object.values(coords).reduce<unknown[][]>(
    (all, labels) =>
      all.flatMap((place) => Array.from<unknown>(labels).map((it) => [...place, it])),
    [[]],
  );
  return new gmt.Cube({ coords, values: places.map((place) => valueAt(...place)), ...more });
}

/** The 15th of each month, from January of a year. */
export function months(year: number, count: number): Date[] {
  return steps(count).map((month) => new Date(Date.UTC(year, month, 15)));
}

/** Dates as text, to the minute. */
export function isoOf(dates: readonly Date[]): string[] {
  return dates.map((date) => date.toISOString().slice(0, 16).replace("T00:00", ""));
}
