/** Columns that are named like longitude and latitude are used as such, wherever they stand. */
import { Table } from "../data/table/mod.ts";
import { readsPositions } from "../gmt/quirks/modules.ts";
import type { CallCommand } from "./call_command.ts";

/** A word, in lower case, that names a longitude. */
export const LONGITUDE: RegExp =
  /^((ev|st)lo|[a-z]?(lon|lng)(dd|deg)?|longs?|lons|\w*longitud\w*|langengrad|laengengrad|lengtegraad|долгота|経度|经度|경도)$/;
/** A word, in lower case, that names a latitude. */
export const LATITUDE: RegExp =
  /^((ev|st)la|[cxy]?lat(dd|deg)?|lats|\w*latitud\w*|breitengrad|breite|breedtegraad|широта|緯度|纬度|위도)$/;
const DOUBT = /^(err|error|unc|uncertainty|sigma|sd|std|delta|diff)$/;
const PLANE = /^(x|y|easting|northing)$/;

function isNamed(name: string, pattern: RegExp): boolean {
  const words = name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase().normalize("NFD")
    .replaceAll("\u0308", "").normalize().split(/[^\p{L}]+/u);
  return words.some((it) => pattern.test(it)) && !words.some((it) => DOUBT.test(it));
}

/** Where longitude and latitude stand among some names, if the call is to take them out of turn. */
export function lonLatAmong<Options>(
  command: CallCommand<Options>,
  names: readonly string[],
): [lon: number, lat: number] | undefined {
  if (command.incols || !readsPositions(command)) return undefined;
  const [lon, lat] = [LONGITUDE, LATITUDE].map((it) =>
    names.findIndex((name) => isNamed(name, it))
  );
  if (lon < 0 || lat < 0 || lon === lat || lon === 0 && lat === 1) return undefined;
  if (lon === 1 && lat === 0) return [lon, lat];
  // Further along, they may only be notes on the rows of a graph, or of projected positions.
  const map = command.map?.();
  const isGraph = map?.projection && !map.geographic;
  const isPlane = !map?.geographic && names.slice(0, 2).every((name) => isNamed(name, PLANE));
  return isGraph || isPlane ? undefined : [lon, lat];
}

/** The table with its longitude and latitude first, then the columns after them, then those before. */
export function lonLatFirst<Options>(command: CallCommand<Options>, table: Table): Table {
  const found = lonLatAmong(command, table.names);
  const { columns } = table;
  if (!found || found.some((i) => columns[i].kind !== "number")) return table;
  const start = Math.min(...found);
  const pair = found.map((i) => columns[i]);
  // Text goes to GMT last wherever it stands, and keeps its place in a result.
  const numbers = columns.filter(({ kind }) => kind !== "text");
  if (pair.every((column, i) => column === numbers[i])) return table;
  const rest = [...columns.slice(start), ...columns.slice(0, start)].filter((it) =>
    !pair.includes(it)
  );
  return Table.fromColumns([...pair, ...rest], table.segments);
}
