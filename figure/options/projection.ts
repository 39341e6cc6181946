/** Map projections: GMT's strings, objects with named parameters, and `"auto"`. */
import { parseProjection } from "../gmt/mod.ts";
import { didYouMean, listed } from "../system/describe.ts";
import { own, word } from "./kinds.ts";
import { canBeGeographic, chooseProjection } from "./projection_auto.ts";
import { KINDS, WIDTH } from "./projection_spell.ts";
import type { AutoProjection, NamedProjection } from "./projection_types.ts";
import {
  type Extent,
  type Given,
  isPlain,
  type Place,
  type Rule,
  wrongCall,
  wrongValue,
} from "./rule.ts";
import { renderFields } from "./structured.ts";

/**
 * A projection by name, such as `{ name: "robinson", centralMeridian: 150, width: "9c" }`; `"auto"`
 * for one that suits the region; or a string in the syntax of GMT's `-J`, such as `"N150/9c"`.
 */
export type Projection =
  | NamedProjection
  | AutoProjection
  | "auto"
  | (string & Record<never, never>);

const NAMES = ["auto", ...Object.keys(KINDS)];
const AUTO = { name: own("a name"), width: WIDTH };

function automatic(width: AutoProjection["width"], extent: Extent): NamedProjection {
  const chosen = chooseProjection(extent.limits, { geographic: extent.geographic, width });
  if (chosen.name !== "cartesian" || !extent.times) return chosen;
  const [xType, yType] = extent.times.map((time) => time ? "time" as const : undefined);
  return { ...chosen, xType, yType };
}

/** The text of `-J`. `find` is called only if the region matters. */
function projectionText(fields: Given, place: Place, find: () => Extent | undefined): string {
  const { call, option } = place;
  let extent: Extent | undefined;
  if (fields.name === "auto") {
    const { width } = renderFields(AUTO, {}, fields, place).given as Partial<AutoProjection>;
    extent = find();
    if (!extent) throw wrongCall(call, `the projection "auto" needs "region"`);
    fields = { ...automatic(width, extent) };
  }
  const kind = KINDS[fields.name as string];
  return kind.spell(renderFields(kind.rules, kind.limits, fields, place).given as never, {
    limits(field) {
      extent ??= find();
      if (extent && !extent.times && canBeGeographic(extent.limits)) return extent.limits;
      throw wrongCall(
        call,
        `it needs "${option}.${field}", or a "region" in degrees to take it from`,
      );
    },
    refuse(field, value, expected) {
      throw wrongValue({ call, option: `${option}.${field}` }, value, expected);
    },
  });
}

/** The fields of a named projection. No string of GMT's is a name alone, so that is one too. */
function fieldsOf(value: unknown): Given | undefined {
  return NAMES.includes(value as string) ? { name: value } : isPlain(value) ? value : undefined;
}

/** A `Projection`. */
export function projection(flag: string): Rule {
  return {
    flag,
    expected: 'a projection such as "M15c", "auto" or { name: "mercator", width: "15c" }',
    render(value, place) {
      const fields = fieldsOf(value);
      if (!fields) return typeof value === "string" ? word(value) : undefined;
      if (NAMES.includes(fields.name as string)) return "";
      const hint = didYouMean(String(fields.name), NAMES);
      const where = { call: place.call, option: `${place.option}.name` };
      throw wrongValue(where, fields.name, hint ? "a projection's name" : listed(NAMES), hint);
    },
    typed([text], value, place) {
      const fields = fieldsOf(value);
      if (!fields) return { shared: { projection: parseProjection(text) } };
      const sized = [fields.width, fields.height, fields.scale].some((size) => size || size === 0);
      return {
        projectionFor: (extent, inPanel) =>
          projectionText(inPanel && !sized ? { ...fields, width: "?" } : fields, place, extent),
      };
    },
  };
}
