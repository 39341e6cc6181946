/** Walks through XML. Names lose their prefixes, and no entity but XML's own is expanded. */
import { GMTDataError } from "../system/errors.ts";
import { lazyPackage } from "../system/npm.ts";

interface Parser {
  on(event: "openTag", use: (name: string, attributes: () => Record<string, string>) => void): void;
  on(event: "closeTag" | "text" | "cdata", use: (text: string) => void): void;
  on(event: "error", use: (error: Error, place: () => { line: number }) => void): void;
  parse(text: string): void;
}

const saxen = lazyPackage<{ Parser: new () => Parser }>(
  () => import.meta.resolve("npm:saxen@11.2.0"),
  () => import("npm:saxen@11.2.0"),
);

/** Gives the value of an attribute of the element that has just opened. */
export type Attributes = (name: string) => string | undefined;

/** What to do at each element. `text` is what stands between its end and the tag before. */
export interface Visitor {
  open?(name: string, attribute: Attributes): void;
  close?(name: string, text: string): void;
}

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

function unescape(text: string): string {
  if (!text.includes("&")) return text;
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,7}|x[\da-fA-F]{1,6}));/g,
    (_, name, code) =>
      name ? ENTITIES[name] : String.fromCodePoint(Math.min(Number(`0${code}`), 0x10ffff)),
  );
}

const localName = (name: string) => name.slice(name.indexOf(":") + 1);

/** Visits every element of `xml`, which is from the file at `path`. */
export function walkXml(xml: string, path: string, visitor: Visitor): void {
  const parser = new (saxen().Parser)();
  let text = "";
  parser.on("openTag", (name, attributes) => {
    text = "";
    visitor.open?.(localName(name), (wanted) => {
      const all = attributes() || {};
      const value = all[wanted] ?? all[Object.keys(all).find((it) => localName(it) === wanted)!];
      return value && unescape(value);
    });
  });
  parser.on("text", (piece) => text += unescape(piece));
  parser.on("cdata", (piece) => text += piece);
  parser.on("closeTag", (name) => {
    visitor.close?.(localName(name), text);
    text = "";
  });
  parser.on("error", ({ message }, place) => {
    throw new GMTDataError(
      `Cannot read ${JSON.stringify(path)}: its XML is damaged or cut short at line ` +
        `${place().line + 1}: ${message}`,
    );
  });
  parser.parse(xml);
}
