/** Puts XYZ tiles together into one image. */
import type { RasterData } from "../../ffi/image.ts";
import { Grid } from "../data/grid.ts";
import { Image } from "../data/image.ts";
import { opaque } from "../formats/raster/image_codecs.ts";
import { engine, parseRegion } from "../gmt/mod.ts";
import { limitsOf } from "../inputs/mod.ts";
import * as opt from "../options/mod.ts";
import { GMTDataError } from "../system/errors.ts";
import { pathOf } from "../system/files.ts";
import { oneOf } from "./load.ts";
import { latitude, northing, toLonLat, WORLD } from "./mercator.ts";
import { type Fetching, fetchTile } from "./tile_fetch.ts";
import { type Tiles, tilesOf, type TileSource } from "./tile_source.ts";

/** The options of everything that fetches tiles. */
export interface TileOptions {
  /** What to cover: `[west, east, south, north]`, a `Grid`, or a string such as `"JP"`. */
  region: opt.Region;
  /** The level of detail: 0 is the world in one tile, and each step doubles it. The default suits `region`. */
  zoom?: number | "auto";
  /** Adds to the automatic zoom. Each step takes about four times the tiles. */
  zoomAdjust?: number;
  /**
   * The server: an address such as `"https://example.org/{z}/{x}/{y}.png"`, a `TileProvider`, or a
   * name such as `"OpenTopoMap"` or `"CartoDB.Positron"`. The default is `"OpenStreetMap.HOT"`.
   */
  source?: TileSource;
  /**
   * Your key for the server, which fills `{apikey}` in its address. CARTO's tiles need one, and
   * take it from the variable `CARTO_API_KEY` by default.
   */
  apiKey?: string;
  /** Whether `region` is in degrees (the default). With `false` it is in metres of Web Mercator. */
  lonlat?: boolean;
  /** The least seconds to wait before trying a tile again. */
  wait?: number;
  /** How often to try again when a server is busy or out of reach. The default is 2. */
  maxRetries?: number;
  /** The seconds that one try may take. The default is 30. */
  timeout?: number;
  /** The most tiles to fetch: more are refused before any is asked for. The default is 400. */
  maxTiles?: number;
  /** The folder in which tiles are kept for 30 days, or `false` for none. It is in GMT's cache by default. */
  cache?: opt.PathLike | boolean;
  /** HTTP headers to send, such as a `User-Agent` of your own or an `Authorization`. */
  headers?: Readonly<Record<string, string>>;
  /** Stops the fetching when it is aborted. */
  signal?: AbortSignal;
}

/** The options of {@linkcode loadTileMap}. */
export interface TileMapOptions extends TileOptions {
  /** The image's coordinates: metres of Web Mercator (the default), or longitude and latitude. */
  crs?: "EPSG:3857" | "OGC:CRS84" | "EPSG:4326";
}

function isHeaders(given: unknown): boolean {
  try {
    return opt.isPlain(given) && !!new Headers(given as Record<string, string>);
  } catch {
    return false;
  }
}

/** The rules for `TileOptions`. */
export const TILES: opt.Rules<TileOptions> = {
  ...opt.requiredCommon("region"),
  zoom: opt.either(
    opt.numeric("", { min: 0, max: 30, integer: true }),
    opt.matching("", /^auto$/, '"auto"'),
  ),
  zoomAdjust: opt.numeric("", { integer: true }),
  source: opt.own(
    "an address, a name or a TileProvider",
    (it) => opt.isPath(it) || opt.isPlain(it),
  ),
  apiKey: opt.own("a string", (it) => typeof it === "string"),
  lonlat: opt.toggle(""),
  wait: opt.numeric("", { min: 0, max: 3600 }),
  maxRetries: opt.numeric("", { min: 0, max: 100, integer: true }),
  timeout: opt.numeric("", { min: 0.001, max: 3600 }),
  maxTiles: opt.numeric("", { min: 1, integer: true }),
  cache: opt.own("the path of a folder, or false", (it) => it === true || opt.isPath(it)),
  headers: opt.own("an object of HTTP headers", isHeaders),
  signal: opt.own("an AbortSignal", (it) => it instanceof AbortSignal),
};

const USER_AGENT = "gmtts (Generic Mapping Tools for TypeScript)";
const MOST_BYTES = 1 << 30;

/** The limits of a region as numbers. GMT works out those that are not written as such. */
function numbersOf(region: opt.Region, lonlat: boolean): readonly number[] {
  if (region instanceof Grid) return region.region;
  const parsed = parseRegion(
    typeof region === "string"
      ? region
      : opt.words(Array.from(region as ArrayLike<unknown>))!.join("/"),
  );
  return lonlat ? limitsOf(parsed) : parsed.limits ?? [];
}

/** West, east, south and north in degrees, with east beyond west. */
function boundsOf(call: string, { region, lonlat = true }: TileOptions): number[] {
  const limits = numbersOf(region, lonlat);
  const [west, end, south, north] = lonlat
    ? limits
    : limits.map((it, i) => i < 2 ? 360 * it / WORLD : latitude(it));
  const east = lonlat && end < west ? end + 360 : end;
  const isOnGlobe = west < east && east - west <= 360.001 && Math.abs(west) <= 360 &&
    south >= -90 && south < north && north <= 90;
  if (isOnGlobe) return [west, east, south, north];
  const unit = lonlat ? "degrees (for metres of Web Mercator, give lonlat: false)" : "metres";
  throw opt.wrongValue({ call, option: "region" }, region, `[west, east, south, north] in ${unit}`);
}

function zoomOf(call: string, given: TileOptions, tiles: Tiles, bounds: number[]): number {
  const { minZoom, maxZoom } = tiles;
  const adjust = Number(given.zoomAdjust ?? 0);
  if (given.zoom === undefined || given.zoom === "auto") {
    // Two to four tiles along the longer side.
    const longer = Math.max(bounds[1] - bounds[0], bounds[3] - bounds[2]);
    return Math.max(minZoom, Math.min(Math.ceil(Math.log2(720 / longer)) + adjust, maxZoom));
  }
  const zoom = Number(given.zoom) + adjust;
  if (zoom >= minZoom && zoom <= maxZoom) return zoom;
  throw opt.wrongValue({ call, option: "zoom" }, zoom, `${minZoom} to ${maxZoom} for this source`);
}

/** The first column and row of the tiles that cover some bounds, and how many there are each way. */
function cover([west, east, south, north]: number[], side: number, once: boolean) {
  const column = (longitude: number) => (longitude + 180) / 360 * side;
  const row = (latitude: number) =>
    Math.max(0, Math.min(0.5 - northing(latitude) / WORLD, 1)) * side;
  // An edge that lies on a tile's edge takes no tile beyond it.
  const x = Math.floor(column(west) + 1e-6);
  const y = Math.min(Math.floor(row(north) + 1e-6), side - 1);
  const across = Math.max(1, Math.ceil(column(east) - 1e-6) - x);
  const down = Math.max(1, Math.ceil(row(south) - 1e-6) - y);
  return { x, y, across: once ? Math.min(across, side) : across, down };
}

function fetchingOf(given: TileOptions, signal: AbortSignal): Fetching {
  const { cache = true, timeout = 30, wait = 0, maxRetries = 2 } = given;
  const headers = new Headers(given.headers);
  if (!headers.has("user-agent")) headers.set("user-agent", USER_AGENT);
  return {
    cache: cache === true
      ? `${engine().home.cacheFolder}/tiles`
      : cache
      ? pathOf(cache)
      : undefined,
    headers,
    timeout: Number(timeout),
    wait: Number(wait),
    maxRetries: Number(maxRetries),
    signal: given.signal ? AbortSignal.any([given.signal, signal]) : signal,
  };
}

/** The options as read, with the two for which `false` is not the same as nothing. */
export function tileSettings(options: TileOptions, read: TileOptions): TileOptions {
  return { ...read, lonlat: options.lonlat !== false, cache: options.cache ?? undefined };
}

/** The whole tiles that cover a region, as one RGB image in Web Mercator. */
export async function mosaic(call: string, given: TileOptions): Promise<RasterData> {
  const tiles = tilesOf(call, given.source, given.apiKey);
  const bounds = boundsOf(call, given);
  const zoom = zoomOf(call, given, tiles, bounds);
  const side = 2 ** zoom;
  const { x, y, across, down } = cover(bounds, side, given.lonlat !== false);
  const { maxTiles = 400 } = given;
  if (across * down > maxTiles) {
    const why = `zoom ${zoom} takes ${across * down} tiles, expected at most ${maxTiles}`;
    throw opt.wrongCall(call, `${why}. Lower "zoom", or raise "maxTiles"`);
  }
  const stop = new AbortController();
  const how = fetchingOf(given, stop.signal);
  how.signal.throwIfAborted();
  let data: Uint8Array | undefined;
  let size = 0;
  async function place(index: number): Promise<void> {
    const [i, j] = [Math.floor(index / across), index % across];
    const at = [zoom, ((x + j) % side + side) % side, y + i] as const;
    const { width, height, data: rgba } = await fetchTile(
      tiles.address(...at),
      tiles.label(...at),
      how,
    );
    size ||= width;
    if (width !== size || height !== size) {
      throw new GMTDataError(
        `Cannot use the tile ${
          tiles.label(...at)
        }: got ${width} by ${height} pixels, expected ${size} by ${size}`,
      );
    }
    if (3 * across * down * size * size > MOST_BYTES) {
      throw opt.wrongCall(call, `the image would take more than 1 GB. Lower "zoom"`);
    }
    data ??= new Uint8Array(3 * across * down * size * size);
    const rgb = opaque(rgba, 4, 3);
    for (let row = 0; row < size; row++) {
      const line = rgb.subarray(3 * size * row, 3 * size * (row + 1));
      data.set(line, 3 * size * ((i * size + row) * across + j));
    }
  }
  // The first failure stops the rest, and none is left running.
  let next = 0;
  await Promise.all(Array.from({ length: 4 }, async () => {
    while (next < across * down && !how.signal.aborted) {
      await place(next++).catch((error) => stop.abort(error));
    }
  }));
  how.signal.throwIfAborted();
  const edge = (tile: number) => (tile / side - 0.5) * WORLD;
  return {
    region: [edge(x), edge(x + across), edge(side - y - down), edge(side - y)],
    spacing: [WORLD / side / size, WORLD / side / size],
    columns: across * size,
    rows: down * size,
    pixel: true,
    geographic: false,
    bands: 3,
    data: data!,
    epsg: 3857,
  };
}

/**
 * Fetches the XYZ tiles that cover a region, as one RGB image. It ends at the edges of the tiles.
 *
 * @example
 * ```ts ignore
 * import * as gmt from "gmtts";
 *
 * const image = await gmt.datasets.loadTileMap({ region: [103.6, 104.1, 1.2, 1.5] });
 * image.save("singapore.tif");
 * ```
 */
export async function loadTileMap(options: TileMapOptions): Promise<Image> {
  const { call, given } = opt.declare<TileMapOptions>("datasets.loadTileMap", {
    ...TILES,
    crs: oneOf("EPSG:3857", "OGC:CRS84", "EPSG:4326"),
  }).parse(options);
  const image = await mosaic(call, tileSettings(options, given));
  return Image.fromData((given.crs ?? "EPSG:3857") === "EPSG:3857" ? image : toLonLat(image));
}
