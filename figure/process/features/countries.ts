import { type Features, featuresFrom } from "../../data/features/features.ts";
import type { Table } from "../../data/table/mod.ts";
import { WGS84 } from "../../geo/crs.ts";
import { boundsOfPath, closed, encloses, type Geometry, type Path } from "../../geo/geometry.ts";
import { simplifiedIndices } from "../../geo/simplify.ts";
import { near } from "../../geo/sphere.ts";
import { Command, compute, textOutput } from "../../gmt/mod.ts";
import { tableOutput } from "../../inputs/mod.ts";
import * as opt from "../../options/mod.ts";
import { rangeOf } from "../../system/range.ts";
import { iso3Of } from "./helpers/iso_codes.ts";

/** The options of {@linkcode countries}. */
export interface CountriesOptions {
  /**
   * How closely the outlines follow the chart: within 25 km (`"crude"`), 5 km (`"low"`), 1 km
   * (`"intermediate"`, the default) or 200 m (`"high"`). Small countries keep more detail. `"full"`
   * has nine million points.
   */
  resolution?: "crude" | "low" | "intermediate" | "high" | "full";
}

const KILOMETRES = { crude: 25, low: 5, intermediate: 1, high: 0.2, full: 0 };

const COUNTRIES = opt.declare<CountriesOptions>("countries", {
  resolution: opt.own(
    '"crude", "low", "intermediate", "high" or "full"',
    (it) => typeof it === "string" && Object.hasOwn(KILOMETRES, it),
  ),
});

const CONTINENTS: Readonly<Record<string, string>> = {
  AF: "Africa",
  AN: "Antarctica",
  AS: "Asia",
  EU: "Europe",
  NA: "North America",
  OC: "Oceania",
  SA: "South America",
};

/** The rows of one ring of the chart. */
interface Outline {
  rows: [start: number, end: number];
  hole: boolean;
}

/** The rings of each country, which GMT gives one after another, each numbered from 0. */
function byCountry({ segments, length }: Table): Map<string, Outline[]> {
  const all = new Map<string, Outline[]>();
  segments.forEach(({ start, header }, i) => {
    const name = header.replace(/^\s*(?:-\w+\s+)*|\s+Segment \d+.*$/g, "");
    if (!all.has(name)) all.set(name, []);
    const rows: Outline["rows"] = [start, segments[i + 1]?.start ?? length];
    all.get(name)!.push({ rows, hole: header.includes("-Ph") });
  });
  return all;
}

function geometryOf(chart: Table, outlines: Outline[], kilometres: number): Geometry | null {
  if (!outlines.length) return null;
  const [x, y] = [chart.numbers(0), chart.numbers(1)];
  function ringOf({ rows }: Outline, tolerance: number): Path {
    const squeeze = Math.max(0.2, Math.cos(y[rows[0]] * Math.PI / 180));
    return closed(simplifiedIndices(x, y, rows, tolerance, squeeze).map((i) => [x[i], y[i]]));
  }
  const size = ({ rows }: Outline) => rows[1] - rows[0];
  const main = outlines.reduce((a, b) => size(b) > size(a) ? b : a);
  const [south, north] = rangeOf(y.subarray(...main.rows));
  const height = north - south;
  const tolerance = kilometres * Math.min(1 / 111, height / 200);
  // The chart counts from 0 to 360. A country's islands stay beside its mainland, even beyond 180.
  const [west, east] = boundsOfPath(ringOf(main, height / 20));
  const middle = east - west > 350 ? 0 : near((west + east) / 2, 0);
  const polygons: Path[][] = [];
  for (const outline of outlines.toSorted((a, b) => +a.hole - +b.hole)) {
    const ring = ringOf(outline, tolerance).map(([lon, lat]) => [near(lon, middle), lat]);
    if (ring.length < 4) continue;
    if (!outline.hole) polygons.push([ring]);
    else polygons.find(([outer]) => encloses(outer, ring[0]))?.push(ring);
  }
  return { type: "MultiPolygon", coordinates: polygons };
}

/** The codes and names of a continent's countries. */
function countriesOf(code: string): Record<"iso2" | "iso3" | "name" | "continent", string>[] {
  const list = textOutput();
  compute(new Command("coast").set("-E", `=${code}+l`).output(list));
  return Array.from(list.value.matchAll(/^([A-Z]{2})\t(.*)/gm), ([, iso2, name]) => (
    { iso2, iso3: iso3Of(iso2), name, continent: CONTINENTS[code] }
  ));
}

function readCountries(kilometres: number): Features {
  // GMT takes long to open the chart, which is too large to hold at once. North America is half.
  const halves = [["NA"], Object.keys(CONTINENTS).filter((code) => code !== "NA")];
  const all = halves.flatMap((codes) => {
    const chart = tableOutput();
    const areas = codes.map((code) => `=${code}`).join();
    compute(new Command("coast").set("-E", areas).set("-M").output(chart));
    const outlines = byCountry(chart.value!);
    return codes.flatMap(countriesOf).map((country) => ({
      ...country,
      geometry: geometryOf(chart.value!, outlines.get(country.name) ?? [], kilometres),
    }));
  }).sort((a, b) => a.iso2 < b.iso2 ? -1 : 1);
  const fields = (["iso2", "iso3", "name", "continent"] as const)
    .map((name) => ({ name, kind: "text" as const, values: all.map((it) => it[name]) }));
  return featuresFrom({ geometries: all.map(({ geometry }) => geometry), fields, crs: WGS84 });
}

const loaded = new Map<number, Features>();

/**
 * The countries of the Digital Chart of the World, which comes with GMT, with the columns `iso2`,
 * `iso3`, `name` and `continent` (such as `"Africa"` or `"South America"`).
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * const people = { iso3: ["KEN", "TZA", "UGA"], millions: [55, 67, 49] };
 * const data = gmt.countries({ resolution: "low" }).join(people, { on: "iso3", how: "inner" });
 * using fig = new gmt.Figure();
 * const cmap = gmt.makecpt({ cmap: "batlow", series: [40, 70] });
 * fig.choropleth({ data, column: "millions", cmap, pen: "0.5p", projection: "M8c", frame: true });
 * ```
 */
export function countries(options: CountriesOptions = {}): Features {
  const { resolution = "intermediate" } = COUNTRIES.parse(options).given;
  const kilometres = KILOMETRES[resolution];
  const features = loaded.get(kilometres) ?? readCountries(kilometres);
  if (kilometres) loaded.set(kilometres, features);
  return features;
}
