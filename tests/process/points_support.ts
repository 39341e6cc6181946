/** What the tests of the table functions share. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertSameGrid,
  gmtCommand,
  rowsOf,
  tempFolder,
  textOf,
} from "../support/mod.ts";

export const REGION = [10, 30, 40, 50];
export const R = "-R10/30/40/50";

/** Rows as an object of typed columns. */
export function columnsOf(rows: number[][]): Record<string, Float64Array> {
  return Object.fromEntries(
    rows[0].map((_, i) => [`c${i}`, Float64Array.from(rows, (row) => row[i])]),
  );
}

/** Runs `check` on the same data as rows, columns and a file, and sees that none is changed. */
function everyForm(rows: number[][], path: string, check: (data: gmt.TableInput) => void): void {
  const [copy, columns] = [structuredClone(rows), columnsOf(rows)];
  for (const data of [copy, columns, path]) check(data);
  assert.deepEqual([copy, columns], [rows, columnsOf(rows)]);
}

/** Holds a function's table, from each form of data and through `outfile`, to a `gmt` command's. */
export function assertTable(run, rows: number[][], options: object, command: string): gmt.Table {
  using folder = tempFolder();
  const path = folder.file("in.txt", textOf(rows));
  const [module, ...args] = command.split(" ");
  const want = rowsOf(gmtCommand([module, path, ...args], folder.path));
  let last;
  everyForm(rows, path, (data) => assertClose((last = run({ data, ...options })).toRows(), want));
  const outfile = folder.file("out.txt");
  assert.equal(run({ data: rows, ...options, outfile }), undefined);
  assertClose(rowsOf(Deno.readTextFileSync(outfile)), want);
  return last;
}

/** Holds a function's grid, from each form of data and through `outgrid`, to a `gmt` command's. */
export function assertGrid(run, rows: number[][], options: object, command: string): void {
  using folder = tempFolder();
  const path = folder.file("in.txt", textOf(rows));
  const [module, ...args] = command.split(" ");
  gmtCommand([module, path, ...args, "-Gwant.nc"], folder.path);
  const want = gmt.loadGrid(folder.file("want.nc"));
  assert.ok(want.z.some((value) => value), "the grid is blank");
  everyForm(rows, path, (data) => assertSameGrid(run({ data, ...options }), want));
  const outgrid = folder.file("out.nc");
  assert.equal(run({ data: rows, ...options, outgrid }), undefined);
  assertSameGrid(gmt.loadGrid(outgrid), want);
}

/** Asserts that `action` throws an error of gmtts's whose message matches. */
export function refuses(action: () => unknown, message: RegExp): void {
  assert.throws(action, (error) => {
    assert.ok(error instanceof gmt.GMTError, String(error));
    assert.match(error.message, message);
    return true;
  });
}

/** A date at midnight in UTC, counted from 1 March 2020. */
export function day(n: number): Date {
  return new Date(Date.UTC(2020, 2, 1) + n * 86_400_000);
}
