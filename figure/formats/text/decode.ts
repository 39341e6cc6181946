/** From the bytes of a file to its text. */
import { GMTDataError } from "../../system/errors.ts";
import { listed, show } from "../../system/describe.ts";
import { guessCodePage } from "./code_page.ts";

/** The text of a file, with `\n` for every line end. */
export interface Decoded {
  text: string;
  /** Set if the code page could not be told: the error to throw if the text is used. */
  doubt?: GMTDataError;
  /** Set if a rarer code page would fit too: what to tell the user if the text is used. */
  caution?: string;
}

/** V8's longest string, in round figures. */
const MAX_BYTES = 500e6;

/** The Unicode encoding that a mark, or the zeros of UTF-16, declare. */
export function markedEncoding(bytes: Uint8Array): string | undefined {
  const [a, b, c, d] = bytes;
  if (a === 0xef && b === 0xbb && c === 0xbf) return "utf-8";
  if (a === 0xff && b === 0xfe) return c === 0 && d === 0 ? "utf-32le" : "utf-16le";
  if (a === 0xfe && b === 0xff) return "utf-16be";
  if (a === 0 && b === 0 && c === 0xfe && d === 0xff) return "utf-32be";
  const pairs = Math.min(bytes.length >> 1, 512);
  const printable = (byte: number) => (byte >= 32 && byte < 127) || (byte >= 9 && byte <= 13);
  for (const [low, label] of [[0, "utf-16le"], [1, "utf-16be"]] as const) {
    let ascii = 0;
    for (let i = 0; i < pairs; i++) {
      if (bytes[2 * i + 1 - low] === 0 && printable(bytes[2 * i + low])) ascii++;
    }
    if (pairs > 1 && ascii > pairs * 0.6) return label;
  }
}

/** Whether the first bytes of a file are those of no text. */
export function isBinary(head: Uint8Array): boolean {
  const start = head.subarray(0, 2048);
  const encoding = markedEncoding(start);
  const text = encoding ? decodeAs(start, encoding) : byteString(start);
  // NULs that pad the end of a field are found in text exports too.
  const controls = text.replace(/(?<=\p{L})\0+(?=[",;\t\r\n])/gu, "")
    // deno-lint-ignore no-control-regex
    .match(/[\0-\x08\x0e-\x19]/g)?.length ?? 0;
  return controls > text.length / 50 || /^(?:CDF[^\w ,]|\x89HDF|PK[^\w\s,;])/.test(text);
}

/** Each byte as the character of that code. */
function byteString(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(new Uint16Array(bytes));
}

function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (!encoding.startsWith("utf-32")) return new TextDecoder(encoding).decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = "";
  for (let i = 4; i + 4 <= bytes.length; i += 4) {
    const code = view.getUint32(i, encoding === "utf-32le");
    text += String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }
  return text;
}

const lineAt = (text: string, index: number) => text.slice(0, index).split(/\r\n?|\n/).length;

const UTF8_RUN = /(?:[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3})+/y;

/** UTF-8 in which a few letters were pasted from Windows-1252, or `undefined` if it is not that. */
function mendUtf8(raw: string, marked: boolean): string | undefined {
  let [good, stray] = [0, 0];
  const text = raw.replace(/[\x80-\xff]+/g, (run) => {
    UTF8_RUN.lastIndex = 0;
    const valid = UTF8_RUN.exec(run)?.[0] === run;
    if (valid) good++;
    else stray += run.length > 2 ? Infinity : 1;
    const bytes = Uint8Array.from(run, (c) => c.charCodeAt(0));
    return new TextDecoder(valid ? "utf-8" : "windows-1252").decode(bytes);
  });
  return (marked ? stray < Infinity : good >= stray) ? text : undefined;
}

function decodeBytes(bytes: Uint8Array, path: string, encoding?: string): Decoded {
  const marked = markedEncoding(bytes);
  const label = marked ?? encoding ?? "utf-8";
  if (label.startsWith("utf-32")) return { text: decodeAs(bytes, label) };
  try {
    return { text: new TextDecoder(label, { fatal: true }).decode(bytes) };
  } catch (error) {
    if (!(error instanceof TypeError)) throw error;
  }
  const raw = byteString(bytes);
  const mended = label === "utf-8" && !encoding ? mendUtf8(raw, !!marked) : undefined;
  if (mended !== undefined) return { text: mended };
  const file = JSON.stringify(path);
  if (marked || encoding) {
    const text = decodeAs(bytes, label);
    throw new GMTDataError(
      `Cannot read ${file}: line ${lineAt(text, text.indexOf("\ufffd"))} has bytes that are not ` +
        `${label}. ${marked ? "The file is damaged" : "Give another encoding in the read options"}`,
    );
  }
  const { label: page, rivals, doubtful } = guessCodePage(raw);
  const text = decodeAs(bytes, page);
  if (!doubtful && rivals.length === 0) return { text };
  const lines = text.split(/\r\n?|\n/);
  const others = decodeAs(bytes, rivals[0] ?? "utf-8").split(/\r\n?|\n/);
  const at = Math.max(0, lines.findIndex((line, i) => line !== others[i]));
  const sample = (line = "") =>
    show(/[\p{L} ]*[^\p{ASCII}][^,;\t"]*/u.exec(line)?.[0].trim() ?? line);
  const cause = `line ${at + 1} is not UTF-8, and reads ${sample(lines[at])} in ${page}` +
    (rivals.length ? ` but ${sample(others[at])} in ${rivals[0]}` : ", which looks wrong") +
    `. Give the read option encoding, such as ${listed([page, ...rivals.slice(0, 2)])}`;
  return doubtful
    ? { text, doubt: new GMTDataError(`Cannot tell the encoding of ${file}: ${cause}`) }
    : { text, caution: `${file} is read as ${page}: ${cause}` };
}

/** Decodes a text file in the encoding given, declared or found. */
export function decode(bytes: Uint8Array, path: string, encoding?: string): Decoded {
  if (bytes.length > MAX_BYTES) {
    throw new GMTDataError(
      `Cannot read ${JSON.stringify(path)}: it has ${
        Math.round(bytes.length / 1e6)
      } MB, expected ` +
        `at most ${MAX_BYTES / 1e6}. Plain columns of numbers with no header, which GMT reads ` +
        `itself, have no limit`,
    );
  }
  const decoded = decodeBytes(bytes, path, encoding);
  return { ...decoded, text: cleanText(decoded.text) };
}

/** Text with `\n` for every line end, and without the marks that no one sees. */
export function cleanText(text: string): string {
  if (text.includes("\r")) text = text.replace(/\r\r\n|\r\n?/g, "\n");
  // Marks left by joining files, padding, the end mark of DOS, zero-width spaces.
  for (const junk of ["\ufeff", "\0", "\x1a", "\u200b"]) {
    if (text.includes(junk)) text = text.replaceAll(junk, "");
  }
  return text;
}

/** The text that a file starts with, right at least in its ASCII: enough to tell its format. */
export function startOf(bytes: Uint8Array): string {
  const head = bytes.subarray(0, 4096);
  return cleanText(decodeAs(head, markedEncoding(head) ?? "utf-8"));
}

/** Text with each accented letter in one form, and with plain spaces for those that do not break. */
export function normalizeText(text: string): string {
  return /[\xa0\u0300-\uffff]/.test(text) ? text.normalize("NFC").replaceAll("\xa0", " ") : text;
}
