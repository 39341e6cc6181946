/**
 * Draws a surface as an image that is not cut: in a box that holds all of it, pinned to the map that
 * was asked for. Quirks: surfaceImageIsCutAtItsBox, curvedMapLacksACorner
 */
import { Grid } from "../../../data/grid.ts";
import { Table } from "../../../data/table/mod.ts";
import { readGridHeader } from "../../../formats/raster/grid_file.ts";
import { type Canvas, Command, compute, hasQuirk, type Operand } from "../../../gmt/mod.ts";
import { parseRegion, regionOf, tableInput, warn } from "../../../gmt/mod.ts";
import { gridInput, gridOutput, tableOutput } from "../../../inputs/mod.ts";
import type { GridInput } from "../../../options/mod.ts";
import { toPoints } from "../../../style/length.ts";
import { rangeOf } from "../../../system/range.ts";

/** Where some places land on the page, in inches, for a command's map and with some of its flags. */
function project(map: Command, places: number[][], ...flags: string[]): number[][] {
  const others = map.flags().filter((flag) => !flags.includes(flag));
  const landed = tableOutput();
  const command = map.copy("mapproject").delete(...others).set("-D", "i");
  // To mapproject, a bare 1 is a scale of 1:1.
  for (const flag of ["-JZ", "-Jz"]) command.rewrite(flag, (it) => it === "1" ? "1c" : it);
  compute(command.input(tableInput(new Table(places))).output(landed));
  return landed.value!.toRows() as number[][];
}

/** Places all round the edge of a region. The first three are the corners that GMT takes note of. */
function edgeOf([west, east, south, north]: readonly number[]): number[][] {
  const steps = Array.from({ length: 17 }, (_, i) => i / 16);
  return [
    [west, south],
    [west, north],
    [east, south],
    ...steps.flatMap((t) => {
      const [x, y] = [west + t * (east - west), south + t * (north - south)];
      return [[x, south], [x, north], [west, y], [east, y]];
    }),
  ];
}

/** The rectangle round a curved map, by the places at its corners, if the globe has such. */
function rectangleAround(map: Command, edge: number[][]): string | undefined {
  if (!/^([ABCDELSTU]|Poly)$/.test(map.projection!.code)) return undefined;
  const flat = project(map, edge);
  const [[left, right], [bottom, top]] = [0, 1].map((i) => rangeOf(flat.map((it) => it[i])));
  const corners = project(map.copy().set("-I"), [[left, bottom], [right, top]], "-I").flat();
  return corners.length === 4 && corners.every(Number.isFinite) ? corners.join("/") : undefined;
}

/** The part of a grid within some limits. */
function within(grid: Operand, limits: readonly number[]): Operand {
  const part = gridOutput();
  compute(
    new Command("grdcut", { region: regionOf(limits) }).input(grid).set("-G", part).set("-V", "e"),
  );
  return gridInput(part.value!);
}

/** Runs `grdview` on a grid. */
export function drawSurface(canvas: Canvas, command: Command, grid: GridInput): void {
  const input = gridInput(grid);
  const plain = () => canvas.run(command.copy().input(input));
  const [view = ""] = command.texts("-p");
  const { region, projection, fitted } = canvas.map(command);
  if (!/^[ic]/.test(command.texts("-Q")[0] ?? "") || !/^[-\d./]+$/.test(view) || !projection) {
    return plain();
  }
  const [zsize, zscale] = ["-JZ", "-Jz"].map((flag) => command.texts(flag)[0]);
  const given = region?.plain ? region.text.split("/").slice(4).map(Number) : [];
  const curved = hasQuirk("curvedMapLacksACorner") && projection.isMap && !region?.corners &&
    !/^([JMQYO].?|Cyl_stere|G|proj)$/.test(projection.code);
  if (!curved && !(given.length && (zsize ?? zscale))) return plain();

  const header = grid instanceof Grid
    ? { region: grid.region, range: rangeOf(grid.z) }
    : readGridHeader(input);
  const limits = region ? region.limits : header?.region;
  if (!header || !limits || !(header.range[0] < header.range[1])) return plain();
  const level = parseFloat(command.texts("-N")[0]);
  const [low, high] = given.length ? given : rangeOf([...header.range, level]);
  const heights = zsize ?? zscale ? rangeOf([low, high, ...header.range]) : [low, high];
  const tooTall = heights[1] - heights[0] > 1.001 * (high - low);
  const map = command.copy("basemap").drop("panel");
  Object.assign(map, {
    projection,
    region: regionOf([...limits, ...zsize ?? zscale ? [low, high] : []]),
  });
  if (!curved && !tooTall) return plain();
  const edge = edgeOf(limits);
  const landed = projection.text.includes("?")
    ? []
    : project(map, edge.map((it) => [...it, low]), "-p", "-JZ", "-Jz");
  const isCut = curved && !(limits[1] - limits[0] >= 360 && /^[AES]$/.test(projection.code)) &&
    [0, 1].some((i) => {
      const [all, noted] = [landed, landed.slice(0, 3)].map((points) =>
        rangeOf(points.map((it) => it[i]))
      );
      return !(noted[0] - all[0] < 0.01 && all[1] - noted[1] < 0.01);
    });
  if (!isCut && !tooTall) return plain();

  const corners = isCut && !fitted ? rectangleAround(map, edge) : undefined;
  const scale = zscale ?? (zsize && `${toPoints(zsize) / (high - low)}p`);
  if (fitted || isCut && !corners || scale?.includes("NaN")) {
    const advice = "GMT would cut the image of this surface";
    if (command.has("-G")) {
      warn("grdview", `${advice}. Use a cylindrical projection, and a z range that holds the grid`);
    } else command.set("-Q", "s", /\+m/.test(command.texts("-Q")[0]) ? "+m" : "").append("-C");
    return plain();
  }
  const z = scale ? `/${heights.join("/")}` : "";
  const image = command.copy().drop("panel").delete("-B", "-JZ", "-Jz");
  image.region = parseRegion(corners ? `${corners}${z}+r` : `${limits.join("/")}${z}`);
  image.keepsHistory = true;
  if (scale) image.set("-Jz", scale);
  // GMT pins a place only at a height of 0.
  const [[x, y]] = project(map, [[...edge[0], 0]], "-p", "-JZ", "-Jz");
  image.set("-p", `${view}+w${edge[0].join("/")}+v${x}i/${y}i`);
  const overhangs = header.region.some((side, i) => i % 2 ? side > limits[i] : side < limits[i]);
  const isAlone = !command.operands("-I").length && !command.operands("-G").length;
  canvas.atomically(() => {
    // A rectangle of that kind gets no plane and no walls, so those come with the cut image, beneath.
    if (corners && command.has("-N")) {
      plain();
      image.delete("-N", "-Wf");
    } else {
      const others = map.flags().filter((flag) => !/^-([BpV]|J[zZ])$/.test(flag));
      map.delete(...others).panel = command.panel;
      canvas.run(map.has("-B") ? map : map.set("-B", "+n"));
    }
    canvas.run(image.input(corners && overhangs && isAlone ? within(input, limits) : input));
  });
}
