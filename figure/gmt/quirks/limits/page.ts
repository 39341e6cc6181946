/** What a length or a place in a drawing may be. See the quirk `hugeLengthHangs`. */
import { centimetres, LONGEST } from "./map.ts";
import { DATA, modifier, numbersIn, type Review, stem } from "./review.ts";

/** For each module, the flag that places a thing on the map: a reference point, then sizes. */
const PLACED: Readonly<Record<string, readonly string[]>> = {
  basemap: ["-Td", "-Tm", "-L"],
  coast: ["-Td", "-Tm", "-L"],
  ...Object.fromEntries(
    ["colorbar", "image", "inset", "legend", "logo", "wiggle"].map((it) => [it, ["-D"]]),
  ),
};

/** Flags and modifiers that hold words, in which any number may stand. */
const WORDS = /^-[BlUJR-]|\+[lLtTsSuUp].*/s;

/** Refuses a length that no page has, and a reference point that is far off any. */
export function checkLengths(review: Review): void {
  const expected = `lengths of at most ${LONGEST} cm`;
  for (const word of review.words) {
    // These scales are so many of the data's units to a length.
    const isScale = word.startsWith({ wiggle: "-Z", grdvector: "-S" }[review.module] ?? DATA);
    if (word[0] !== "-" || isScale || WORDS.exec(word)?.index === 0) continue;
    const lengths = word.replace(WORDS, "").match(/[\d.]+(e[-+]?\d+)?[cip](?![a-z])/g) ?? [];
    if (lengths.some((it) => centimetres(it) > LONGEST)) {
      throw review.wrong(word.slice(0, 2), word.slice(2), expected);
    }
  }
  for (const flag of PLACED[review.module] ?? []) {
    for (const text of review.texts(flag).filter((it) => !it.includes(DATA))) {
      // A scale bar's length is on the ground, and a wiggle's in z.
      const sizes = flag === "-L" || review.module === "wiggle" ? ["o"] : ["w", "o"];
      const isOnPage = /^[xn]/.test(text) || text[0] !== "g" && review.module !== "inset";
      const numbers = numbersIn(
        [isOnPage ? stem(text) : "", ...sizes.map((it) => modifier(text, it))].join(" "),
      );
      if (
        numbers.some((it) => Math.abs(it) > 72 * LONGEST) ||
        /(\+[wo]|\/)-?(Infinity|NaN)/.test(text)
      ) {
        throw review.wrong(flag, text, expected);
      }
      if (/^g(.*\/)?[A-Z]{2}(\/|$)/.test(stem(text))) {
        throw review.wrong(flag, text, "two coordinates");
      }
      const [x, y] = text[0] === "g" && review.map!.geographic ? numbersIn(stem(text)) : [];
      if (Math.abs(x) > 720 || Math.abs(y) > 90) {
        throw review.wrong(flag, text, "a longitude and a latitude");
      }
    }
  }
}
