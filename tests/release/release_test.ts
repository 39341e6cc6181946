/** What a release offered, every later gmtts offers. Each `VERSION.txt` here is one release. */
import assert from "node:assert/strict";
import { globSync } from "node:fs";
import * as gmt from "../../mod.ts";
import { EXAMPLES, runExample } from "../../tools/gallery.ts";
import { decode, ROOT, scatter, tempFolder } from "../support/mod.ts";
import {
  assertTypeChecks,
  docExamples,
  project,
  releases,
  runPrograms,
} from "../support/programs.ts";
import { HAS_CJK } from "../text/reading.ts";
import { surfaceOf } from "./surface.ts";

/** The files that the manual's pages name. */
const DATA = {
  "quakes.csv": "lon,lat,depth,mag\n139.7,35.7,40,0.5\n142.4,38.3,500,0.9\n",
  "soundings.csv": `lon,lat,z\n${scatter().map(([x, y, z]) => [x / 8, y / 8, z]).join("\n")}\n`,
};

for (const [version, files] of releases()) {
  const matching = (pattern: RegExp) =>
    Object.entries(files).filter(([name]) => pattern.test(name));

  Deno.test(`the exports, members, options and flags of ${version} are there`, async () => {
    const present = await surfaceOf(ROOT);
    const lines = files.names.trimEnd().split("\n");
    assert.ok(lines.length > 100);
    const lost = lines.flatMap((line: string) => {
      const [, heading, names] = /^(.*?):(.*)/.exec(line)!;
      if (!present[heading]) return heading;
      // A flag that no longer lists its choices takes any value.
      const isFree = (name: string) =>
        !present[heading].some((it) => it.startsWith(name) && /=\w/.test(it));
      return names.split(" ").filter((name) => {
        const flag = name.replace(/=\w.*/, "=");
        const kept = present[heading].includes(name) ||
          present[heading].includes(flag) && isFree(flag);
        return name && !kept;
      }).map((name) => `${heading}: ${name}`);
    });
    assert.deepEqual(lost, []);
  });

  Deno.test(`the types of ${version} hold, and its examples type-check`, () => {
    assert.ok(files["types.ts"].includes("CoastOptions"));
    assertTypeChecks();
  });

  // An example that has not changed since is run by tests/docs or tests/examples.
  Deno.test(`the examples in the comments and pages of ${version} run`, () => {
    const present = new Set(docExamples().filter((it) => !it.ignore).map((it) => it.code));
    const programs = matching(/^(comments|pages)\/.*\.ts$/).filter(([, it]) => !present.has(it))
      .filter(([, it]) => HAS_CJK || !/\p{Script=Han}/u.test(it));
    const failures = runPrograms(Object.fromEntries(programs), DATA)
      .flatMap(({ failure }, i) => failure ? `${programs[i][0]}: ${failure}` : []);
    assert.ok(programs.length);
    assert.deepEqual(failures, []);
  });

  Deno.test(`the gallery of ${version} draws with no warning`, async () => {
    const examples = matching(/^examples\//);
    using released = project(Object.fromEntries(examples));
    const isRunAsItWas = (source: string) =>
      EXAMPLES.some(({ sources }) => sources.includes(source)) &&
      Deno.readTextFileSync(`${ROOT}/examples/${source}`) === files[`examples/${source}`];
    const names = examples.map(([name]) => name.replace("examples/", ""));
    assert.ok(names.length > 10);
    for (const main of names.filter((name) => /(?<!^data)\.(ts|yaml)$/.test(name))) {
      const table = main.replace(".yaml", ".csv");
      const sources = table === main ? [main] : [main, table];
      if (sources.every(isRunAsItWas)) continue;
      using folder = tempFolder();
      await runExample({ sources }, folder.path, released.file("examples"));
      assert.ok(folder.names().some((name) => /\.(png|gif)$/.test(name)), main);
    }
  });

  Deno.test(`the recipes in the pages of ${version} draw`, async () => {
    const recipes = matching(/^pages\/.*\.yaml$/);
    assert.ok(recipes.length);
    for (const [name, text] of recipes) {
      using folder = project({ ...DATA, "recipe.yaml": text });
      const values = { code: "IS", name: "Iceland", lon: -19, lat: 65 };
      await gmt.renderRecipe(folder.file("recipe.yaml"), { values });
      const [png] = globSync("**/*.png", { cwd: folder.path });
      assert.ok(decode(Deno.readFileSync(folder.file(png))).width > 500, name);
    }
  });
}
