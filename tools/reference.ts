/** The reference: a page for each call and class, one for types and one for shared options. */
import { declarations, type Limits } from "../figure/options/declare.ts";
import type { Rule } from "../figure/options/rule.ts";
import { anchor, blocks, code, fence, table } from "./markdown.ts";
import {
  byName,
  docOf,
  docOfSymbol,
  fileOf,
  firstSentence,
  type Source,
  spelled,
  ts,
  typeText,
} from "./source.ts";

/** The folder of the pages, from the root. */
export const REFERENCE = "docs/reference";

const NOTICE = "<!-- Written by `deno task generate` from the doc comments. Do not edit. -->";
/** The options of an interface that so many calls have are said once, on a page of their own. */
const SHARED_FROM = 4;

interface Call {
  /** Its name in `declarations`. */
  name: string;
  /** Its name in a program, such as `fig.coast`. */
  title: string;
  page: string;
  symbol: ts.Symbol;
  section: string;
}

const is = (symbol: ts.Symbol, flags: ts.SymbolFlags) => (symbol.flags & flags) !== 0;
const summary = (symbol: ts.Symbol) => firstSentence(docOfSymbol(symbol).text);

/** Examples, of which a drawing call's first stands under its picture, if it can run. */
function examples(all: string[], title = ""): string {
  const draws = /^fig\.(?!savefig|show|psconvert|to[A-Z])/.test(title);
  return all.map((text, i) => {
    const pictured = draws && i === 0 && /^```ts\nimport[^]*^using fig\b/m.test(text);
    const picture = pictured ? `![What the example draws](../images/drawn/${title}.png)\n\n` : "";
    return text.replace(/^```ts.*/m, `${picture}\`\`\`ts`);
  }).join("\n\n");
}

/** The name of the interface that declares a field. */
function ownerOf(field: ts.Symbol): string {
  const parent = field.declarations?.[0].parent;
  return parent && ts.isInterfaceDeclaration(parent) ? parent.name.text : "";
}

function signatureText(name: string, { declaration }: ts.Signature): string {
  const { typeParameters, parameters, type } = declaration as ts.SignatureDeclaration;
  const generic = typeParameters ? `<${typeParameters.map(spelled).join(", ")}>` : "";
  return `${name}${generic}(${parameters.map(spelled).join(", ")})` +
    (type ? `: ${spelled(type)}` : "");
}

function limitsOf({ atLeastOne, atMostOne, needs, excludes }: Limits<Record<string, 0>>): string {
  const list = (names: readonly string[] = []) => names.map(code).join(", ");
  return [
    ...atLeastOne?.map((group) => `- Give at least one of ${list(group)}.`) ?? [],
    ...atMostOne?.map((group) => `- Give at most one of ${list(group)}.`) ?? [],
    ...Object.entries(needs ?? {}).map(([name, all]) => `- ${code(name)} needs ${list(all)}.`),
    ...Object.entries(excludes ?? {})
      .map(([name, all]) => `- ${code(name)} cannot come with ${list(all)}.`),
  ].join("\n");
}

class Reference {
  readonly #source: Source;
  /** Every export, and those of namespaces under their full names. */
  readonly #exports: [string, ts.Symbol][];
  readonly #calls: Call[];
  readonly #classes: [string, ts.Symbol][];
  readonly #errors: [string, ts.Symbol][];
  readonly #types: [string, ts.Symbol][];
  /** The fields of each shared interface that some call has. */
  readonly #shared = new Map<string, Map<string, ts.Symbol>>();
  readonly #links = new Map<string, string>();

  constructor(source: Source) {
    this.#source = source;
    this.#exports = [...source.exports].flatMap(([name, symbol]): [string, ts.Symbol][] =>
      is(symbol, ts.SymbolFlags.ValueModule)
        ? [...source.exportsOf(symbol)].map(([inner, it]) => [`${name}.${inner}`, it])
        : [[name, symbol]]
    );
    const having = (flags: ts.SymbolFlags) => this.#exports.filter(([, it]) => is(it, flags));
    this.#errors = having(ts.SymbolFlags.Class).filter(([name]) => name.endsWith("Error"));
    this.#classes = having(ts.SymbolFlags.Class).filter(([name]) => !name.endsWith("Error"));
    this.#types = having(ts.SymbolFlags.Interface | ts.SymbolFlags.TypeAlias);
    const methods = source.members(source.exports.get("Figure")!)
      .filter((it) => source.signatures(it).length && !it.name.startsWith("__"))
      .sort((a, b) => byName(a.name, b.name)).map((symbol) => {
        const { name } = symbol;
        return { name, title: `fig.${name}`, page: `fig.${name}.md`, symbol, section: "Figure" };
      });
    const functions = having(ts.SymbolFlags.Function | ts.SymbolFlags.Variable)
      .flatMap(([name, symbol]) => source.calls(name, symbol)).map(([name, symbol]) => {
        const isData = fileOf(symbol).startsWith("figure/process/");
        const isSet = name.startsWith("datasets.");
        const section = isData ? "Data functions" : isSet ? "Data sets" : "Other functions";
        return { name, title: `gmt.${name}`, page: `gmt.${name}.md`, symbol, section };
      });
    this.#calls = [...methods, ...functions];
    const uses = this.#calls.flatMap((call) =>
      source.options(call.symbol).map((it) => ({ call, it }))
    );
    for (const [owner, all] of Map.groupBy(uses, ({ it }) => ownerOf(it))) {
      if (!owner || new Set(all.map(({ call }) => call)).size < SHARED_FROM) continue;
      this.#shared.set(owner, new Map(all.map(({ it }) => [it.name, it])));
    }
    for (const [name, { name: own }] of this.#types) {
      this.#links.set(own, `types.md${anchor(name)}`);
    }
    for (const [name] of this.#classes) this.#links.set(name, `${name}.md`);
  }

  /** A type, with a link for each alternative that has an entry. */
  #type(text: string): string {
    const parts = /[<({[][^>)}\]]*\|/.test(text) ? [text] : text.split(" | ");
    return parts.map((part) => {
      const link = part.replace(/"[^"]*"/g, "").match(/\w+/g)?.map((it) => this.#links.get(it));
      return link?.some(Boolean) ? `[${code(part)}](${link.find(Boolean)})` : code(part);
    }).join(" | ");
  }

  #fields(head: string, fields: ts.Symbol[], rules?: Record<string, Rule | undefined>): string {
    return table(
      [head, "Type", "Meaning", "GMT"],
      fields.map((field) => {
        const flag = rules?.[field.name]?.flag.replace("{}", "");
        const isNeeded = head !== "Property" &&
          (rules?.[field.name]?.required || !is(field, ts.SymbolFlags.Optional));
        return [
          code(this.#source.checker.symbolToString(field)) + (isNeeded ? " (required)" : ""),
          this.#type(typeText(this.#source, field)),
          docOfSymbol(field).text,
          flag ? code(flag) : "",
        ];
      }),
    );
  }

  /** The overloads of a function, what they do, and their examples. */
  #overloads(title: string, signatures: readonly ts.Signature[]): string {
    const docs = signatures.map(({ declaration }) => docOf(declaration));
    return blocks(
      ...signatures.map((it, i) => blocks(fence([signatureText(title, it)]), docs[i].text)),
      examples(docs.flatMap((it) => it.examples), title),
    );
  }

  #callPage({ name, title, symbol }: Call): string {
    const source = this.#source;
    const declared = declarations.get(name);
    const rules: Record<string, Rule | undefined> = declared?.rules ?? {};
    const all = source.options(symbol).sort((a, b) => byName(a.name, b.name));
    const isNeeded = (it: ts.Symbol) =>
      rules[it.name]?.required || !is(it, ts.SymbolFlags.Optional);
    const own = all.filter((it) => !this.#shared.has(ownerOf(it)));
    const shared = all.filter((it) => !own.includes(it)).map((it) =>
      `[${code(it.name)}](shared-options.md${anchor(ownerOf(it))})` +
      (isNeeded(it) ? " (required)" : "")
    );
    // A method's example is on the interface of its options, and a member's on its object.
    const holder = source.exports.get(name.split(".")[0]);
    const others = title.startsWith("fig.")
      ? source.optionTypes(symbol).map((it) => it.aliasSymbol ?? it.symbol)
      : holder && name.includes(".") && is(holder, ts.SymbolFlags.Variable)
      ? [holder]
      : [];
    const docs = others.filter(Boolean).map(docOfSymbol);
    return blocks(
      `# ${title}`,
      this.#overloads(title, source.signatures(symbol)),
      ...docs.map(({ text }) => text.replace(/^The options of [^]*?\.(\s+|$)/, "")),
      examples(docs.flatMap((it) => it.examples), title),
      all.length && "## Options",
      this.#fields(
        "Option",
        [...own.filter(isNeeded), ...own.filter((it) => !isNeeded(it))],
        rules,
      ),
      shared.length && `Shared options: ${shared.join(", ")}.`,
      declared && limitsOf(declared.limits),
    );
  }

  #classPage(name: string, symbol: ts.Symbol): string {
    const source = this.#source;
    const type = source.checker.getTypeOfSymbol(symbol);
    const doc = docOfSymbol(symbol);
    const paged = new Set(this.#calls.map((it) => it.symbol));
    const members = source.members(symbol).filter((it) => !paged.has(it));
    const statics = type.getProperties().filter((it) => source.isPublic(it));
    const isMethod = (it: ts.Symbol) => is(it, ts.SymbolFlags.Method);
    const methods = (lead: string, all: ts.Symbol[]) =>
      all.filter(isMethod).map((it) => {
        const key = spelled((it.declarations![0] as ts.MethodDeclaration).name);
        const title = `${lead}${key.startsWith("[") ? "" : "."}${key}`;
        return blocks(`## ${code(title)}`, this.#overloads(title, source.signatures(it)));
      });
    const made = type.getConstructSignatures().filter(({ declaration }) =>
      declaration && !(ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Private)
    );
    return blocks(
      `# ${name}`,
      doc.text,
      examples(doc.examples),
      name === "Figure" && "Its drawing and saving methods are in the [index](README.md#figure).",
      this.#overloads(`new ${name}`, made),
      this.#fields("Property", [...statics, ...members].filter((it) => !isMethod(it))),
      ...methods(name, statics),
      ...methods(name === "Figure" ? "fig" : name[0].toLowerCase() + name.slice(1), members),
    );
  }

  #typeEntry(name: string, symbol: ts.Symbol): string {
    const source = this.#source;
    const node = symbol.declarations![0];
    const declared = source.checker.getDeclaredTypeOfSymbol(symbol);
    const doc = docOfSymbol(symbol);
    const calls = this.#calls.filter((it) => source.optionTypes(it.symbol).includes(declared));
    const where = this.#shared.has(symbol.name)
      ? [`[shared options](shared-options.md${anchor(symbol.name)})`]
      : calls.map(({ title, page }) => `[${code(title)}](${page})`);
    if (where.length) return blocks(`## ${name}`, `See ${where.join(", ")}.`);
    const body = ts.isTypeAliasDeclaration(node)
      ? fence([spelled(node).replace(/^export /, "")])
      : this.#fields("Field", source.members(symbol).sort((a, b) => byName(a.name, b.name)));
    return blocks(`## ${name}`, doc.text, body, examples(doc.examples));
  }

  #sharedPage(): string {
    const groups = [...this.#shared].sort(([a], [b]) => byName(a, b)).map(([owner, fields]) =>
      blocks(
        `## ${owner}`,
        table(
          ["Option", "Type", "Meaning"],
          [...fields].sort(([a], [b]) => byName(a, b)).map(([name, it]) => [
            code(name),
            this.#type(typeText(this.#source, it)),
            docOfSymbol(it).text,
          ]),
        ),
      )
    );
    return blocks("# Shared options", "Each call's page says which of these it takes.", ...groups);
  }

  #errorsPage(): string {
    return blocks(
      "# Errors",
      ...this.#errors.map(([name, it]) =>
        blocks(
          `## ${name}`,
          docOfSymbol(it).text,
          this.#fields("Property", this.#source.members(it)),
        )
      ),
    );
  }

  #index(): string {
    const section = (heading: string) =>
      blocks(
        `## ${heading}`,
        table(
          ["Call", "What it does"],
          this.#calls.filter((it) => it.section === heading)
            .map(({ title, page, symbol }) => [`[${code(title)}](${page})`, summary(symbol)]),
        ),
      );
    const constants = this.#exports.filter(([name, it]) =>
      is(it, ts.SymbolFlags.Variable) && !this.#source.calls(name, it).length
    );
    return blocks(
      "# Reference",
      'Everything that `import * as gmt from "gmtts"` gives. `fig` is a `Figure`. An option that is ' +
        "`false` or `null` counts as not given, and the snake_case spelling of a name works too.",
      "See also [shared options](shared-options.md), [types](types.md) and [errors](errors.md).",
      "## Classes",
      table(
        ["Class", "What it is"],
        this.#classes.map(([name, it]) => [`[${code(name)}](${name}.md)`, summary(it)]),
      ),
      ...["Figure", "Data functions", "Data sets", "Other functions"].map(section),
      constants.length && "## Constants",
      table(
        ["Name", "What it is"],
        constants.map(([name, it]) => [code(`gmt.${name}`), docOfSymbol(it).text]),
      ),
    );
  }

  pages(): [string, string][] {
    const types = this.#types.map(([name, it]) => this.#typeEntry(name, it));
    return [
      ["README.md", this.#index()],
      ["shared-options.md", this.#sharedPage()],
      ["types.md", blocks("# Types", ...types)],
      ["errors.md", this.#errorsPage()],
      ...this.#classes.map((
        [name, it],
      ): [string, string] => [`${name}.md`, this.#classPage(name, it)]),
      ...this.#calls.map((call): [string, string] => [call.page, this.#callPage(call)]),
    ];
  }
}

/** The pages of the reference, by path from the root. */
export function referenceFiles(source: Source): Record<string, string> {
  return Object.fromEntries(
    new Reference(source).pages()
      .map(([page, text]) => [`${REFERENCE}/${page}`, `${NOTICE}\n\n${text}\n`]),
  );
}
