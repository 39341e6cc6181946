/**
 * `deno run -A tests/release/freeze.ts [CHECKOUT]`: writes what a release offers into
 * tests/release/VERSION.txt, for release_test.ts to hold every later gmtts to.
 */
import { globSync } from "node:fs";
import { resolve } from "node:path";
import { Source, spelled, ts } from "../../tools/source.ts";
import { ROOT } from "../support/mod.ts";
import { docExamples, type Files } from "../support/programs.ts";
import { surfaceOf } from "./surface.ts";

const root = resolve(Deno.args[0] ?? ROOT);
const read = (path: string) => Deno.readTextFileSync(`${root}/${path}`);
const source = new Source(`${root}/mod.ts`);
const list = (nodes: readonly ts.Node[]) => nodes.map(spelled).join(", ");

/** A function's type as its source spells it. A parameter with a default is optional. */
function signature(node: ts.SignatureDeclaration, returns = node.type && spelled(node.type)) {
  const parameters = node.parameters.map((it, i) =>
    `${it.dotDotDotToken ? "..." : ""}${ts.isIdentifier(it.name) ? it.name.text : `p${i}`}` +
    `${it.questionToken || it.initializer ? "?" : ""}: ${it.type ? spelled(it.type) : "never"}`
  );
  const generics = node.typeParameters ? `<${list(node.typeParameters)}>` : "";
  return `${generics}(${parameters.join(", ")}) => ${returns ?? "unknown"}`;
}

/** The overloads of a function, each of which its present type must fit. */
function overloads(symbol: ts.Symbol, present: string): string[] {
  return source.signatures(symbol)
    .map((it) => `fits<${present}, ${signature(it.declaration as ts.SignatureDeclaration)}>();`);
}

function ofClass(name: string, symbol: ts.Symbol): string[] {
  const { members } = symbol.valueDeclaration as ts.ClassDeclaration;
  const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
  return members.flatMap((member) => {
    const flags = ts.getCombinedModifierFlags(member);
    const internal = ts.getJSDocTags(member).some(({ tagName }) => tagName.text === "internal");
    if (flags & hidden || internal || member.name && ts.isPrivateIdentifier(member.name)) return [];
    if (ts.isConstructorDeclaration(member)) {
      return `fits<typeof ${name}, new ${signature(member, name)}>();`;
    }
    // No type can name a member under `Symbol.for`. The list of names holds it.
    if (member.name!.getText().includes("Symbol.for")) return [];
    const key = member.name!.getText().replace(/^\[(.*)\]$|^(.*)$/, (_, of, word) => {
      return of ? `typeof ${of}` : `"${word}"`;
    });
    const present = `${flags & ts.ModifierFlags.Static ? `(typeof ${name})` : name}[${key}]`;
    if (ts.isMethodDeclaration(member)) {
      return overloads(source.checker.getSymbolAtLocation(member.name)!, present);
    }
    const { type, questionToken } = member as ts.PropertyDeclaration;
    const orUnset = questionToken ? " | undefined" : "";
    return `fits<${present}, ${type ? spelled(type) + orUnset : "unknown"}>();`;
  });
}

/** Options may gain only optional fields. Any other interface keeps the fields that it had. */
function ofInterface(name: string, node: ts.InterfaceDeclaration): string {
  const bases = node.heritageClauses ? ` ${list(node.heritageClauses)}` : "";
  const fields = node.members.map(spelled).join(" ");
  const check = /(Options|Init|Projection)$/.test(name) ? "accepts" : "keeps";
  return `{ interface Was${bases} { ${fields} } ${check}<Was, ${name}>(); }`;
}

/** Statements that type-check for as long as an export serves all who used it. */
function checksOf(name: string, symbol: ts.Symbol): string[] {
  const [node] = symbol.declarations!;
  if (ts.isSourceFile(node)) {
    return [...source.exportsOf(symbol)].flatMap(([key, it]) => checksOf(`${name}.${key}`, it));
  }
  if (ts.isClassDeclaration(node)) return ofClass(name, symbol);
  if (ts.isFunctionDeclaration(node)) return overloads(symbol, `typeof ${name}`);
  if (ts.isVariableDeclaration(node)) return [`fits<typeof ${name}, ${spelled(node.type!)}>();`];
  // A generic type, or one that is computed from an inner module, is only imported.
  const { typeParameters } = node as ts.InterfaceDeclaration;
  if (typeParameters || node.getText().includes("import(")) return [];
  if (ts.isInterfaceDeclaration(node)) return [ofInterface(name, node)];
  return [`fits<${spelled((node as ts.TypeAliasDeclaration).type)}, ${name}>();`];
}

function types(): string {
  const inner = [...source.exports].flatMap(([name, symbol]) =>
    ts.isSourceFile(symbol.declarations![0])
      ? [...source.exportsOf(symbol)]
        .filter(([key, { flags }]) => !(flags & ts.SymbolFlags.Value) && !source.exports.has(key))
        .map(([key, it]) => {
          const generics = (it.declarations![0] as ts.InterfaceDeclaration).typeParameters;
          if (!generics) return `type ${key} = ${name}.${key};`;
          const given = list(generics.map((generic) => generic.name));
          return `type ${key}<${list(generics)}> = ${name}.${key}<${given}>;`;
        })
      : []
  );
  return [
    `import type { ${[...source.exports.keys()].join(", ")} } from "gmtts";`,
    ...inner,
    "declare function fits<A extends B, B>(): void;",
    "declare function keeps<A extends Pick<B, keyof A>, B extends { [K in keyof A]?: unknown }>" +
    "(...lost: [keyof A] extends [keyof B] ? [] : [Exclude<keyof A, keyof B>]): void;",
    "declare function accepts<A extends B, B>" +
    "(...lost: [keyof A] extends [keyof B] ? [] : [Exclude<keyof A, keyof B>]): void;",
    ...new Set([...source.exports].flatMap(([name, symbol]) => checksOf(name, symbol))),
    // A type that is named through an inner module is named as users name it.
  ].join("\n").replace(/\bexporter\./g, "") + "\n";
}

const files: Files = {
  "names": Object.entries(await surfaceOf(root))
    .map(([heading, names]) => `${heading}: ${names.join(" ")}\n`).join(""),
  "types.ts": types(),
};
for (const { name, code, ignore } of docExamples(root)) {
  files[`${ignore ? "unrun" : "comments"}/${name.replace(/.*\/|\.ts/g, "").replace(":", "_")}.ts`] =
    code;
}
for (const path of globSync("examples/*", { cwd: root }).sort()) files[path] = read(path);
for (const path of globSync(["README.md", "docs/*.md"], { cwd: root }).sort()) {
  const blocks = [...read(path).matchAll(/^```(ts|yaml)\n([^]*?)^```$/gm)];
  for (const [i, [, kind, code]] of blocks.entries()) {
    const isWhole = kind === "yaml" || code.includes('from "gmtts"');
    const page = path.replace(/.*\/|\.md/g, "");
    if (isWhole && page !== "gallery") files[`pages/${page}_${i + 1}.${kind}`] = code;
  }
}

const { version } = JSON.parse(read("deno.json"));
Deno.writeTextFileSync(
  `${ROOT}/tests/release/${version}.txt`,
  `What gmtts ${version} offered, written by freeze.ts. Never edit it to make a test pass.\n` +
    Object.entries(files).map(([name, text]) => `-- ${name} --\n${text}`).join(""),
);
