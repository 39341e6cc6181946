/**
 * To keep a line from under its labels, GMT clips to all of the sheet but the labels. Outside a map's
 * own clip that sheet is 11 m wide, and measuring spends 20 ms on each such clip. So the page is
 * measured without what is under these clips, and again with all of it. If both boxes are the same,
 * as they are when the lines lie within a frame, the clips do not matter.
 */
import type { PostScript } from "./postscript.ts";

const MET = "gmtts: label clip";

/** Has `action` stand in for each clip of the whole sheet. */
const insteadOfClip = (action: string) => `
/gmtts_sheet false def
/clippath { PSL_nclip 0 eq { /gmtts_sheet true def } { systemdict /clippath get exec } ifelse } def
/PSL_eoclip {
  gmtts_sheet { (${MET}\\n) print newpath ${action} } { eoclip } ifelse
  /gmtts_sheet false def /PSL_nclip PSL_nclip 1 add def
} def
`;

/** The numbers of a page's box, by a function that measures it after some definitions. */
export async function measureRoundLabels(
  page: PostScript,
  measure: (definitions: string) => Promise<{ log: string; box: string }>,
): Promise<string> {
  if (page.labelsLines && !page.embeds) {
    const least = await measure(insteadOfClip("0 0 0 0 rectclip"));
    if (!least.log.includes(MET)) return least.box;
    if ((await measure(insteadOfClip(""))).box === least.box) return least.box;
  }
  return (await measure("")).box;
}
