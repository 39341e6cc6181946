/** Words for error messages. */
import { inspect } from "./host.ts";

/** A short rendering of any value. */
export function show(value: unknown): string {
  const text = inspect(value).replace(/\s*\n\s*/g, " ");
  return text.length > 120 ? `${text.slice(0, 117)}...` : text;
}

/** `"a", "b" or "c"`. */
export function listed(names: readonly string[], conjunction = "or"): string {
  const quoted = names.map((name) => JSON.stringify(name));
  if (quoted.length < 2) return quoted.join("");
  return `${quoted.slice(0, -1).join(", ")} ${conjunction} ${quoted.at(-1)}`;
}

/** The number of insertions, deletions, changes and swaps that turn `a` into `b`. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(rows[i - 1][j] + 1, row[j - 1] + 1, change);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) {
        row[j] = Math.min(row[j], rows[i - 2][j - 2] + 1);
      }
    }
  }
  return rows[a.length][b.length];
}

/** ` Did you mean "x"?` for the candidate nearest to a mistyped name, or `""` if none is near. */
export function didYouMean(name: string, candidates: Iterable<string>): string {
  const typed = name.toLowerCase().slice(0, 80);
  let [best, least] = ["", Math.max(2, typed.length / 3) + 0.1];
  for (const candidate of candidates) {
    const known = candidate.toLowerCase();
    const related = typed.length > 2 && (known.startsWith(typed) || typed.startsWith(known));
    const score = Math.min(distance(typed, known), related ? 2 : Infinity);
    if (score < least && score < typed.length) [best, least] = [candidate, score];
  }
  return best ? ` Did you mean ${JSON.stringify(best)}?` : "";
}
