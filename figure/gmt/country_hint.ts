/** The code that was meant, for a country that GMT does not know. */
import { didYouMean } from "../system/describe.ts";

/** Each country's ISO code, by its English name. */
function codesByName(): Map<string, string> {
  const names = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
  const letters = [..."ABCDEFGHIJKLMNOPQRSTUVWXYZ"];
  const codes = letters.flatMap((first) => letters.map((second) => first + second))
    .filter((code) => names.of(code) && new Intl.Locale("und", { region: code }).region === code);
  return new Map(codes.map((code) => [names.of(code)!, code]));
}

/** What people write, where it is neither a code nor near the name. */
const COMMON: Readonly<Record<string, string>> = {
  UK: "GB",
  GBR: "GB",
  ENGLAND: "GB",
  BRITAIN: "GB",
  USA: "US",
  UAE: "AE",
  EL: "GR",
  DEU: "DE",
  ESP: "ES",
  CHE: "CH",
  HOLLAND: "NL",
  TURKEY: "TR",
};

/** ` Did you mean "GB" (United Kingdom)?`, or `""` if no country is near. */
export function countryHint(written: string): string {
  const upper = written.toUpperCase();
  const all = [...codesByName()];
  const near = /"(.*)"/.exec(didYouMean(written, all.map(([name]) => name)))?.[1];
  // A code of three letters is mostly the code of two with one more, from the name.
  const spells = ([name, code]: string[]) =>
    upper.length === 3 && upper[0] === code[0] && upper.includes(code[1], 1) &&
    new RegExp([...upper].join(".*"), "i").test(name);
  const found = all.find(([, code]) => code === (COMMON[upper] ?? upper)) ??
    (/^[A-Z]+$/.test(upper) ? all.find(spells) : undefined) ?? all.find(([name]) => name === near);
  return found ? ` Did you mean "${found[1]}" (${found[0]})?` : "";
}
