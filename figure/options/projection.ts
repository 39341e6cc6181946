/** Map projections: GMT's strings, objects with named parameters, and `"auto"`. */
import type { Operand } from "../gmt/operand.ts";
import { didYouMean, listed } from "../system/describe.ts";
import { own, word } from "./kinds.ts";
import { canBeGeographic, chooseProjection } from "./projection_auto.ts";
import {
  dataExtent,
  type Extent,
  givenExtent,
  presentExtent,
} from "../inputs/projection_extent.ts";
import { KINDS, WIDTH } from "./projection_spell.ts";
import type { AutoProjection, NamedProjection } from "./projection_types.ts";
import { type Given, isPlain, type Place, type Rule, wrongCall, wrongValue } from "./rule.ts";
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

/** Thrown inside this file, when a projection has to wait for the figure's region. */
const WAIT = Symbol();

/** Whether `coltypes` says that the coordinates are geographic, if it says. */
function statedKind({ coltypes }: Given): boolean | undefined {
  const kind = /^i?([gc])$/.exec(String(coltypes))?.[1];
  return kind ? kind === "g" : undefined;
}

function automatic(width: AutoProjection["width"], extent: Extent, given: Given): NamedProjection {
  const geographic = statedKind(given) ?? extent.geographic;
  const chosen = chooseProjection(extent.limits, { geographic, width });
  if (chosen.name !== "cartesian" || !extent.times) return chosen;
  const [xType, yType] = extent.times.map((time) => time ? "time" as const : undefined);
  return { ...chosen, xType, yType };
}

/** The text of `-J`. `find` is called only if the region matters. */
function spell(fields: Given, place: Place, find: () => Extent | undefined): string {
  const { call, option } = place;
  let extent: Extent | undefined;
  if (fields.name === "auto") {
    const { width } = renderFields(AUTO, {}, fields, place).given as Partial<AutoProjection>;
    extent = find();
    if (!extent) throw wrongCall(call, `the projection "auto" needs "region"`);
    fields = { ...automatic(width, extent, place.given) };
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

/** A `-J` that is spelled when the module runs. As in GMT, the present map comes before the data. */
function deferred(fields: Given, place: Place): Operand {
  let text = "";
  return {
    label: `<${fields.name}>`,
    stage: ({ session }) =>
      text = spell(fields, place, () => presentExtent(session) ?? dataExtent(place)),
    keep: () => ({ name: text }),
  };
}

/** A call's options, with a named projection that has no size fitted to the panel or inset, if any. */
export function fitToPanel<Options>(options: Options, inPanel: () => boolean): Options {
  if (!isPlain(options)) return options;
  const given = options.projection;
  const fields = NAMES.includes(given as string) ? { name: given } : given;
  const sized = (it: Given) => [it.width, it.height, it.scale].some((size) => size || size === 0);
  if (!isPlain(fields) || sized(fields) || !inPanel()) return options;
  return { ...options, projection: { ...fields, width: "?" } };
}

/** A `Projection`. */
export function projection(flag: string): Rule {
  return {
    flag,
    expected: 'a projection such as "M15c", "auto" or { name: "mercator", width: "15c" }',
    render(value, place) {
      // No string of GMT's is a name alone, so that is taken for the projection with its defaults.
      const fields = NAMES.includes(value as string) ? { name: value } : value;
      if (!isPlain(fields)) return typeof value === "string" ? word(value) : undefined;
      if (!NAMES.includes(fields.name as string)) {
        const hint = didYouMean(String(fields.name), NAMES);
        const where = { call: place.call, option: `${place.option}.name` };
        throw wrongValue(where, fields.name, hint ? "a projection's name" : listed(NAMES), hint);
      }
      try {
        return spell(fields, place, () => {
          const extent = givenExtent(place) ??
            (place.given.region === undefined ? undefined : dataExtent(place));
          if (!extent) throw WAIT;
          return extent;
        });
      } catch (error) {
        if (error !== WAIT) throw error;
        return [[deferred(fields, place)]];
      }
    },
  };
}
