/** The part of the world, or of a graph, that a call works on. */
import type { Cube } from "../data/cube/mod.ts";
import { Grid } from "../data/grid.ts";
import type { Time } from "../system/time.ts";
import { shared, word, words } from "./kinds.ts";
import { isList, type Rule, wrongValue } from "./rule.ts";

export type { Time };

/**
 * `[west, east, south, north]`, with the bottom and top after them in three dimensions; a `Grid`,
 * for its extent; or a string: `"0/10/40/50"`, `"g"` (0° to 360°), `"d"` (-180° to 180°), country
 * codes such as `"JP"` or `"ES,PT+r2"`, two corners such as `"10/20/30/40+r"`, or a grid's path.
 */
export type Region = string | ArrayLike<number | string | Time> | Grid | Cube;

/** GMT ignores the offset of an ISO time, so such a time goes to it in UTC. */
function limit(item: unknown): string | undefined {
  const zoned = typeof item === "string" &&
    /^\d{4}-\d\d-\d\d[T ][\d:.]+(Z|[+-]\d\d:?\d\d)$/.test(item);
  return word(zoned ? new Date(item) : item)?.replace(/^(\d{4}-\d\d-\d\d) (?=\d)/, "$1T");
}

/** A `Region`. */
export function region(flag: string): Rule {
  return shared("region", {
    flag,
    expected: "[west, east, south, north], with or without bottom and top, or a string",
    render(given, place) {
      const limits = given instanceof Grid ? given.region : given;
      if (typeof limits === "string" && /^(global|world)$/i.test(limits)) return "d";
      if (typeof limits === "string") return limits.split("/").map(limit).join("/");
      if (!isList(limits) || limits.length !== 4 && limits.length !== 6) return undefined;
      const [, , south, north] = limits;
      if (typeof south === "number" && typeof north === "number" && south > north) {
        throw wrongValue(place, given, "[west, east, south, north] with south below north");
      }
      return words(limits, limit)?.join("/");
    },
  });
}
