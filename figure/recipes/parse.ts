/** From the bytes of a recipe's file to plain data. */
import type { Document, Node, Pair } from "npm:yaml@2.9.1";
import { decode, isBinary } from "../formats/text/decode.ts";
import { parseJson } from "../formats/json.ts";
import { GMTDataError, GMTError } from "../system/errors.ts";
import { extensionOf, readFile } from "../system/files.ts";
import { GMTRecipeError } from "./errors.ts";
import { plainCopy } from "./request.ts";
import { checkAliases, checkNesting } from "./yaml_limits.ts";

function faultAt(text: string, index: number, reason: string): GMTError {
  return new GMTDataError(`line ${text.slice(0, index).split("\n").length}: ${reason}`);
}

/** `JSON.parse` keeps the last of two equal keys, which would drop a step in silence. */
function refuseRepeats(text: string): void {
  const open: Set<string>[] = [];
  for (const found of text.matchAll(/("[^"\\\n]*(?:\\.[^"\\\n]*)*")(\s*:)?|(?:\/\/|#).*|[{}]/g)) {
    const [token, key, colon] = found;
    if (token === "{") open.push(new Set());
    else if (token === "}") open.pop();
    else if (colon) {
      if (open.at(-1)?.has(key)) throw faultAt(text, found.index, `got the key ${key} twice`);
      open.at(-1)?.add(key);
    }
  }
}

function fromJson(text: string): unknown {
  let data: unknown;
  try {
    data = parseJson({ text }, "") ?? JSON.parse(text);
  } catch (error) {
    const reason = (error as Error).message.replace(/^Cannot read "" as JSON: /, "");
    throw new GMTDataError(`it is not valid JSON: ${reason.replace(/\s+/g, " ")}`);
  }
  refuseRepeats(text);
  return data;
}

async function fromYaml(text: string): Promise<unknown> {
  const yaml = await import("npm:yaml@2.9.1");
  const options = { schema: "core", merge: true, prettyErrors: false, logLevel: "error" } as const;
  checkNesting(yaml, text);
  const document: Document = yaml.parseDocument(text, options);
  const [error] = document.errors;
  if (error?.code === "MULTIPLE_DOCS") {
    throw faultAt(text, error.pos[0], "got a second document, expected one recipe in a file");
  }
  if (error) {
    const line = text.split("\n")[text.slice(0, error.pos[0]).split("\n").length - 1];
    const hint = line.includes("{{") ? ". Put quotes round a value with a placeholder" : "";
    throw faultAt(text, error.pos[0], `it is not valid YAML: ${error.message}${hint}`);
  }
  checkAliases(yaml, document);
  yaml.visit(document, {
    Node(key, node: Node) {
      const [start, end] = node.range ?? [0, 0];
      if (node.tag) {
        const tag = node.tag.replace("tag:yaml.org,2002:", "!!");
        throw faultAt(text, start, `got the YAML tag ${tag}, expected plain data`);
      }
      const source = text.slice(start, end).trim();
      const asString = (value: string) =>
        Object.assign(new yaml.Scalar(value), { anchor: node.anchor });
      // To YAML, a bare placeholder is a map in a map, which formatters space out, and 007 is 7.
      const placeholder = yaml.isMap(node) && /^\{\s*\{([^{}:,]+)\}\s*\}$/.exec(source);
      if (placeholder) return asString(`{{${placeholder[1].trim()}}}`);
      if (yaml.isScalar(node) && typeof node.value === "number" && /^0\d+$/.test(source)) {
        return asString(source);
      }
      if (key === "key" && !yaml.isScalar(node)) {
        throw faultAt(text, start, `got ${source} as a key, expected a name`);
      }
    },
    Pair(_, { key, value }: Pair) {
      if (!yaml.isScalar(key) || !yaml.isScalar(value) || value.value !== null) return;
      const color = /^: +(#[\da-f]{6})\b/i.exec(text.slice(key.range![1], key.range![1] + 80));
      if (color) {
        throw faultAt(text, key.range![0], `${color[1]} is a comment to YAML. Put quotes round it`);
      }
    },
  });
  try {
    return document.toJS({ maxAliasCount: -1 });
  } catch (error) {
    throw new GMTDataError(`it is not valid YAML: ${(error as Error).message}`);
  }
}

/** The data in a recipe's file, or in `bytes` if they are given. `name` is for errors. */
export async function readRecipe(path: string, name: string, bytes?: Uint8Array): Promise<unknown> {
  try {
    bytes ??= readFile(path);
    if (isBinary(bytes)) throw new GMTDataError("got binary data, expected JSON or YAML");
    const { text, doubt } = decode(bytes, path);
    if (doubt) throw new GMTDataError(doubt.message.replace(/Give the read.*/, "Save it as UTF-8"));
    if (!text.trim()) throw new GMTDataError("the file is empty");
    const extension = extensionOf(path).toLowerCase();
    const isJson = /^\.json[c5]?$/.test(extension) ||
      !/^\.ya?ml$/.test(extension) && /^\s*\{\s*"/.test(text);
    return plainCopy(isJson ? fromJson(text) : await fromYaml(text), name);
  } catch (error) {
    if (error instanceof GMTRecipeError || !(error instanceof GMTError)) throw error;
    const reason = error.message.replace(`Cannot read ${JSON.stringify(path)}: `, "");
    throw new GMTRecipeError(name, "", "invalid", reason, error);
  }
}
