/** Moves beachballs apart, with a line from each to its event. */
import { type Column, Table } from "../../../data/table/mod.ts";
import { type Canvas, tableInput } from "../../../gmt/mod.ts";
import { type CallCommand, inputsOf } from "../../../inputs/mod.ts";
import * as opt from "../../../options/mod.ts";
import type { Length, Pen } from "../../../options/mod.ts";
import { toPoints } from "../../../style/length.ts";
import { textWidth } from "../../../text/mod.ts";
import { fitRegion } from "../../helpers/extent.ts";
import { pathTable } from "../../helpers/fit_polygons.ts";
import { inkOf } from "../../helpers/ink.ts";
import { centerOf, padded, type Thing } from "../../helpers/page/drawn.ts";
import { DrawnMap, type Point, setUpMap } from "../../helpers/page/drawn_map.ts";
import { type Candidate, Layout, warnOfRoom } from "../../helpers/placement/layout.ts";
import { Density, obstaclesOn } from "../../helpers/placement/obstacles.ts";
import { boxAt, BoxIndex, overlaps, radiusOf } from "../../helpers/placement/plane.ts";
import { pageLength, writtenByCall } from "../../helpers/rules.ts";

/** How beachballs are moved apart. */
export interface Spread {
  /** The pen of the lines back to the events. The default is thin. */
  pen?: Pen;
  /** The least room between two balls. The default is 0.4 mm. */
  gap?: Length;
  /** The farthest that a ball may move. By default it may go anywhere on the map. */
  maxDistance?: Length;
}

const FIELDS: opt.Rules<Spread> = {
  pen: writtenByCall(opt.pen("-W")),
  gap: pageLength(),
  maxDistance: pageLength(),
};

const fieldsOf = (value: unknown, place: opt.Place): Spread =>
  opt.renderFields(FIELDS, {}, value === true ? {} : value as object, place).given;

/** The rule for `spread`. */
export const SPREAD: opt.Rule = {
  flag: "",
  expected: "true, or { pen, gap, maxDistance }",
  render: (value, place) =>
    value === true || opt.isPlain(value) ? (fieldsOf(value, place), []) : undefined,
};

/** A beachball at its event. */
interface Ball {
  row: number;
  at: Point;
  radius: number;
  /** Its circle, and the box of its name. */
  parts: Thing[];
}

/** The radius of the dot on an event, in points. */
const DOT = 0.9;

/** The balls that show, found by drawing them with their rows' numbers for names. */
function ballsOf(command: CallCommand, table: Table, map: DrawnMap, gap: number): Ball[] {
  const names = table.columns.find(({ kind }) => kind === "text")?.values as string[] | undefined;
  const values = Array.from({ length: table.length }, (_, row) => `r${row}`);
  const numbers = table.columns.filter(({ kind }) => kind !== "text");
  const numbered = Table.fromColumns([...numbers, { name: "row", kind: "text", values }]);
  const trial = command.copy().delete("").input(tableInput(numbered, { asFile: true }));
  // With a font of size 0 there would be no numbers to read.
  const isNamed = !/\+f0(?![\d.])/.test(command.texts("-S")[0]);
  trial.rewrite("-S", (text) => isNamed ? text : text.replace(/\+f[^+]*/, ""));
  const { symbols, texts } = map.tryOut(trial);
  return texts.filter(({ text }) => /^r\d+$/.test(text)).flatMap((text, i, all) => {
    const own = symbols.slice(all[i - 1]?.symbolsBefore ?? 0, text.symbolsBefore).filter((it) =>
      it.round
    );
    const [circle] = own.sort((a, b) => radiusOf(b) - radiusOf(a));
    if (!circle) return [];
    const row = Number(text.text.slice(1));
    const parts: Thing[] = [{ bounds: padded(circle.bounds, gap / 2), round: true }];
    if (isNamed && names?.[row].trim()) {
      const at = centerOf(circle.bounds)[0], [west, east, south, north] = text.bounds;
      const width = textWidth(names[row], text.font, text.size);
      const start = west > at ? west : east < at ? east - width : at - width / 2;
      parts.push({ bounds: padded([start, start + width, south, north], gap / 2) });
    }
    return [{ row, at: centerOf(circle.bounds), radius: radiusOf(circle), parts }];
  });
}

type Place = Candidate & { at: Point };

/** A place for each ball. One stays where it is if it hides no other event. */
function placeBalls(
  map: DrawnMap,
  balls: Ball[],
  gap: number,
  reach: number,
): (Place | undefined)[] {
  const { texts, marks } = obstaclesOn(map);
  const layout = new Layout(map.outline, map.bounds, true);
  const clutter = new Density(map.bounds);
  const events = new BoxIndex<Ball>(map.bounds);
  const dotOf = ({ at }: Ball): Thing => ({ bounds: boxAt(...at, 2 * DOT, 2 * DOT), round: true });
  for (const text of texts) layout.addText(text);
  for (const { bounds } of marks) clutter.addBox(bounds, 4);
  for (const ball of balls) events.add(dotOf(ball).bounds, ball);
  const isClear = (parts: Thing[], own?: Ball) =>
    !parts.some((part) =>
      events.some(part.bounds, (it) => it !== own && overlaps(dotOf(it), part))
    );

  function* choices(ball: Ball): Generator<Place[]> {
    const { at: [x, y], radius, parts } = ball;
    if (isClear(parts, ball)) yield [{ at: ball.at, parts, cost: 0 }];
    const step = Math.max(radius, 3);
    for (let near = radius + gap + 3; near <= reach; near += 4 * step) {
      yield [0, 1, 2, 3].map((i) => near + i * step).filter((it) => it <= reach).flatMap(
        (distance) => {
          const count = Math.min(72, Math.max(16, Math.round(2 * Math.PI * distance / step)));
          return Array.from({ length: count }, (_, i): Place => {
            const [dx, dy] = [Math.cos, Math.sin].map((part) =>
              distance * part(2 * Math.PI * (i + 0.5) / count)
            );
            const moved = parts.map(({ bounds, round }) => (
              {
                bounds: bounds.map((it, side) => it + (side < 2 ? dx : dy)) as Thing["bounds"],
                round,
              }
            ));
            const short = 1 - (radius + gap) / distance;
            const cost = distance / (2 * step) + clutter.meanIn(moved[0].bounds);
            return {
              at: [x + dx, y + dy],
              parts: moved,
              leader: [x, y, x + short * dx, y + short * dy],
              cost,
            };
          }).filter((it) => isClear(it.parts));
        },
      );
    }
  }
  const stays = balls.map((it) => Number(isClear(it.parts, it)));
  const order = balls.map((_, i) => i)
    .sort((a, b) => stays[b] - stays[a] || balls[b].radius - balls[a].radius || a - b);
  const chosen = layout.place(order.map((i) => () => choices(balls[i])));
  const places: (Place | undefined)[] = [];
  order.forEach((ball, i) => places[ball] = chosen[i]);
  return places;
}

/** Draws the lines, and returns the table with each ball where it is to be drawn, now the command's input. */
export function spreadBalls(
  canvas: Canvas,
  command: CallCommand<{ spread?: unknown }>,
  table: Table,
): Table {
  const { call, given } = command;
  if (!table.length) return table;
  const { pen, gap = "0.4mm", maxDistance } = fieldsOf(given.spread, {
    call,
    option: "spread",
    given,
  });
  fitRegion(
    canvas,
    command,
    () => [tableInput(Table.fromColumns(table.columns.slice(0, 2)))],
    true,
  );
  setUpMap(canvas, command);
  const map = new DrawnMap(canvas);
  const [west, east, south, north] = map.bounds;
  const reach = maxDistance === undefined
    ? Math.hypot(east - west, north - south)
    : toPoints(maxDistance);
  const balls = ballsOf(command, table, map, toPoints(gap));
  const places = placeBalls(map, balls, toPoints(gap), reach);
  const stuck = balls.filter((_, i) => !places[i]).length;
  if (stuck) {
    warnOfRoom(
      canvas,
      call,
      `Found no room for ${stuck} of ${balls.length} beachballs, which stay on their events. A smaller scale makes room`,
    );
  }
  const moved = balls.flatMap((ball, i) =>
    places[i]?.leader ? [{ ...ball, to: places[i].at }] : []
  );
  if (!moved.length) return table;

  const ink = inkOf(canvas, pen);
  const lines = moved.map(({ at, to }) => [map.onSheet(at), map.onSheet(to)]);
  canvas.run(
    map.sheet("plot").set("-W", opt.word(pen) ?? `0.3p,${ink}`).input(tableInput(pathTable(lines))),
  );
  const dots = tableInput(new Table(lines.map(([at]) => at)));
  canvas.run(map.sheet("plot").set("-S", `c${2 * DOT}p`).set("-G", ink).input(dots));

  const found = map.invert(moved.map(({ to }) => to));
  const columns = table.columns.map((column, axis): Column => {
    if (axis > 1 || column.kind !== "number") return column;
    const values = Float64Array.from(column.values);
    moved.forEach(({ row }, i) => values[row] = found[i][axis]);
    return { ...column, values };
  });
  const spread = Table.fromColumns(columns);
  command.delete("").input(...inputsOf(call, spread, { asFile: true }));
  return spread;
}
