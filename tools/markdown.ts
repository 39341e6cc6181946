/** Pieces of Markdown. */
import { oneLine } from "./source.ts";

/** Blocks with a blank line between them. Empty ones are left out. */
export function blocks(...parts: (string | false | undefined | 0)[]): string {
  return parts.filter(Boolean).join("\n\n");
}

/** A table. It is empty if there are no rows, and a column that is empty is left out. */
export function table(head: readonly string[], rows: readonly (readonly string[])[]): string {
  if (!rows.length) return "";
  const used = (_: string, i: number) => rows.some((row) => row[i]);
  return [head, head.map(() => "---"), ...rows].map((row) =>
    `| ${row.filter(used).map((cell) => oneLine(cell).replaceAll("|", "\\|")).join(" | ")} |`
  ).join("\n");
}

/** Code within a line. */
export function code(text: string): string {
  return text.includes("`") ? `\`\` ${text} \`\`` : `\`${text}\``;
}

/** Lines of TypeScript. */
export function fence(lines: readonly string[]): string {
  return lines.length ? ["```ts", ...lines, "```"].join("\n") : "";
}

/** The anchor that a heading gets. */
export function anchor(heading: string): string {
  return `#${heading.toLowerCase().replace(/[^\w -]/g, "").replaceAll(" ", "-")}`;
}
