/** Which columns plot and plot3d read, from the options that give a value for each point. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { chosenColumns, lonLatAmong } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { CSS_ONLY } from "../../../style/color_names.ts";
import { listed } from "../../../system/describe.ts";
import { GMTError } from "../../../system/errors.ts";
import type { GeometryTable } from "../../helpers/features.ts";
import { axesOf, IS_SINGLE, type MarkCommand } from "./mark_options.ts";
import { sizeScaleOf } from "./size_scale.ts";

/** One value that stands for every row. */
export class Constant {
  constructor(readonly value: number) {}
}

/** For each column by name: a list, a `Constant`, or the name or position of a column of the data. */
export type ColumnSources = Record<string, unknown>;

/** Whether a `fill` that is a colour's name, given beside a `cmap`, is a column's name too. */
function fillIsAlsoColumn({ given }: MarkCommand, readData: () => GeometryTable[]): boolean {
  const { fill, cmap, data } = given;
  if (typeof fill !== "string" || data === undefined) return false;
  // A name that only CSS has is a column's first, as it is to GMT.
  if (cmap === undefined && !Object.hasOwn(CSS_ONLY, fill)) return false;
  try {
    return /^[^+]/.test(fill) && readData()[0].table.names.includes(fill);
  } catch (error) {
    if (error instanceof GMTError) return false;
    throw error;
  }
}

/** The options that give a value for each point, beyond its position, in GMT's order of columns. */
export function perPointOptions(
  command: MarkCommand,
  readData: () => GeometryTable[],
  fillColumn?: string,
): ColumnSources {
  const { call, given } = command;
  const hasData = given.data !== undefined;
  const refuseList = (name: string, value: unknown) => {
    // PyGMT refuses this too. It has no columns by name, beside which a list is no mistake.
    if (!hasData || given.x !== undefined || !opt.isColumn(value)) return;
    throw opt.wrongCall(call, `with "data", "${name}" must name a column, not list its values`);
  };
  const sourceFor = (option: keyof typeof IS_SINGLE) => {
    const value = option === "size" && sizeScaleOf(command)?.column || given[option];
    refuseList(option, value);
    if (opt.isColumn(value)) return value;
    if (typeof value !== "string" || IS_SINGLE[option](value, hasData)) return undefined;
    if (hasData) return value;
    throw opt.wrongValue({ call, option }, value, 'a number, a list, or a column of "data"');
  };
  const [angle, length] = Array.from(given.direction ?? [], (value) => {
    refuseList("direction", value);
    return typeof value === "number" ? new Constant(value) : value;
  });
  let fill = fillColumn ?? sourceFor("fill");
  if (fill === undefined && fillIsAlsoColumn(command, readData)) {
    fill = given.fill;
    command.delete("-G");
  }
  return {
    fill,
    size: sourceFor("size"),
    "direction[0]": angle,
    "direction[1]": length,
    intensity: sourceFor("intensity"),
    transparency: sourceFor("transparency"),
    symbol: sourceFor("symbol"),
  };
}

/** Whether the options pick the columns. If they do not, `data` goes to GMT as it is. */
export function choosesColumns(command: MarkCommand, perPoint: ColumnSources): boolean {
  const { given } = command;
  return given.data === undefined || Object.values(perPoint).some((it) => it !== undefined) ||
    [...axesOf(command), "xError", "yError"].some((name) => name in given);
}

/** The columns of the position: those that the options give, or else the first of the data. */
export function positionColumns(command: MarkCommand, source?: GeometryTable): ColumnSources {
  const { call, given } = command;
  const axes = axesOf(command);
  const [named, missing] = [true, false].map((is) => axes.find((axis) => axis in given === is));
  if (!source && missing) {
    const why = named
      ? `"${named}" needs "${missing}"`
      : `it needs "data", or ${listed(axes, "and")}`;
    throw opt.wrongCall(call, why);
  }
  const list = source && axes.find((axis) => opt.isColumn(given[axis]));
  if (list) throw opt.wrongCall(call, `with "data", "${list}" must name one of its columns`);
  const height = source?.geometry &&
    (source.table.names.findLast((it) => /^z(_\d+)?$/.test(it)) ?? "z");
  const names = source && !source.geometry && !named ? source.table.names : [];
  const [x, y] = lonLatAmong(command, names) ?? [0, 1];
  const third = Math.max(x, y) + 1 < names.length ? Math.max(x, y) + 1 : x && y ? 0 : 2;
  return Object.fromEntries(
    axes.map((axis, i) => [axis, given[axis] ?? [x, y, height ?? third][i]]),
  );
}

/** The columns of the error bars: one for each axis, or two if those of either axis are uneven. */
export function errorColumns({ call, given }: MarkCommand, rows: number): ColumnSources {
  const axes = (["xError", "yError"] as const).filter((name) => name in given).map((name) => {
    const value = given[name];
    const isPair = opt.isList(value) && value.length === 2 &&
      (rows !== 2 || Array.from(value).some((it) => opt.isColumn(it) || typeof it === "string"));
    const sides = (isPair ? Array.from(value) : [value]).map((side) => {
      if (typeof side === "number") return new Constant(side);
      if (typeof side !== "string" || "data" in given) return side;
      if (side.trim() && Number.isFinite(Number(side))) return new Constant(Number(side));
      throw opt.wrongCall(call, `"${name}" can name a column only with "data"`);
    });
    return { name, sides };
  });
  const uneven = axes.some(({ sides }) => sides.length === 2);
  return Object.fromEntries(
    axes.flatMap(({ name, sides }) =>
      uneven ? [[`${name}[0]`, sides[0]], [`${name}[1]`, sides.at(-1)]] : [[name, sides[0]]]
    ),
  );
}

/** The table of some columns, from their own values or from `source`. */
export function gatherColumns(call: string, wanted: ColumnSources, source?: Table): Table {
  const entries = Object.entries(wanted).filter(([, value]) => value !== undefined);
  const varying = entries.filter(([, value]) => !(value instanceof Constant));
  const mayBeText = "z" in wanted ? ["fill"] : ["x", "y", "fill"];
  const made = chosenColumns(call, varying, { text: ["symbol"], mayBeText }, source);
  const rows = made[0].values.length;
  const columns = entries.map(([name, value]): Column => {
    if (value instanceof Constant) {
      return { name, kind: "number", values: new Float64Array(rows).fill(value.value) };
    }
    const column = { ...made.shift()!, name };
    if (!/^.Error/.test(name) || column.kind !== "number") return column;
    // Quirk: missingErrorReachesFrame
    return { ...column, values: Float64Array.from(column.values, (it) => it || 0) };
  });
  return Table.fromColumns(columns, source?.segments);
}
