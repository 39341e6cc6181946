import { toColumn } from "../../data/table/mod.ts";
import type { Canvas } from "../../gmt/mod.ts";
import { commandFor } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import type { Fill, MapOptions, Pen, Time } from "../../options/mod.ts";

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

export function solar(canvas: Canvas, options?: SolarOptions): void {
  canvas.run(commandFor(SOLAR, options, canvas));
}
