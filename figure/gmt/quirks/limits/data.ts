/** What some modules' tables and grids may hold. See the quirk `dataIsTrusted`. */
import { GMTDataError } from "../../../system/errors.ts";
import { rangeOf } from "../../../system/range.ts";
import { METRES_PER_DEGREE, metresIn, stepsIn } from "../../flags/distance.ts";
import { type Check, type Review, stem } from "./review.ts";

function wrongData({ call }: Review, why: string): GMTDataError {
  return new GMTDataError(`Cannot run ${call}: ${why}`);
}

/** Points that all lie on one great circle have no triangles. */
const spreadOnSphere: Check = (review) => {
  const [lon, lat] = [review.column(0), review.column(1)];
  const vector = (row: number) => {
    const [x, y] = [lon[row], lat[row]].map((degrees) => degrees * Math.PI / 180);
    return [Math.cos(y) * Math.cos(x), Math.cos(y) * Math.sin(x), Math.sin(y)];
  };
  // The check on angles has more to say of these.
  if (rangeOf(lon).some((it) => Math.abs(it) > 1e6)) return;
  const a = vector(0);
  let pole: number[] | undefined;
  for (let row = 1; row < lat.length; row++) {
    const b = vector(row);
    if (pole && Math.abs(pole.reduce((sum, it, i) => sum + it * b[i], 0)) > 1e-14) return;
    const normal = [1, 2, 0].map((i) => a[i] * b[(i + 1) % 3] - a[(i + 1) % 3] * b[i]);
    if (Math.hypot(...normal) > Math.hypot(...pole ?? [1e-9])) pole = normal;
  }
  if (lat.length) {
    throw wrongData(
      review,
      "the points lie on one great circle or at one place, expected them to span an area",
    );
  }
};

/** The place of a paragraph is in a line of text, which the checks on tables do not see. */
const paragraphOnGlobe: Check = (review) => {
  const [header = ""] = review.command.has("-M") && review.command.operands("")[0]?.rows || [];
  const x = Number(header.split(" ")[1]);
  if (Math.abs(x) > 720 && review.map!.geographic) {
    throw wrongData(review, `got the longitude ${x}, expected degrees`);
  }
};

/** Throws if a value in one of some columns is further from 0 than `most`. */
function checkSizes(review: Review, columns: readonly number[], most: number, what: string): void {
  for (const column of columns) {
    const value = Array.prototype.find.call(
      review.column(column),
      (it) => Math.abs(it) > most && (column > 1 || Number.isFinite(it)),
    );
    if (value !== undefined) {
      throw wrongData(review, `got ${value} in column ${column}, expected ${what}`);
    }
  }
}

/** On a map, the ends of error bars and of vectors on the globe are longitudes too. */
const reachesOnGlobe: Check = (review) => {
  const [[errors], [style = ""]] = [review.texts("-E"), review.texts("-S")];
  if (errors === undefined && style[0] !== "=" || !review.map!.geographic) return;
  const readsSize = /^[^\d]+$/.test(stem(style));
  const first = (review.module === "plot" ? 2 : 3) + Number(review.command.has("-C")) +
    Number(readsSize);
  const axes = stem(errors ?? "") || "xy";
  const length = axes.length * (/[XY]/.test(axes) ? 4 : /\+a/.test(errors ?? "") ? 2 : 1);
  const columns = Array.from({ length }, (_, i) => first + i);
  const most = errors === undefined && !style.includes("+s") ? 1e9 : 1e6;
  checkSizes(review, columns, most, "an error or a length that fits on the globe");
};

/** A line along meridians and parallels gets a point at every step of the way. */
const stepsOnGlobe: Check = (review) => {
  if (review.texts("-A").some(Boolean) && review.map!.geographic) {
    checkSizes(review, [0, 1], 1e4, "degrees");
  }
};

const faultAngles: Check = (review) => {
  const count = { a: 3, p: 3, c: 6 }[review.texts("-S")[0]?.[0] as "a"] ?? 0;
  checkSizes(review, Array.from({ length: count }, (_, i) => 3 + i), 1e4, "an angle in degrees");
  if (review.module === "coupe") checkSizes(review, [0, 1], 1e8, "a position");
};

/** A robust fit weighs each value against the median, and loses all its digits to a fill value. */
const noFillValue: Check = (review) => {
  if (!review.texts("-N").some((it) => /^[rw]|\+r/.test(it))) return;
  for (const column of review.module === "trend2d" ? [0, 1, 2] : [0, 1]) {
    const sizes = Float64Array.from(review.column(column), Math.abs).filter((it) => it > 0).sort();
    checkSizes(
      review,
      [column],
      1e14 * sizes[sizes.length >> 1],
      "values of a like size. Is it a fill value?",
    );
  }
};

/** On a map, a grid's x is a longitude. `grdimage` bears a file of any, so that is not opened. */
const gridOnGlobe: Check = (review) => {
  const isFile = review.module === "grdimage" && review.command.files().reads.length;
  const region = review.projection?.isMap && !isFile ? review.grid?.region : undefined;
  if (region && Math.max(-region[0], region[1]) > 1e5) {
    throw wrongData(
      review,
      `the grid's x is from ${region[0]} to ${region[1]}, expected longitudes on a map`,
    );
  }
};

/** Only as an image is a drape resampled. Otherwise it is read as if it had the surface's nodes. */
const drapeOnNodes: Check = (review) => {
  const drape = review.texts("-Q").some((it) => /^[ic]/.test(it))
    ? undefined
    : review.command.operands("-G")[0]?.grid?.();
  const surface = drape && review.grid;
  if (!surface) return;
  const slack = 1e-3 * Math.min(...surface.spacing);
  const shown = review.region?.limits ?? surface.region;
  const covers = drape.region.every((edge, side) =>
    [surface.region, shown].some((it) => (side % 2 ? edge - it[side] : it[side] - edge) > -slack)
  );
  if (covers && drape.spacing.every((step, i) => Math.abs(step - surface.spacing[i]) < slack)) {
    return;
  }
  throw wrongData(
    review,
    '"drapeGrid" lies on other nodes than "grid". Use surftype "image", or grdsample it first',
  );
};

/** A surface needs two nodes each way within the region. */
const surfaceInRegion: Check = (review) => {
  const { grid } = review;
  if (!grid?.pixel) return;
  const cells = ([0, 1] as const).map((axis) => {
    const [from, to] = review.range(axis).map((it) =>
      (it - grid.region[2 * axis]) / grid.spacing[axis]
    );
    return Math.min(axis ? grid.rows : grid.columns, Math.ceil(to) - Math.floor(from) || Infinity);
  });
  if (cells.includes(1)) {
    throw wrongData(
      review,
      "only one cell of the grid is in view along an axis, expected 2 or more",
    );
  }
};

const pointsOnGrid: Check = (review) => {
  const [least, most] = rangeOf(review.column(0));
  // The check on angles has more to say of fill values.
  const size = Math.max(-least, most);
  if (size > 1e6 && size < 1e19 && review.grid?.geographic) {
    checkSizes(review, [0], 1e6, "a longitude, as the grid has");
  }
};

/** The first column of a geographic grid's bins goes the way of longitudes. */
const binsOnGlobe: Check = (review) => {
  const { geographic, range, z } = review.command.has("-D") && review.grid || {};
  if (
    geographic &&
    (range!().some((it) => Math.abs(it) > 1e10 && Number.isFinite(it)) || z?.includes(-Infinity))
  ) {
    throw wrongData(review, "a geographic grid has values past 1e10. Scale them first");
  }
};

/** Where `surface` widens its region, it does not check the size of a limit's grid. */
const limitsOnNodes: Check = (review) => {
  const { region, spacing } = review.command;
  if (!region?.limits || !spacing || spacing.steps.some(({ unit }) => unit)) return;
  const [across, up] = stepsIn(region.limits, spacing).map((steps) => Math.round(steps) + 1);
  for (const operand of ["-Ll", "-Lu"].flatMap((flag) => review.command.operands(flag))) {
    const { columns = across, rows = up } = operand.grid?.() ?? {};
    if (columns === across && rows === up) continue;
    throw wrongData(
      review,
      `a limit has ${columns} by ${rows} nodes, expected ${across} by ${up}, as the result has`,
    );
  }
};

/** On the globe, merging does not end once a single point is left. */
const pointsStayApart: Check = (review) => {
  const [text] = review.texts("-Aa");
  const metres = text ? parseFloat(text) * (metresIn(text.at(-1)) ?? NaN) : NaN;
  if (!metres) return;
  const [across, up] = [0, 1].map((axis) =>
    rangeOf(review.column(axis)).reduce((least, most) => most - least)
  );
  if (across >= 0 && metres >= Math.hypot(across, up) * METRES_PER_DEGREE) {
    throw review.wrong("-Aa", text, "less than the extent of the points");
  }
};

const harmonics: Check = (review) => {
  const [degrees, orders] = [review.column(0), review.column(1)];
  const row = Array.from(orders).findIndex((order, i) =>
    !(order >= 0 && order <= degrees[i] && degrees[i] <= 20_000)
  );
  if (row >= 0) {
    throw wrongData(
      review,
      `row ${row} has the degree ${degrees[row]} and the order ${
        orders[row]
      }, expected 0 ≤ order ≤ degree ≤ 20000`,
    );
  }
};

const finiteGrid: Check = (review) => {
  if (review.module === "grdfilter" && !review.texts("-Fh").length) return;
  const { z, columns = 2, rows = 2 } = review.grid ?? {};
  if (z?.includes(Infinity) || z?.includes(-Infinity)) {
    throw wrongData(review, "the grid has an infinite value");
  }
  if (Math.min(columns, rows) < 2) {
    throw wrongData(
      review,
      `the grid has ${columns} by ${rows} nodes, expected 2 or more each way`,
    );
  }
};

/** The checks of each module. */
export const DATA_CHECKS: Readonly<Record<string, readonly Check[]>> = {
  coupe: [faultAngles],
  grdcontour: [gridOnGlobe],
  grdcut: [gridOnGlobe],
  grdfft: [finiteGrid],
  grdfilter: [finiteGrid],
  grdhisteq: [binsOnGlobe],
  grdimage: [gridOnGlobe],
  grdtrack: [pointsOnGrid],
  grdvector: [gridOnGlobe],
  grdview: [gridOnGlobe, drapeOnNodes, surfaceInRegion],
  meca: [faultAngles],
  plot: [reachesOnGlobe, stepsOnGlobe],
  plot3d: [reachesOnGlobe, stepsOnGlobe],
  regress: [noFillValue],
  trend1d: [noFillValue],
  trend2d: [noFillValue],
  sample1d: [
    (review) =>
      review.texts("-T").some((it) => /\d[defkmnMs]$/.test(it)) &&
      checkSizes(review, [0], 1e6, "a longitude"),
  ],
  spatial: [pointsStayApart],
  sph2grd: [harmonics],
  sphdistance: [spreadOnSphere],
  sphinterpolate: [spreadOnSphere],
  surface: [limitsOnNodes],
  text: [paragraphOnGlobe],
};
