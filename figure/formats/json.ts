/** Parses JSON and JSON Lines files, as other programs write them. */
import { GMTDataError } from "../system/errors.ts";
import { show } from "../system/describe.ts";
import type { Decoded } from "./text/decode.ts";

/** JSON without what Python and people add to it: `NaN`, `Infinity`, comments, a last comma. */
function strictJson(text: string): string {
  return text.replace(
    /"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|\bNaN\b|\bInfinity\b|(?:\/\/|#|```).*|,(?=\s*[\]}])/g,
    (token) => token[0] === '"' ? token : { NaN: "null", Infinity: "1e999" }[token] ?? "",
  );
}

/** Whether text is meant as JSON or JSON Lines. */
export function isJson(text: string): boolean {
  const start = text.slice(0, 4096).replace(/^(?:\/\/|#|```).*/gm, "").replace("\x1e", "");
  return /^\s*(?:\{\s*["}]|\[\s*[[{\]])/.test(start);
}

/** The value of a JSON or JSON Lines file, or `undefined` if the text is not meant as one. */
export function parseJson({ text, doubt }: Decoded, path: string): unknown {
  if (!isJson(text)) return undefined;
  if (doubt) throw doubt;
  const readings = [
    () => JSON.parse(text),
    () => JSON.parse(strictJson(text)),
    () =>
      strictJson(text).replaceAll("\x1e", "").split("\n").filter((line) => line.trim())
        .map((line) => JSON.parse(line)),
  ];
  let failure: Error | undefined;
  for (const read of readings) {
    try {
      return read();
    } catch (error) {
      failure ??= error as Error;
    }
  }
  throw new GMTDataError(`Cannot read ${show(path)} as JSON: ${failure!.message}`);
}
