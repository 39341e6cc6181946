/** What a value may be, by the kind of option that it lands in. */
import { isRemote } from "../../gmt/operands/path_input.ts";
import { isPlain } from "../../options/mod.ts";
import { show } from "../../system/describe.ts";
import { unmark } from "../../text/mod.ts";
import { expectedOf, isWritten } from "../calls.ts";
import { Filled, NotAllowed } from "./filled.ts";
import { allowsModifier, takesText } from "./modifiers.ts";
import {
  absoluteStarts,
  checkRead,
  checkRemote,
  checkWritten,
  LEADS_OUT,
  namesLinkOut,
  noSuchFile,
  SCHEME,
  UP,
} from "./paths.ts";

/** What GMT hands to LaTeX. */
export function isLatex(text: string): boolean {
  const [at, math] = [text.indexOf("@["), text.indexOf("<math>")];
  return at >= 0 && text.includes("@[", at + 1) || math >= 0 && text.includes("</math>", math);
}

/** The error for something that would run code. */
export function runsCode(what: string, why: string): NotAllowed {
  return new NotAllowed(`${what} is not allowed, since a recipe runs no code: ${why}`);
}

/** The most characters in a string of GMT's syntax, or a path, that a value has a part in. */
const MAX_LENGTH = 4096;

function checkLength(string: Filled): void {
  if (string.text.length > MAX_LENGTH) {
    throw string.refusal(`be over ${MAX_LENGTH} characters long`);
  }
}

/** The string with its printed spans blanked out: they mean nothing to GMT. */
function withoutPrinted(string: Filled): Filled {
  let { text } = string;
  for (const { start, end, printed } of string.spans) {
    if (printed) text = text.slice(0, start) + "x".repeat(end - start) + text.slice(end);
  }
  return string.with(text, string.spans.filter(({ printed }) => !printed));
}

/** The string with plain characters in place of `literal`'s marks, as parts of it may reach GMT. */
function unmarked(string: Filled): Filled {
  const { text } = string;
  const at = (index: number) => unmark(text.slice(0, index)).length;
  const spans = string.spans.map(({ start, end }) => ({ start: at(start), end: at(end) }));
  return string.with(unmark(text), spans);
}

function checkLatex(string: Filled): void {
  const { text, spans } = withoutPrinted(string);
  // Invisible characters are dropped on the way to GMT, and values may be joined there.
  const visible = text.replace(/[\p{Cf}\p{DI}]/gu, "");
  if (isLatex(visible) || spans.length && /@\[|<\/?math>/.test(visible)) {
    throw runsCode(
      `${show(string.text)} in "${string.place.option}"`,
      "GMT would hand it to LaTeX",
    );
  }
}

/** Refuses whatever could be a path out of the folder, wherever in the string it starts. */
function checkEscapes(string: Filled, folder: string): void {
  if (
    string.find(UP) || string.find(SCHEME) ||
    absoluteStarts(string.text).some(([start, end]) => string.fromValue(start, end)) ||
    namesLinkOut(string, folder)
  ) throw string.refusal(LEADS_OUT);
}

const MODIFIER = /\+([a-z=])((?:[^+]|\+(?![a-z=]))*)/gi;

function checkModifiers(string: Filled): void {
  const { option, key } = string.place;
  for (const { 1: letter, 2: rest, index } of string.text.matchAll(MODIFIER)) {
    if (!string.fromValue(index, index + 2)) continue;
    if (![option, key].some((it) => allowsModifier(it, letter + rest, string.text))) {
      throw string.refusal(`add the modifier +${letter}. Write that in the recipe itself`);
    }
    const hasPattern = !takesText(option, letter) && /(^|[,=])[pP].*\.[a-z]/i.test(rest);
    if (hasPattern) throw string.refusal("add a modifier that names a file");
  }
}

/** The string with the words that its modifiers print blanked out, unless a quote could end them. */
function withoutWords(string: Filled): Filled {
  if (/["']/.test(string.text)) return string;
  return string.with(
    string.text.replace(
      MODIFIER,
      (all, letter, rest) =>
        takesText(string.place.option, letter) ? `+${letter}${"x".repeat(rest.length)}` : all,
    ),
  );
}

/** Checks a string in GMT's syntax. */
function checkSyntax(given: Filled, folder: string): void {
  checkLength(given);
  const whole = unmarked(given);
  if (whole.find(UP)) throw whole.refusal(LEADS_OUT);
  checkModifiers(whole);
  const string = withoutWords(whole);
  checkEscapes(string, folder);
  // A file that does not exist yet may be in the root folder, or on another drive.
  if (string.find(/(^|[\s=:,]|\+[a-z])[\\/]|:\\(?!\d)/gi)) throw string.refusal(LEADS_OUT);
  // Some modules join their options into a command for another, which splits it at spaces.
  const isShift = /^[xy]shift$/.test(string.place.option) && /^-[wh]\S*$/.test(string.text);
  if (
    !isShift && string.find(/(^|\s)["']*(-(?!inf|nan)[a-z>]|--[a-z]|[<>]|=(?![a-z]{2}\b|\d))/gi)
  ) {
    throw string.refusal("start another of GMT's options");
  }
  if (string.find(/@(?![\d.]+(?![\w.]))/g)) throw string.refusal("name remote data");
  if (string.place.option !== "projection" && string.find(/\?(?=[a-z/])/gi)) {
    throw string.refusal("add a suffix to a file's name");
  }
}

/** Options that are printed, though for the sake of version 1 their values are not made literal. */
const RAW_TEXT = /^(tag|fixedlabel|[abc]label|timefmt)$/;
const RAW_TEXT_CALLS = /^(setPanel|ternary|timestamp)$/;

/** The records of a legend that a value may write, and how many of their words are not text. */
const LEGEND_RECORD =
  /^(H\s+\S+|L(\s+\S+){0,2}|S(\s+\S+){0,6}|T|[DFGNPVC](\s.*)?$|#|\s*$)(?=\s|$)|^#/;

function checkLegend({ text, spans, place }: Filled, folder: string): void {
  let start = 0;
  for (const line of text.split("\n")) {
    const head = LEGEND_RECORD.exec(line)?.[0];
    const within = spans.map((it) => ({ start: it.start - start, end: it.end - start }))
      .filter((it) => it.end > 0 && it.start < (head ?? line).length)
      .map((it) => ({ start: Math.max(it.start, 0), end: it.end }));
    const record = new Filled(head ?? line, within, place);
    if (head === undefined && record.fromValue(0, line.search(/\S/) + 1)) {
      throw record.refusal("add a legend record that reads a file or runs a module");
    }
    if (within.length) checkSyntax(record, folder);
    start += line.length + 1;
  }
}

/** The settings that a value may fill. The others name folders, servers, libraries or programs. */
const FREE_SETTING = /^(COLOR|FONT|FORMAT|IO|MAP|PROJ|PS|TIME)(_|$)/i;
const NAMED_SETTING = /^GMT_(THEME|LANGUAGE|INTERPOLANT|EXTRAPOLATE_VAL|TRIANGULATE|VERBOSE)$/i;

function checkSetting(string: Filled, folder: string): void {
  const { option } = string.place;
  if (NAMED_SETTING.test(option) ? string.find(/[^\w,.-]/g) : !FREE_SETTING.test(option)) {
    throw string.refusal("choose a folder, a server or a program");
  }
  if (!/^FORMAT_/i.test(option)) return checkSyntax(string, folder);
  // These go to printf, with one number.
  const rest = string.text.replaceAll("%%", "").replace(
    /(?<=^[^%]*|[,:])%['+ #0-]*\d{0,2}(\.\d{0,2})?l?[efgEG]/g,
    "",
  );
  if (!/STAMP$/i.test(option) && rest.includes("%")) {
    throw string.refusal('be a format for more than one number, such as "%.2f"');
  }
}

/** Throws for a setting that no recipe may change, whoever wrote it. */
export function checkSettingName(key: string): void {
  if (!/^[A-Za-z]\w*$/.test(key)) {
    throw new NotAllowed(`got ${show(key)}, expected the name of one of GMT's settings`);
  }
  if (/^GMT_CUSTOM_LIBS/i.test(key)) throw runsCode(`"${key}"`, "GMT would load a library");
  if (/^PS_CONVERT/i.test(key)) throw runsCode(`"${key}"`, "it can choose a program to run");
}

/** Whether a string is a cell of a table or the name of a column, and so neither syntax nor a path. */
export function isData(call: string, { option, key, depth }: Filled["place"]): boolean {
  if (/^([xyz]|[xy]2|column)$/.test(option)) return true;
  if (call === "query" && /^where(Any)?$/.test(option)) return true;
  return /a Table/.test(expectedOf(call, option)) && (depth > 1 || key !== option);
}

/** Throws if GeoJSON names its CRS by more than a code. PROJ strings and WKT can name files. */
export function checkCrsMembers(value: unknown): void {
  if (!Array.isArray(value) && !isPlain(value)) return;
  const name = (value as { crs?: { properties?: { name?: unknown } } }).crs?.properties?.name;
  if (typeof name === "string" && !/^[\w:.,/]+$/.test(name)) {
    throw new NotAllowed(
      `got ${show(name)} as a CRS: a value may give only a code, such as "EPSG:32633"`,
    );
  }
  for (const item of Array.isArray(value) ? value : Object.values(value)) checkCrsMembers(item);
}

/** Throws if a string of a call's options could run code, or a value in it reach another file. */
export function checkString(call: string, given: Filled, folder: string): void {
  checkLatex(given);
  if (!given.spans.length) return;
  const { option, key } = given.place;
  if (isData(call, given.place)) return;
  if (call === "legend" && option === "spec" && key === "text") return checkLegend(given, folder);
  if (
    given.isText || RAW_TEXT.test(option) && RAW_TEXT_CALLS.test(call) && !/["']/.test(given.text)
  ) {
    const raw = withoutPrinted(given);
    // Some labels may have modifiers, and in them a pattern.
    if (/\+[a-z]/i.test(raw.text)) checkEscapes(raw, folder);
    return;
  }
  checkLength(given);
  if (given.find(/\p{Cc}/gu)) throw given.refusal("have a control character");
  if (call === "config") return checkSetting(unmarked(given), folder);
  if (isRemote(given.text.slice(0, given.spans[0].start))) return checkRemote(given);
  if (option === "source" && (key === option || key === "url")) {
    if (key === option && !given.find(/[^\w.]/g) && !given.text.includes("/")) return;
    throw given.refusal("choose a server");
  }
  const expected = expectedOf(call, option);
  if (isWritten(call, option) || /path of a folder/.test(expected)) {
    if (given.find(/[?=]/g)) throw given.refusal("add a suffix to a file's name");
    return checkWritten(given, folder);
  }
  if (/\bpath\b|name of a file/.test(expected) || key === "pattern") {
    if (checkRead(given, folder)) return;
    const isOnlyPath = !/number|step|interval|palette|width|values?\b|true/i.test(expected);
    const looksLikeFile = option !== "cmap" && /^[^+,]*\.[a-z]/i.test(given.text);
    if (isOnlyPath && key !== "pattern" || looksLikeFile) throw noSuchFile(given);
    if (given.find(/^\w{2,}:|[<{]/g)) throw given.refusal(LEADS_OUT);
  }
  const string = withoutPrinted(given);
  if (string.spans.length) checkSyntax(string, folder);
  // `|text` can stand anywhere, and a plain name needs no escaping.
  if (string.spans.length < given.spans.length && namesLinkOut(withoutWords(given), folder)) {
    throw given.refusal(LEADS_OUT);
  }
}
