/** The data of the workloads: the same on every run, and handed to the rivals as files. */
import * as gmt from "../mod.ts";

/** Columns of points. */
export type Points = { x: Float64Array; y: Float64Array; z: Float64Array };

const height = (x: number, y: number): number => 100 * Math.sin(x) * Math.cos(0.7 * y) + 5 * x * y;

/** Points scattered evenly over 0 to 10 in x and y, on smooth hills. */
export function points(count: number, seed = 0): Points {
  const spread = (step: number) =>
    new Float64Array(count).map((_, i) => 10 * ((i + seed + 1) * step % 1));
  const [x, y] = [spread(0.7548776662466927), spread(0.5698402909980532)];
  return { x, y, z: x.map((_, i) => height(x[i], y[i])) };
}

/** The same hills on `side` by `side` nodes. */
export function hills(side: number): gmt.Grid {
  const nodes = new Float64Array(side).map((_, i) => 10 * i / (side - 1));
  const z = new Float32Array(side * side).map((_, i) =>
    height(nodes[i % side], nodes[Math.floor(i / side)])
  );
  return new gmt.Grid({ x: nodes, y: nodes, z });
}

function once<T>(make: () => T): () => T {
  let value: T | undefined;
  return () => value ??= make();
}

/** Every table, by name. */
export const TABLES: Record<string, () => Points> = {
  hundred: once(() => points(100)),
  thousand: once(() => points(1000)),
  million: once(() => points(1_000_000)),
  ...Object.fromEntries(
    [0, 1, 2, 3, 4, 5, 6, 7].map((i) => [`set${i}`, once(() => points(500, 500 * i))]),
  ),
};

/** Every grid, by name. */
export const GRIDS: Record<string, () => gmt.Grid> = {
  small: once(() => hills(200)),
  large: once(() => hills(1000)),
};

/** Writes each table as rows of three doubles, and each grid as netCDF. */
export function writeData(folder: string): void {
  for (const [name, table] of Object.entries(TABLES)) {
    const columns = Object.values(table());
    const rows = new Float64Array(3 * columns[0].length).map((_, i) =>
      columns[i % 3][Math.floor(i / 3)]
    );
    Deno.writeFileSync(`${folder}/${name}.bin`, new Uint8Array(rows.buffer));
  }
  for (const [name, grid] of Object.entries(GRIDS)) grid().save(`${folder}/${name}.nc`);
}
