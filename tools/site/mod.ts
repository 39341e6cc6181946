/**
 * `deno task docs [--base /PATH/]`: builds the manual as a static site in out/site, with VitePress.
 * The pages are copied to out/site_source, where VitePress is installed.
 */
import {
  cpSync,
  globSync,
  mkdirSync,
  readFileSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, extname, join, relative } from "node:path/posix";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { guideSidebar, referenceSidebar } from "./sidebar.ts";

const VITEPRESS = "npm:vitepress@1.6.4";
/** The compiled pages import it. */
const VUE = "npm:vue@3.5.48";
const ROOT = fileURLToPath(new URL("../../", import.meta.url)).replaceAll("\\", "/");
const SOURCE = `${ROOT}out/site_source`;
const PAGES = `${SOURCE}/pages`;

const read = (path: string) => readFileSync(join(ROOT, path), "utf8");

function write(path: string, content: string | Uint8Array): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

/** The name of a page on the site. */
const renamed = (path: string) => path.replace(/README\.md/, "index.md");

/** A link to another file of the checkout, which goes on the site too. One to a folder is dropped. */
function fileLink(page: string, label: string, target: string): string {
  const path = join(dirname(page), target);
  if (statSync(join(ROOT, path)).isDirectory()) return label;
  // A server would send `.ts` as a film.
  const served = /^\.(nc|json)$/.test(extname(path)) ? path : `${path}.txt`;
  write(`${PAGES}/public/${served}`, readFileSync(join(ROOT, path)));
  return `<a href="${relative(dirname(page), served)}" target="_blank">${label}</a>`;
}

function copyPage(page: string): void {
  const codeOrLink = /^```[^]*?^```$|(?<!!)\[([^[\]\n]+)\]\(([^):#\s]+)(#[^)]*)?\)/gm;
  const text = read(page).replace(codeOrLink, (whole, label, target) => {
    if (!target) return whole;
    return target.endsWith(".md") ? renamed(whole) : fileLink(page, label, target);
  });
  write(`${PAGES}/${renamed(page)}`, text);
}

const { values: { base = "/" } } = parseArgs({ options: { base: { type: "string" } } });
rmSync(PAGES, { recursive: true, force: true });
for (const page of globSync(["README.md", "docs/**/*.md"], { cwd: ROOT })) {
  copyPage(page.replaceAll("\\", "/"));
}
cpSync(`${ROOT}docs/images`, `${PAGES}/docs/images`, { recursive: true });
cpSync(`${ROOT}tools/site/config.mjs`, `${SOURCE}/.vitepress/config.mjs`);
const sidebar = {
  "/docs/reference/": referenceSidebar(read("docs/reference/README.md")),
  "/": guideSidebar(read("README.md")),
};
write(`${SOURCE}/.vitepress/sidebar.json`, JSON.stringify(sidebar));
write(
  `${SOURCE}/deno.json`,
  JSON.stringify({
    imports: { vitepress: VITEPRESS, vue: VUE },
    nodeModulesDir: "auto",
    lock: false,
  }),
);

const { success } = await new Deno.Command(Deno.execPath(), {
  args: ["run", "-A", "--quiet", VITEPRESS, "build", "--base", base],
  cwd: SOURCE,
}).spawn().status;
if (!success) Deno.exit(1);
console.log(`Wrote out/site. Any server of static files can serve it at ${base}`);
