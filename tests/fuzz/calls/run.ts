/**
 * `deno task fuzz [SEED] [COUNT] [CALLS]`: runs spoilt uses of every call, or of those that match a
 * pattern, and prints the least of each case that crashes, hangs or throws what is no `GMTError`.
 * The names in a case are those of fixtures.ts. With FUZZ_LOG, every case's end goes to that file;
 * with FUZZ_WHOLE, a fault is printed as it was found, which is quicker.
 */
import { type Case, codeOf, makeCases } from "./cases.ts";
import { runLines } from "./watch.ts";

/** A case that ends within so many seconds of CPU time is only slow, as one on a million nodes is. */
const PATIENCE = 15;

const isFault = (end: string) => end.startsWith("fault");

/** The case with as few of its changes as still bring a fault, or nothing if it has none alone. */
async function shrink(found: Case): Promise<Case | undefined> {
  const { changes } = found;
  const subsets = Array.from(
    { length: 2 ** changes.length },
    (_, bits) => changes.filter((_, i) => bits >> i & 1),
  );
  const tries = subsets.sort((a, b) => a.length - b.length).map((changes) => ({
    ...found,
    changes,
  }));
  let i = 0;
  for await (const end of runLines(tries.map(codeOf))) {
    if (isFault(end)) return tries[i];
    i++;
  }
}

/** Runs cases, and returns how many ended in each way. `report` gets each fault. */
export async function fuzz(
  cases: Case[],
  report: (text: string) => void,
): Promise<Record<string, number>> {
  const counts: Record<string, number> = {};
  const [lines, log] = [cases.map(codeOf), Deno.env.get("FUZZ_LOG")];
  let i = 0;
  for await (let end of runLines(lines)) {
    if (end === "fault: hangs" && !Deno.env.get("FUZZ_WHOLE")) {
      [end] = await Array.fromAsync(runLines([lines[i]], PATIENCE));
      if (!isFault(end)) end = "slow";
    }
    const kind = end.split(":")[0];
    counts[kind] = (counts[kind] ?? 0) + 1;
    if (log) {
      Deno.writeTextFileSync(log, `${lines[i]} // ${end.replaceAll("\n", " ")}\n`, {
        append: true,
      });
    }
    if (isFault(end)) {
      const least = Deno.env.get("FUZZ_WHOLE") ? cases[i] : await shrink(cases[i]);
      report(
        least
          ? `${codeOf(least)} // ${end}`
          : `${lines[i]} // ${end}, but only after the cases before ${i}`,
      );
    }
    i++;
  }
  return counts;
}

if (import.meta.main) {
  const [seed = Date.now() % 1e6, count = 2000, calls = "."] = Deno.args;
  const counts = await fuzz(makeCases(Number(seed), Number(count), new RegExp(calls)), console.log);
  console.log(`Seed ${seed}, ${count} cases:`, JSON.stringify(counts));
  Deno.exit(counts.fault ? 1 : 0);
}
