/** The labels of the four points of a compass, as both kinds of rose take them. */
import * as opt from "../../../options/mod.ts";
import { literal, protect } from "../../../text/mod.ts";

/** `true`, four labels, or GMT's one string with commas between them. */
export function compassLabels(flag: string): opt.Rule {
  return opt.orTrue({
    flag,
    expected: "a list of 4 labels: west, east, south and north",
    render(given) {
      const items = typeof given === "string" ? given.split(",") : given;
      if (!opt.isList(items) || items.length !== 4) return undefined;
      return opt.words(items)?.map((label) => protect(label).replaceAll(",", literal(","))).join();
    },
  });
}
