/** The examples in the manual's pages, and the pictures that they draw. */
import { globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path/posix";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../", import.meta.url));

/** The folder of the pictures that examples draw, from the root. */
export const DRAWN = "docs/images/drawn";

/** The files of examples/ that an example finds in its working folder. */
export const SAMPLE_FILES: readonly string[] = ["quakes.csv", "coads_sst.nc"];

/** A whole script in a page. */
export interface PageExample {
  /** Its page and line, such as `docs/grids.md:5`. */
  name: string;
  code: string;
  /** Whether it cannot run as it is. */
  ignore: boolean;
  /** The path, from the root, of the picture of its `fig`. */
  picture?: string;
}

/** A fence of TypeScript, with the picture that stands just above it or above its `<details>`. */
const FENCE = /^(?:!\[.*\]\((.+)\)\n\n(?:<details>.*\n\n)?)?```ts(.*)\n([^]*?)^```$/gm;

/** The scripts in a page's text. A fence that does not import gmtts is a fragment, and is left out. */
export function examplesIn(page: string, text: string): PageExample[] {
  return [...text.matchAll(FENCE)].flatMap(({ 1: link, 2: marks, 3: code, index }) => {
    if (!/^import .* from "gmtts";$/m.test(code)) return [];
    const picture = link && join(dirname(page), link);
    return {
      name: `${page}:${text.slice(0, index).split("\n").length}`,
      code,
      ignore: /\bignore\b/.test(marks),
      picture: picture?.startsWith(`${DRAWN}/`) ? picture : undefined,
    };
  });
}

function examplesOf(patterns: string[]): PageExample[] {
  return globSync(patterns, { cwd: ROOT }).map((page) => page.replaceAll("\\", "/")).sort()
    .filter((page) => page !== "docs/gallery.md")
    .flatMap((page) => examplesIn(page, readFileSync(ROOT + page, "utf8")));
}

/** The examples of the README and the guides. The gallery's and the reference's are copies. */
export function guideExamples(): PageExample[] {
  return examplesOf(["README.md", "docs/*.md"]);
}

/** The examples that have a picture, in any page. */
export function picturedExamples(): Required<PageExample>[] {
  return examplesOf(["README.md", "docs/**/*.md"])
    .filter((it): it is Required<PageExample> => it.picture !== undefined);
}
