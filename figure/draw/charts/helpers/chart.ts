/** The graph that a chart of categories is drawn on, and the marks on it. */
import { Table } from "../../../data/table/mod.ts";
import type { Path } from "../../../geo/geometry.ts";
import { type Canvas, type Command, contentInput, parseProjection } from "../../../gmt/mod.ts";
import { regionOf, tableInput, warn } from "../../../gmt/mod.ts";
import type { CallCommand } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import { rangeOf } from "../../../system/range.ts";
import { literal } from "../../../text/mod.ts";
import { multiplesOver, niceStep, tidyNumber } from "../../helpers/nice_steps.ts";
import { enterPanel, fillsRoom } from "../../helpers/page_map.ts";
import { drawLayers, type Shape, shapesInput } from "../../helpers/shapes.ts";
import { NO_ROWS } from "../../helpers/unseen_rows.ts";
import { chartFills } from "./chart_colors.ts";
import type { ChartData, Levels } from "./chart_data.ts";
import { addChartFrame } from "./chart_frame.ts";
import type { ChartOptions } from "./chart_options.ts";

/** Where the marks of one group in one category go. */
export interface Slot {
  /** The position of a value, at a place across the slot from -1 to 1. */
  at(across: number, value: number): [number, number];
  /** A segment header that fills with its colour. */
  header: string;
}

/** Numbers that are evenly apart lie at their own values. Other categories lie at 0, 1, 2 and so on. */
function placesOf({ kind, keys }: Levels, horizontal: boolean): number[] {
  const numbers = keys as number[];
  const step = numbers[1] - numbers[0];
  const isEven = kind === "number" && step > 0 &&
    numbers.every((it, i) => Math.abs(it - numbers[0] - i * step) < step / 1e4);
  return isEven ? numbers : keys.map((_, i) => horizontal ? keys.length - 1 - i : i);
}

/** Round limits with a little room round a range. Zero stays at the edge. */
function valueLimits([low, high]: readonly number[], isLog: boolean): number[] {
  if (isLog) return [10 ** Math.ceil(Math.log10(low) - 1), 10 ** Math.floor(Math.log10(high) + 1)];
  const margin = (high - low) / 40 || Math.abs(low) / 10 || 1;
  const from = low >= 0 ? Math.max(0, low - margin) : low - margin;
  const to = high <= 0 && low < 0 ? Math.min(0, high + margin) : high + margin;
  const steps = multiplesOver(from, to, niceStep(to - from, 12));
  return [steps[0], steps.at(-1)!];
}

/** Whether the last thing drawn was to move on: to a panel, an inset or another origin. */
function hasMovedOn({ steps }: Canvas): boolean {
  const last = steps.findLast((it) =>
    "module" in it && !/set$/.test(it.module.replace("inset", ""))
  );
  return !last || "module" in last &&
      (/^(subplot|inset)$/.test(last.module) ||
        last.args.some(([it]) => /^-[XY]/.test(String(it))));
}

/** A chart that is being drawn. Its methods each add a layer. */
export class Chart {
  /** The least value that the axis can show: 0, unless it is logarithmic. */
  readonly base: number;
  readonly #canvas: Canvas;
  readonly #command: CallCommand<ChartOptions>;
  readonly #data: ChartData;
  readonly #fills: string[];
  readonly #places: number[];
  readonly #step: number;
  /** Draws the title, if the frame cannot. */
  readonly #title?: Command;

  /** Sets up the graph for the values in `extent`, unless the chart can go on the present one. */
  constructor(
    canvas: Canvas,
    command: CallCommand<ChartOptions>,
    data: ChartData,
    extent: number[],
    framed: boolean,
  ) {
    [this.#canvas, this.#command, this.#data] = [canvas, command, data];
    const { call, given } = command;
    const { categories, groups, horizontal } = data;
    enterPanel(canvas, command);
    this.#fills = chartFills(canvas, command, groups ?? categories, !!groups);
    command.delete("-C", "-G");
    if (command.projection && (command.projection.code !== "X" || command.projection.geographic)) {
      throw opt.wrongValue(
        { call, option: "projection" },
        given.projection,
        'a graph such as "X12c/7c"',
      );
    }

    const axis = Number(horizontal);
    const present = canvas.map();
    const stays = !hasMovedOn(canvas) && !command.projection;
    const before = canvas.categoryAxes;
    const known = stays && !command.region && before?.region === present.region?.text
      ? before?.places[axis]
      : undefined;
    const shares = !!known && categories.labels.every((it) => known.has(it));
    this.#places = shares
      ? categories.labels.map((it) => known.get(it)!)
      : placesOf(categories, horizontal);
    const all = [...new Set(shares ? known.values() : this.#places)].sort((a, b) => a - b);
    const step = this.#step = all[1] - all[0] || 1;
    const ends = [all[0] - 0.6 * step, all.at(-1)! + 0.6 * step].map(tidyNumber);
    // A graph that was set up by hand, or by the subplot, is used if it was made for these categories.
    const limits = present.geographic ? undefined : present.region?.limits?.slice(2 * axis);
    const suits = !!limits && !known && (stays || !!present.panel) &&
      ends.every((end, i) => Math.abs(limits[i] - end) <= 1.5 * step);
    const isDrawn = shares || suits && stays;
    if (!isDrawn && !command.projection) {
      const rows = Math.min(24, Math.max(5, 0.5 * all.length));
      const own = /^X[\d.]+[cip]?(\/[\d.]+[cip]?)?$/.test(present.projection?.text ?? "");
      command.projection = fillsRoom(canvas, command)
        ? parseProjection("X?")
        : own
        ? present.projection
        : parseProjection(`X12c/${horizontal ? Math.max(7, rows) : 7}c`);
    }
    const sizes = canvas.map(command).projection?.parameters ?? [];
    const isLog = /l$/.test(sizes[1 - axis] ?? sizes[0] ?? "");
    const range = rangeOf(isLog ? extent.filter((it) => it > 0) : extent);
    if (isLog && (extent.some((it) => it < 0) || !(range[0] <= range[1]))) {
      throw opt.wrongCall(call, "a logarithmic axis needs values above 0");
    }
    if (command.region ? command.region.fromData : !shares && !suits) {
      const values = valueLimits(range, isLog);
      command.region = regionOf(horizontal ? [...values, ...ends] : [...ends, ...values]);
    }
    const region = canvas.map(command).region!;
    const [from, to, low, high] = [axis, 1 - axis].flatMap((i) =>
      region.limits?.slice(2 * i, 2 * i + 2) ?? [NaN, NaN]
    );
    if (!(from < all.at(-1)! + step / 2 && to > all[0] - step / 2)) {
      const expected = `numbers that hold the categories, which lie from ${all[0]} to ${
        all.at(-1)
      }`;
      throw opt.wrongValue({ call, option: "region" }, given.region, expected);
    }
    if (shares && (range[0] < low || range[1] > high)) {
      warn(
        call,
        `Some values are beyond the axis, from ${low} to ${high}, of the chart that is there`,
      );
    }
    this.base = isLog ? low : 0;
    if (framed && (!isDrawn || command.has("-B"))) {
      this.#title = addChartFrame(canvas, command, data, this.#places, step / (to - from), isLog);
    }
    if (shares) return;
    const places = new Map(categories.labels.map((it, i) => [it, this.#places[i]]));
    // A later call finds a date by its value.
    if (categories.kind === "time") {
      categories.keys.forEach((it, i) => places.set(String(it), this.#places[i]));
    }
    canvas.categoryAxes = {
      region: region.text,
      places: horizontal ? [undefined, places] : [places, undefined],
    };
  }

  /**
   * The slot of each group in each category. Groups stand side by side with `gap` of their room
   * between them, unless they are `stacked` or no two share a category.
   */
  slots(usualWidth: number, gap: number, stacked = false): Slot[][] {
    const { cells, groups, horizontal } = this.#data;
    const share = cells[0].some((_, i) => cells.filter((it) => it[i].length).length > 1);
    const count = share && !stacked ? cells.length : 1;
    const room = (this.#command.given.width ?? (count > 1 ? 0.8 : usualWidth)) * this.#step / count;
    const half = room * (count > 1 ? 1 - gap : 1) / 2;
    return cells.map((_, group) =>
      this.#places.map((place, category) => {
        const offset = count > 1 ? (group - (count - 1) / 2) * room * (horizontal ? -1 : 1) : 0;
        return {
          header: `-G${this.#fills[groups ? group : category]}`,
          at: (across, value) => {
            const [along, up] = [
              place + offset + across * half,
              this.base ? Math.max(this.base, value) : value,
            ];
            return horizontal ? [up, along] : [along, up];
          },
        };
      })
    );
  }

  /** The call's command for one layer. Only the first has the frame. */
  #layer(): Command {
    const layer = this.#command.copy().delete("-l");
    this.#command.delete("-B");
    return layer;
  }

  /** Fills polygons, with the call's pen round them. */
  polygons(shapes: readonly Shape[]): void {
    // GMT draws a frame after polygons, and so its grid lines across them.
    const hasGrid = this.#command.texts("-B").some((it) => /^p?[xy]?(?:[af][\d.]*)*g/.test(it));
    if (hasGrid) drawLayers(this.#canvas, this.#layer(), []);
    this.#canvas.run(this.#layer().set("-L").input(shapesInput(shapes)));
    if (this.#title) drawLayers(this.#canvas, this.#title, []);
    const side = this.#data.horizontal ? "l" : "b";
    if (hasGrid) drawLayers(this.#canvas, this.#layer().set("-B", side), []);
  }

  /** Draws lines, with the call's pen or another. */
  lines(paths: readonly Path[], pen?: string): void {
    if (!paths.length) return;
    const layer = this.#layer().input(shapesInput(paths.map((path) => ({ path }))));
    this.#canvas.run(pen === undefined ? layer : layer.set("-W", pen));
  }

  /** Draws a line across the graph at zero. */
  baseline(pen: string): void {
    const { horizontal } = this.#data;
    const ends = this.#canvas.map(this.#command).region!.limits!.slice(horizontal ? 2 : 0).slice(
      0,
      2,
    );
    this.lines([ends.map((it) => horizontal ? [0, it] : [it, 0])], pen);
  }

  /** Draws circles with the call's pen. */
  circles(positions: readonly number[][], size: string, fill?: string): void {
    if (!positions.length) return;
    const layer = this.#layer().set("-S", `c${size}`).input(tableInput(new Table(positions)));
    this.#canvas.run(fill ? layer.set("-G", fill) : layer);
  }

  /** Leaves an entry for the legend of each group, or of the call's `label`. */
  addToLegend(): void {
    const { groups } = this.#data;
    (groups?.labels.map(literal) ?? this.#command.texts("-l")).forEach((label, i) => {
      const entry = this.#layer().set("-S", "s0.35c").set("-G", this.#fills[i]).set("-l", label);
      this.#canvas.run(entry.input(contentInput("", ".txt", "<table>")), NO_ROWS);
    });
  }
}

/** The corners of a box across a slot, between two values. */
export function boxIn({ at, header }: Slot, from: number, to: number): Shape {
  return { path: [at(-1, from), at(1, from), at(1, to), at(-1, to)], header };
}
