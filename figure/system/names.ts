/** The spellings of an option's name. */

/** `max_radius` as `maxRadius`, or `max-radius` if that is the separator. */
export function camelCase(name: string, separator: "_" | "-" = "_"): string {
  const gaps = separator === "_" ? /(?<=[a-z\d])_([a-z\d])/g : /-(.)/g;
  return name.replace(gaps, (_, letter: string) => letter.toUpperCase());
}
