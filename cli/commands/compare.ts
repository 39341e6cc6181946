import { type Command, numberFrom, UsageError } from "../command.ts";
import type { CompareOptions } from "../compare.ts";

function parseAllowance(text: string): CompareOptions["allow"] {
  const percent = text.endsWith("%");
  if (!/^(\d+|\d*\.?\d+%)$/.test(text) || percent && parseFloat(text) > 100) {
    throw new UsageError('a number of pixels, or a share such as "0.1%"');
  }
  return { amount: parseFloat(text), percent };
}

/** `gmtts compare`. */
export const compare: Command<CompareOptions> = {
  name: "compare",
  summary: "Compares two PNG pictures, and shows where they differ.",
  description: "Compares two PNG pictures, pixel by pixel. The status is 0 if they are the same, " +
    "1 if they differ, and 2 if they cannot be compared. Pictures of different sizes always differ.",
  arguments: [
    { name: "A", summary: "The first picture." },
    { name: "B", summary: "The second picture." },
  ],
  options: [
    {
      name: "output",
      short: "o",
      value: "FILE",
      summary: "Writes a PNG of the differences: red where pixels differ, blue where only one " +
        "picture reaches, and the rest faded.",
    },
    {
      name: "threshold",
      value: "LEVELS",
      summary:
        "Takes pixels as the same if no channel differs by more, out of 255. The default is 0.",
      parse: numberFrom(0, 255),
    },
    {
      name: "allow",
      value: "PIXELS",
      summary:
        "How many pixels may differ with the status still 0: a number, or a share such as 0.1%.",
      parse: parseAllowance,
    },
    { name: "json", summary: "Writes the result as JSON." },
    { name: "quiet", short: "q", summary: "Prints nothing but errors." },
  ],
  examples: ["gmtts compare before.png after.png -o changes.png"],
  failure: 2,
  run: async ({ args, options }) => (await import("../compare.ts")).compareFiles(args, options),
};
