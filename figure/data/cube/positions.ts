/** Positions that may differ from time to time, or from file to file. */
import { warn } from "../../../ffi/warnings.ts";
import type { Field, Positions } from "../../formats/cf/field.ts";
import { take } from "../../formats/cf/lazy_array.ts";

/** Whether two sets of positions of one shape agree at their first, middle and last nodes. */
export function samePositions(a: Positions, b: Positions): boolean {
  return [0, 0.5, 1].every((part) => {
    const start = a.lon.shape.map((length) => Math.floor(part * (length - 1)));
    const node = { start, count: start.map(() => 1) };
    return (["lon", "lat"] as const)
      .every((key) => !(Math.abs(a[key].read(node)[0] - b[key].read(node)[0]) > 1e-4));
  });
}

/** Positions at the start of a dimension along which they should only repeat, as WRF's do in time. */
export function firstPositions({ name }: Field, { lon, lat }: Positions, dim: string): Positions {
  const [first, last] = [0, lon.shape[lon.dims.indexOf(dim)] - 1]
    .map((index) => ({ lon: take(lon, dim, index), lat: take(lat, dim, index) }));
  if (!samePositions(first, last)) {
    warn(name, `The grid moves along "${dim}". Its nodes are taken to stay where they first were`);
  }
  return first;
}
