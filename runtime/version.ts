/** Stops a runtime that is too old, before anything else fails in a way that does not say so. */

const { bun, node } = process.versions;
const [name, version, least] = bun ? ["Bun", bun, [1, 3]] : ["Node", node, [22, 18]];
const [major, minor] = version.split(".").map(Number);

// Node 23 has what 22.18 brought only in part, and 24 has it from 24.2.
const isBetween = !bun && (major === 23 || major === 24 && minor < 2);
if (isBetween || major < least[0] || major === least[0] && minor < least[1]) {
  const needed = bun ? "1.3 or newer" : "22.18 or a later 22, or 24.2 or newer";
  throw new Error(`This is ${name} ${version}, and gmtts needs ${name} ${needed}`);
}

export const runtime: { name: string; version: string } = { name, version };
