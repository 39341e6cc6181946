/** A grid's classes as CF's attributes `flag_values` and `flag_meanings`, and back. */
import type { GridClass } from "../../geo/placed.ts";
import type { Attributes } from "../array_source.ts";

/** The classes that a variable's attributes name, if its values are classes. */
export function classesInFlags(attributes: Attributes): GridClass[] | undefined {
  if (!("flag_values" in attributes || "flag_masks" in attributes)) return undefined;
  const [values, labels, colors] = ["values", "meanings", "colors"].map((name) =>
    [attributes[`flag_${name}`] ?? []].flat().join(" ").split(/[\s,]+/).filter(Boolean)
  );
  const isColor = (text: string) => /^(#[\da-f]{6}|\d+\/\d+\/\d+(@\d+)?|[a-z]+\d*)$/i.test(text);
  return values.map((value, i) => ({
    value: parseFloat(value),
    ...labels.length === values.length && { label: labels[i].replaceAll("_", " ") },
    ...colors.length === values.length && isColor(colors[i]) && { color: colors[i] },
  })).filter(({ value }) => Number.isFinite(value));
}

/** The attributes for some classes. */
export function flagsOf(classes: readonly GridClass[]): Record<string, string | number[]> {
  const words = classes.map(({ value, label }) => (label || `${value}`).replace(/[\s,]+/g, "_"));
  const colors = classes.flatMap(({ color }) => color ?? []);
  return {
    flag_values: classes.map(({ value }) => value),
    ...classes.some(({ label }) => label) && { flag_meanings: words.join(" ") },
    ...colors.length && colors.length === classes.length && { flag_colors: colors.join(" ") },
  };
}
