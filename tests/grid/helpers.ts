/** What the tests of grids share. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import {
  assertClose,
  assertSameGrid,
  gmtCommand,
  hills,
  rowsOf,
  tempFolder,
} from "../support/mod.ts";

/** x times y, plus 1, from 0 to 10 each way unless `nodes` says otherwise. */
export function saddle(nodes: Partial<gmt.GridNodes> = {}): gmt.Grid {
  return gmt.Grid.fromFunction(
    { region: [0, 10, 0, 10], spacing: 1, ...nodes },
    (x, y) => x * y + 1,
  );
}

/** Geographic hills with a hole of NaN. */
export function holed(): gmt.Grid {
  return hills({ gtype: "geographic" }).map((z, x, y) => Math.hypot(x - 20, y - 45) < 1 ? NaN : z);
}

/** A smooth grid of the globe, with one value at each pole and along its seam. */
export function globe(registration: gmt.Registration = "gridline"): gmt.Grid {
  const wave = (x: number, y: number) => Math.sin(x % 360 * Math.PI / 90) * (8100 - y * y) / 9 + y;
  return gmt.Grid.fromFunction({ region: "g", spacing: 10, registration }, wave);
}

/** The same grid with its rows from north to south. */
export function northFirst(grid: gmt.Grid): gmt.Grid {
  const { x, y, registration, gtype } = grid;
  const z = Array.from(y, (_, i) => grid.z.subarray(i * x.length, (i + 1) * x.length)).reverse();
  return new gmt.Grid({ x, y: y.toReversed(), z, registration, gtype });
}

/** Runs `action` and returns the warnings that it gave. */
export function warningsOf(action: () => unknown): string[] {
  const messages: string[] = [];
  using _ = gmt.onWarning(({ message }) => messages.push(message));
  action();
  return messages;
}

/**
 * Asserts that a call gives what a `gmt` command does, from a grid in memory, from the same with its
 * rows reversed, and from a file; and that it leaves the grid alone. The command reads `in.nc`, and
 * writes `out.nc` or prints a table.
 */
export function assertLikeCommand(
  grid: gmt.Grid,
  call: (grid: gmt.GridInput) => gmt.Grid | gmt.Table,
  command: string,
  others: Record<string, gmt.Grid | string> = {},
): void {
  using folder = tempFolder();
  grid.save(folder.file("in.nc"));
  for (const [name, other] of Object.entries(others)) {
    if (typeof other === "string") folder.file(name, other);
    else other.save(folder.file(name));
  }
  const printed = gmtCommand(command.split(" "), folder.path);
  const before = grid.z.slice();
  warningsOf(() => {
    for (const input of [grid, northFirst(grid), folder.file("in.nc")]) {
      const got = call(input);
      if (got instanceof gmt.Table) assertClose(got.toRows(), rowsOf(printed), 1e-6);
      else assertSameGrid(got, gmt.loadGrid(folder.file("out.nc")));
    }
  });
  assert.deepEqual(grid.z, before);
}

/** Asserts that `action` throws one of our errors, with this in its message. */
export function assertRefuses(action: () => unknown, message: RegExp): void {
  warningsOf(() =>
    assert.throws(action, (error) => {
      assert.ok(error instanceof gmt.GMTError, String(error));
      assert.match(error.message, message);
      return true;
    })
  );
}
