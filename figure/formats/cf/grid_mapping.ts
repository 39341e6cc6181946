/** CF's grid mappings (its appendix F), as CRSs that PROJ reads. */
import type { Attributes } from "../array_source.ts";
import { numbersOf, textOf } from "./attributes.ts";

/** The CRS of a variable's x and y. */
export interface Mapping {
  /** `EPSG:code`, WKT or a PROJ string. */
  crs: string;
  /** What x and y are multiplied by, to be in the units of the CRS: 1000 for km. */
  scale: number;
  /** The attributes of the grid mapping variable, if it came from one. */
  attributes?: Attributes;
}

const ORIGIN = "lat_0=latitude_of_projection_origin lon_0=longitude_of_projection_origin";
const SCALE = "k_0=scale_factor_at_projection_origin";

/** For each mapping, PROJ's name and the attribute that gives each of its parameters. */
const PROJECTIONS: Record<string, string> = {
  albers_conical_equal_area: `aea ${ORIGIN} lat_1=standard_parallel lat_2=second_parallel`,
  azimuthal_equidistant: `aeqd ${ORIGIN}`,
  geostationary: "geos lon_0=longitude_of_projection_origin h=perspective_point_height",
  lambert_azimuthal_equal_area: `laea ${ORIGIN}`,
  lambert_conformal_conic: `lcc ${ORIGIN} lat_1=standard_parallel lat_2=second_parallel ${SCALE}`,
  lambert_cylindrical_equal_area:
    `cea lon_0=longitude_of_projection_origin lat_ts=standard_parallel ${SCALE}`,
  mercator: `merc lon_0=longitude_of_projection_origin lat_ts=standard_parallel ${SCALE}`,
  oblique_mercator: "omerc lat_0=latitude_of_projection_origin " +
    `lonc=longitude_of_projection_origin alpha=azimuth_of_central_line ${SCALE}`,
  orthographic: `ortho ${ORIGIN}`,
  polar_stereographic: `stere ${ORIGIN} lat_ts=standard_parallel ${SCALE}`,
  sinusoidal: "sinu lon_0=longitude_of_projection_origin",
  stereographic: `stere ${ORIGIN} ${SCALE}`,
  transverse_mercator: `tmerc ${ORIGIN} ${SCALE}`,
  vertical_perspective: `nsper ${ORIGIN} h=perspective_point_height`,
};

const METRES: [RegExp, number][] = [
  [/^(m|met(er|re)s?)$/i, 1],
  [/^(km|kilomet(er|re)s?)$/i, 1000],
  [/^100 ?km$/i, 100_000],
  [/^(ft|foot|feet)$/i, 0.3048],
  [/^US[_ ]survey[_ ]f(oo|ee)t$/i, 1200 / 3937],
];

/** The shape of the Earth. CF gives no default, and WGS 84 is what other readers take. */
function figureOf(number: (name: string) => number | undefined): string {
  // Some converters of GRIB give it in km.
  const metres = (length?: number) =>
    length && length > 6300 && length < 6400 ? length * 1000 : length;
  const major = metres(number("semi_major_axis") ?? number("earth_radius"));
  const [minor, flattening] = [metres(number("semi_minor_axis")), number("inverse_flattening")];
  if (!major) return "+datum=WGS84";
  if (flattening && flattening > 1) return `+a=${major} +rf=${flattening}`;
  return minor && minor !== major ? `+a=${major} +b=${minor}` : `+R=${major}`;
}

/** The PROJ string for a mapping's parameters. False origins are in the axes' units: `metres` each. */
function fromParameters(attributes: Attributes, metres: number): string | undefined {
  const name = textOf(attributes, "grid_mapping_name").toLowerCase();
  const number = (key: string): number | undefined => numbersOf(attributes, key)[0];
  const earth = figureOf(number);
  if (name === "latitude_longitude") {
    return earth === "+datum=WGS84" ? "EPSG:4326" : `+proj=longlat ${earth}`;
  }
  if (name === "rotated_latitude_longitude") {
    const [lat, lon] = ["grid_north_pole_latitude", "grid_north_pole_longitude"].map(number);
    if (lat === undefined || lon === undefined) return undefined;
    return `+proj=ob_tran +o_proj=longlat +o_lon_p=${number("north_pole_grid_longitude") ?? 0} ` +
      `+o_lat_p=${lat} +lon_0=${lon > 0 ? lon - 180 : lon + 180} ${earth}`;
  }
  const zone = number("utm_zone_number");
  if (name === "universal_transverse_mercator" && zone) {
    return `+proj=utm +zone=${Math.abs(zone)}${zone < 0 ? " +south" : ""} ${earth}`;
  }
  if (!Object.hasOwn(PROJECTIONS, name)) return undefined;
  const parallels = numbersOf(attributes, "standard_parallel");
  const derived: Record<string, number | undefined> = {
    second_parallel: parallels[1] ?? parallels[0],
    longitude_of_projection_origin: number("straight_vertical_longitude_from_pole") ??
      number("longitude_of_central_meridian"),
    latitude_of_projection_origin: name === "polar_stereographic"
      ? 90 * Math.sign(number("latitude_of_projection_origin") ?? parallels[0] ?? 1)
      : undefined,
    scale_factor_at_projection_origin: number("scale_factor_at_central_meridian"),
  };
  const [projection, ...parameters] = PROJECTIONS[name].split(" ");
  const words = parameters.flatMap((pair) => {
    const [key, attribute] = pair.split("=");
    const value = derived[attribute] ?? number(attribute);
    // A parallel of true scale leaves no room for a scale factor.
    const overruled = key === "k_0" && parallels.length && PROJECTIONS[name].includes("lat_ts");
    return value === undefined || overruled ? [] : [`+${key}=${value}`];
  });
  if (name === "geostationary") {
    const fixed = textOf(attributes, "fixed_angle_axis");
    words.push(`+sweep=${textOf(attributes, "sweep_angle_axis") || (fixed === "y" ? "x" : "y")}`);
  }
  const [east, north] = ["false_easting", "false_northing"].map((it) => (number(it) ?? 0) * metres);
  return [`+proj=${projection}`, ...words, `+x_0=${east} +y_0=${north}`, earth, "+units=m"].join(
    " ",
  );
}

/** A CRS that attributes spell out, as CF, GDAL and others name them. */
export function spelledCrs(attributes: Attributes): string | undefined {
  const keys = ["crs_wkt", "spatial_ref", "esri_pe_string", "epsg_code", "epsg", "crs"]
    .concat("proj4", "proj4text", "proj4_params", "proj4_string", "proj4string", "projection");
  for (const key of keys) {
    const text = textOf(attributes, key);
    const code = key.startsWith("epsg") ? /^(?:epsg:)?(\d{4,6})$/i : /^(?:\+init=)?epsg:(\d+)$/i;
    if (code.test(text)) return `EPSG:${code.exec(text)![1]}`;
    if (/^[A-Z_]+(CS|CRS)\s*\[/.test(text)) return text;
    const projection = /^\+/.test(text) && /\+proj=\S+\s*/.exec(text)?.[0];
    if (projection) return `${projection.trim()} ${text.replace(projection, "")}`.trim();
  }
}

/** The length of a CRS's unit in metres, if its text gives one. */
function unitOf(crs: string): number | undefined {
  if (/^PROJ/.test(crs)) {
    return Number([...crs.matchAll(/UNIT\["[^"]*",\s*([\d.e-]+)/g)].at(-1)?.[1]);
  }
  if (!crs.startsWith("+")) return undefined;
  const named =
    { km: 1000, ft: 0.3048, "us-ft": 1200 / 3937 }[/\+units=(\S+)/.exec(crs)?.[1] ?? ""];
  return named ?? Number(/\+to_meter=(\S+)/.exec(crs)?.[1] ?? 1);
}

/** The mapping that a grid mapping variable describes, for axes in `units`. */
export function mappingOf(attributes: Attributes, units: string): Mapping | undefined {
  const length = METRES.find(([name]) => name.test(units))?.[1];
  const parameters = fromParameters(attributes, length ?? 1);
  // Older versions of PROJ cannot read the WKT of a rotated pole.
  const crs = parameters?.includes("ob_tran") ? parameters : spelledCrs(attributes) ?? parameters;
  if (!crs) return undefined;
  // A satellite's axes are the angles of its scan.
  const height = numbersOf(attributes, "perspective_point_height")[0];
  const angle = /^micro/i.test(units) ? 1e-6 : /^rad/i.test(units) ? 1 : NaN;
  const metres = length ?? (height * angle || undefined);
  const scale = metres ? metres / (unitOf(crs) || (metres < 1 ? metres : 1)) : 1;
  return { crs, scale: Math.abs(scale - 1) < 1e-5 ? 1 : scale, attributes };
}
