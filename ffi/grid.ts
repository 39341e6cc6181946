/** Grids, to and from `struct GMT_GRID`. */
import type { Api } from "./api.ts";
import { GMTError } from "./errors.ts";
import { GMT, OFFSETS } from "./layout.ts";
import { type Address, borrow, readString, Struct } from "./memory.ts";
import type { GridData } from "./types.ts";

type Header = Struct<keyof typeof OFFSETS.GMT_GRID_HEADER>;

/** GMT keeps the north row first, inside a margin. This gives each row, counted from the north. */
function rowsOf(grid: Address): { header: Header; row(index: number): Float32Array } {
  const struct = new Struct(grid, OFFSETS.GMT_GRID);
  const header = new Struct(struct.pointer("header"), OFFSETS.GMT_GRID_HEADER);
  const data = struct.pointer("data");
  if (!data) throw new GMTError("Cannot read GMT's result: the grid holds no values");
  const [width, columns] = [header.u32("mx"), header.u32("n_columns")];
  const first = header.u32("pad", 3) * width + header.u32("pad", 0);
  const all = new Float32Array(borrow(data, 4 * width * header.u32("my")));
  return { header, row: (i) => all.subarray(first + i * width, first + i * width + columns) };
}

/** The least and the greatest value that is not NaN. */
export function rangeOf(values: Float32Array): [number, number] {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return least <= most ? [least, most] : [NaN, NaN];
}

/** A grid, with the range of its values for the header if there is no need to look for it. */
export type RangedGrid = GridData & { range?: readonly [number, number] };

/** Copies a grid into a container of GMT's, which has the margin that its modules expect. */
export function createGrid(api: Api, data: RangedGrid): Address {
  const { columns, rows, z } = data;
  const grid = api.create(GMT.IS_GRID, GMT.IS_SURFACE, {
    mode: GMT.CONTAINER_AND_DATA | (data.geographic ? GMT.GRID_IS_GEO : 0),
    region: data.region,
    spacing: data.spacing,
    registration: Number(data.pixel),
    pad: GMT.PAD_DEFAULT,
  });
  const { header, row } = rowsOf(grid);
  const made = [header.u32("n_columns"), header.u32("n_rows")];
  if (made[0] !== columns || made[1] !== rows || z.length !== columns * rows) {
    throw new GMTError(
      `Cannot pass a grid of ${columns} by ${rows} nodes and ${z.length} values: ` +
        `its region and spacing give ${made.join(" by ")}`,
    );
  }
  for (let i = 0; i < rows; i++) {
    row(data.northFirst ? i : rows - 1 - i).set(z.subarray(i * columns, (i + 1) * columns));
  }
  const [least, most] = data.range ?? rangeOf(z);
  header.bytes("z_min", 8).setFloat64(0, least, true);
  header.bytes("z_max", 8).setFloat64(0, most, true);
  return grid;
}

/** What a header says of a raster's place and size. */
export function readHeader(header: Header): Omit<GridData, "z"> {
  const [west, east, south, north] = [0, 1, 2, 3].map((i) => header.f64("wesn", i));
  return {
    region: [west, east, south, north],
    spacing: [header.f64("inc", 0), header.f64("inc", 1)],
    columns: header.u32("n_columns"),
    rows: header.u32("n_rows"),
    pixel: header.u32("registration") === 1,
    geographic: /longitude|degrees?_e/i.test(header.chars("x_units", 80)) ||
      /\+proj=(longlat|latlong)/.test(readString(header.pointer("ProjRefPROJ4"))),
  };
}

/** Copies a grid out of GMT, south row first. */
export function readGrid(grid: Address): GridData {
  const { header, row } = rowsOf(grid);
  const shape = readHeader(header);
  const { columns, rows } = shape;
  const z = new Float32Array(columns * rows);
  for (let i = 0; i < rows; i++) z.set(row(rows - 1 - i), i * columns);
  return { ...shape, z };
}
