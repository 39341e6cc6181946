import { type Canvas, warn } from "../../../gmt/mod.ts";
import { expectedOfSetting } from "../../../gmt/quirks/limits/settings.ts";
import { readFields } from "../../../options/declare.ts";
import * as opt from "../../../options/mod.ts";
import { didYouMean, show } from "../../../system/describe.ts";
import { GMTModuleError } from "../../../system/errors.ts";
import { SETTINGS } from "./config_names.ts";
import type { ConfigOptions } from "./config_options.ts";

function noSuchSetting(name: string): Error {
  return opt.wrongCall("config", `GMT has no setting ${show(name)}.${didYouMean(name, SETTINGS)}`);
}

/** The kind of style that some settings hold, by their names. */
const STYLES: readonly (readonly [RegExp, opt.Rule])[] = [
  [/^FONT/i, opt.font("")],
  [/_PEN(_PRIMARY|_SECONDARY)?$/i, opt.pen("", /^\+/)],
  [/^(COLOR_(\w*GROUND|NAN)|PS_PAGE_COLOR)$/i, opt.color("")],
  [
    /^(MAP_\w*(OFFSET|LENGTH|WIDTH|SIZE|HEIGHT|ORIGIN|SPACING|STEP|POS)|PS_MEDIA|COLOR_SET)/i,
    opt.styled(""),
  ],
];

/** One setting as GMT's `set` takes it. */
function toArgument(name: string, given: unknown): string {
  if (!/^[A-Z]\w*$/i.test(name)) throw noSuchSetting(name);
  const rule = STYLES.find(([names]) => names.test(name))?.[1];
  const value = rule
    ? readFields("config", "", { [name]: rule }, {}, { [name]: given })[name] ?? given
    : given;
  const text = typeof value === "boolean" ? String(value) : opt.word(value);
  if (text === "\t") return `${name}=tab`;
  const isLine = text !== undefined && !/[\r\n]/.test(text);
  const expected = isLine
    ? expectedOfSetting(name, text)
    : "one line of text, a number, true or false";
  if (!expected) return `${name}=${text}`;
  throw opt.wrongValue({ call: "config", option: name }, value, expected);
}

/** Checks some settings, and has a figure or the engine take them on. */
export function configure(
  owner: Pick<Canvas, "changeSettings">,
  options: ConfigOptions,
): Disposable {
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
    return owner.changeSettings(kept.map(([name, value]) => toArgument(name, value)));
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
