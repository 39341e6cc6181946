import { toColumn } from "../../data/table/mod.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Fill, MapOptions, Pen, Time } from "../../options/mod.ts";
import { plot } from "../marks/plot.ts";
import { gmtDrawsNight, nightOf, sunAt } from "./helpers/night.ts";

/**
 * The options of {@linkcode Figure.solar}.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * fig.coast({ region: "d", projection: "N12c", land: "tan", frame: true });
 * fig.solar({ terminatorDatetime: "2024-06-20T20:51:00Z", fill: "navy@70" });
 * ```
 */
export interface SolarOptions extends MapOptions {
  /**
   * Which line to draw: sunset (`"day_night"`, the default), or the end of the civil, nautical or
   * astronomical twilight, when the sun is 6°, 12° or 18° below the horizon.
   */
  terminator?: "day_night" | "dayNight" | "civil" | "nautical" | "astronomical";
  /** The moment. A string or date-time with no offset is in UTC. The default is now. */
  terminatorDatetime?: Time | string;
  /** What to fill the dark side with, such as `"navy@70"`. */
  fill?: Fill;
  /** The pen of the line. */
  pen?: Pen | boolean;
}

/** A moment as GMT takes it. It would drop an offset, but has a modifier for whole hours. */
function moment(value: unknown): string | undefined {
  if (typeof value !== "string") return opt.isTime(value) ? opt.word(value) : undefined;
  const { kind, values } = toColumn([value], "terminatorDatetime");
  if (kind !== "time") return undefined;
  const hours = Number(/:[\d.]+ ?([+-]\d\d)(:?00)?$/.exec(value)?.[1] ?? 0);
  return opt.word(new Date(values[0] + hours * 3_600_000))?.concat(hours ? `+z${hours}` : "");
}

const SOLAR = opt.declare<SolarOptions>("solar", {
  ...opt.MAP,
  terminator: opt.choice("-T", {
    day_night: "d",
    dayNight: "d",
    civil: "c",
    nautical: "n",
    astronomical: "a",
  }),
  terminatorDatetime: {
    flag: "-T+d",
    expected: 'a Date, or a time such as "2024-06-20T20:51:00Z"',
    render: moment,
  },
  fill: opt.fill("-G"),
  pen: opt.orTrue(opt.pen("-W")),
}, { defaults: { terminator: "day_night" } });

/** How many degrees the sun is below the horizon on each line, by GMT's letter. Air lifts it at sunset. */
const DEPTHS: Readonly<Record<string, number>> = { d: 0.833, c: 6, n: 12, a: 18 };

export function solar(canvas: Canvas, options?: SolarOptions): void {
  const command = commandFor(SOLAR, options, canvas);
  const { terminator, terminatorDatetime, fill, pen, ...others } = command.given;
  const map = canvas.map(command);
  const sun = sunAt(terminatorDatetime === undefined ? "" : `+d${moment(terminatorDatetime)}`);
  const depth = DEPTHS[terminator![0]];
  if (!map.region || gmtDrawsNight(sun, depth, fill !== undefined, map)) return canvas.run(command);
  const { line, ring } = nightOf(sun, depth);
  const { region, projection, panel, frame, ...look } = others;
  canvas.atomically(() => {
    const start = { region, projection, panel, frame, ...look, coltypes: "g" };
    if (fill !== undefined) {
      plot(canvas, { ...start, data: { type: "Polygon", coordinates: [ring] }, fill });
    }
    if (fill !== undefined && pen === undefined) return;
    plot(canvas, {
      ...fill === undefined ? start : look,
      data: { type: "LineString", coordinates: line },
      pen,
    });
  });
}
