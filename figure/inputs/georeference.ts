/** Carries the CRS and the classes of a command's grids over to the grid that it makes. */
import { warn } from "../../ffi/warnings.ts";
import { crsLabel, isLonLat, sameCrs } from "../geo/crs.ts";
import type { Georeference } from "../geo/placed.ts";
import type { Command, Operand, RegionFlag } from "../gmt/mod.ts";

/** The modules whose result has the x and y of their grids. */
const KEEP_PLACE =
  /^(dimfilter|grd(blend|clip|convert|cut|fft|fill|filter|gradient|histeq|math|paste|sample|trend))$/;
/** Those whose result has no values but their grids'. For classes they take the nearest. */
const KEEP_VALUES = /^grd(convert|cut|paste|project|sample)$/;

const known = new WeakMap<Operand | RegionFlag, Georeference>();

/** Notes what travels with an input, or with a region that is a grid's. */
export function carrying<Key extends Operand | RegionFlag>(key: Key, from: Georeference): Key {
  known.set(key, { crs: from.crs, classes: from.classes, warped: from.warped });
  return key;
}

/** What travels with some inputs. Grids in different CRSs are warned of, as GMT takes them for one. */
export function georeferenceOf(
  call: string,
  inputs: readonly (Operand | RegionFlag)[],
): Georeference {
  const all = inputs.flatMap((input) => known.get(input) ?? []);
  const [crs, ...others] = all.flatMap(({ crs }) => crs ?? []);
  const odd = others.find((it) => !(isLonLat(it) && isLonLat(crs)) && !sameCrs(it, crs));
  if (odd) {
    const both = `${crsLabel(crs)} and ${crsLabel(odd)}`;
    warn(call, `The grids are in ${both}, and are used as they are. toCrs puts one in the other's`);
  }
  return { ...all[0], crs };
}

/** What travels with a command's result. */
export function resultGeoreference(command: Command): Georeference {
  const { module, region, projection } = command;
  const own = georeferenceOf(module, command.operands());
  const classes = KEEP_VALUES.test(module) ? own.classes : undefined;
  if (module === "grdproject") {
    const code = !command.has("-I") && /^(?:epsg:)?(\d+)$/i.exec(projection?.text ?? "")?.[1];
    const inMetres = !["-C", "-F", "-M"].some((flag) => command.has(flag));
    return { crs: code && inMetres ? `EPSG:${code}` : undefined, classes };
  }
  const crs = KEEP_PLACE.test(module) && own.crs || region && known.get(region)?.crs;
  return { crs, classes, warped: own.warped };
}
