/** Works out which part of the globe a map shows. */
import { Table } from "../../data/table/mod.ts";
import type { Circle, MapView } from "../../geo/fit_polygon.ts";
import type { Position } from "../../geo/geometry.ts";
import { bearing, centerOfCircle, destination, near } from "../../geo/sphere.ts";
import { Command, compute, type MapState, parseAngle, parseProjection } from "../../gmt/mod.ts";
import { type ProjectionFlag, type RegionFlag, tableInput } from "../../gmt/mod.ts";
import { limitsOf, tableOutput } from "../../inputs/mod.ts";

/** The projections whose first parameter is the central meridian, opposite which lies a seam. */
const CENTERED = /^([HIJMNQRVWYBDL]|K[fs]?|Poly|Cyl_stere)$/;
/** The projections whose meridians and parallels run along the sides of the map. */
const UPRIGHT = /^([JMQXY]|Cyl_stere|)$/;
/** The horizon that each azimuthal projection has by default. */
const HORIZONS: Readonly<Record<string, number>> = { A: 90, E: 180, F: 60, G: 90, S: 90 };

/** In km. */
const EARTH_RADIUS = 6371;
const GLOBE = { south: -90, north: 90, size: 180 };

/** The numbers in a projection, without its size. */
const anglesOf = (projection?: ProjectionFlag): number[] =>
  projection?.parameters.join("/").replace(/\+[a-z].*/, "").split("/").slice(0, -1)
    .map(parseAngle) ?? [];

/** The central meridian that a projection names, if it has a seam opposite. */
export function centralMeridian(projection?: ProjectionFlag): number | undefined {
  const [lon] = anglesOf(projection);
  return CENTERED.test(projection?.code ?? "") && Number.isFinite(lon) ? lon : undefined;
}

/** The places that GMT finds at fractions of a map's width and height. */
function placesOn(region: RegionFlag, given: ProjectionFlag, fractions: number[][]): Position[] {
  const projection = parseProjection(given.text.replaceAll("?", "10"));
  const [size, places] = [tableOutput(), tableOutput()];
  const probe = () => new Command("mapproject", { region, projection }).set("-D", "c");
  compute(probe().set("-W").output(size));
  const [[width, height]] = size.value!.toRows();
  const rows = fractions.map(([x, y]) => [x * width, y * height]);
  compute(probe().set("-I").input(tableInput(new Table(rows))).output(places));
  return places.value!.toRows();
}

/** A circle round a rectangular map. */
function circleAround(region: RegionFlag, projection: ProjectionFlag): Circle {
  const sides = Array.from({ length: 9 }, (_, i) => i / 8)
    .flatMap((t) => [[t, 0], [t, 1], [0, t], [1, t]]);
  const [center, ...around] = placesOn(region, projection, [[0.5, 0.5], ...sides]);
  return { center, radius: 1.1 * Math.max(...around.map((it) => bearing(center, it)[0])) };
}

/** The two halves of a long oblique or transverse map, which meet at its centre and at its seam. */
function halvesOf(region: RegionFlag, projection: ProjectionFlag): Circle[][] {
  const upright = projection.code[0] !== "O" || /\+v/.test(projection.text);
  const fractions = [[0.25, 0.5], [0.5, 0.5], [0.75, 0.5], [0.5, 0], [0.5, 1]];
  const [before, middle, after, ...sides] = placesOn(
    region,
    projection,
    fractions.map((it) => upright ? it.toReversed() : it),
  );
  const pole = centerOfCircle([before, middle, after]);
  const distances = sides.map((place) => bearing(pole, place)[0]);
  const strip = [
    { center: pole, radius: Math.max(...distances) },
    { center: [pole[0] + 180, -pole[1]], radius: 180 - Math.min(...distances) },
  ];
  const [, azimuth] = bearing(pole, middle);
  // On a shorter map GMT's seam need not be opposite the centre, so each half ends with the map.
  const reach = 2 * Math.abs(near(bearing(pole, after)[1], azimuth) - azimuth) + 0.1;
  const hemisphere = (turn: number) => ({
    center: destination(pole, 90, azimuth + turn),
    radius: 90,
  });
  return [-1, 1].map((side) => [
    hemisphere(90 * side),
    ...reach < 179 ? [hemisphere((reach - 90) * side)] : [],
    ...strip,
  ]);
}

function azimuthalView(projection: ProjectionFlag, limits?: readonly number[]): MapView {
  const [lon, lat, horizon] = anglesOf(projection);
  if (!Number.isFinite(lon + lat)) return GLOBE;
  const altitude = parseFloat(/\+z([\d.]+)/.exec(projection.text)?.[1] ?? "");
  const radius = altitude
    ? Math.acos(EARTH_RADIUS / (EARTH_RADIUS + altitude)) * 180 / Math.PI - 0.2
    : horizon > 0 && horizon <= 180
    ? horizon
    : HORIZONS[projection.code];
  // Unless it is centred on a pole, such a map shows all that is within its horizon.
  if (Math.abs(lat) !== 90) {
    return { ...GLOBE, horizon: { center: [lon, lat], radius }, size: radius };
  }
  const [west, east, low, high] = limits ?? [0, 360, -90, 90];
  const south = lat > 0 ? Math.max(low, 90 - Math.min(radius, 179.9)) : low;
  const north = lat < 0 ? Math.min(high, Math.min(radius, 179.9) - 90) : high;
  return { sides: east - west < 360 ? [west, east] : undefined, south, north, size: north - south };
}

/** What a geographic map shows. Where its region is still to come from the data, that may be all. */
export function viewOf({ region, projection }: Pick<MapState, "region" | "projection">): MapView {
  const code = projection?.code ?? "";
  const center = centralMeridian(projection);
  const seam: MapView["sides"] = center === undefined ? undefined : [center - 180, center + 180];
  if (!region || region.fromData) {
    return code in HORIZONS ? azimuthalView(projection!) : GLOBE;
  }
  const rectangular = region.corners || /\+u|\d[efkMnu]$/.test(region.text) || code[0] === "O";
  const allRound = !!region.limits && region.limits[1] - region.limits[0] >= 360;
  // The latitudes of a global transverse Mercator map count from its central meridian.
  if (rectangular && !UPRIGHT.test(code) || allRound && code === "T") {
    const horizon = circleAround(region, projection!);
    if (/^(O.?|[TCU])$/.test(code) && !(horizon.radius < 85)) {
      return { ...GLOBE, parts: halvesOf(region, projection!) };
    }
    return horizon.radius < 150
      ? { ...GLOBE, sides: seam, horizon, size: horizon.radius }
      : { ...GLOBE, sides: seam };
  }
  const [west, given, south, north] = region.limits ?? limitsOf(region);
  const east = given > west ? given : given + 360;
  if (code in HORIZONS) return azimuthalView(projection!, [west, east, south, north]);
  const whole = east - west >= 360;
  const size = Math.min(180, Math.max(east - west, north - south));
  return { sides: whole && seam || [west, Math.min(east, west + 360)], south, north, size };
}
