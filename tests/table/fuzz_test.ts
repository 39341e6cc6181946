/** Damaged files give a table or a `GMTError`. `FUZZ_SEED` and `FUZZ_RUNS` make a longer run. */
import assert from "node:assert/strict";
import { resolveTable } from "../../figure/data/table/mod.ts";
import { GMTError, onWarning, type ReadOptions, readTable } from "../../mod.ts";
import { withFile } from "./helpers.ts";
import { BUOY, FDSN, NDK, QUAKEML, STYLE, workbookMembers, zip } from "./samples.ts";

const RUNS = Number(Deno.env.get("FUZZ_RUNS") ?? 50);
let seed = Number(Deno.env.get("FUZZ_SEED") ?? 1);
const below = (n: number) => (seed = seed * 48271 % 2147483647) % n;
const pick = <Item>(items: readonly Item[]) => items[below(items.length)];

const TEXTS = [
  'time,lon,lat,name\n2020-01-02T03:04:05Z,1.5,-2,"a, b"\n2020-01-03T00:00:00.25,3,4e2,c\n2020-01-04,5,,d\n',
  "Survey\n\nDate;Time;z\n;;m\n31.01.2020;13:05;1,5\n01.02.2020;1:05:30;1 234,5\nTotal;;3\n",
  "# lon lat\n# deg deg\n> -Z1\n12:30W 5°15'N a b\n> \n1 2 c\n",
  "x y z\n1 2 3\n4 5 6\n7 8 9\n",
  '[{"a": 1, "b": "2020-01-01"}, {"a": NaN}]',
  ...[BUOY, FDSN, NDK, QUAKEML],
];
const TOKENS = [
  ...`"',;\t \n\r|#>%<&/:.-+=e09Té\0\ufeff`,
  ...['""', "\n\n", "NaN", "1e999", "99999999999", "__proto__", "&#x110000;", "2020-02-30", "MM"],
];
const OPTIONS: ReadOptions[] = [
  ...[{}, {}, {}, {}, { header: true }, { header: false }, { decimal: "," }, { skipRows: 1 }],
  ...[{ skipFooter: 9 }, { separator: " " }, { missing: [1, "a"] }, { types: { 0: "time" } }],
] as ReadOptions[];

function damage(text: string): string {
  for (let n = 1 + below(4); n > 0; n--) {
    const at = below(text.length + 1), end = at + pick([0, 0, 1, 1, 3, 20, text.length]);
    const from = below(text.length + 1);
    text = text.slice(0, at) + pick(["", pick(TOKENS), pick(TOKENS), text.slice(from, from + 30)]) +
      text.slice(end);
  }
  return text;
}

/** The result of `use`, or `undefined` after a `GMTError`. */
function survive<Result>(content: unknown, use: () => Result): Result | undefined {
  using _ = onWarning(() => {});
  try {
    return use();
  } catch (error) {
    if (error instanceof GMTError) return undefined;
    throw new Error(`On ${Deno.inspect(content, { strAbbreviateSize: 400 })}`, { cause: error });
  }
}

function readEveryWay(content: string | Uint8Array, read = pick(OPTIONS)): boolean {
  return withFile(content, (path) => {
    survive([content, read], () => resolveTable(path, { call: "fuzz", trailingText: !below(4) }));
    return survive([content, read], () => readTable(path, read).toText()) !== undefined;
  });
}

Deno.test("damaged text", () => {
  for (const text of TEXTS) {
    assert.ok(readEveryWay(text, {}), text);
    for (let i = 0; i < RUNS; i++) readEveryWay(damage(text));
  }
});

Deno.test("damaged workbooks", () => {
  const members = workbookMembers({
    a: [["x", "t"], [1, [43832.5, STYLE.stamp]], [[0.5, STYLE.clock], "2020-01-01"]],
  });
  assert.ok(readEveryWay(zip(members), {}));
  for (let i = 0; i < RUNS; i++) {
    const name = pick(Object.keys(members));
    readEveryWay(zip({ ...members, [name]: damage(members[name]) }));
    const bytes = zip(members);
    bytes[below(bytes.length)] = below(256);
    readEveryWay(bytes);
  }
});

Deno.test("the quick way and the general way read the same", () => {
  for (let i = 0; i < RUNS; i++) {
    const text = pick([TEXTS[0], TEXTS[3]]);
    const lines = text.slice(text.indexOf("\n") + 1);
    // Past the rows from which the layout is found. Any `types` rule out the quick way.
    const content = text + lines.repeat(100) + damage(lines);
    const [quick, general] = [{}, { types: {} }].map((options) =>
      withFile(content, (path) => survive(content, () => readTable(path, options).columns))
    );
    assert.deepEqual(quick, general, JSON.stringify(content.slice(-130)));
  }
});

// A pattern whose time grows as the square of its input would take minutes over these, and hang.
Deno.test("long runs of one thing", () => {
  for (const run of [" ", "1", '"', ' "', ",", "\t", "1 ", "(", "'", "#\n", "\n", "<", "a"]) {
    for (const text of [TEXTS[0], TEXTS[2]]) {
      const at = below(text.length);
      readEveryWay(text.slice(0, at) + run.repeat(100_000) + text.slice(at), {});
    }
  }
  readEveryWay(`12:30W ${" ".repeat(300_000)}5°N\n`, {});
  readEveryWay(`x${" (".repeat(100_000)}\n1 2\n`, {});
  readEveryWay(`[{"a": "${'\\"'.repeat(300_000)}`, {});
});
