/** Reads NDK, the format of the Global CMT catalogue, which has five lines for each earthquake. */
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import type { TypedEntry } from "../columns/from_memory.ts";
import { parseTime } from "../columns/parse_time.ts";
import { momentMagnitude, type Quake, quakeEntries } from "./events.ts";

/** Whether text starts as an NDK file does. */
export const isNdk = (start: string): boolean =>
  /^\s*\S.{0,30}\d{4}\/\d\d\/\d\d .*\n\s*\S.*\n\s*CENTROID:/.test(start.slice(0, 400));

interface Line {
  number: number;
  text: string;
}

const HYPOCENTER = /(\d{4}\/\d\d\/\d\d) +(\d\d?):(\d\d?):(\d\d?\.?\d*)(.*)/;
const PLACE = /^ *(-?\d+\.\d+)(?: +|(?=-))(-?\d+\.\d+)(?: +|(?=-))(-?\d+\.\d)/;

/** Numbers that fill their fields touch, so each ends after the decimals that the format gives. */
const CENTROID = new RegExp(
  `^ *CENTROID:${[1, 1, 2, 2, 2, 2, 1].map((n) => ` *(-?\\d{0,4}\\.\\d{${n}})`).join("")}`,
);

function readQuake(lines: Line[], path: string): Quake & { hypocenter: number[] } {
  const refuse = (i: number, expected: string) =>
    new GMTDataError(
      `Cannot read ${JSON.stringify(path)} as NDK: ` +
        (lines[i] ? `line ${lines[i].number} has ${show(lines[i].text)}` : "the file ends") +
        `, expected ${expected}`,
    );
  function numbers(i: number, from: number, pattern: RegExp, count: number, what: string) {
    const found = lines[i]?.text.slice(from).match(pattern)?.map(Number) ?? [];
    if (found.length < count) throw refuse(i, what);
    return found;
  }
  const [, date, hours, minutes, seconds, rest = ""] = HYPOCENTER.exec(lines[0].text) ?? [];
  // The catalogue has times with 60 seconds.
  const time = (parseTime(date ?? "") ?? NaN) +
    Math.round(((+hours * 60 + +minutes) * 60 + +seconds) * 1000);
  const place = PLACE.exec(rest)?.slice(1).map(Number) ?? [];
  if (Number.isNaN(time) || place.length < 3 || Math.abs(place[0]) > 90) {
    throw refuse(0, "the date, time and place of a hypocentre");
  }
  const centroid = CENTROID.exec(lines[2]?.text ?? "")?.slice(1).map(Number) ??
    numbers(2, 9, /-?\d*\.\d+/g, 7, "a centroid");
  if (!lines[2].text.includes("CENTROID:") || Math.abs(centroid[2]) > 90) {
    throw refuse(2, "a centroid");
  }
  const [exponent] = numbers(3, 0, /^ *\d\d?/g, 1, "an exponent");
  const tensor = numbers(3, 2, /-?\d*\.\d{1,3}/g, 12, "six moments with their errors");
  const [moment, ...planes] = numbers(4, 3, /-?\d+(?:\.\d+)?/g, 16, "axes and planes").slice(-7);
  return {
    longitude: centroid[4],
    latitude: centroid[2],
    depth: centroid[6],
    magnitude: Math.round(momentMagnitude(moment * 10 ** exponent) * 100) / 100,
    time: time + Math.round(centroid[0] * 1000),
    magnitudeType: "Mwc",
    id: lines[1].text.trim().split(/\s/, 1)[0],
    region: lines[0].text.slice(56).trim(),
    mechanism: { tensor: tensor.filter((_, i) => i % 2 === 0), exponent, planes },
    hypocenter: [place[1], place[0], place[2], time],
  };
}

/** A row for each earthquake, at its centroid. The hypocentre is in the last columns. */
export function ndkEntries(text: string, path: string): TypedEntry[] {
  const lines = text.split("\n").map((line, i) => ({ number: i + 1, text: line.slice(0, 200) }))
    .filter((line) => line.text.trim());
  const quakes = Array.from(
    { length: Math.ceil(lines.length / 5) },
    (_, i) => readQuake(lines.slice(5 * i, 5 * i + 5), path),
  );
  return [
    ...quakeEntries(quakes),
    ...["Longitude", "Latitude", "Depth", "Time"].map((name, i): TypedEntry => [
      `hypocenter${name}`,
      Float64Array.from(quakes, ({ hypocenter }) => hypocenter[i]),
      name === "Time" ? "time" : "number",
    ]),
  ];
}
