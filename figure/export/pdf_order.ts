/**
 * Puts a PDF's objects in a set order. Ghostscript writes fonts and other resources in an order that
 * depends on what its process has drawn before.
 */
import { bytesOfText, find, textOf } from "./latin1.ts";

/** A string, which is left alone, or a reference to an object. */
const REFERENCE = /\((?:\\[^]|[^\\)])*\)|\b(\d+) 0 R\b/g;
/** A run of the entries with which Ghostscript lists resources. */
const RESOURCES = /(?:\/R\d+\s+\d+ 0 R\s*){2,}/g;

function sorted(entries: string): string {
  return entries.match(/\/R\d+\s+\d+ 0 R/g)!.sort().join("");
}

/** Where each object starts, by its number, from a file's one table of them. */
function offsetsIn(table: string): Map<number, number> {
  const entries = Array.from(table.matchAll(/^(\d{10}) \d{5} ([nf])/gm));
  return new Map(entries.flatMap(([, at, use], number) => use === "n" ? [[number, +at]] : []));
}

/** The object of a font's map to Unicode, whose name within it is otherwise its old number. */
function renamedMap(object: Uint8Array, number: number): Uint8Array {
  const start = /^\d+ 0 obj\s*<<\/Filter\/FlateDecode\s*\/Length (\d+)>>stream\n/.exec(
    textOf(object, 0, 99),
  );
  if (!start) return object;
  const { deflateSync, inflateSync } = process.getBuiltinModule("node:zlib");
  const map = inflateSync(object.subarray(start[0].length, start[0].length + Number(start[1])));
  const text = textOf(map, 0, map.length).replace(/(?<=\/CMapName ?\/R)\d+/, String(number));
  const packed = deflateSync(bytesOfText(text));
  const head = `0 0 obj\n<</Filter/FlateDecode/Length ${packed.length}>>stream\n`;
  return bytesOfText(`${head}${textOf(packed, 0, packed.length)}\nendstream\nendobj\n`);
}

/** The same document, with its objects numbered as they are met from its root. */
export function inSetOrder(pdf: Uint8Array): Uint8Array[] {
  const tail = textOf(pdf, Math.max(0, pdf.length - 40), pdf.length);
  const tableAt = Number(/startxref\s+(\d+)/.exec(tail)?.[1] ?? pdf.length);
  const [, table, trailer] =
    /^xref\s+0 \d+\s([^]*)trailer\s([^]*)startxref/.exec(textOf(pdf, tableAt, pdf.length)) ?? [];
  if (!table || /\/(Prev|Encrypt)\b/.test(trailer)) return [pdf];
  const offsets = offsetsIn(table);
  const starts = [...offsets.values(), tableAt].sort((a, b) => a - b);
  const ends = new Map(starts.map((at, i) => [at, starts[i + 1]]));

  const numbers = new Map<number, number>();
  const renumbered = (text: string): string =>
    text.replace(RESOURCES, sorted).replace(REFERENCE, (all, old?: string) => {
      if (!old) return all;
      if (!offsets.has(+old)) return "null";
      if (!numbers.has(+old)) numbers.set(+old, numbers.size + 1);
      return `${numbers.get(+old)} 0 R`;
    });
  const ending = renumbered(trailer);

  // The header's comment lists Ghostscript's arguments, with a path of ours among them.
  const pieces = [bytesOfText(textOf(pdf, 0, starts[0]).replace(/^%%.*\n/gm, ""))];
  const rows = ["0000000000 65535 f \n"];
  const maps = new Set<number>();
  let length = pieces[0].length;
  // The map grows while it is walked.
  for (const [old, number] of numbers) {
    let object = pdf.subarray(offsets.get(old), ends.get(offsets.get(old)!));
    if (maps.has(number)) object = renamedMap(object, number);
    const stream = find(object, "stream\n");
    const cut = stream < 0 ? object.length : stream;
    const head = renumbered(textOf(object, 0, cut)).replace(/^\d+/, String(number));
    maps.add(Number(/\/ToUnicode (\d+)/.exec(head)?.[1]));
    rows.push(`${String(length).padStart(10, "0")} 00000 n \n`);
    pieces.push(bytesOfText(head), object.subarray(cut));
    length += head.length + object.length - cut;
  }
  const sized = ending.replace(/\/Size \d+/, `/Size ${rows.length}`);
  const end = `xref\n0 ${rows.length}\n${
    rows.join("")
  }trailer\n${sized}startxref\n${length}\n%%EOF\n`;
  return [...pieces, bytesOfText(end)];
}
