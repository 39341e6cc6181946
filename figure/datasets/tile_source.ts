/** Where tiles come from. */
import * as opt from "../options/mod.ts";
import { didYouMean, listed } from "../system/describe.ts";
import { environment } from "../system/host.ts";

/** A server of XYZ tiles in the Web Mercator projection. */
export interface TileProvider {
  /** The address of a tile, with `{z}`, `{x}` and `{y}`, or `{-y}` if rows count from the south. */
  url: string;
  /** The least zoom that it has. The default is 0. */
  minZoom?: number;
  /** The greatest zoom that it has. The default is 22. */
  maxZoom?: number;
  /** The values for `{s}`: letters, or a list. The default is `"abc"`. */
  subdomains?: string | readonly string[];
  /** Any other field fills the placeholder of its name, such as `{apikey}`. */
  [placeholder: string]: unknown;
}

/** A `TileProvider`, the address of a tile with its placeholders, or the name of a known provider. */
export type TileSource = TileProvider | string | URL;

const carto = (style: string): TileProvider => ({
  url: `https://{s}.basemaps.cartocdn.com/${style}/{z}/{x}/{y}.png?key={apikey}`,
  maxZoom: 20,
});

const PROVIDERS: Readonly<Record<string, TileProvider>> = {
  "OpenStreetMap.HOT": {
    url: "https://{s}.tile.openstreetmap.fr/hot/{z}/{x}/{y}.png",
    maxZoom: 19,
  },
  "OpenStreetMap.Mapnik": { url: "https://tile.openstreetmap.org/{z}/{x}/{y}.png", maxZoom: 19 },
  "OpenTopoMap": { url: "https://{s}.tile.opentopomap.org/{z}/{x}/{y}.png", maxZoom: 17 },
  "CartoDB.Positron": carto("light_all"),
  "CartoDB.DarkMatter": carto("dark_all"),
  "CartoDB.Voyager": carto("rastertiles/voyager"),
  "Esri.WorldImagery": {
    url:
      "https://server.arcgisonline.com/ArcGIS/rest/services/World_Imagery/MapServer/tile/{z}/{y}/{x}",
    maxZoom: 19,
  },
};

/** A provider, checked. */
export interface Tiles {
  minZoom: number;
  maxZoom: number;
  /** The address of one tile. */
  address(zoom: number, x: number, y: number): string;
  /** The same without what the provider's fields fill in and without its query, which may be keys. */
  label(zoom: number, x: number, y: number): string;
}

/** What xyzservices, where providers are often copied from, has in place of a key. */
const NO_KEY = /^\s*$|^<insert your/;

/**
 * A provider with its key. Without one, CARTO stamps "API KEY REQUIRED" across each tile and still
 * answers 200, so nothing later could tell.
 */
function withKey(call: string, provider: TileProvider, apiKey?: string): TileProvider {
  const url = String(provider.url);
  // The key in the environment must go to no other host, whatever is put in place of {s}.
  const isCarto = /^https?:\/\/(\{s\}\.|\w+\.)?basemaps\.cartocdn\.com\//i.test(url) &&
    Array.from(provider.subdomains ?? "").every((it) => /^\w+$/.test(it));
  const field = /\{(api_?key|key|access_?token)\}/i.exec(url)?.[1];
  if (!field && (!isCarto || /[?&]key=[^&]/.test(url))) {
    if (apiKey === undefined) return provider;
    throw opt.wrongCall(call, '"apiKey" needs a "source" whose address has {apikey}');
  }
  const key = [apiKey, field && provider[field], isCarto ? environment("CARTO_API_KEY") : ""]
    .find((it) => !NO_KEY.test(String(it ?? "")));
  if (key === undefined) {
    if (!isCarto && provider[field!] === undefined) return provider;
    throw opt.wrongCall(
      call,
      isCarto
        ? 'CARTO stamps "API KEY REQUIRED" on its tiles without a key. Get a free one at ' +
          'https://carto.com/basemaps/apikey, and give it as "apiKey" or in CARTO_API_KEY'
        : 'the "source" has no key yet. Give yours as "apiKey"',
    );
  }
  // A provider's own field is filled in as it stands, like any other.
  const value = field && key === provider[field] ? key : encodeURIComponent(String(key));
  if (field) return { ...provider, [field]: value };
  const rest = url.replace(/[?&]key=$|(?<=[?&])key=&/, "");
  return { ...provider, url: `${rest}${rest.includes("?") ? "&" : "?"}key=${value}` };
}

/** Checks the options `source` and `apiKey`. */
export function tilesOf(
  call: string,
  source: TileSource = "OpenStreetMap.HOT",
  apiKey?: string,
): Tiles {
  const given = source instanceof URL ? source.href.replace(/%7B([\w-]+)%7D/gi, "{$1}") : source;
  const named = typeof given !== "string"
    ? given
    : Object.hasOwn(PROVIDERS, given)
    ? PROVIDERS[given]
    : { url: given };
  const open = String(named.url).replace(/\?.*/s, "").replace(/\/\/[^/]*@/, "//");
  const refuse = (expected: string, hint?: string) =>
    opt.wrongValue({ call, option: "source" }, open, expected, hint);
  const parts = [/^(https?|file):\/\//, /\{z\}/, /\{x\}/, /\{-?y\}/];
  if (!parts.every((it) => it.test(String(named.url)))) {
    const names = Object.keys(PROVIDERS);
    throw refuse(`an address with {z}, {x} and {y}, or ${listed(names)}`, didYouMean(open, names));
  }
  const provider = withKey(call, named, apiKey);
  const url = String(provider.url);
  const { subdomains = "abc" } = provider;
  const fill = (text: string, fields: object, z: number, x: number, y: number) => {
    const s = subdomains[(x + y) % subdomains.length];
    const values: Record<string, unknown> = { r: "", ...fields, s, z, x, y, "-y": 2 ** z - 1 - y };
    return text.replace(/\{([\w-]+)\}/g, (whole, name) => String(values[name] ?? whole));
  };
  const first = fill(url, provider, 0, 0, 0);
  const unfilled = /\{[\w-]+\}/.exec(first);
  if (unfilled) throw refuse(`a TileProvider with a field for ${unfilled[0]}`);
  if (!URL.canParse(first)) throw refuse("a valid address");
  const minZoom = Number(provider.minZoom ?? provider.min_zoom ?? 0);
  const maxZoom = Number(provider.maxZoom ?? provider.max_zoom ?? 22);
  if (
    ![minZoom, maxZoom].every(Number.isInteger) || minZoom < 0 || minZoom > maxZoom || maxZoom > 30
  ) {
    throw refuse("a minZoom and a maxZoom in order, from 0 to 30");
  }
  return {
    minZoom,
    maxZoom,
    address: (z, x, y) => fill(url, provider, z, x, y),
    label: (z, x, y) => fill(open, {}, z, x, y),
  };
}
