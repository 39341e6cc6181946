import type { Grid } from "../../data/grid.ts";
import { Table } from "../../data/table/mod.ts";
import { compute, tableInput } from "../../gmt/mod.ts";
import {
  addRecords,
  CallCommand,
  commandFor,
  named,
  numberColumn,
  numberColumns,
  tableOutput,
  XY,
  XYZ,
} from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Common, InMemory, PointOptions } from "../../options/mod.ts";
import { makeGrid, setNodes } from "../helpers/grid_result.ts";
import { makeTable } from "../helpers/table_result.ts";

/** The options that both members of {@linkcode triangulate} take. */
export interface TriangulateOptions
  extends PointOptions, Common<"region" | "spacing" | "registration" | "skiprows" | "wrap"> {
  /** Projects the points first, so that the triangles are those of the map. It needs `region`. */
  projection?: opt.Projection;
}

/** The options of `triangulate.regularGrid`. */
export interface RegularGridOptions extends TriangulateOptions, Common<"outgrid"> {
  /** The extent of the grid: `[west, east, south, north]`, a `Grid` or a string. */
  region: opt.Region;
}

/** The options of `triangulate.delaunayTriples`. It ignores `spacing` and `registration`. */
export interface DelaunayTriplesOptions extends TriangulateOptions, Common<"outfile"> {}

/** The members of {@linkcode triangulate}. */
export interface Triangulate {
  /** Grids points by a plane through each triangle. Nodes outside all triangles are NaN. */
  regularGrid(options: InMemory<RegularGridOptions>): Grid;
  /** Grids points by triangles, and writes the result to `outgrid` if that is given. */
  regularGrid(options: RegularGridOptions): Grid | undefined;
  /** A row for each triangle: the indices, from 0, of its corners `a`, `b` and `c` in the data. */
  delaunayTriples(options: InMemory<DelaunayTriplesOptions>): Table;
  /** Finds the triangles, and writes them to `outfile` if that is given. */
  delaunayTriples(options: DelaunayTriplesOptions): Table | undefined;
}

const SHARED: opt.Rules<TriangulateOptions> = {
  ...opt.POINTS,
  ...opt.common("region", "spacing", "projection", "registration", "skiprows", "wrap"),
};

const REGULAR_GRID = opt.declare<RegularGridOptions>("triangulate.regularGrid", {
  ...SHARED,
  ...opt.common("outgrid"),
  ...opt.requiredCommon("region"),
});

const DELAUNAY_TRIPLES = opt.declare<DelaunayTriplesOptions>("triangulate.delaunayTriples", {
  ...SHARED,
  ...opt.common("outfile"),
}, { needs: { projection: ["region"] } });

function regularGrid(options: RegularGridOptions): Grid | undefined {
  const command = commandFor(REGULAR_GRID, options);
  addRecords(command, { needs: XYZ, finite: [0, 1], rows: [3, 0, 1] });
  return makeGrid(setNodes(command));
}

function delaunayTriples(options: DelaunayTriplesOptions): Table | undefined {
  const command = commandFor(DELAUNAY_TRIPLES, options);
  const { rows } = addRecords(command, { needs: XY, finite: [0, 1], rows: [3, 0, 1] });
  const renumber = rows &&
    ((triples: Table) =>
      Table.fromColumns(
        numberColumns(triples).map(({ name, values }) =>
          numberColumn(name, values.length, (i) => rows[values[i]])
        ),
      ));
  const layout = { head: named("a", "b", "c") };
  // See the quirk `triplesRefuseNodes`.
  command.drop("spacing", "registration");
  if (!command.uses("projection")) return makeTable(command.drop("region"), layout, renumber);
  const projected = tableOutput();
  compute(command.copy("mapproject").output(projected));
  const onMap = new CallCommand(command.call, "triangulate", { outfile: command.given.outfile });
  return makeTable(onMap.input(tableInput(projected.value!.select([0, 1]))), layout, renumber);
}

/**
 * Delaunay triangulation of points in a plane: the triangles themselves, or a grid made from them.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const data = [[1, 1, 5], [9, 2, 7], [5, 5, 12], [2, 8, 6], [8, 9, 3]];
 * const triangles = gmt.triangulate.delaunayTriples({ data });
 * const grid = gmt.triangulate.regularGrid({ data, region: [0, 10, 0, 10], spacing: 1 });
 * ```
 */
export const triangulate: Triangulate = { regularGrid, delaunayTriples } as Triangulate;
