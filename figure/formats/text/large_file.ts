/** Reads a large, regular file of UTF-8 piece by piece, so that its text is never all in memory. */
import { fileError } from "../../system/file_error.ts";
import * as fs from "../../system/fs.ts";
import type { Parts } from "../columns/columns.ts";
import type { ReadRequest } from "./convert.ts";
import { cleanText } from "./decode.ts";
import { parsePieces } from "./parse_text.ts";

const PIECE = 1 << 19;

/** The size in bytes from which a file is worth reading in pieces. */
export const LARGE = 2 * PIECE;

/** Runs of whole lines. `undefined` ends them where the file has to be read whole. */
function* piecesOf(path: string): Generator<string | undefined> {
  const buffer = new Uint8Array(PIECE);
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    using file = fs.open(path);
    for (let kept = 0, count = 1; count > 0;) {
      count = file.read(buffer.subarray(kept));
      const size = kept + count;
      const end = size < PIECE ? size : buffer.lastIndexOf(10) + 1;
      if (end === 0) return size > 0 ? yield undefined : undefined;
      yield cleanText(decoder.decode(buffer.subarray(0, end)));
      buffer.copyWithin(0, end, size);
      kept = size - end;
    }
  } catch (error) {
    if (!(error instanceof TypeError)) throw fileError("read", path, error);
    yield undefined;
  }
}

/** The table in a text file, or `undefined` if the file is not regular all through. */
export function parseLargeFile(path: string, request: ReadRequest): Parts | undefined {
  const { encoding, skipFooter } = request.options;
  if (encoding || skipFooter) return undefined;
  const pieces = piecesOf(path);
  try {
    return parsePieces(pieces, path, request);
  } finally {
    pieces.return(undefined);
  }
}
