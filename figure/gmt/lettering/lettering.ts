/** Makes the text in a figure's drawing commands fit for GMT's fonts. */
import { statOf } from "../../system/files.ts";
import * as fs from "../../system/fs.ts";
import {
  Alphabet,
  Definitions,
  encodeText,
  type Encoding,
  HYPHEN_FOR_MINUS,
  installedFonts,
  latin,
  latinWithoutMinus,
  sharedAlphabet,
} from "../../text/mod.ts";
import {
  type Argument,
  joinPieces,
  type Operand,
  operandsOf,
  type Piece,
} from "../operands/operand.ts";
import { inWorkFolder } from "../work_files.ts";
import type { Workflow } from "../workflow.ts";

import { withLabelFiles, withTextFiles } from "./text_files.ts";

/** Holds an operand's place in a word while the word is encoded. */
const GAP = "{operand}";

/** Ends GMT's own definitions, at the top of the PostScript. */
const HEADER_END = "%PSL_End_Header\n";

/** A command that is ready to run. */
export interface Lettered {
  args: readonly Argument[];
  /** Once it has run, puts into the figure the PostScript that its text needs, and returns that. */
  finish(): string;
}

const sizeOf = (workflow: Workflow): number => statOf(workflow.page)?.size ?? 0;

/** Whether the figure's fonts are in GMT's usual encoding, and the next call will be too. */
function isLatin(workflow: Workflow): boolean {
  const { name } = latin();
  const chosen = /^PS_CHAR_ENCODING\s*=\s*(\S+)/m.exec(workflow.inForce("gmt.conf"))?.[1];
  if (chosen && chosen !== name) return false;
  if (sizeOf(workflow) === 0) return true;
  using file = fs.open(workflow.page);
  return new TextDecoder("latin1").decode(file.readAt(0, 16384)).includes(`/${name}_Encoding [`);
}

/** Puts back the operands of an argument, now with their rows encoded. */
function rebuilt(argument: Argument, word: string, swap: (operand: Operand) => Operand): Argument {
  const operands = operandsOf([argument]);
  return word.split(GAP).flatMap((part, i): Piece[] => i ? [swap(operands[i - 1]), part] : [part])
    .filter((piece) => piece !== "");
}

/** What one figure's text has set up in its PostScript. */
export class Lettering {
  #alphabet = new Alphabet();
  #definitions?: Definitions;
  /** Where the last definitions went. If the page is cut back to there, they are gone. */
  #definedAt = -1;
  /** Whether a call has named an encoding of its own, after which there is no telling. */
  #switched = false;
  #hyphenForMinus = false;

  /** The lettering for a copy of the figure. It shares the codes, and defines afresh what it uses. */
  copy(): Lettering {
    const other = new Lettering();
    other.#alphabet = this.#alphabet;
    other.#switched = this.#switched;
    other.#hyphenForMinus = this.#hyphenForMinus;
    return other;
  }

  /** Encoded text, with the letters of other scripts in place of their codes. */
  decoded(text: string): string {
    return this.#alphabet.decoded(text);
  }

  /** Encodes the text of a command. */
  prepare(workflow: Workflow, module: string, given: readonly Argument[]): Lettered {
    const alphabet = this.#alphabet;
    const files = withTextFiles(module, withLabelFiles(workflow, module, given, alphabet));
    const words = files.args.map((argument) => joinPieces(argument, () => GAP));
    const lists = operandsOf(files.args).flatMap(({ rows }) => rows ? [rows] : []);
    const rows = lists.length > 1 ? lists.flat() : lists[0];
    this.#switched ||= words.some((word) => word.startsWith("--PS_CHAR_ENCODING"));
    const encoding = (): Encoding | undefined => {
      if (this.#switched || !isLatin(workflow)) return undefined;
      return this.#hyphenForMinus ? latinWithoutMinus() : latin();
    };
    const fromFile = files.read;
    const encoded = encodeText({ module, args: words, rows, fromFile, alphabet, encoding });

    let next = 0;
    const swap = (operand: Operand): Operand =>
      operand.rows && encoded.rows !== rows
        ? operand.withRows!(encoded.rows!.slice(next, next += operand.rows.length))
        : operand;
    const args = encoded.args === words
      ? files.args
      : encoded.args.map((word, i) => rebuilt(files.args[i], word, swap));

    if (!alphabet.inUse && !sharedAlphabet.inUse && !encoded.isoInPyGMT && !installedFonts.length) {
      return { args, finish: () => "" };
    }

    const start = sizeOf(workflow);
    if (this.#definedAt >= start) [this.#definitions, this.#definedAt] = [undefined, -1];
    // PyGMT takes the figure's encoding from its first call. Only the minus sign shows it.
    const hyphens = start === 0 && encoded.isoInPyGMT === true && encoding() !== undefined;
    return {
      args,
      finish: () => {
        if (sizeOf(workflow) <= start) return "";
        if (start === 0) this.#hyphenForMinus = hyphens;
        return this.#define(workflow, start, hyphens ? HYPHEN_FOR_MINUS : "");
      },
    };
  }

  /** Puts definitions before what a call has just added to the page, from `start` on. */
  #define(workflow: Workflow, start: number, preface: string): string {
    return inWorkFolder(() => {
      using file = fs.open(workflow.page, { read: true, write: true });
      const added = file.readAt(start, file.stat().size - start);
      const drawing = new TextDecoder("latin1").decode(added);
      const offset = start === 0 ? drawing.indexOf(HEADER_END) + HEADER_END.length : 0;
      this.#definitions ??= new Definitions(this.#alphabet);
      const [before, needed] = [this.#definedAt, this.#definitions];
      this.#definedAt = start; // If what follows fails, the definitions start afresh.
      const postscript = preface + needed.neededBy(drawing.slice(offset), this.#hyphenForMinus);
      if (!postscript) {
        this.#definedAt = before;
        return "";
      }
      file.write(new TextEncoder().encode(postscript), start + offset);
      file.write(added.subarray(offset));
      return postscript;
    });
  }
}
