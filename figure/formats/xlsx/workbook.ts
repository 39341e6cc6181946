/** Opens an Excel workbook: its sheets, shared strings and number formats. */
import { GMTDataError } from "../../system/errors.ts";
import { lazyPackage } from "../../system/npm.ts";
import { decode } from "../text/decode.ts";
import { type Visitor, walkXml } from "../xml.ts";

interface Member {
  name: string;
  originalSize: number;
}

const fflate = lazyPackage<{
  unzipSync(zip: Uint8Array, options: { filter(it: Member): boolean }): Record<string, Uint8Array>;
}>(
  () => import.meta.resolve("npm:fflate@0.8.4"),
  () => import("npm:fflate@0.8.4"),
);

/** What a number is shown as. A `"clock"` is a time of day, and a `"duration"` may pass 24 hours. */
export type NumberFormat = "number" | "date" | "clock" | "duration";

/** A sheet of cells. Charts are left out. */
export interface Sheet {
  name: string;
  hidden: boolean;
  /** Walks through its XML. */
  walk(visitor: Visitor): void;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  sheets: Sheet[];
  strings: string[];
  /** The format of each style. */
  formats: NumberFormat[];
  /** Whether days count from 1904, and not from 1900. */
  from1904: boolean;
}

const MAX_BYTES = 500e6;

/** The formats that have only a number: ECMA-376, part 1, 18.8.30. */
function builtInFormat(id: number): NumberFormat {
  const within = (...ranges: number[][]) => ranges.some(([from, to]) => id >= from && id <= to);
  if (id === 46) return "duration";
  if (within([18, 21], [32, 35], [45, 47])) return "clock";
  return within([14, 22], [27, 36], [50, 58], [71, 81]) ? "date" : "number";
}

function customFormat(code: string): NumberFormat {
  const bare = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, "");
  if (/\[[hms]+\]/i.test(bare)) return "duration";
  if (/[#?]|(?<![s.0])0/i.test(bare)) return "number";
  return /[dy]/i.test(bare)
    ? "date"
    : /[hs]/i.test(bare)
    ? "clock"
    : /m/i.test(bare)
    ? "date"
    : "number";
}

/** Collects the text of a string, which may be in several runs, without its phonetic guide. */
export class RichText {
  #text = "";
  #guide = false;

  open(name: string): void {
    if (name === "rPh") this.#guide = true;
  }

  close(name: string, text: string): void {
    if (name === "rPh") this.#guide = false;
    else if (name === "t" && !this.#guide) this.#text += text;
  }

  /** The text so far, which is then forgotten. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    return text.replace(/_x([\dA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}

/** The text of a member of the archive, if it has one of that name. */
function unzipText(bytes: Uint8Array, member: string, path: string): string | undefined {
  const refuse = (cause: string) =>
    new GMTDataError(`Cannot read ${JSON.stringify(path)} as a workbook: ${cause}`);
  const { unzipSync } = fflate();
  let [size, found] = [0, [] as Uint8Array[]];
  const filter = ({ name, originalSize }: Member) =>
    name.replaceAll("\\", "/").toLowerCase() === member.toLowerCase() &&
    (size += originalSize) <= MAX_BYTES;
  try {
    found = Object.values(unzipSync(bytes, { filter }));
  } catch (error) {
    throw refuse(`it is damaged or cut short (${(error as Error).message})`);
  }
  if (size > MAX_BYTES) throw refuse(`${member} unpacks to over 500 MB. Save the sheet as CSV`);
  return found[0] && decode(found[0], path).text;
}

/** Reads all of a workbook but the cells. */
export function openWorkbook(bytes: Uint8Array, path: string): Workbook {
  function walk(member: string, visitor: Visitor, needed = false): void {
    const xml = unzipText(bytes, member, path);
    if (xml !== undefined) return walkXml(xml, path, visitor);
    if (needed) throw new GMTDataError(`Cannot read ${JSON.stringify(path)}: it lacks ${member}`);
  }
  /** The members that `member` refers to. */
  function partsOf(member: string): { id?: string; type?: string; member: string }[] {
    const folder = member.slice(0, member.lastIndexOf("/") + 1);
    const parts: ReturnType<typeof partsOf> = [];
    walk(`${folder}_rels/${member.slice(folder.length)}.rels`, {
      open(name, attribute) {
        if (name !== "Relationship") return;
        const target = attribute("Target") ?? "";
        const member = target[0] === "/" ? target.slice(1) : folder + target;
        parts.push({ id: attribute("Id"), type: attribute("Type")?.split("/").at(-1), member });
      },
    }, member !== "");
    return parts;
  }
  const main = partsOf("").find(({ type }) => type === "officeDocument")?.member ??
    "xl/workbook.xml";
  const parts = partsOf(main);
  const memberOf = (type: string) =>
    parts.find((it) => it.type === type)?.member ?? `xl/${type}.xml`;

  const book: Workbook = { sheets: [], strings: [], formats: [], from1904: false };
  walk(main, {
    open(name, attribute) {
      if (name === "workbookPr") book.from1904 ||= /^(?:1|true)$/.test(attribute("date1904") ?? "");
      const part = name === "sheet" && parts.find(({ id }) => id === attribute("id"));
      if (!part || part.type !== "worksheet") return;
      book.sheets.push({
        name: attribute("name") ?? "",
        hidden: /hidden/i.test(attribute("state") ?? ""),
        walk: (visitor) => walk(part.member, visitor, true),
      });
    },
  }, true);

  const rich = new RichText();
  walk(memberOf("sharedStrings"), {
    open: (name) => rich.open(name),
    close: (name, text) => name === "si" ? book.strings.push(rich.take()) : rich.close(name, text),
  });

  const custom = new Map<number, NumberFormat>();
  let section = "";
  walk(memberOf("styles"), {
    open(name, attribute) {
      if (/^(?:numFmts|cellXfs|cellStyleXfs|dxfs)$/.test(name)) section = name;
      const id = Number(attribute("numFmtId"));
      if (name === "numFmt" && section === "numFmts") {
        custom.set(id, customFormat(attribute("formatCode") ?? ""));
      } else if (name === "xf" && section === "cellXfs") {
        book.formats.push(custom.get(id) ?? builtInFormat(id));
      }
    },
  });
  return book;
}
