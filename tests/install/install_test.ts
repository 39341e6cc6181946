/** The main job from outside the checkout, each time with an empty cache. */
import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { spawn } from "../cli/gmtts.ts";
import { assertSamePixels, DPI, lacks, picture, ROOT, tempFolder } from "../support/mod.ts";
import { unpackPackage } from "../support/pack.ts";
import { serveFolder, serveRegistry } from "./servers.ts";

const DENO = Deno.execPath();
/** The quotes make the reader load its npm package. */
const CSV = 'name,lon,lat\n"Reykjavík, the capital",-21.9,64.1\n"Akureyri",-18.1,65.7\n';
const COAST = { region: [-25, -13, 63, 67], projection: "M5c", land: "tan", frame: true };
const DOTS = { data: "towns.csv", x: "lon", y: "lat", style: "c0.2c", fill: "red" };

const WANTED = await picture((fig) => {
  fig.coast(COAST);
  fig.plot({ x: [-21.9, -18.1], y: [64.1, 65.7], style: "c0.2c", fill: "red" });
});

const script = (specifier: string) =>
  `import * as gmt from "${specifier}";
  using fig = new gmt.Figure();
  fig.coast(${JSON.stringify(COAST)});
  fig.plot(${JSON.stringify(DOTS)});
  await fig.savefig(Deno.args[0], { dpi: ${DPI} });`;

/** A user's machine: a working folder, a cache and a place for commands, all empty. */
function machine(registry: string) {
  const home = tempFolder();
  const cwd = home.file("work");
  Deno.mkdirSync(cwd);
  home.file("work/towns.csv", CSV);
  const env = {
    DENO_DIR: home.file("cache"),
    DENO_INSTALL_ROOT: home.path,
    DENO_NO_UPDATE_CHECK: "1",
    NPM_CONFIG_REGISTRY: registry,
    NO_PROXY: "127.0.0.1",
    no_proxy: "127.0.0.1",
    PATH: `${DENO.replace(/\/[^/]*$/, "")}:${Deno.env.get("PATH")}`,
  };
  async function does(...words: string[]): Promise<string> {
    const { code, stdout, stderr } = await spawn(words, { cwd, env });
    assert.equal(code, 0, `${words.join(" ")}\n${stderr}`);
    return stdout;
  }
  async function draws(name: string, ...words: string[]): Promise<void> {
    await does(...words);
    assertSamePixels(Deno.readFileSync(`${cwd}/${name}`), WANTED);
  }
  return { ...home, does, draws };
}

type Machine = ReturnType<typeof machine>;

async function imports(user: Machine, specifier: string): Promise<void> {
  await user.draws("a.png", DENO, "run", "-A", user.file("work/a.ts", script(specifier)), "a.png");
}

async function installs(t: Deno.TestContext, user: Machine, main: string): Promise<void> {
  await user.does(DENO, "install", "-g", "-A", "-n", "gmtts", main);
  const gmtts = user.file("bin/gmtts");
  await t.step("a data function", async () => {
    const line = "info towns.csv --incols lon,lat --per-column --json".split(" ");
    assert.deepEqual(JSON.parse(await user.does(gmtts, ...line)), [-21.9, -18.1, 64.1, 65.7]);
  });
  await t.step("doctor", async () => assert.match(await user.does(gmtts, "doctor"), /^ok +Trial/m));
  await t.step("run", async () => {
    await user.draws("b.png", gmtts, "run", user.file("work/b.ts", script("gmtts")), "b.png");
  });
  await t.step("render", async () => {
    const recipe = { output: "c.png", dpi: DPI, steps: [{ coast: COAST }, { plot: DOTS }] };
    await user.draws("c.png", gmtts, "render", user.file("work/c.json", JSON.stringify(recipe)));
  });
}

Deno.test("from a URL", async (t) => {
  await using registry = await serveRegistry();
  await using files = serveFolder(ROOT);
  using user = machine(registry.url);
  await t.step("import", () => imports(user, `${files.url}/mod.ts`));
  await installs(t, user, `${files.url}/cli/main.ts`);
});

Deno.test("from a clone of a git URL", { ignore: lacks("git") }, async (t) => {
  await using registry = await serveRegistry();
  using user = machine(registry.url);
  // A repository of the files as they are now, committed or not.
  const git = ["git", "--git-dir", user.file("gmtts.git"), "--work-tree", ROOT];
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.org"];
  await user.does("git", "init", "--bare", user.file("gmtts.git"));
  await user.does(...git, "add", "--all");
  await user.does(...git, ...author, "commit", "--no-verify", "--no-gpg-sign", "-m", "All");
  await user.does(...git, "repack", "-ad");
  await user.does(...git, "update-server-info");
  await using files = serveFolder(user.path);
  await user.does("git", "clone", `${files.url}/gmtts.git`, user.file("clone"));
  await installs(t, user, user.file("clone/cli/main.ts"));
});

Deno.test("from the package that deno pack builds", async (t) => {
  using folder = tempFolder();
  unpackPackage(folder.path);
  const tops = new Set(readdirSync(folder.file("package")));
  for (const name of ["tests", "bench", "tools", "examples", "docs"]) {
    assert.ok(!tops.has(name), name);
  }
  for (const name of ["mod.js", "mod.d.ts", "cli", "LICENSE"]) assert.ok(tops.has(name), name);
  await using registry = await serveRegistry(folder.file("package"));
  using user = machine(registry.url);
  await t.step("import", () => imports(user, "npm:@gmtts/gmtts"));
  await user.does("sh", "-c", 'cd "$0" && "$1" install', folder.file("package"), DENO);
  await installs(t, user, folder.file("package/cli/main.js"));
});
