/** Refuses YAML that is small as text but vast or deep as data, before that takes time or memory. */
import type * as Yaml from "npm:yaml@2.9.1";
import { GMTDataError } from "../system/errors.ts";
import { MAX_DEPTH, MAX_REPEATED } from "./request.ts";

const MAX_ALIASES = 10_000;

const tooDeep = () => new GMTDataError(`it is nested more than ${MAX_DEPTH} deep`);

/** Checks the text. Building a document from it is recursive; this parser is not. */
export function checkNesting(yaml: typeof Yaml, text: string): void {
  const parser = new yaml.Parser();
  for (const token of new yaml.Lexer().lex(text)) {
    Array.from(parser.next(token));
    if (parser.stack.length > MAX_DEPTH + 2) throw tooDeep();
  }
}

/** Checks how much the aliases of a document stand for. */
export function checkAliases(yaml: typeof Yaml, document: Yaml.Document): void {
  const anchors = new Map<string, { size: number; height: number }>();
  let [aliases, repeated] = [0, 0];
  function measure(node: unknown): { size: number; height: number } {
    if (yaml.isAlias(node)) {
      const target = anchors.get(node.source) ?? { size: 1, height: 0 };
      if (target.height > MAX_DEPTH) throw new GMTDataError(`it holds itself, at *${node.source}`);
      if (++aliases <= MAX_ALIASES && (repeated += target.size) <= MAX_REPEATED) return target;
      throw new GMTDataError(
        `it has too many aliases: expected at most ${MAX_ALIASES}, that stand for at most ` +
          `${MAX_REPEATED} values in all`,
      );
    }
    // Until its end, an anchor is too deep to refer to.
    const measured = { size: 1, height: Infinity };
    if (yaml.isNode(node) && node.anchor) anchors.set(node.anchor, measured);
    if (yaml.isScalar(node)) measured.size += String(node.value).length >> 4;
    const parts = yaml.isCollection(node)
      ? node.items.flatMap((it) => yaml.isPair(it) ? [it.key, it.value] : [it])
      : [];
    let height = 0;
    for (const part of parts.map(measure)) {
      measured.size += part.size;
      height = Math.max(height, part.height + 1);
    }
    if (height > MAX_DEPTH) throw tooDeep();
    return Object.assign(measured, { height });
  }
  measure(document.contents);
}
