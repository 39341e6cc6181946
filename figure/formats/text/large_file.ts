/** Reads a large, regular file of UTF-8 piece by piece, so that its text is never all in memory. */
import { fileError } from "../../system/file_error.ts";
import * as fs from "../../system/fs.ts";
import type { Parts } from "../columns/columns.ts";
import type { ReadRequest } from "./convert.ts";
import { cleanText } from "./decode.ts";
import { parsePieces } from "./parse_text.ts";

const PIECE = 1 << 19;
const NEWLINE = 10;

/** The size in bytes from which a file is worth reading in pieces. */
export const LARGE = 2 * PIECE;

/** Runs of whole lines, each valid until the next. `undefined` stands for a line too long. */
function* piecesOf(path: string): Generator<Uint8Array | undefined, void> {
  const buffer = new Uint8Array(PIECE);
  try {
    using file = fs.open(path);
    for (let kept = 0;;) {
      let size = kept + file.read(buffer.subarray(kept));
      if (size === 0) return;
      if (size < PIECE && buffer[size - 1] !== NEWLINE) buffer[size++] = NEWLINE;
      const end = buffer.lastIndexOf(NEWLINE, size - 1) + 1;
      if (end === 0) return yield undefined;
      yield buffer.subarray(0, end);
      buffer.copyWithin(0, end, size);
      kept = size - end;
    }
  } catch (error) {
    throw fileError("read", path, error);
  }
}

/** The table in a text file, or `undefined` if the file is not regular all through. */
export function parseLargeFile(path: string, request: ReadRequest): Parts | undefined {
  const { encoding, skipFooter } = request.options;
  if (encoding || skipFooter) return undefined;
  const pieces = piecesOf(path);
  try {
    const first = pieces.next().value;
    const text = first ? cleanText(new TextDecoder().decode(first)) : "\ufffd";
    return text.includes("\ufffd") ? undefined : parsePieces(text, pieces, path, request);
  } finally {
    pieces.return();
  }
}
