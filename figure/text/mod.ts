/** Unicode text for GMT, which reads bytes and gives many signs a meaning. */
import { unmark } from "./marks.ts";

export { literal, protect, protectLabel, unmark } from "./marks.ts";

/** Turns a drawing call's option words and text records into ASCII. */
export function encodeText(
  request: { module: string; args: string[]; rows?: readonly string[] },
): { args: string[]; rows?: readonly string[]; prolog?: string } {
  let changed = false;
  const encode = (text: string): string =>
    text.replace(/['`\u00a0-\u00ff\u{10ff00}-\u{10ff7f}]/gu, (c) => {
      changed = true;
      const plain = unmark(c);
      const code = { "'": 0o234, "`": 0o221, "-": 0o255 }[plain] ?? plain.charCodeAt(0);
      return `\\${code.toString(8).padStart(3, "0")}`;
    });
  const [args, rows] = [request.args.map(encode), request.rows?.map(encode)];
  return { args: changed ? [...args, "--PS_CHAR_ENCODING=ISOLatin1+"] : args, rows };
}
