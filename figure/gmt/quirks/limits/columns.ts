/** What the flags for a table's columns may be. See the quirk `columnNumbersAreTrusted`. */
import { MOST_COLUMNS, positionsOf } from "../../flags/columns.ts";
import { numbersIn, type Review, stem } from "./review.ts";

const NUMBER = String.raw`[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?`;
const RANGE = String.raw`(\d+|\d*[-:](\d+:)?\d*)`;
const listOf = (item: string, before = "", after = "") =>
  new RegExp(`^${before}(${item})(,(${item}))*${after}$`, "i");

/** For each flag, its whole syntax and how to say that. */
const SYNTAX: Readonly<Record<string, [RegExp, string]>> = {
  "-i": [
    listOf(String.raw`${RANGE}(\+?l|\+?[dso]${NUMBER}|\+s[ek])*|t\d*|n`),
    'columns such as "0,2:4+s10"',
  ],
  "-o": [listOf(String.raw`${RANGE}(\+?l|\+?[dso]${NUMBER})*|t\d*|n`), 'columns such as "0,2:4"'],
  "-s": [listOf(`${RANGE}|`, "", String.raw`(\+?[ar])*`), 'true, columns such as "0,2", or "+a"'],
  "-f": [listOf(`${RANGE}[a-z]|[gc]|p[a-z]?`, "[io]?"), '"g", "c", or types such as "i0T,1f"'],
  "-b": [/^[io]?(c.*|[\da-z,]*(\+[bl])?)$/i, 'a count and a type, such as "i3d"'],
};

/** Checks the syntax of the flags that choose and describe columns, and the numbers in them. */
export function checkColumns(review: Review): void {
  for (const [flag, [syntax, expected]] of Object.entries(SYNTAX)) {
    for (const text of review.texts(flag)) {
      if (text.length > 500 || !syntax.test(text)) throw review.wrong(flag, text, expected);
      const positions = text.replace(new RegExp(`[dso]${NUMBER}`, "g"), flag === "-b" ? "$&" : "");
      if (numbersIn(positions).some((it) => Math.abs(it) >= MOST_COLUMNS)) {
        throw review.wrong(flag, text, `columns below ${MOST_COLUMNS}`);
      }
      if (flag === "-i" && /[ds][-+]?[0.]+(?![\d.])/.test(text)) {
        throw review.wrong(flag, text, "a scale other than 0");
      }
      if (flag === "-f" && /^[io]?p/.test(text) && !review.projection?.isMap) {
        throw review.wrong(flag, text, "a map projection with it, to undo");
      }
    }
  }
  const { command } = review;
  const times = (command.coltypes ?? []).flatMap((it) => positionsOf(it, 3)).filter((it) =>
    it.modifiers === "T"
  );
  if (
    /^grd/.test(command.module) &&
    [0, 1].every((axis) => times.some((it) => it.position === axis)) &&
    command.operands("-G").some((it) => it.writes)
  ) {
    throw review.wrong(
      "-f",
      review.texts("-f").join(" "),
      "times along one axis at most, in a grid's file",
    );
  }
  for (const flag of ["-w", "-g", "-a", "-d"]) {
    for (const text of review.texts(flag)) {
      const columns = [...text.matchAll(/\+c([-\d.e]+)|(?:^|,)([-\d.e]+)=/g)].map((it) =>
        Number(it[1] ?? it[2])
      );
      if (!columns.every((it) => it >= 0 && it < MOST_COLUMNS)) {
        throw review.wrong(flag, text, `a column from 0 to ${MOST_COLUMNS - 1}`);
      }
      if (flag === "-a" && /(^|,)[-\d.e]*\d(,|$)/.test(text)) {
        throw review.wrong(flag, text, 'fields by name, such as "2=depth"');
      }
      if (flag === "-w" && text[0] === "c" && !(numbersIn(stem(text))[0] > 0)) {
        throw review.wrong(flag, text, "a period over 0");
      }
    }
  }
}
