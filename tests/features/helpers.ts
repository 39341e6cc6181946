/** What the tests of features share. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import "../support/mod.ts";

export const file = (name: string) => `${import.meta.dirname}/files/${name}`;
export const box = (w, e, s, n) => [[w, s], [e, s], [e, n], [w, n], [w, s]];
export const polygon = (...coordinates) => ({ type: "Polygon", coordinates });
export const point = (...coordinates) => ({ type: "Point", coordinates });
export const feature = (geometry, properties = {}) => ({ type: "Feature", properties, geometry });
export const collection = (...features) => ({ type: "FeatureCollection", features });

export function refuses(use: () => unknown, message: RegExp): void {
  assert.throws(use, (error: Error) => {
    assert.ok(error instanceof gmt.GMTError, String(error));
    assert.match(error.message, message);
    return true;
  });
}

/** A geometry's type and two-dimensional positions as little-endian WKB. */
export function wkb(type: number, ...content: (number[] | { count: number } | Uint8Array)[]) {
  const count = (n: number) => [...new Uint8Array(Uint32Array.of(n).buffer)];
  const bytes = content.flatMap((it) =>
    "count" in it
      ? count(it.count)
      : Array.isArray(it)
      ? [...new Uint8Array(Float64Array.from(it).buffer)]
      : [...it]
  );
  return Uint8Array.from([1, ...count(type), ...bytes]);
}
