/** The preview page. It is fixed text: all that comes from a script reaches it as JSON. */

/** What the page shows. */
export interface PageState {
  script: string;
  figures: { src: string; names: string[] }[];
  output: string;
  error?: string;
  note?: string;
  /** How long the run took. It is missing while the script runs. */
  seconds?: number;
}

const HTML = `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>gmtts</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="/page.css">
<header><strong id="script"></strong><span id="status" role="status"></span></header>
<pre id="error" role="alert" hidden></pre>
<main id="figures"></main>
<p id="note" hidden></p>
<pre id="output" hidden></pre>
<script type="module" src="/page.js"></script>
</html>
`;

const CSS = `
:root { color-scheme: light dark; font: 15px/1.4 system-ui, sans-serif }
body { margin: 0; background: light-dark(#eef0f3, #1b1d21) }
header {
  position: sticky; top: 0; display: flex; justify-content: space-between; gap: 1em;
  padding: .6em 1.2em; background: Canvas; border-bottom: 3px solid #2e9e5b; overflow-wrap: anywhere;
}
.running header { border-color: #e0a100 }
.failed header { border-color: #d23b3b }
.gone header { border-color: gray }
main { display: flex; flex-wrap: wrap; justify-content: center; align-items: start; gap: 1.2em }
main, pre, p { margin: 1.2rem }
figure { margin: 0; max-width: 100%; text-align: center }
img {
  box-sizing: border-box; max-width: 100%; max-height: calc(100vh - 8em); padding: 12px;
  background: white; box-shadow: 0 1px 4px #0004;
}
#status, figcaption, p { color: light-dark(#555, #aaa); overflow-wrap: anywhere }
p { text-align: center }
pre { padding: 1em; background: Canvas; white-space: pre-wrap; overflow-wrap: anywhere }
#error { border-left: 4px solid #d23b3b; color: light-dark(#a31515, #ff9c9c) }
`;

const SCRIPT = `
function say(id, text) {
  const element = document.getElementById(id);
  if (element.textContent !== (text ?? "")) element.textContent = text ?? "";
  element.hidden = !text;
}

function figureOf({ src, names }, i) {
  const [figure, link, caption] = ["figure", "a", "figcaption"].map((it) => document.createElement(it));
  const image = [...document.images].find((it) => it.getAttribute("src") === src) ??
    Object.assign(new Image(), { src });
  image.alt = caption.textContent = names.join(", ") || "Figure " + (i + 1);
  Object.assign(link, { href: src, target: "_blank" }).append(image);
  figure.append(link, caption);
  return figure;
}

const loaded = (src) => Object.assign(new Image(), { src }).decode().catch(() => {});

let latest;
async function show(state) {
  latest = state;
  // The old pictures stay until the new ones are ready, so that the page does not jump.
  const shown = new Set([...document.images].map((it) => it.getAttribute("src")));
  await Promise.all(state.figures.filter(({ src }) => !shown.has(src)).map(({ src }) => loaded(src)));
  if (latest !== state) return;
  const running = state.seconds === undefined;
  const empty = !running && !state.error && !state.figures.length;
  document.title = state.script + " - gmtts";
  document.body.className = running ? "running" : state.error ? "failed" : "done";
  document.getElementById("figures").replaceChildren(...state.figures.map(figureOf));
  say("script", state.script);
  say("status", running ? "Running" : state.error ? "Failed" : "Done in " + state.seconds.toFixed(1) + " s");
  say("error", state.error);
  say("note", empty ? "The script drew no figure." : state.note);
  say("output", state.output);
}

const events = new EventSource("/events");
events.onmessage = ({ data }) => show(JSON.parse(data));
events.onerror = () => {
  latest = undefined;
  document.body.className = "gone";
  say("status", "gmtts has stopped");
};
`;

/** The page's files, by their paths. */
export const PAGE_FILES: ReadonlyMap<string, { text: string; type: string }> = new Map([
  ["/", { text: HTML, type: "text/html; charset=utf-8" }],
  ["/page.css", { text: CSS, type: "text/css; charset=utf-8" }],
  ["/page.js", { text: SCRIPT, type: "text/javascript; charset=utf-8" }],
]);
