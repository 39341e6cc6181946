/** The cache of shorelines and countries. */
import assert from "node:assert/strict";
import { existsSync, globSync } from "node:fs";
import * as gmt from "../../mod.ts";
import { cacheFolder, Mirror } from "../../figure/gmt/geography/cache.ts";
import { fillMirror } from "../../figure/gmt/geography/copier.ts";
import { readsCountries, shorelineKinds } from "../../figure/gmt/geography/files_read.ts";
import { tempFolder } from "../support/mod.ts";

const CRUDE = "binned_GSHHS_c.nc";

function withCache(path: string): Disposable {
  Deno.env.set("GMTTS_CACHE", path);
  return { [Symbol.dispose]: () => Deno.env.set("GMTTS_CACHE", "off") };
}

function installed(): string {
  using session = new gmt.Session();
  return session.getDefault("DIR_GSHHG");
}

async function world(settings: gmt.ConfigOptions = {}) {
  using fig = new gmt.Figure();
  if (settings.DIR_GSHHG) fig.config(settings);
  fig.coast({ region: "g", projection: "H5c", land: "tan", shorelines: true, resolution: "c" });
  return { png: await fig.toBytes("png", { dpi: 100 }), script: JSON.stringify(fig.toScript()) };
}

/** A folder of shorelines whose crude file has other content: that of the low one. */
function otherShorelines(folder: string): string {
  Deno.mkdirSync(folder);
  const from = installed();
  for (const { name } of Deno.readDirSync(from)) {
    if (name !== CRUDE) Deno.symlinkSync(`${from}/${name}`, `${folder}/${name}`);
  }
  Deno.copyFileSync(`${from}/binned_GSHHS_l.nc`, `${folder}/${CRUDE}`);
  return folder;
}

Deno.test("a shoreline file that was read is copied meanwhile, and draws the same", async () => {
  const expected = await world();
  using folder = tempFolder();
  using _ = withCache(folder.path);
  assert.deepEqual(await world(), expected);
  const claims = () => globSync(`${folder.path}/*/*.claim`);
  assert.equal(claims().length <= 1, true);
  for (let i = 0; claims().length && i < 2400; i++) await new Promise((it) => setTimeout(it, 50));
  const copies = globSync(`${folder.path}/*/DIR_*/*.nc`).filter((it) => Deno.lstatSync(it).isFile);
  assert.deepEqual(copies.map((it) => it.split("/").at(-1)), [CRUDE]);
  assert.deepEqual([...Deno.readFileSync(copies[0]).subarray(0, 4)], [67, 68, 70, 5]);
  assert.deepEqual(await world(), expected);
  assert.deepEqual(claims(), []);
});

Deno.test("GMT reads the mirror, unless the user names a folder or the mirror is out of date", async () => {
  using folder = tempFolder();
  const source = otherShorelines(folder.file("source"));
  const [usual, other] = [(await world()).png, (await world({ DIR_GSHHG: source })).png];
  assert.notDeepEqual(other, usual);
  using _ = withCache(folder.file("cache"));
  const cache = cacheFolder()!;
  Deno.mkdirSync(cache, { recursive: true });
  const fill = () => {
    fillMirror(cache, "DIR_GSHHG", source, [CRUDE]);
    // Keeps the real copier away.
    Deno.writeTextFileSync(`${cache}/${CRUDE}.claim`, "");
    return new Mirror(cache, "DIR_GSHHG", source).folder;
  };
  Deno.utimeSync(`${source}/${CRUDE}`, 1e9, 1e9);
  const first = fill();
  assert.deepEqual((await world()).png, other);
  const own = folder.file("own");
  Deno.symlinkSync(installed(), own);
  assert.deepEqual((await world({ DIR_GSHHG: own })).png, usual);

  Deno.truncateSync(`${first}/${CRUDE}`, 50_000);
  assert.deepEqual((await world()).png, usual, "a damaged copy is passed over");
  fill();
  assert.deepEqual((await world()).png, other, "and made again");

  Deno.utimeSync(`${source}/${CRUDE}`, 2e9, 2e9);
  assert.deepEqual((await world()).png, usual, "so is the copy of a file that has changed");
  assert.notEqual(fill(), first);
  assert.equal(existsSync(first), false);
});

Deno.test("a cache folder that cannot be made is no loss", async () => {
  const expected = await world();
  using folder = tempFolder();
  using _ = withCache(`${folder.file("file", "")}/cache`);
  assert.deepEqual(await world(), expected);
});

Deno.test("only calls that read shorelines or countries look at the cache", () => {
  assert.deepEqual(shorelineKinds("coast", ["-Gtan", "-Ia"]), ["GSHHS", "river"]);
  assert.deepEqual(shorelineKinds("plot", ["-Gtan"]), []);
  assert.equal(readsCountries("coast", ["-EFR+gred", "-Rg"], ""), true);
  assert.equal(readsCountries("plot", [], "J\tM\nR\tJP\n"), true);
  assert.equal(readsCountries("plot", ["-R0/1/0/1", "-Ex"], "R\tJP\n"), false);
});
