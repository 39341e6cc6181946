import assert from "node:assert/strict";
import { CATALOGUE, type Schema } from "../../figure/catalogue/mod.ts";
import { declarations } from "../../figure/options/declare.ts";
import * as gmt from "../../mod.ts";
import { generate, stale } from "../../tools/generate.ts";
import { anchor } from "../../tools/markdown.ts";
import { Source } from "../../tools/source.ts";
import { ROOT, tempFolder } from "../support/mod.ts";

const source = new Source();
const files = await generate(source);
const calls = [...Object.values(CATALOGUE.methods), ...Object.values(CATALOGUE.functions)];
const page = (name: string) => files[`docs/reference/${name}`];

Deno.test("nothing generated is stale", async () => {
  assert.deepEqual(await stale(files), [], "Run `deno task generate`");
});

Deno.test("a changed, missing or left-over file counts as stale", async () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("docs/reference"), { recursive: true });
  for (const name of ["same", "changed", "docs/reference/gone.md"]) folder.file(name, "1");
  assert.deepEqual(await stale({ same: "1", changed: "2", missing: "1" }, `${folder.path}/`), [
    "changed",
    "missing",
    "docs/reference/gone.md",
  ]);
});

Deno.test("the catalogue has each declared option, with prose", () => {
  for (const { name, summary, options } of calls) {
    assert.ok(summary, name);
    for (const [option, { prose }] of Object.entries(options)) assert.ok(prose, `${name} ${option}`);
    const rules = declarations.get(name)?.rules;
    if (!rules) continue;
    // A name that PyGMT has given up need not be in the types.
    const declared = Object.keys(rules).filter((it) => it in options || !rules[it].presentName);
    assert.deepEqual(Object.keys(options).sort(), declared.sort(), name);
  }
});

Deno.test("the catalogue tells flags, files and data", () => {
  const { data, outgrid, region, tension } = CATALOGUE.functions.surface.options;
  assert.deepEqual([data.file, data.takes, data.orSetting], ["read", ["table"], undefined]);
  assert.deepEqual([outgrid.file, region.required, tension.flag], ["write", true, "-T"]);
  const { cmap, grid } = CATALOGUE.methods.grdimage.options;
  assert.deepEqual([cmap.orSetting, grid.takes], [true, ["grid", "image"]]);
  assert.deepEqual(CATALOGUE.methods.inset.returns, ["scope"]);
  const { title, xaxis } = CATALOGUE.definitions.Frame.properties as Record<string, Schema>;
  assert.equal(title.type, "string");
assert.match(JSON.stringify(xaxis), /"#\/\$defs\/Axis"/);
  for (const [, name] of JSON.stringify(CATALOGUE).matchAll(/"#\/\$defs\/(\w+)"/g)) {
    assert.ok(CATALOGUE.definitions[name], name);
  }
});

Deno.test("the reference has every export and option, and its links lead somewhere", () => {
  for (const name of Object.keys(gmt)) {
    assert.match(page("README.md") + page("errors.md"), new RegExp(`[\`. ]${name}\\b`));
  }
  for (const { name, options } of calls) {
    const text = page(`${name in CATALOGUE.methods ? "fig" : "gmt"}.${name}.md`);
    for (const option in options) assert.ok(text.includes(`\`${option}\``), `${name} ${option}`);
  }
  for (const [path, text] of Object.entries(files).filter(([path]) => path.endsWith(".md"))) {
    for (const [, target, part] of text.matchAll(/\]\(([\w.-]+\.md)(#[\w-]+)?\)/g)) {
      const headings = page(target)?.match(/(?<=^#+ ).*/gm)?.map(anchor);
      assert.ok(headings && (!part || headings.includes(part)), `${path}: ${target}${part}`);
    }
  }
});

const api = await Deno.readTextFile(`${ROOT}/../shared/parity/api.json`).catch(() => undefined);

Deno.test("every call and option of PyGMT's is there", { ignore: !api }, () => {
  const { figure, functions, params } = JSON.parse(api!);
  const symbols = new Map([
    ...source.members(source.exports.get("Figure")!).map((it) => [`figure ${it.name}`, it] as const),
    ...[...source.exports].flatMap(([name, it]) => source.calls(name, it))
      .map(([name, it]) => [`functions ${name}`, it] as const),
  ]);
  const missing: string[] = [];
  for (const [group, all] of Object.entries({ figure, functions })) {
    for (const [name, options] of Object.entries<string[]>(all)) {
      const owner = group === "figure" ? gmt.Figure.prototype : gmt;
      assert.equal(typeof name.split(".").reduce((it, key) => it?.[key], owner), "function", name);
      const typed = source.options(symbols.get(`${group} ${name}`)!).map((it) => it.name);
      const rules = declarations.get(name)?.rules ?? {};
      const lacking = options.filter((it) => !typed.includes(it) || !(it in rules));
      missing.push(...lacking.map((it) => `${name}.${it}`));
    }
  }
  for (const [name, fields] of Object.entries<string[]>(params)) {
    const typed = source.members(source.exports.get(name)!).map((it) => it.name);
    missing.push(...fields.filter((it) => !typed.includes(it)).map((it) => `${name}.${it}`));
  }
  // PyGMT's `fname` is the first argument.
  assert.deepEqual(missing, ["savefig.fname"]);
  assert.equal(CATALOGUE.methods.savefig.leading?.length, 1);
});
