/** Regular expressions on Unicode's properties. Written as literals, they would slow every import. */

const compiled = new Map<string, RegExp>();

/** A tag for the source of a regular expression, which is compiled at its first use. */
export function unicode(flags = ""): (source: TemplateStringsArray, ...parts: string[]) => RegExp {
  return (source, ...parts) => {
    const text = String.raw(source, ...parts);
    const key = `${flags}/${text}`;
    if (!compiled.has(key)) compiled.set(key, new RegExp(text, `u${flags}`));
    return compiled.get(key)!;
  };
}
