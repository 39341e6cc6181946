/** Refuses the few values through which GMT would run a program, a shell or a library. */
import { GMTOptionError } from "../system/errors.ts";
import { isPlain } from "../options/mod.ts";
import { show } from "../system/describe.ts";

/** The option, the strings that are refused in it, and why. */
const REFUSED: readonly (readonly [RegExp, RegExp, string])[] = [
  [/^/, /(?<!@)(@@)*@\[|<math>/, "GMT would hand it to LaTeX"],
  [/^/, /\n\s*GMT_CUSTOM_LIBS/i, "GMT would load a library"],
  [/^/, /^(?=.*\.shp)(?=.*[$`"])/s, "GMT would put the name in a shell command"],
  [/^projection$/, /['"`$;|&<>\n]/, "GMT would put it in a shell command"],
  [
    /^(?!source$|text$)/,
    /^(@\S+\.tif|(https?|ftp):\/\/).*[`$;|<>"'\\]/is,
    "it could reach a shell",
  ],
];

function refusal(what: string, why: string): GMTOptionError {
  return new GMTOptionError(`${what} is not allowed, since a recipe runs no code: ${why}`);
}

function guardValue(option: string, value: unknown): void {
  if (typeof value === "string") {
    const found = REFUSED.find(([where, what]) => where.test(option) && what.test(value));
    if (found) throw refusal(`${show(value)} in "${option}"`, found[2]);
  } else if (Array.isArray(value) || isPlain(value)) {
    for (const item of Object.values(value)) guardValue(option, item);
  }
}

function guardSetting(key: string, value: unknown): void {
  if (!/^[A-Za-z]\w*$/.test(key)) {
    throw new GMTOptionError(`got ${show(key)}, expected the name of one of GMT's settings`);
  }
  if (/^GMT_CUSTOM_LIBS/i.test(key)) throw refusal(`"${key}"`, "GMT would load a library");
  if (/^PS_CONVERT/i.test(key)) throw refusal(`"${key}"`, "it can choose a program to run");
  if (typeof value === "string" && /[\r\n]/.test(value)) {
    throw new GMTOptionError(`got ${show(value)} for "${key}", expected one line`);
  }
}

/** Throws if an option of a call, with its placeholders filled, could run code. */
export function guard(call: string, option: string, value: unknown): void {
  if (call === "config") guardSetting(option, value);
  guardValue(option, value);
}
