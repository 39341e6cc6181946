/** `deno task docs:test`: the built site, in Chromium. It is too slow to be among the other tests. */
import assert from "node:assert/strict";
import { existsSync, globSync, readFileSync } from "node:fs";
import { extname } from "node:path";
import { chromium, type Page } from "npm:playwright-core@1.64.1";
import { ROOT, run } from "../support/mod.ts";

const SITE = `${ROOT}/out/site`;
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };
const fileOf = (path: string) => SITE + decodeURIComponent(path).replace(/\/$/, "/index.html");

/** Runs `use` on a page of a given width, and asserts that nothing failed or left this machine. */
async function browse(width: number, use: (page: Page) => Promise<void>): Promise<void> {
  await using server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, ({ url }) => {
    const file = fileOf(new URL(url).pathname);
    if (!existsSync(file)) return new Response("", { status: 404 });
    const type = TYPES[extname(file)] ?? "application/octet-stream";
    return new Response(readFileSync(file), { headers: { "content-type": type } });
  });
  const browser = await chromium.launch({
    executablePath: run("sh", ["-c", "command -v chromium"]).stdout.trim(),
    chromiumSandbox: Deno.uid() !== 0,
    args: ["gpu", "quic", "background-networking", "component-update", "sync"]
      .map((name) => `--disable-${name}`),
  });
  await using _ = { [Symbol.asyncDispose]: () => browser.close() };
  const baseURL = `http://127.0.0.1:${server.addr.port}`;
  const page = await browser.newPage({ baseURL, viewport: { width, height: 800 } });
  page.setDefaultTimeout(90_000);
  const faults: string[] = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("console", (it) => it.type() === "error" && faults.push(`${page.url()}: ${it.text()}`));
  await page.route((url) => url.origin !== baseURL, (route) => {
    faults.push(`asked for ${route.request().url()}`);
    return route.abort();
  });
  await use(page);
  await page.screenshot({ path: `${ROOT}/out/site_${width}.png` });
  assert.deepEqual(faults, []);
}

/** Opens a page, and waits until its scripts have taken over. */
async function open(page: Page, path: string): Promise<void> {
  await page.goto(path);
  await page.waitForFunction("document.querySelector('#app').__vue_app__");
}

async function search(page: Page, words: string, result: string): Promise<void> {
  await page.getByRole("button", { name: "Search" }).click();
  await page.locator("#localsearch-input").fill(words);
  await page.locator(`.VPLocalSearchBox a.result[href*="${result}"]`).first().click();
  await page.waitForURL(`**/${result}*`);
}

Deno.test("every page is on the site, and every link and picture leads somewhere", () => {
  const pages = globSync("**/*.html", { cwd: SITE }).filter((it) => it !== "404.html");
  assert.equal(pages.length, globSync(["README.md", "docs/**/*.md"], { cwd: ROOT }).length);
  const texts = new Map(
    pages.map((it) => [`${SITE}/${it}`, readFileSync(`${SITE}/${it}`, "utf8")]),
  );
  const broken = pages.flatMap((page) =>
    [...texts.get(`${SITE}/${page}`)!.matchAll(/<(?:a|img)\b[^>]* (?:href|src)="([^":]+)"/g)]
      .filter(([, link]) => {
        const { pathname, hash } = new URL(link, `http://site/${page}`);
        const file = fileOf(pathname);
        return !existsSync(file) || hash && !texts.get(file)?.includes(`id="${hash.slice(1)}"`);
      }).map(([, link]) => `${page}: ${link}`)
  );
  assert.deepEqual(broken, []);
});

const IN_BROWSER = { sanitizeOps: false, sanitizeResources: false };

Deno.test(
  "on a desktop, search and the sidebar lead to pages",
  IN_BROWSER,
  () =>
    browse(1280, async (page) => {
      await open(page, "/");
      await page.locator(".VPSidebar").getByRole("link", { name: "Recipes" }).click();
      await page.locator("h1", { hasText: "Recipes" }).waitFor();
      assert.match(await page.locator(".vp-doc").innerText(), /maps\/\{\{code\}\}\.png/);
      await search(page, "grdimage", "fig.grdimage.html");
      await page.waitForFunction("document.querySelector('.vp-doc img')?.naturalWidth > 100");
    }),
);

Deno.test(
  "on a phone, no page is too wide, and the menu and search work",
  IN_BROWSER,
  () =>
    browse(360, async (page) => {
      const guides = globSync("docs/*.html", { cwd: SITE });
      const reference = ["index", "types", "fig.plot", "Cube", "gmt.datasets.loadEarthRelief"];
      for (const path of ["", ...guides, ...reference.map((it) => `docs/reference/${it}.html`)]) {
        await open(page, `/${path}`);
        assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 360, path);
        assert.ok(await page.evaluate("[...document.images].every((it) => it.naturalWidth)"), path);
      }
      await search(page, "conda-forge", "install.html");
      await page.getByRole("button", { name: "Menu" }).click();
      await page.locator(".VPSidebar").getByRole("link", { name: "Tutorial" }).click();
      await page.locator("h1", { hasText: "Tutorial" }).waitFor();
      await page.locator(".VPBackdrop").waitFor({ state: "detached" });
    }),
);
