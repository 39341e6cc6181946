/** What a region and a projection may be. See the quirk `impossibleMapHangs`. */
import { POINTS } from "../../../style/length.ts";
import { METRES_PER_DEGREE } from "../../flags/distance.ts";
import { parseAngle } from "../../flags/region.ts";
import { type Review, SECONDS, stem } from "./review.ts";

/** The least length on a page, in cm. */
const SHORTEST = 1e-3;
/** The greatest. */
export const LONGEST = 1e4;

/** A length such as `2i`, in cm, with its sign. */
export function centimetres(text = ""): number {
  const [, size, unit = "c"] = /^([-+]?[\d.]+(?:e[-+]?\d+)?)([cip])?/.exec(text) ?? [];
  return Number(size) * POINTS[unit as "c"] / POINTS.c;
}

/** Checks the sides of the region. */
export function checkRegion(review: Review): void {
  const { region, projection, command } = review;
  if (!region || !command.uses("region", "projection")) return;
  const refuse = (expected: string) => review.wrong("-R", region.text, expected);
  if (/(^|\/)[-+]?(nan|inf(inity)?)(\/|\+|$)/i.test(region.text)) throw refuse("finite limits");
  if (region.fromData && /^(clip|mask)$/.test(review.module)) throw refuse("its limits");
  const isMap = projection?.isMap &&
    !(command.has("-I") && /project$/.test(review.module));
  if (isMap && region.times.includes(true)) throw refuse("longitudes and latitudes, on a map");
  if (!/\//.test(region.text) || region.file || /\+u/.test(region.text)) return;
  const geographic = isMap || region.geographic || command.onGlobe ||
    command.coltypes?.some((it) => it.kind === "geographic");
  for (const axis of [0, 1] as const) {
    const [least, most] = review.range(axis);
    const [span, size] = [Math.abs(most - least), Math.max(Math.abs(least), Math.abs(most))];
    // Where north is not always up, either corner may be the further south.
    const turns = isMap && region.corners && !/^([HIJKMNQRVWY]|Cyl)/.test(projection!.code);
    if (least > most && !turns && !(geographic && !axis)) {
      throw refuse(`${axis ? "south" : "west"} to be less than ${axis ? "north" : "east"}`);
    }
    if (span && span < (isMap ? 1e-7 : 1e-11 * size)) throw refuse("limits that are further apart");
    const isTime = projection?.code === "X" && /t$/i.test(projection.parameters[axis] ?? "");
    if (isTime && size * review.timeUnit > 1e5 * SECONDS.y) {
      throw refuse("times within 100,000 years");
    }
    // PROJ's projections may have a region in metres, and GMT bears a little rounding at a pole.
    if (isMap && projection!.code !== "proj" && size > (axis ? 91 : 720)) {
      throw refuse(
        axis ? "latitudes from -90 to 90, on a map" : "longitudes from -720 to 720, on a map",
      );
    }
  }
}

/** About how wide the map is, in cm, from the size or the scale of a projection along one axis. */
function extent(review: Review, text: string, axis: 0 | 1 | 2, isScale: boolean): number {
  const { isMap } = review.projection ?? {};
  const [, ratio] = /^-?1:(.*)/.exec(text) ?? [];
  if (ratio) {
    return review.span(axis) * (isMap && axis < 2 ? METRES_PER_DEGREE : 1) * 100 /
      parseFloat(ratio);
  }
  // The scale of an axis of logarithms or powers is not that of its values.
  if (isScale && /[cip\d](l|p[\d.]+)$/.test(text)) return NaN;
  return centimetres(text) * (isScale ? review.span(axis) : 1);
}

/** About how wide the map that a command draws on is, in cm. NaN if that is not known. */
export function widthOf(review: Review): number {
  const { text = "", parameters = [], isMap } = review.projection ?? {};
  return Math.abs(
    extent(review, stem(parameters.at(isMap ? -1 : 0) ?? ""), 0, /^[a-z]/.test(text)),
  );
}

/** Checks the angles of the projection, and that the map has a size that a page can have. */
export function checkProjection(review: Review): void {
  const { projection, command, map } = review;
  if (!projection || !command.uses("region", "projection")) return;
  const { text, code, parameters, isMap } = projection;
  const refuse = (expected: string) => review.wrong("-J", text, expected);
  if (/nan|inf/i.test(text.replace(/wintri|vandg/i, ""))) throw refuse("finite numbers");
  if (code === "proj") return;
  const isScale = /^[a-z]/.test(text);
  // A scale may be a radius and a latitude, and the old form of a perspective view has a height.
  const angles = isMap && parameters.length < 7 ? parameters.slice(0, -1).map(parseAngle) : [];
  if (angles.some((it) => Math.abs(it) > 720)) throw refuse("angles from -720 to 720");
  if (/^[BDL]$/.test(code) && angles.length === 4 && Math.abs(angles[2] + angles[3]) < 1e-6) {
    throw refuse("standard parallels that do not mirror each other in the equator");
  }
  if (/^[BDL]$/.test(code) && angles.slice(1).some((it) => Math.abs(it) > 90)) {
    throw refuse("latitudes from -90 to 90");
  }
  if (!map) {
    // Off the page, a map may be as large as the globe.
    if (Math.abs(centimetres(parameters.at(-1))) > 1e12) {
      throw refuse("a size that is not past the globe's");
    }
    return;
  }
  const sizes = isMap
    ? parameters.slice(-1)
    : code === "P"
    ? parameters.slice(0, 1)
    : [parameters[0], parameters.at(-1)!];
  sizes.forEach((size, axis) => {
    const cm = Math.abs(extent(review, stem(size), code === "P" ? 1 : axis as 0 | 1, isScale));
    if (/:/.test(size) && !/^-?1:/.test(size) && !/^[AEFGS]$/.test(code)) {
      throw refuse('a scale such as "1:50000"');
    }
    const isRadius = isScale && /^[AEFGS]$/.test(code) && !size.includes(":");
    if (cm && !isRadius && (cm < SHORTEST || cm > LONGEST)) {
      throw refuse(
        `a map from ${SHORTEST} to ${LONGEST} cm across. It is about ${cm.toPrecision(2)} cm`,
      );
    }
  });
}

/** The length of the z axis, in cm. NaN if that is not known. */
export function heightOfAxis(review: Review): number {
  const [[scale], [size]] = [review.texts("-Jz"), review.texts("-JZ")];
  return Math.abs(extent(review, scale ?? size ?? "", 2, scale !== undefined));
}

/** Checks the length of the z axis. */
export function checkHeight(review: Review): void {
  const word = review.words.find((it) => /^-J[zZ]/.test(it));
  if (word && (heightOfAxis(review) > LONGEST || /nan|inf/i.test(word))) {
    throw review.wrong(word.slice(0, 3), word.slice(3), `an axis of at most ${LONGEST} cm`);
  }
}
