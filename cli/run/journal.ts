/** How a watched script tells the command what it does: lines of JSON, in a file that only grows. */

/** One line. Paths are absolute. */
export type Entry =
  /** A figure as it was at one moment, as unfinished PostScript. */
  | { page: string }
  /** A name under which such a page was saved. */
  | { name: string; of: string }
  /** There were more figures than the page shows. */
  | { more: true }
  | { read: string }
  | { wrote: string };

/** The most figures that one run shows. An animation makes hundreds. */
export const MAX_FIGURES = 24;

/** The journal's file in a run's folder. */
export const journalIn = (folder: string): string => `${folder}/journal`;

/** Makes an empty journal, and returns a function that gives the entries added since its last call. */
export function followJournal(folder: string): () => Entry[] {
  const path = journalIn(folder);
  Deno.writeTextFileSync(path, "");
  let done = 0;
  return () => {
    if (Deno.statSync(path).size === done) return [];
    const bytes = Deno.readFileSync(path).subarray(done);
    const whole = bytes.subarray(0, bytes.lastIndexOf(10) + 1);
    done += whole.length;
    return new TextDecoder().decode(whole).split("\n").slice(0, -1).map((it) => JSON.parse(it));
  };
}
