/** Makes the text in a drawing command fit for GMT's fonts. */
import { encodeText } from "../text/mod.ts";
import { type Argument, type Piece, piecesOf } from "./operand.ts";

/** The same arguments with their words and text rows encoded. */
export function letter(module: string, args: readonly Argument[]): readonly Argument[] {
  const pieces = args.flatMap(piecesOf);
  const words = pieces.filter((piece) => typeof piece === "string");
  const holder = pieces.find((piece) => typeof piece !== "string" && piece.rows);
  const rows = typeof holder === "object" ? holder.rows : undefined;
  const encoded = encodeText({ module, args: words, rows });
  let next = 0;
  const swap = (piece: Piece): Piece => {
    if (typeof piece === "string") return encoded.args[next++];
    return piece === holder && encoded.rows !== rows ? piece.withRows!(encoded.rows!) : piece;
  };
  return [...args.map((argument) => piecesOf(argument).map(swap)), ...encoded.args.slice(next)];
}
