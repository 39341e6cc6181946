import { changeSettings, warn } from "../../gmt/mod.ts";
import { GMTModuleError } from "../../system/errors.ts";
import * as opt from "../../options/mod.ts";
import { didYouMean, show } from "../../system/describe.ts";
import { SETTINGS } from "./helpers/config_names.ts";
import type { ConfigOptions } from "./helpers/config_options.ts";

export type { ConfigOptions };

function noSuchSetting(name: string): Error {
  return opt.wrongCall("config", `GMT has no setting ${show(name)}.${didYouMean(name, SETTINGS)}`);
}

/** One setting as GMT's `set` takes it. */
function spell(name: string, value: unknown): string {
  if (!/^[A-Z]\w*$/i.test(name)) throw noSuchSetting(name);
  const text = typeof value === "boolean" ? String(value) : opt.word(value);
  if (text !== undefined && !/[\r\n]/.test(text)) return `${name}=${text}`;
  const expected = "one line of text, a number, true or false";
  throw opt.wrongValue({ call: "config", option: name }, value, expected);
}

/**
 * Changes GMT's settings, until the result is disposed. The data functions follow them at once. If
 * the next step is `new Figure()`, they hold for every figure made from then on; if it is a drawing
 * call, they hold for that figure alone. If one setting is refused, none is changed.
 *
 * @example
 * ```ts
 * import * as gmt from "gmtts";
 *
 * using fig = new gmt.Figure();
 * {
 *   using _ = gmt.config({ MAP_FRAME_TYPE: "plain", FONT_ANNOT: "8p" });
 *   fig.basemap({ region: [0, 10, 40, 50], projection: "M8c", frame: true });
 * }
 * ```
 */
export function config(options: ConfigOptions): Disposable {
  if (typeof options !== "object" || !options || opt.isList(options)) {
    throw opt.wrongCall("config", `got ${show(options)}, expected one object of settings`);
  }
  const given = Object.entries(options).filter(([, value]) =>
    value !== undefined && value !== null
  );
  const kept = given.filter(([name]) => name.toUpperCase() !== "PS_CONVERT");
  if (kept.length < given.length) {
    warn("config", "PS_CONVERT has no effect here. Give such options to savefig");
  }
  if (!kept.length) return { [Symbol.dispose]() {} };
  try {
    return changeSettings(kept.map(([name, value]) => spell(name, value)));
  } catch (error) {
    // Only GMT can say which names it has, since a newer one has more.
    const said = error instanceof GMTModuleError ? error.messages.join("\n").toUpperCase() : "";
    const unknown = /UNRECOGNIZED KEYWORD (\w+)/.exec(said)?.[1];
    const name = kept.find(([name]) => name.toUpperCase() === unknown)?.[0];
    if (name === undefined) throw error;
    if (!SETTINGS.includes(name)) throw noSuchSetting(name);
    throw opt.wrongCall("config", `the setting "${name}" needs a newer GMT`);
  }
}
