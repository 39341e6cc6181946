/** Runs lines of code from a file, from a given one on, and notes how each ends. */
import * as fixtures from "./fixtures.ts";

const { gmt } = fixtures;
const [linesPath, from, to, notesPath] = Deno.args;
const lines = Deno.readTextFileSync(linesPath).split("\n").slice(Number(from), Number(to));
using notes = Deno.openSync(notesPath, { append: true });
const note = (text: string) =>
  notes.writeSync(new TextEncoder().encode(`${JSON.stringify(text)}\n`));

gmt.onWarning(() => {});
new gmt.Figure()[Symbol.dispose]();
note("ready");
for (const line of lines) {
  try {
    using fig = line.includes("fig.") ? new gmt.Figure() : undefined;
    const action = new Function("fig", ...Object.keys(fixtures), line);
    action(fig, ...Object.values(fixtures));
    note("result");
  } catch (error) {
    if (error instanceof gmt.GMTError) note(`${error.name}: ${error.message.slice(0, 200)}`);
    else note(`fault: ${String((error as Error).stack).split("\n", 2).join("")}`);
  }
  // A palette that no figure has taken would be the next one's.
  if (/2?cpt\(/.test(line)) gmt.makecpt({ cmap: "jet", series: [0, 10] });
}
