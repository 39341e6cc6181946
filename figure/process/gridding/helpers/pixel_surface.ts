/** `surface` on the centres of cells. See the quirk `pixelSurfaceIsScrambled`. */
import type { GridData } from "../../../../ffi/types.ts";
import { Grid } from "../../../data/grid.ts";
import {
  Command,
  compute,
  GEOGRAPHIC,
  gridDataInput,
  memoryOutput,
  regionOf,
  spacingOf,
} from "../../../gmt/mod.ts";
import type { GridInput } from "../../../options/mod.ts";
import { GMTDataError } from "../../../system/errors.ts";
import { loaded } from "../../grids/helpers/grid_call.ts";

/** The values of `from` on as many columns and rows as `to` has, from the south-west. The rest are NaN. */
function resized(from: GridData, to: Omit<GridData, "z">): GridData {
  const z = new Float32Array(to.columns * to.rows).fill(NaN);
  for (let row = 0; row < Math.min(from.rows, to.rows); row++) {
    const start = (from.northFirst ? from.rows - 1 - row : row) * from.columns;
    z.set(from.z.subarray(start, start + Math.min(from.columns, to.columns)), row * to.columns);
  }
  return { ...to, z };
}

/**
 * Runs a command that asks for pixels. GMT gets gridlines through the cells' centres, with one more
 * column and row, as it would make them itself. `limits` are the grids for `-Ll` and `-Lu`.
 */
export function pixelSurface(
  command: Command,
  limits: Record<string, GridInput | undefined>,
): Grid {
  const empty = memoryOutput("grid");
  const nodes = command.shared(["region", "spacing", "registration", "coltypes"]);
  compute(new Command("grdmath", nodes).input("0", "=", empty));
  const cells = empty.value;
  const { region: [west, east, south, north], spacing: [dx, dy] } = cells;
  const atPole = cells.geographic && north + dy / 2 > 90;
  const lines = {
    ...cells,
    region: [
      west + dx / 2,
      east + dx / 2,
      south + dy / 2,
      north + (atPole ? -dy : dy) / 2,
    ] as const,
    columns: cells.columns + 1,
    rows: cells.rows + (atPole ? 0 : 1),
    pixel: false,
  };
  for (const [flag, grid] of Object.entries(limits)) {
    const limit = grid && loaded(grid).toData();
    if (!limit) continue;
    if (
      ![cells, lines].some(({ columns, rows }) => limit.columns === columns && limit.rows === rows)
    ) {
      throw new GMTDataError(
        `Cannot run surface: a limit has ${limit.columns} by ${limit.rows} nodes, expected ` +
          `${cells.columns} by ${cells.rows}, as the result has`,
      );
    }
    command.set(flag, gridDataInput(resized(limit, lines)));
  }
  [command.region, command.spacing] = [regionOf(lines.region), spacingOf(lines.spacing)];
  if (cells.geographic) command.coltypes ??= GEOGRAPHIC;
  const fitted = memoryOutput("grid");
  compute(command.drop("registration").set("-G", fitted));
  return Grid.fromData(resized(fitted.value, { ...cells, geographic: fitted.value.geographic }));
}
