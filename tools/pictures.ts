/**
 * `deno task pictures [NAME…]`: draws the manual's pictures whose example has changed, and those
 * named, and removes those that no page shows. Each picture holds a hash of its example.
 */
import { createHash } from "node:crypto";
import { existsSync, globSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { DRAWN, type PageExample, picturedExamples, SAMPLE_FILES } from "./examples.ts";
import { commentOf, shrink, withComment } from "./png.ts";

const ROOT = fileURLToPath(new URL("../", import.meta.url));
const DPI = 140;

const hashOf = (code: string) => createHash("sha256").update(code).digest("hex").slice(0, 16);

/** Whether an example's picture is missing, or was drawn by other code. */
export function isStale({ picture, code }: Required<PageExample>): boolean {
  return !existsSync(ROOT + picture) || commentOf(readFileSync(ROOT + picture)) !== hashOf(code);
}

/** The pictures that none of the examples draws. */
export function leftOver(examples: readonly PageExample[]): string[] {
  return globSync("*", { cwd: ROOT + DRAWN }).map((name) => `${DRAWN}/${name}`)
    .filter((path) => !examples.some(({ picture }) => picture === path));
}

async function draw({ picture, code }: Required<PageExample>, folder: string): Promise<void> {
  const script = join(folder, `${basename(picture)}.ts`);
  const save = `export const picture = await fig.toBytes("png", { dpi: ${DPI} });`;
  await Deno.writeTextFile(script, `${code}\n${save}\n`);
  const { picture: png } = await import(pathToFileURL(script).href);
  // 256 colours would misrepresent a sheet of palettes.
  const small = picture.includes("palettes") ? png : await shrink(png);
  await Deno.writeFile(ROOT + picture, withComment(small, hashOf(code)));
}

if (import.meta.main) {
  const examples = picturedExamples();
  const nameOf = ({ picture }: Required<PageExample>) => basename(picture, ".png");
  const unknown = Deno.args.find((name) => !examples.map(nameOf).includes(name));
  if (unknown !== undefined) {
    console.error(`Cannot draw "${unknown}": no example has the picture ${DRAWN}/${unknown}.png`);
    Deno.exit(2);
  }
  await Deno.mkdir(ROOT + DRAWN, { recursive: true });
  for (const path of leftOver(examples)) await Deno.remove(ROOT + path);
  const folder = await Deno.makeTempDir({ prefix: "pictures-" });
  for (const name of SAMPLE_FILES) {
    await Deno.copyFile(`${ROOT}examples/${name}`, join(folder, name));
  }
  Deno.chdir(folder);
  for (const example of examples.filter((it) => isStale(it) || Deno.args.includes(nameOf(it)))) {
    try {
      await draw(example, folder);
      console.log(example.picture);
    } catch (error) {
      console.error(`${example.name}: ${(error as Error).message}`);
      Deno.exitCode = 1;
    }
  }
  Deno.chdir(ROOT);
  await Deno.remove(folder, { recursive: true });
}
