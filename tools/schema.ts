/** From a type to the JSON Schema of those of its values that JSON can hold. */
import type { Schema } from "../figure/catalogue/types.ts";
import { byName, docOfSymbol, isOurs, oneLine, type Source, ts } from "./source.ts";

const LISTS = ["Array", "ReadonlyArray", "ArrayLike", "Iterable"];
const PATH: Schema = { type: "string", $comment: "path" };

/** Types whose many shapes say nothing of use about JSON. */
const FIXED: Record<string, Schema> = {
  TableInput: { anyOf: [PATH, { type: "array" }, { type: "object" }] },
  GeoJSONLike: { type: "object", required: ["type"] },
  ColumnInput: { type: "array" },
};

/** The members of a union as they were written, with named unions still whole. */
function membersOf(type: ts.UnionType): readonly ts.Type[] {
  const { origin } = type as { origin?: ts.Type };
  return origin?.isUnion() ? origin.types : type.types;
}

/** One schema for any of several, with literals gathered and repeats left out. */
function anyOf(schemas: Schema[]): Schema | undefined {
  const all = schemas.flatMap((it) => it.anyOf ?? [it]);
  const literals = new Set(all.flatMap((it) => it.enum ?? []));
  const others = all.filter((it) => !it.enum);
  if (literals.has(true) && literals.has(false)) {
    others.push({ type: "boolean" });
    [true, false].forEach((it) => literals.delete(it));
  }
  if (literals.size) others.push({ enum: [...literals].sort((a, b) => byName(`${a}`, `${b}`)) });
  // The compiler's order depends on what it met first, so a change elsewhere would move them.
  const texts = new Set(others.map((it) => JSON.stringify(it)));
  if (texts.has(JSON.stringify(PATH))) texts.delete(JSON.stringify({ type: "string" }));
  const distinct = [...texts].sort().map((text): Schema => JSON.parse(text));
  return distinct.length > 1 ? { anyOf: distinct } : distinct[0];
}

/** Makes schemas, and keeps those of named types to be said once. */
export class Schemas {
  readonly #source: Source;
  readonly #named = new Map<string, { symbol: ts.Symbol; schema?: Schema }>();

  constructor(source: Source) {
    this.#source = source;
  }

  /** The named types met so far. */
  get definitions(): Record<string, Schema> {
    const held = [...this.#named].filter(([, { schema }]) => schema);
    return Object.fromEntries(
      held.sort(([a], [b]) => byName(a, b)).map(([n, v]) => [n, v.schema!]),
    );
  }

  /** The schema of a type, or `undefined` if JSON can hold none of its values. */
  of(type: ts.Type): Schema | undefined {
    const isInterface = type.symbol && type.symbol.flags & ts.SymbolFlags.Interface;
    const symbol = type.aliasSymbol ?? (isInterface ? type.symbol : undefined);
    const isGeneric = type.aliasTypeArguments || (type as ts.TypeReference).typeArguments?.length;
    if (!symbol || !isOurs(symbol) || isGeneric) return this.#shape(type);
    if (symbol.name === "PathLike") return PATH;
    let known = this.#named.get(symbol.name);
    if (known && known.symbol !== symbol) return this.#shape(type);
    if (!known) {
      // A type that holds itself finds this entry.
      this.#named.set(symbol.name, known = { symbol, schema: {} });
      known.schema = FIXED[symbol.name] ?? this.#shape(type);
    }
    return known.schema && { $ref: `#/$defs/${symbol.name}` };
  }

  #shape(type: ts.Type): Schema | undefined {
    const { checker } = this.#source;
    const is = (flags: ts.TypeFlags) => (type.flags & flags) !== 0;
    // A type from outside the source, such as one of Deno's, is read as `any` under its own name.
    if (is(ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return type.aliasSymbol ? undefined : {};
    if (type.isStringLiteral() || type.isNumberLiteral()) return { enum: [type.value] };
    if (is(ts.TypeFlags.BooleanLiteral)) return { enum: [checker.typeToString(type) === "true"] };
    if (is(ts.TypeFlags.StringLike)) return { type: "string" };
    if (is(ts.TypeFlags.Number)) return { type: "number" };
    if (is(ts.TypeFlags.NonPrimitive)) return { type: "object" };
    if (type.isUnion()) return anyOf(membersOf(type).flatMap((it) => this.of(it) ?? []));
    if (type.isIntersection()) {
      const plain = type.types.find((it) => !(it.flags & ts.TypeFlags.Object) || isList(it));
      return plain ? this.#shape(type.types.find(isList) ?? plain) : this.#object(type);
    }
    if (!is(ts.TypeFlags.Object)) return undefined;
    if (type.symbol?.name === "URL") return PATH;
    if (checker.isTupleType(type)) return this.#tuple(type as ts.TupleTypeReference);
    if (!isList(type)) return this.#object(type);
    const items = this.of(checker.getTypeArguments(type as ts.TypeReference)[0]);
    return items && { type: "array", items };
  }

  #tuple(type: ts.TupleTypeReference): Schema | undefined {
    const { minLength, fixedLength } = type.target;
    const all = this.#source.checker.getTypeArguments(type).map((it) => this.of(it));
    if (all.includes(undefined)) return undefined;
    const rest = all.length > fixedLength ? { items: all[fixedLength] } : { maxItems: fixedLength };
    const prefixItems = all.slice(0, fixedLength) as Schema[];
    return { type: "array", ...fixedLength && { prefixItems }, minItems: minLength, ...rest };
  }

  #object(type: ts.Type): Schema | undefined {
    const { checker } = this.#source;
    const isClass = type.symbol && type.symbol.flags & ts.SymbolFlags.Class;
    if (isClass || type.getCallSignatures().length) return undefined;
    const fields = type.getProperties().toSorted((a, b) => byName(a.name, b.name));
    const isOptional = (field: ts.Symbol) => field.flags & ts.SymbolFlags.Optional;
    const isCode = ({ name, flags }: ts.Symbol) =>
      name.startsWith("__@") || flags & ts.SymbolFlags.Method;
    if (fields.some((field) => isCode(field) && !isOptional(field))) return undefined;
    const properties: Record<string, Schema> = {};
    const required: string[] = [];
    for (const field of fields) {
      const schema = this.of(checker.getTypeOfSymbol(field));
      if (!schema && !isOptional(field)) return undefined;
      if (!schema) continue;
      const description = oneLine(docOfSymbol(field).text);
      properties[field.name] = description ? { description, ...schema } : schema;
      if (!isOptional(field)) required.push(field.name);
    }
    const index = type.getStringIndexType();
    return {
      type: "object",
      ...Object.keys(properties).length && { properties },
      ...required.length && { required },
      additionalProperties: index && this.of(index) || false,
    };
  }
}

/** Whether a type is an array, or something that an array is. */
export function isList(type: ts.Type): boolean {
  return LISTS.includes(type.symbol?.name);
}
