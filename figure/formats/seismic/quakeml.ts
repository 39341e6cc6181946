/** Reads QuakeML: a row for each event, from its preferred origin, magnitude and mechanism. */
import { show } from "../../system/describe.ts";
import { GMTDataError } from "../../system/errors.ts";
import type { TypedEntry } from "../columns/from_memory.ts";
import { parsePlain } from "../columns/parse_number.ts";
import { parseTime } from "../columns/parse_time.ts";
import { walkXml } from "../xml.ts";
import { tensorOfAxes, tensorOfPlane } from "./double_couple.ts";
import { type Mechanism, momentMagnitude, type Quake, quakeEntries } from "./events.ts";

/** Whether text starts as a QuakeML file does. */
export const isQuakeMl = (start: string): boolean =>
  /^\s*</.test(start) && /<(?:\w{1,20}:)?quakeml[\s>]/i.test(start);

interface Element {
  name: string;
  id?: string;
  text: string;
  children: Element[];
}

/** What makes up most of a file with phases, and is not read. */
const UNUSED = /^(?:pick|arrival|amplitude|stationMagnitude\w*|comment|creationInfo)$/;

/** The first element at a path of names. */
function at(element: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((parent, name) => parent?.children.find((it) => it.name === name), element);
}

/** The event's elements of a kind, the preferred one first. */
function ranked(event: Element, name: string): Element[] {
  const preferred = at(event, `preferred${name[0].toUpperCase()}${name.slice(1)}ID`)?.text;
  return event.children.filter((it) => it.name === name)
    .sort((a, b) => +(b.id === preferred) - +(a.id === preferred));
}

type Quantity = (element: Element | undefined, ...path: string[]) => number;

const known = (values: number[]) => values.every(Number.isFinite) && values.some((it) => it !== 0);

/** A mechanism with no tensor gets that of its double couple, so that all are drawn alike. */
function mechanismOf(focal: Element, magnitude: number, value: Quantity): Mechanism | undefined {
  const planes = ["nodalPlane1", "nodalPlane2"].flatMap((plane) =>
    ["strike", "dip", "rake"].map((angle) => value(focal, "nodalPlanes", plane, angle))
  );
  // QuakeML's newton-metres are 1e7 dyne-cm.
  let tensor = ["Mrr", "Mtt", "Mpp", "Mrt", "Mrp", "Mtp"]
    .map((name) => value(focal, "momentTensor", "tensor", name) * 1e7);
  if (!known(tensor)) {
    const [t, p] = ["tAxis", "pAxis"].map((axis) =>
      ["azimuth", "plunge"].map((angle) => value(focal, "principalAxes", axis, angle))
    );
    const [strike, dip, rake] = known(planes.slice(0, 3)) ? planes : planes.slice(3);
    const shape = known([strike, dip, rake])
      ? tensorOfPlane(strike, dip, rake)
      : tensorOfAxes(t, p);
    if (!known(shape) || !known([strike, dip, rake]) && !known([...t, ...p])) return undefined;
    const moment = value(focal, "momentTensor", "scalarMoment") * 1e7 ||
      10 ** (1.5 * magnitude + 16.1);
    tensor = shape.map((part) => part * moment);
  }
  const exponent = Math.floor(Math.log10(Math.max(...tensor.map(Math.abs))) + 1e-12);
  const scaled = tensor.map((part) => Number((part / 10 ** exponent).toFixed(12)) + 0);
  return { tensor: scaled, exponent, planes };
}

function quakeOf(event: Element, path: string): Quake & { type: string } {
  const value: Quantity = (element, ...names) => {
    const text = at(element, ...names, "value")?.text;
    if (!text) return NaN;
    const isTime = names[0] === "time";
    const parsed = isTime ? parseTime(text) : parsePlain(text);
    if (parsed !== undefined && !(isTime && Number.isNaN(parsed))) return parsed;
    throw new GMTDataError(
      `Cannot read ${JSON.stringify(path)} as QuakeML: event ${show(event.id)} has ${show(text)} ` +
        `as ${names.at(-1)}, expected a ${isTime ? "time" : "number"}`,
    );
  };
  const [[origin], [size]] = [ranked(event, "origin"), ranked(event, "magnitude")];
  const mechanisms = ranked(event, "focalMechanism");
  const moment = value(mechanisms[0], "momentTensor", "scalarMoment") * 1e7;
  const magnitude = size ? value(size, "mag") : Math.round(momentMagnitude(moment) * 100) / 100;
  const descriptions = event.children.filter(({ name }) => name === "description");
  const region = descriptions.find((it) => /region/i.test(at(it, "type")?.text ?? ""));
  return {
    longitude: value(origin, "longitude"),
    latitude: value(origin, "latitude"),
    depth: Number((value(origin, "depth") / 1000).toPrecision(15)),
    magnitude,
    time: value(origin, "time"),
    magnitudeType: size ? at(size, "type")?.text ?? "" : moment ? "Mw" : "",
    id: event.id ?? "",
    region: at(region ?? descriptions[0], "text")?.text ?? "",
    type: at(event, "type")?.text ?? "",
    mechanism: mechanisms.map((it) => mechanismOf(it, magnitude, value)).find((it) => it),
  };
}

/** The columns of a QuakeML file. Only one event at a time is held as elements. */
export function quakeMlEntries(xml: string, path: string): TypedEntry[] {
  const quakes: ReturnType<typeof quakeOf>[] = [];
  const open: Element[] = [];
  walkXml(xml, path, {
    open(name, attribute) {
      if (open.length === 0 && name !== "event") return;
      const id = open.length < 2 ? attribute("publicID")?.trim() : undefined;
      open.push({ name, id, text: "", children: [] });
    },
    close(name, text) {
      const element = open.pop();
      if (!element) return;
      element.text = text.trim();
      if (open.length === 0) quakes.push(quakeOf(element, path));
      else if (!UNUSED.test(name)) open.at(-1)!.children.push(element);
    },
  });
  return [...quakeEntries(quakes), ["type", quakes.map(({ type }) => type), "text"]];
}
