/** The plan for a table or for features. */
import { rangeOf } from "../../figure/system/range.ts";
import {
  byGeometry,
  featuresIn,
  type GeometryTable,
  isVector,
  loadTable,
  openVector,
  timeFromParts,
  toLonLat,
} from "../../figure/catalogue/internals.ts";
import { listed, show } from "../../figure/system/describe.ts";
import { type Column, GMTDataError, type Table, xyz2grd } from "../../mod.ts";
import { say, warning } from "../output.ts";
import { addCategories, addScale, type Colors } from "./colors.ts";
import {
  type Axes,
  byName,
  categoriesOf,
  chooseAxes,
  chooseColor,
  fitsGlobe,
  isLatitude,
  isLongitude,
  isOrdered,
  type Measure,
  usableColumns,
} from "./columns.ts";
import { axisLimits, latticeOf, mapLimits, planeLimits, timeLimits } from "./extent.ts";
import { addFigure, addFrame, addGround, type Request, type Space, wantsMap } from "./layout.ts";
import { roundOff, roundOut, roundStep } from "./numbers.ts";
import { Call, type Plan } from "./plan.ts";
import { addRaster } from "./raster.ts";

const INK = "#c8402f";

/** What the marks are, and where. */
interface Marks extends Required<Axes> {
  color?: Column;
  /** How many are symbols. */
  points: number;
  lines: boolean;
  polygons: boolean;
  /** The options of `plot` that name the position. */
  position: { x?: string; y?: string };
}

const refuse = ({ file }: Request, why: string): GMTDataError =>
  new GMTDataError(`Cannot view ${JSON.stringify(file)}: ${why}`);

/** A name that the file did not give is no label. */
const labelFor = ({ name }: Column): string | undefined => /^\d+$/.test(name) ? undefined : name;

function find(table: Table, name: string): Column {
  return table.find(/^\d+$/.test(name) && !table.names.includes(name) ? Number(name) : name);
}

function measure(request: Request, column: Column): Measure {
  if (column.kind !== "text") return column;
  const odd = column.values.find((it) => it && Number.isNaN(Number(it))) ?? column.values[0];
  throw refuse(
    request,
    `got ${show(odd)} in the column ${show(column.name)}, expected numbers or times. ` +
      "If that stands for a missing value, give it as --missing",
  );
}

function colorOf(request: Request, table: Table, others: Column[], kind: Axes["kind"]) {
  const { color } = request;
  // `plot` reads a fill that starts with a plus as a modifier.
  if (color === undefined) {
    return chooseColor(others.filter(({ name }) => /^[^+]/.test(name)), kind);
  }
  if (color === "none" && !table.names.includes(color)) return undefined;
  const column = find(table, color);
  if (column.kind === "text" ? column.values.some(Boolean) : column.values.some(Number.isFinite)) {
    return column;
  }
  throw refuse(request, `the column ${show(column.name)} has no values to colour by`);
}

function kindOf(request: Request, kind: Axes["kind"], x: Measure, y: Measure): Axes["kind"] {
  const asked = wantsMap(request);
  if (asked === false) return kind === "map" ? "plane" : kind;
  if (!asked || kind === "map" || fitsGlobe(x, y)) return asked ? "map" : kind;
  throw refuse(
    request,
    `a map needs longitudes and latitudes, which ${show(x.name)} and ${show(y.name)} are not`,
  );
}

/** The first position of a map that is not on the globe. */
function strayOf({ x, y }: Marks): { column: Measure; row: number; value: number } | undefined {
  for (const [column, fits] of [[x, isLongitude], [y, isLatitude]] as const) {
    const row = column.values.findIndex((it) => !Number.isNaN(it) && !fits(it));
    if (row >= 0) return { column, row, value: column.values[row] };
  }
}

/** The marks of a table, or its only measure. */
function tableMarks(request: Request, table: Table): Marks | Measure {
  if (!table.length) throw refuse(request, "it has no rows");
  const { columns: usable, fault } = usableColumns(table);
  // A date in several columns is one axis.
  const { time, parts = [] } = usable.some(({ kind }) => kind === "time")
    ? {}
    : timeFromParts(usable) ?? {};
  const columns = [time ?? [], usable.filter((it) => !it.partOf && !parts.includes(it))].flat();
  const [givenX, givenY] = [request.x, request.y]
    .map((name) => name === undefined ? undefined : measure(request, find(table, name)));
  const axes = chooseAxes(columns, givenX, givenY);
  if (axes?.kind !== "map" && !(givenX && givenY)) {
    // The column that could not be read may be the very one to draw.
    if (fault) throw fault;
    const [lon, lat] = byName(columns);
    if (lon && lat && !givenX && !givenY) [lon, lat].forEach((it) => measure(request, it));
  }
  if (!axes) {
    throw refuse(request, `got only text in ${listed(table.names.slice(0, 20))}, expected numbers`);
  }
  const { x, y } = axes;
  if (!y) return x;
  const kind = kindOf(request, axes.kind, x, y);
  const isSeries = kind === "graph" && table.length > 2 && isOrdered(x) && !request.color;
  const lines = isSeries || table.segments.length > 0 && table.segments.length * 2 <= table.length;
  const others = lines ? [] : columns.filter((it) => it !== x && it !== y);
  const color = colorOf(request, table, others, kind);
  const position = { x: x.name, y: y.name };
  const asLines = lines && !color;
  const points = asLines ? 0 : table.length;
  return { x, y, kind, color, points, lines: asLines, polygons: false, position };
}

/** A property of all the features, with a value for each point and for each line or ring. */
function perShape(sheets: GeometryTable[], column: Column): Column {
  const values = sheets.flatMap(({ table, geometry }) => {
    const all = (table.names.includes(column.name) ? table.column(column.name) : []) as unknown[];
    return geometry === "point" ? Array.from(all) : table.segments.map(({ start }) => all[start]);
  });
  const { name, kind } = column;
  return { name, kind, values: kind === "text" ? values : Float64Array.from(values) } as Column;
}

function featureMarks(request: Request, sheets: GeometryTable[]): Marks {
  if (!sheets.length) throw refuse(request, "it has no feature with a position");
  const [x, y] = ["x", "y"].map((name): Measure => {
    const values = Float64Array.from(
      sheets.flatMap(({ table }) => Array.from(table.numbers(name))),
    );
    return { name, kind: "number", values };
  });
  const count = (kind: string) => sheets.find((it) => it.geometry === kind)?.table.length ?? 0;
  const { table } = sheets[0];
  const properties = table.select(table.names.slice(2));
  const shared = usableColumns(properties).columns
    .filter(({ name }) => sheets.every((it) => it.table.names.includes(name)));
  const kind = kindOf(request, fitsGlobe(x, y) ? "map" : "plane", x, y);
  const chosen = request.color === undefined || request.color === "none"
    ? colorOf(request, properties, shared.map((it) => perShape(sheets, it)), kind)
    : perShape(sheets, find(properties, request.color));
  const [points, lines, polygons] = [count("point"), count("line") > 0, count("polygon") > 0];
  return { x, y, kind, color: chosen, points, lines, polygons, position: {} };
}

function spaceOf(request: Request, marks: Marks): Space {
  const { kind, lines, polygons } = marks;
  const isWhole = (_: number, i: number) => Number.isFinite(marks.x.values[i] + marks.y.values[i]);
  const [x, y] = [marks.x.values.filter(isWhole), marks.y.values.filter(isWhole)];
  const missing = marks.x.values.length - x.length;
  if (!x.length) throw refuse(request, "no row has both of its coordinates");
  if (missing) warning(`${missing} of ${marks.x.values.length} rows have no position`);
  if (kind === "map") return { kind, limits: mapLimits(x, y, lines || polygons) };
  const labels = [marks.x, marks.y].map(labelFor);
  if (kind === "plane") return { kind, labels, limits: planeLimits(x, y) };
  const times = [marks.x, marks.y].map((it) => it.kind === "time");
  const limits = [x, y].flatMap<number | string>((it, i) =>
    (times[i] ? timeLimits : axisLimits)(it)
  );
  return { kind, labels, times, limits };
}

function addColors(plan: Plan, request: Request, { color, points }: Marks): Colors | undefined {
  if (!color) return undefined;
  if (color.name.startsWith("+")) {
    throw refuse(
      request,
      `GMT would take ${show(color.name)} for a modifier. Rename it, as with --names`,
    );
  }
  const { cmap } = request;
  const scale = { label: labelFor(color), cmap, time: color.kind === "time" };
  if (color.kind !== "text") return addScale(plan, color.values, scale);
  const label = color.name;
  return addCategories(plan, categoriesOf(color.values), { label, cmap }, points ? "c" : "s");
}

/** The more symbols there are, the smaller each is. */
function lookOf({ points, lines, polygons, color, kind }: Marks): object {
  const size = Math.max(0.03, Math.min(0.3, 0.8 / points ** 0.25)).toFixed(2);
  const style = points ? `c${Number(size)}c` : undefined;
  const ink = kind === "map" ? INK : "#2b6ca3";
  if (polygons) {
    return { style, fill: color?.name ?? "#f0b27a", pen: `${lines ? 0.8 : 0.3}p,gray20` };
  }
  if (lines) {
    return { style, fill: color?.name ?? (style && ink), pen: color ? "1.2p" : `1p,${ink}` };
  }
  return { style, fill: color?.name ?? ink, pen: points <= 600 ? "0.2p,gray20" : undefined };
}

function addHistogram(plan: Plan, request: Request, source: object, column: Measure): void {
  if (column.kind === "time") throw refuse(request, "got only times, expected numbers beside them");
  const values = column.values.filter(Number.isFinite);
  const [least, most] = roundOut(rangeOf(values));
  const step = roundStep((most - least) / Math.min(30, Math.sqrt(values.length)));
  const [low, high] = [Math.floor(least / step), Math.floor(most / step) + 1];
  const counts = new Float64Array(high - low);
  for (const value of values) counts[Math.floor(value / step) - low]++;
  const series = [roundOff(low * step), roundOff(high * step), step];
  const limits = [series[0], series[1], ...roundOut([0, rangeOf(counts)[1] * 1.1])];
  const space: Space = { kind: "graph", limits, labels: [labelFor(column), "Count"] };
  const first = addFigure(plan, request, space);
  const look = { fill: "#2b6ca3", pen: "0.5p,white" };
  plan.call("fig.histogram", { ...first, ...source, column: column.name, series, ...look });
  addFrame(plan, request, space);
}

/** The request with a layer, if its file has several that are not read as one. */
function withLayer(request: Request): Request {
  const { file, read } = request;
  if (read.layer !== undefined || !isVector(file)) return request;
  const { layers = [], readAll } = openVector(file) ?? {};
  if (layers.length < 2 || readAll) return request;
  const { name } = layers.find((it) => it.summary?.().count ?? true) ?? layers[0];
  const others = layers.filter((it) => it.name !== name).map((it) => it.name);
  say(`Drawing the layer ${JSON.stringify(name)}. Use --layer for ${listed(others.slice(0, 12))}`);
  return { ...request, read: { ...read, layer: name } };
}

/** Plans the picture of a table or of features. */
export function planMarks(plan: Plan, given: Request): void {
  const request = withLayer(given);
  const { file, read } = request;
  const own = request.x === undefined && request.y === undefined && featuresIn(file, read);
  if (!own) return planTable(plan, request, loadTable("view", file, read), () => file);
  const features = own.crs && wantsMap(request) !== false
    ? { ...own, geometries: toLonLat(own.geometries, own.crs).geometries }
    : own;
  addMarks(plan, request, featureMarks(request, byGeometry(features, read)), () => file);
}

/** Plans the picture of a table. `source` adds any steps that read it, and gives its expression. */
export function planTable(plan: Plan, request: Request, table: Table, source: () => unknown): void {
  addMarks(plan, request, tableMarks(request, table), source, table);
}

function addMarks(
  plan: Plan,
  request: Request,
  marks: Marks | Measure,
  data: () => unknown,
  table?: Table,
): void {
  const { read } = request;
  const stray = "position" in marks && marks.kind === "map" && strayOf(marks);
  if (stray) {
    const { column, row, value } = stray;
    const missing = [read.missing ?? []].flat();
    if (
      !/^-?9{2,}(\.9+)?$/.test(`${value}`) || data() !== request.file || missing.includes(value)
    ) {
      throw refuse(
        request,
        `got ${value} in row ${row + 1} of ${show(column.name)}, which is not on the globe. ` +
          "Give it as --missing, or choose the columns with --x and --y",
      );
    }
    warning(`${value} in ${show(column.name)} is taken for a missing value`);
    return planMarks(plan, { ...request, read: { ...read, missing: [...missing, value] } });
  }
  plan.section();
  const source = {
    data: plan.define("data", data()),
    read: Object.keys(read).length ? read : undefined,
  };
  if (!("position" in marks)) return addHistogram(plan, request, source, marks);

  const { x, y, color, kind, position } = marks;
  const nodes = kind !== "graph" && position.x !== undefined && color?.kind === "number" &&
    latticeOf(x.values, y.values);
  if (nodes) {
    plan.section("The rows are the nodes of a grid.");
    const coltypes = kind === "map" ? "g" : undefined;
    const options = { ...position, z: color.name, ...nodes, coltypes };
    plan.define("grid", new Call("gmt.xyz2grd", { ...source, ...options }));
    const grid = xyz2grd({ data: table, ...options });
    return addRaster(plan, request, grid, {
      names: [x, y, color].map(labelFor),
      projected: kind !== "map",
    });
  }
  const space = spaceOf(request, marks);
  const first = addFigure(plan, request, space);
  const isMap = space.kind === "map";
  if (isMap) addGround(plan, first);
  const colors = addColors(plan, request, marks);
  plan.call("fig.plot", {
    ...!isMap && first,
    ...source,
    ...marks.position,
    ...lookOf(marks),
    cmap: colors?.cmap,
  });
  addFrame(plan, request, space);
  colors?.addKey();
}
