/** Attributes and names, read as CF means them. */
import type { ArraySource, ArrayVariable, Attributes } from "../array_source.ts";

/** An attribute as text, or `""`. */
export function textOf(attributes: Attributes, name: string): string {
  return [attributes[name] ?? []].flat().join(" ").trim();
}

/** An attribute as numbers. Some writers spell them as text, such as `"-9999.f"`. */
export function numbersOf(attributes: Attributes, name: string): number[] {
  return [attributes[name] ?? []].flat().flatMap((value) =>
    typeof value === "number"
      ? [value]
      : value.split(/[\s,]+/).map(parseFloat).filter((it) => !Number.isNaN(it))
  );
}

/** The attributes, less those named. */
export function without(attributes: Attributes, names: readonly string[]): Attributes {
  return Object.fromEntries(Object.entries(attributes).filter(([name]) => !names.includes(name)));
}

/** A variable's name without its groups. */
export function baseName(name: string): string {
  return name.slice(name.lastIndexOf("/") + 1);
}

const indexes = new WeakMap<ArraySource, Map<string, ArrayVariable>>();

/** The variable that `from` means by a name: one in its own group, or else in the nearest above. */
export function referredTo(
  source: ArraySource,
  from: ArrayVariable,
  name: string,
): ArrayVariable | undefined {
  const index = indexes.get(source) ?? new Map(source.variables.map((it) => [it.name, it]));
  indexes.set(source, index);
  const groups = name.startsWith("/") ? [] : from.name.split("/").slice(0, -1);
  const path = name.replace(/^(\.{0,2}\/)+/, "");
  for (let depth = groups.length; depth >= 0; depth--) {
    const found = index.get([...groups.slice(0, depth), path].join("/"));
    if (found) return found;
  }
}

/** The variables that an attribute such as `coordinates` or `cell_measures` names. */
export function namedBy(
  source: ArraySource,
  variable: ArrayVariable,
  attribute: string,
): ArrayVariable[] {
  return textOf(variable.attributes, attribute).split(/[\s,]+/)
    .flatMap((name) => name && referredTo(source, variable, name) || []);
}
