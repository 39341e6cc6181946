/** Workers must start however gmtts itself was reached. */
import assert from "node:assert/strict";
import { assertSamePixels, picture, ROOT, tempFolder } from "../support/mod.ts";
import { unpackPackage } from "../support/pack.ts";
import { MAP, recipe } from "./support.ts";

async function succeed(program: string, args: string[], cwd: string): Promise<void> {
  const { success, stderr } = await new Deno.Command(program, { args, cwd }).output();
  assert.ok(success, new TextDecoder().decode(stderr));
}

/** A script that renders `r.yaml`, which takes an npm package, in a pool. */
function script(specifier: string): string {
  return `import * as gmt from "${specifier}";\nawait new gmt.RenderPool().render("r.yaml");\n`;
}

function project() {
  const folder = tempFolder();
  folder.file(
    "r.yaml",
    JSON.stringify(recipe("a.png", { plot: { data: "p.csv", x: "e", y: "n" } })),
  );
  folder.file("p.csv", '"e";"n"\n"1,5";2\n8;"9"\n');
  return folder;
}

async function assertRendered(folder: string): Promise<void> {
  const want = await picture((fig) => {
    fig.basemap(MAP);
    fig.plot({ x: [1.5, 8], y: [2, 9] });
  });
  assertSamePixels(Deno.readFileSync(`${folder}/a.png`), want);
  Deno.removeSync(`${folder}/a.png`);
}

Deno.test("workers start when gmtts is imported or installed from a URL", async () => {
  using folder = project();
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    async ({ url }) => new Response(await Deno.readFile(ROOT + new URL(url).pathname)),
  );
  const base = `http://127.0.0.1:${server.addr.port}`;
  // Another project's package.json, with which Deno would look for packages in node_modules.
  folder.file("package.json", "{}");
  folder.file("main.ts", script(`${base}/mod.ts`));
  // Deno keeps what it fetches, and a port may come round again.
  const fresh = `--reload=${base}/`;
  await succeed(Deno.execPath(), ["run", "-A", "--no-config", fresh, "main.ts"], folder.path);
  await assertRendered(folder.path);

  const install = [
    "install",
    "-g",
    "-A",
    "--no-config",
    fresh,
    "--root",
    folder.path,
    "-n",
    "gmtts",
  ];
  await succeed(Deno.execPath(), [...install, `${base}/cli/main.ts`], folder.path);
  await succeed(folder.file("bin/gmtts"), ["render", "r.yaml"], folder.path);
  await assertRendered(folder.path);
});

Deno.test("workers start from the package that deno pack builds", async () => {
  using folder = project();
  folder.file("r.yaml", JSON.stringify(recipe("a.png", { plot: { x: [1.5, 8], y: [2, 9] } })));
  using source = tempFolder();
  unpackPackage(source.path);
  const home = folder.file("node_modules/@gmtts/gmtts");
  const { dependencies } = JSON.parse(Deno.readTextFileSync(source.file("package/package.json")));
  folder.file("package.json", JSON.stringify({ type: "module", dependencies }));
  await succeed(Deno.execPath(), ["install"], folder.path);
  Deno.mkdirSync(folder.file("node_modules/@gmtts"), { recursive: true });
  Deno.renameSync(source.file("package"), home);
  folder.file("main.ts", script("@gmtts/gmtts"));
  await succeed(Deno.execPath(), ["run", "-A", "main.ts"], folder.path);
  await assertRendered(folder.path);
});
