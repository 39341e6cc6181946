/** Map projections. */
import { word } from "./kinds.ts";
import type { Rule } from "./rule.ts";

/** A projection in the syntax of GMT's `-J`. */
export type Projection = string;

/** A `Projection`. */
export function projection(flag: string): Rule {
  return {
    flag,
    expected: 'a projection such as "M15c"',
    render: (given) => typeof given === "string" ? word(given) : undefined,
  };
}
