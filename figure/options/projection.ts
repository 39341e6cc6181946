/** Map projections: GMT's strings, objects with named parameters, and `"auto"`. */
import { parseProjection } from "../gmt/mod.ts";
import { checkUnits, withGmtUnits } from "../style/length.ts";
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
  | NamedProjection["name"]
  | readonly [string]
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
  const sizes = ["width", "height", "scale"].filter((it) => typeof fields[it] === "string");
  for (const size of sizes) fields = { ...fields, [size]: withGmtUnits(fields[size] as string) };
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

/** The names of PROJ's projections that GMT takes in place of its own letters. */
const PROJ_NAMES =
  /^(aea|aeqd|cass|cea|cyl_stere|eck|eqd?c|gall|geos|gnom|goode|hammer|igh|iwm_p|krovak|laea|lcc|[ost]?o?mercp?|mill|moll|nsper|ortho|polar|poly|qsc|robin|sch|sinu|stere|tpeqd|utm|vandg|wag|wintri|epsg)$/i;

/** GMT's string for a projection. It would take the first letter of a misspelt name for its code. */
function inGmtSyntax(text: string, place: Place): string | undefined {
  const name = /^[a-z][a-z_ ]{2,}[a-z]/i.exec(text)?.[0];
  if (!name || PROJ_NAMES.test(name)) {
    if (/\+proj/.test(text)) return word(text);
    checkUnits(text.replace(/^[a-z_]+/i, ""));
    return word(withGmtUnits(text));
  }
  const hint = NAMES.includes(name) ? ` Give { name: "${name}", width }` : didYouMean(name, NAMES);
  throw wrongValue(place, text, 'a projection such as "M15c" or "mercator"', hint);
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
      if (!fields) {
        const [text, ...more] = [value].flat();
        return typeof text === "string" && !more.length ? inGmtSyntax(text, place) : undefined;
      }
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
