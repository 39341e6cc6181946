/** Finds UTF-8 text in the files that a drawing command reads. GMT would draw it byte by byte. */
import * as fs from "../../system/fs.ts";
import { type Alphabet, encodeLabel } from "../../text/mod.ts";
import {
  type Argument,
  contentInput,
  joinPieces,
  linesInput,
  type Operand,
  operandsOf,
} from "../operands/operand.ts";
import { traitsOf } from "../quirks/modules.ts";
import type { Workflow } from "../workflow.ts";

/** More than ASCII, a line that GMT would cut, or a palette's label with a sign that GMT acts on. */
const NEEDS_WORK = /[^\0-~]|^.{3900}|;.*(\\$|[@\\][()])/m;

/** The text, if it is UTF-8 and GMT cannot be left to read it. Other bytes are GMT's own codes. */
function decoded(read: () => Iterable<Uint8Array>): string | undefined {
  try {
    const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
    const text = Array.from(read(), (bytes) => decoder.decode(bytes, { stream: true })).join("");
    return NEEDS_WORK.test(text) && !text.includes("\0") ? text.replace(/^\ufeff/, "") : undefined;
  } catch {
    return undefined; // If it cannot be read, GMT will say so.
  }
}

function textOf(operand: Operand): string | undefined {
  const kept = operand.snapshot?.();
  if (!kept || "name" in kept) return undefined;
  return decoded("path" in kept ? () => [fs.readBytes(kept.path)] : kept.content);
}

/** The arguments with each such file as rows of text, and whether there was one. */
export function withTextFiles(
  module: string,
  args: readonly Argument[],
): { args: readonly Argument[]; read: boolean } {
  if (!traitsOf(module).drawsText) return { args, read: false };
  let read = false;
  const opened = args.map((argument) => {
    const [operand, ...more] = argument;
    if (typeof operand !== "object" || more.length > 0 || operand.rows) return argument;
    const text = textOf(operand);
    if (text === undefined) return argument;
    read = true;
    return [linesInput(text.replace(/\r?\n$/, "").split(/\r?\n/), operand.label)];
  });
  return { args: opened, read };
}

/** A palette with its labels encoded, and its keys, which stand in for missing labels. */
function palette(text: string, alphabet: Alphabet, curly: boolean): Operand {
  const encode = (label: string): string => encodeLabel(label, alphabet, curly);
  const lines = text.split(/\r?\n/).map((line) => {
    if (line.startsWith("#")) return line;
    return line.replace(/(?<=;).*|[^\s;]*[^\0-~][^\s;]*/gu, encode);
  });
  return contentInput(lines.join("\n"), ".cpt", "<palette>");
}

/** A file of annotations for an axis: a place, a kind and a label on each line. */
function annotations(argument: Argument, alphabet: Alphabet): Argument {
  const [, start, path, rest] = /^(-B[ps]?[xyz]*c)([^+]+)(.*)$/s.exec(joinPieces(argument)) ?? [];
  const [file] = operandsOf([argument]);
  const text = path && (file ? textOf(file) : decoded(() => [fs.readBytes(path)]));
  if (!text) return argument;
  const encoded = text.replace(
    /^([^#\s]\S*[ \t]+\S+[ \t]+)(.+)$/gm,
    (_, head, label) => head + encodeLabel(label, alphabet, true),
  );
  return [start, contentInput(encoded, ".txt", path), rest];
}

/** The arguments with the labels in a colour bar's palette, and in files of annotations, encoded. */
export function withLabelFiles(
  workflow: Workflow,
  module: string,
  given: readonly Argument[],
  alphabet: Alphabet,
): readonly Argument[] {
  const args = given.map((argument) => {
    const [word] = argument;
    return typeof word === "string" && word[1] === "B" ? annotations(argument, alphabet) : argument;
  });
  if (!/^(?:colorbar|psscale)$/.test(module)) return args;
  const at = args.findIndex(([first]) => /^-C/.test(String(first)));
  const [source] = operandsOf(at < 0 ? [] : [args[at]]);
  if (source) {
    const [text, kept] = [textOf(source), source.snapshot?.()];
    const suffix = kept && "suffix" in kept && kept.suffix || "";
    if (text) args[at] = ["-C", palette(text, alphabet, "path" in kept!), suffix];
  } else if (at < 0 || args[at].join("") === "-C") {
    const current = workflow.currentPalette();
    if (current && (NEEDS_WORK.test(current) || /;.*['`]/.test(current))) {
      args[at < 0 ? args.length : at] = ["-C", palette(current, alphabet, false)];
    }
  }
  return args;
}
