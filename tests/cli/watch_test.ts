import assert from "node:assert/strict";
import { decode, lacks, run, tempFolder } from "../support/mod.ts";
import { gmtts, isAlive, start, until } from "./run_support.ts";

const IMPORT = 'import * as gmt from "gmtts";\n';

const basemap = (figure: string, width: number | string) =>
  `${figure}.basemap({ region: [0, 1, 0, 1], projection: \`X\${${width}}i/1i\`, frame: "+gtan" });`;

async function watching(folder: ReturnType<typeof tempFolder>, env = {}) {
  const it = start(["run", "--watch", "--port", "0", "map.ts"], folder.path, { env });
  const [url] = await until("the address", () => /http:\S+/.exec(it.said.stderr));
  async function state() {
    let text = "";
    const { body } = await fetch(`${url}events`);
    for await (const piece of body!.pipeThrough(new TextDecoderStream())) {
      if ((text += piece).includes("\n\n")) break;
    }
    return JSON.parse(/^data: (.*)/m.exec(text)![1]);
  }
  /** The page's state once a run that printed `output` has ended, with each figure's inches. */
  async function finished(output: string) {
    const found = await until(`a run that prints ${output}`, async () => {
      const now = await state();
      return now.seconds !== undefined && now.output.includes(output) && now;
    });
    const inches = await Promise.all(found.figures.map(async ({ src }) => {
      return Math.round(decode(await (await fetch(new URL(src, url))).bytes()).width / 200);
    }));
    return { ...found, inches };
  }
  return { ...it, url, state, finished };
}

Deno.test("watch shows figures saved, shown and only drawn, and follows modules and data", async () => {
  using folder = tempFolder();
  folder.file("size.ts", "export default 1;");
  folder.file("data.csv", "width\n2\n");
  folder.file(
    "map.ts",
    `${IMPORT}import size from "./size.ts";
    const [width] = gmt.readTable("data.csv").numbers("width");
    Deno.writeTextFileSync("runs.txt", "x", { append: true });
    Deno.readTextFileSync("runs.txt");
    const [saved, shown, left] = [1, 2, 3].map(() => new gmt.Figure());
    ${basemap("saved", "size")} ${basemap("shown", "width")} ${basemap("left", 4)}
    await saved.savefig("a.pdf", { show: true });
    await saved.savefig("a.ps");
    await shown.show();
    { using dropped = new gmt.Figure(); ${basemap("dropped", 3)} }
    console.log("size", size, "width", width);
    Deno.exit();`,
  );
  await using it = await watching(folder);
  const first = await it.finished("size 1 width 2");
  assert.deepEqual([first.error, first.inches], [undefined, [1, 2, 3, 4]]);
  assert.deepEqual(first.figures.map(({ names }) => names), [["a.pdf", "a.ps"], [], [], []]);

  Deno.renameSync(folder.file("size.ts~", "export default 5;"), folder.file("size.ts"));
  assert.deepEqual((await it.finished("size 5 width 2")).inches, [5, 2, 3, 4]);
  Deno.renameSync(folder.file("data.csv~", "width\n6\n"), folder.file("data.csv"));
  assert.deepEqual((await it.finished("size 5 width 6")).inches, [5, 6, 3, 4]);
  await new Promise((resume) => setTimeout(resume, 500));
  assert.notEqual((await it.state()).seconds, undefined);
  assert.equal(Deno.readTextFileSync(folder.file("runs.txt")), "xxx");
});

Deno.test("watch replaces a run that hangs, checks Host, and leaves nothing behind", async () => {
  using folder = tempFolder();
  using temporary = tempFolder();
  const hang = (word: string) =>
    folder.file(
      "map.ts",
      `${IMPORT}const fig = new gmt.Figure(); ${basemap("fig", 1)} await fig.toBytes();
      console.log("${word}", Deno.pid, new Deno.Command("sleep", { args: ["600"] }).spawn().pid);
      for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`,
    );
  hang("first");
  await using it = await watching(folder, { TMPDIR: temporary.path });
  const pids = async (word: string) =>
    (await until(word, () => new RegExp(`${word} (\\d+) (\\d+)\n`).exec(it.said.stdout)))
      .slice(1).map(Number);
  const first = await pids("first");
  await until("a figure of the run that hangs", async () => (await it.state()).figures.length);
  hang("second");
  const second = await pids("second");
  await until("the first run's end", () => !first.some(isAlive));

  const port = Number(new URL(it.url).port);
  for (const [host, status] of [[`localhost:${port}`, 200], ["localhost.example.org", 403]]) {
    const connection = await Deno.connect({ hostname: "127.0.0.1", port });
    const request = `GET / HTTP/1.1\r\nHost: ${host}\r\nConnection: close\r\n\r\n`;
    await connection.write(new TextEncoder().encode(request));
    assert.match(await new Response(connection.readable).text(), new RegExp(`^HTTP/1.1 ${status}`));
  }
  const taken = gmtts(["run", "--watch", "--port", `${port}`, "map.ts"], folder.path);
  assert.match(taken.stderr, /^error: Cannot serve the page on port \d+: it is in use/);

  it.child.kill("SIGINT");
  assert.equal((await it.ended).code, 130);
  await until("the second run's end", () => !second.some(isAlive));
  await until("an empty temporary folder", () => !temporary.names().length);
});

Deno.test("the page redraws in a browser, and text from the script stays text", {
  ignore: lacks("chromium"),
  sanitizeOps: false,
  sanitizeResources: false,
}, async () => {
  using folder = tempFolder();
  const markup = "<img src=x onerror=document.title='ran'>";
  const script = (width: number, last = "") =>
    folder.file(
      "map.ts",
      `${IMPORT}using fig = new gmt.Figure(); ${basemap("fig", width)}
      console.log("${markup}<b>"); await fig.savefig("${markup}.ps");\n${last}`,
    );
  script(2);
  await using it = await watching(folder);
  const { chromium } = await import("npm:playwright-core@1.64.1");
  const browser = await chromium.launch({
    executablePath: run("sh", ["-c", "command -v chromium"]).stdout.trim(),
    chromiumSandbox: Deno.uid() !== 0,
    args: ["gpu", "quic", "background-networking", "component-update", "sync"]
      .map((name) => `--disable-${name}`),
  });
  await using _ = { [Symbol.asyncDispose]: () => browser.close() };
  const page = await browser.newPage();
  page.setDefaultTimeout(90_000);
  await page.goto(it.url);
  const inches = (count: number) =>
    until(`a picture of ${count} inches`, async () => {
      const widths = await page.evaluate("[...document.images].map((it) => it.naturalWidth)");
      return `${(widths as number[]).map((width) => Math.round(width / 200))}` === `${count}`;
    });
  await inches(2);
  await page.locator("body.done").waitFor();
  assert.equal(await page.textContent("figcaption"), `${markup}.ps`);
  assert.equal(await page.textContent("#output"), `${markup}<b>\n`);

  script(2, `fig.basemap({ "${markup}": 1 });`);
  await page.locator("#error", { hasText: markup }).waitFor();
  assert.match((await page.textContent("#error"))!, /^Cannot run basemap.*\n {2}at map\.ts:4/);
  assert.equal(await page.locator("img, b").count(), 0);
  script(2, "const = ;");
  await page.locator("#error", { hasText: "const = ;" }).waitFor();

  script(3);
  await inches(3);
  assert.ok(await page.locator("#error").isHidden());
  assert.equal(await page.title(), "map.ts - gmtts");
});
