/** Chooses what to draw of a file of variables: a field, and one layer of it. */
import { planeOf } from "../../figure/catalogue/internals.ts";
import { listed } from "../../figure/system/describe.ts";
import * as gmt from "../../mod.ts";
import { UsageError } from "../command.ts";
import { say } from "../output.ts";
import type { Request } from "./layout.ts";
import { Call, type Plan } from "./plan.ts";
import { wordsOf } from "./text.ts";

/** The words in the names of variables that serve the others. */
const SERVES =
  /^(time|times|angle|zenith|azimuth|flags?|quality|qc|qa|mask|area|weights?|err|error|uncertainty|count|num|gw|qf|state|range|gflags|orbit|granule|pnt|scan|obscov|iobs)$/;

/** The likeliest field, and the others that are on the same nodes. */
function likeliest(variables: gmt.VariableSummary[]): gmt.VariableSummary[] {
  const plane = ({ dims }: gmt.VariableSummary) => dims.slice(-2).join();
  const serves = ({ name }: gmt.VariableSummary) =>
    wordsOf(name.replace(/.*\//, "")).some((word) => SERVES.test(word));
  const isPlane = ({ shape }: gmt.VariableSummary) => shape.filter((it) => it > 1).length > 1;
  const best = variables.find((it) => !serves(it) && isPlane(it) && it.shape.at(-1)! > 4) ??
    variables[0];
  const isRight = variables[0] && !serves(variables[0]);
  const first = isRight ? variables[0] : best;
  return variables.length
    ? [first, ...variables.filter((it) => it !== first && plane(it) === plane(first))]
    : [];
}

/** The labels that `--select` gives: `time=2020-07`, or a range as `lat=-30/30`. */
function labelsOf(texts: string | string[] = []): Record<string, gmt.LabelSelection> {
  const label = (text: string, name: string) =>
    text === "" ? null : /time/i.test(name) || Number.isNaN(Number(text)) ? text : Number(text);
  return Object.fromEntries(
    [texts].flat().flatMap((text) => text.split(",")).map((pair) => {
      const [name, value, more] = pair.split("=").map((it) => it.trim());
      if (!name || !value || more !== undefined) {
        throw new UsageError(
          `Cannot use --select: got ${
            JSON.stringify(pair)
          }, expected NAME=LABEL, such as time=2020-07`,
        );
      }
      const ends = value.split("/").map((it) => label(it, name));
      return [name, (ends.length > 1 ? ends : ends[0]) as gmt.LabelSelection];
    }),
  );
}

/** A field, cut down to what one picture shows. */
export interface Field {
  cube: gmt.Cube;
  /** Its name in words, with its units. */
  label?: string;
  /** The dimensions across and up, if it is a plane. Otherwise it is rows. */
  plane?: [string, string];
  /** Whether its y is a pressure or a depth. */
  downward?: boolean;
  /** Adds the steps that read it, and gives the expression for its grid or its table. */
  read(plan: Plan): Call;
}

function labelOf({ name, attrs, units }: gmt.Cube): string | undefined {
  const words = String(attrs.long_name ?? attrs.standard_name ?? name).replace(/^z$/, "");
  const unit = units && !/^(1|-|none|unitless|dimensionless|n\/a)$/i.test(units) &&
    !words.includes(`[${units}]`);
  return (unit ? `${words} [${units}]`.trim() : words) || undefined;
}

function labelAt(cube: gmt.Cube, dim: string, index: number): string {
  const label = cube.coords[dim]?.[index] ?? index;
  return `${dim}=${
    label instanceof Date ? label.toISOString().replace(/(T00:00)?:00\.000Z$/, "") : label
  }`;
}

/** The field that the request names, or the likeliest. Of each dimension that is left open, the first layer. */
export function chooseField(request: Request, path: string, summary: gmt.FileSummary): Field {
  const labels = labelsOf(request.select);
  const fitting = summary.variables!.filter(({ dims }) =>
    Object.keys(labels).every((it) => dims.includes(it))
  );
  const alike = request.variable === undefined
    ? likeliest(fitting.length ? fitting : summary.variables!)
    : [];
  const variable = request.variable ?? alike[0]?.name;
  const whole = gmt.openCube(path, { variable });
  // No one knows a node's very place, but a level or a date that is not there is a slip.
  const isPlace = ([name, label]: [string, unknown]) =>
    /^(lon|lat|x$|y$)/i.test(name) && !Array.isArray(label);
  const [places, others] = [true, false].map((wanted) =>
    Object.entries(labels).filter((it) => isPlace(it) === wanted)
  );
  const steps: [method: "sel" | "isel", ...args: object[]][] = [];
  if (others.length) steps.push(["sel", Object.fromEntries(others)]);
  if (places.length) steps.push(["sel", Object.fromEntries(places), { method: "nearest" }]);
  const selected = steps.reduce(
    (cube, [method, ...args]) => Reflect.apply(cube[method], cube, args),
    whole,
  );

  const { plane, along, downward } = planeOf(selected);
  const open = selected.dims.filter((dim) => !along.includes(dim));
  const { layer: index } = request.read;
  const stacked = open.find((dim) => selected.shape[selected.dims.indexOf(dim)] > 1) ?? open[0];
  if (index !== undefined && (!stacked || !/^\d+$/.test(`${index}`))) {
    throw new UsageError(
      `Cannot use --layer: got ${
        JSON.stringify(index)
      }, expected the index of a time, a level or a ` +
        `band, and ${JSON.stringify(whole.name)} has (${whole.dims.join(", ")})`,
    );
  }
  const first = Object.fromEntries(
    open.map((dim) => [dim, dim === stacked ? Number(index ?? 0) : 0]),
  );
  if (open.length) steps.push(["isel", first]);
  const cube = selected.isel(first);
  const passed = open.filter((dim) => selected.shape[selected.dims.indexOf(dim)] > 1);
  const names = alike.slice(1).map(({ name }) => name);
  if (passed.length || names.length) {
    const at = passed.length
      ? ` at ${passed.map((dim) => labelAt(selected, dim, first[dim])).join(", ")}`
      : "";
    const rest = names.length > 8 ? `${names.length} others (see gmtts inspect)` : listed(names);
    const choices = [
      names.length && `--variable for ${rest}`,
      passed.length && "--select for another layer",
    ];
    say(`Drawing ${JSON.stringify(cube.name)}${at}. Use ${choices.filter(Boolean).join(", or ")}`);
  }

  function read(plan: Plan): Call {
    const isLone = summary.variables!.length === 1 && !open.length;
    if (plane && !others.length && !places.length && /^[\w./-]+$/.test(variable ?? "")) {
      const layer = open.length ? `[${Object.values(first)}]` : "";
      return new Call(
        "gmt.loadGrid",
        isLone && variable === summary.variables![0].name ? path : `${path}?${variable}${layer}`,
      );
    }
    let { name } = plan.define("cube", new Call("gmt.openCube", path, { variable }));
    steps.forEach(([method, ...args], i) => {
      name = plan.define(
        i + 1 < steps.length ? `part${i + 1}` : "field",
        new Call(`${name}.${method}`, ...args),
      ).name;
    });
    return new Call(`${name}.${plane ? "toGrid" : "toTable"}`);
  }
  return { cube, label: labelOf(cube), plane, downward, read };
}
