/** The public API, as TypeScript's compiler reads it from the source. */
import { fileURLToPath } from "node:url";
import ts from "npm:typescript@5.9.3";

export { ts };

/** The root of the checkout, with a slash at its end. */
export const ROOT: string = fileURLToPath(new URL("../", import.meta.url)).replaceAll("\\", "/");

/** The globals of Deno that appear in options. */
const GLOBALS = `${ROOT}globals.d.ts`;
const GLOBALS_TEXT = "declare class URL { href: string } declare class AbortSignal { aborted: 0 }";

/** A doc comment, in Markdown. */
export interface Doc {
  text: string;
  examples: string[];
  deprecated: boolean;
}

/** `mod.ts` and all that it imports. */
export class Source {
  readonly checker: ts.TypeChecker;
  /** What `mod.ts` exports, by name. */
  readonly exports: Map<string, ts.Symbol>;

  constructor(entry = `${ROOT}mod.ts`) {
    const options: ts.CompilerOptions = {
      target: ts.ScriptTarget.ESNext,
      module: ts.ModuleKind.ESNext,
      moduleResolution: ts.ModuleResolutionKind.Bundler,
      lib: ["lib.esnext.d.ts"],
      types: [],
      allowImportingTsExtensions: true,
      noEmit: true,
      // Without `undefined` mixed into it, the type of an optional field keeps its name.
      strictNullChecks: false,
    };
    const host = ts.createCompilerHost(options, true);
    const read = host.readFile;
    host.readFile = (path) => path === GLOBALS ? GLOBALS_TEXT : read(path);
    const program = ts.createProgram([entry, GLOBALS], options, host);
    this.checker = program.getTypeChecker();
    this.exports = this.exportsOf(this.checker.getSymbolAtLocation(program.getSourceFile(entry)!)!);
  }

  /** What a module exports, in alphabetical order. */
  exportsOf(module: ts.Symbol): Map<string, ts.Symbol> {
    const all = this.checker.getExportsOfModule(module).map((symbol) => {
      const isAlias = symbol.flags & ts.SymbolFlags.Alias;
      return [symbol.name, isAlias ? this.checker.getAliasedSymbol(symbol) : symbol] as const;
    });
    return new Map(all.sort(([a], [b]) => byName(a, b)));
  }

  /** The overloads of a function or a method. Anything else has none. */
  signatures(symbol: ts.Symbol): readonly ts.Signature[] {
    if (!(symbol.flags & ts.SymbolFlags.Value)) return [];
    return this.checker.getTypeOfSymbol(symbol).getCallSignatures();
  }

  /** Whether a member is ours, and meant for users. */
  isPublic(symbol: ts.Symbol): boolean {
    const hidden = ts.ModifierFlags.Private | ts.ModifierFlags.Protected;
    return isOurs(symbol) && !symbol.name.startsWith("#") &&
      !(ts.getCombinedModifierFlags(symbol.declarations![0]) & hidden) &&
      !ts.getJSDocTags(symbol.declarations![0]).some(({ tagName }) => tagName.text === "internal");
  }

  /** The public members of a class's instances, or of an object. */
  members(symbol: ts.Symbol): ts.Symbol[] {
    const type = symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
      ? this.checker.getDeclaredTypeOfSymbol(symbol)
      : this.checker.getTypeOfSymbol(symbol);
    return type.getProperties().filter(this.isPublic);
  }

  /** The calls that an export stands for, by full name: itself, or its members. */
  calls(name: string, symbol: ts.Symbol): [string, ts.Symbol][] {
    if (this.signatures(symbol).length) return [[name, symbol]];
    if (!(symbol.flags & ts.SymbolFlags.Variable)) return [];
    return this.members(symbol).filter((member) => this.signatures(member).length)
      .map((member) => [`${name}.${member.name}`, member]);
  }

  /** The types that a call's parameter `options` has, from the last overload to the first. */
  optionTypes(call: ts.Symbol): ts.Type[] {
    return this.signatures(call).toReversed().flatMap(({ parameters }) => {
      const parameter = parameters.find(({ name }) => name === "options");
      const type = parameter && this.checker.getTypeOfSymbol(parameter);
      return (!type ? [] : type.isUnion() ? type.types : [type])
        .filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
    });
  }

  /** Every option of a call. The most general overload comes last, and has the last word. */
  options(call: ts.Symbol): ts.Symbol[] {
    const all = new Map<string, ts.Symbol>();
    for (const option of this.optionTypes(call).flatMap((type) => type.getProperties())) {
      const isBarred = this.checker.getTypeOfSymbol(option).flags & ts.TypeFlags.Undefined;
      if (!isBarred && !all.has(option.name)) all.set(option.name, option);
    }
    return [...all.values()];
  }
}

/** An order that is the same in every locale. */
export function byName(a: string, b: string): number {
  const [x, y] = a.toLowerCase() === b.toLowerCase() ? [a, b] : [a.toLowerCase(), b.toLowerCase()];
  return x < y ? -1 : x > y ? 1 : 0;
}

/** The path from the root of the file that declares a symbol. */
export function fileOf(symbol: ts.Symbol): string {
  return symbol.declarations?.[0]?.getSourceFile().fileName.replace(ROOT, "") ?? "";
}

/** Whether a symbol is declared here, and not by the language. */
export function isOurs(symbol: ts.Symbol): boolean {
  return /^(figure|ffi)\//.test(fileOf(symbol));
}

/** The doc comment of a declaration. */
export function docOf(node: ts.Node | undefined): Doc {
  const holder = node && ts.isVariableDeclaration(node) ? node.parent.parent : node;
  const file = holder?.getSourceFile().text ?? "";
  const range = holder && ts.getLeadingCommentRanges(file, holder.pos)
    ?.findLast(({ pos }) => file.startsWith("/**", pos));
  const comment = (range ? file.slice(range.pos + 3, range.end - 2) : "")
    .replace(/^[ \t]*\* ?/gm, "")
    .replace(/\{@link(?:code)? ([^}\s|]+)[^}]*\}/g, "`$1`");
  const [text, ...tags] = ` ${comment}`.split(/\s(?=@(?:example|deprecated|module|internal)\b)/);
  const tagged = (name: string) =>
    tags.filter((tag) => tag.startsWith(name)).map((tag) => tag.slice(name.length).trim());
  const notes = tagged("@deprecated").map((note) => `Deprecated. ${note}`);
  return {
    text: [text.trim(), ...notes].join(" ").trim(),
    examples: tagged("@example"),
    deprecated: notes.length > 0,
  };
}

/** The first doc comment among a symbol's declarations. */
export function docOfSymbol(symbol: ts.Symbol): Doc {
  return symbol.declarations?.map(docOf).find(({ text }) => text) ?? docOf(undefined);
}

/** Text on one line. */
export function oneLine(text: string): string {
  return text.replace(/\s+/g, " ").trim();
}

/** The first sentence of some prose. */
export function firstSentence(text: string): string {
  return /^(?:`[^`]*`|[^`])*?\.(?= [A-Z`]|$)/.exec(oneLine(text))?.[0] ?? oneLine(text);
}

/** A piece of source on one line, without its comments. */
export function spelled(node: ts.Node): string {
  return oneLine(node.getText().replace(/\/\*\*[^]*?\*\/|(?<=\s)\/\/ .*/g, ""))
    .replace(/(^|[(<:=] ?)[|&] /g, "$1").replace(/([(<[]) /g, "$1").replace(/,? ([)>\]])/g, "$1")
    .replace(/; \}/g, " }").replace(/\bopt\./g, "").replace(
      "(string & Record<never, never>)",
      "string",
    );
}

/** The type of a field, as the source spells it. */
export function typeText(source: Source, symbol: ts.Symbol): string {
  const nodes = symbol.declarations?.map((it) => (it as ts.PropertySignature).type);
  const node = nodes?.find((it) => it && it.kind !== ts.SyntaxKind.UndefinedKeyword);
  const isField = node && !ts.isMethodSignature(node.parent) && !/\w\["/.test(node.getText());
  if (isField) return spelled(node);
  const type = source.checker.getTypeOfSymbol(symbol);
  return source.checker.typeToString(type, undefined, ts.TypeFormatFlags.NoTruncation);
}
