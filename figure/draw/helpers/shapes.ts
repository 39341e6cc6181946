/** Lines and polygons that a call has worked out, for `plot` to draw. */
import { type Column, Table } from "../../data/table/mod.ts";
import type { Path } from "../../geo/geometry.ts";
import { type Canvas, type Command, type Operand, tableInput } from "../../gmt/mod.ts";

/** A line or a ring, with what GMT's segment header says of it, such as `-Gred`. */
export interface Shape {
  path: Path;
  header?: string;
}

/** Shapes as the input of a command. */
export function shapesInput(shapes: readonly Shape[]): Operand {
  const length = shapes.reduce((sum, { path }) => sum + path.length, 0);
  const [x, y] = [new Float64Array(length), new Float64Array(length)];
  let row = 0;
  const segments = shapes.map(({ path, header = "" }) => {
    const start = row;
    for (const position of path) [x[row], y[row++]] = position;
    return { start, header };
  });
  const columns = [x, y].map((values, i): Column => ({ name: "xy"[i], kind: "number", values }));
  return tableInput(Table.fromColumns(columns, segments));
}

/**
 * Runs the commands of one call, which all have its flags. The first alone draws the frame. With
 * none, only the map is set up.
 */
export function drawLayers(canvas: Canvas, call: Command, layers: readonly Command[]): void {
  if (!layers.length) {
    const map = call.copy("basemap");
    map.delete(...map.flags().filter((flag) => !/^-[BpV]$/.test(flag))).drop("coltypes");
    return canvas.run(map.has("-B") ? map : map.set("-B", "+n"));
  }
  layers.forEach((layer, i) => canvas.run(i ? layer.delete("-B") : layer));
}
