import assert from "node:assert/strict";
import fc from "npm:fast-check@4.3.0";
import { onWarning } from "../../ffi/warnings.ts";
import { type Cell, readTable, Table } from "../../figure/data/table/mod.ts";
import { GMTError } from "../../figure/system/errors.ts";
import { read, resolve, rows, utf16, withFile } from "./helpers.ts";

const SETTINGS = { seed: 20, numRuns: 200 };

const number = fc.oneof(
  fc.integer({ min: -99999, max: 99999 }).map((n) => n / 100),
  fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0),
);
const date = fc.date({
  min: new Date("1900-01-01"),
  max: new Date("2100-01-01"),
  noInvalidDate: true,
});
const label = fc.string({ unit: fc.constantFrom(..."ab é東,;\t\"'#>|1\n"), maxLength: 8 })
  .map((text) => `k${text}z`);
const record = fc.record({
  lon: number,
  lat: number,
  time: date,
  place: label,
  size: fc.oneof(number, fc.constant(NaN)),
});

Deno.test("a table reads the same in every dialect", () => {
  const dialect = fc.record({
    keys: fc.shuffledSubarray(["lon", "lat", "time", "place", "size"] as const, { minLength: 3 }),
    separator: fc.constantFrom(",", ";", "\t", "|"),
    end: fc.constantFrom("\n", "\r\n", "\r"),
    title: fc.constantFrom([], ["A survey", ""], ["# made 2020-01-01"]),
    encoding: fc.constantFrom("utf-8", "marked", "utf-16"),
    comma: fc.boolean(),
    quoteAll: fc.boolean(),
    gaps: fc.boolean(),
  });
  fc.assert(
    fc.property(fc.array(record, { minLength: 1, maxLength: 6 }), dialect, (more, d) => {
      // The first row settles the decimal mark.
      const records = [{ ...more[0], lon: 0.5, lat: 1.25, size: 2.5 }, ...more];
      const spell = (value: Cell) => {
        const text = value instanceof Date
          ? value.toISOString()
          : typeof value === "number"
          ? String(value).replace("NaN", "").replace(".", d.comma ? "," : ".")
          : `${value}`;
        const quoted = d.quoteAll || text.includes(d.separator) || /["\n]/.test(text);
        return quoted ? `"${text.replaceAll('"', '""')}"` : text;
      };
      const expected = records.map((r) => d.keys.map((key) => r[key]));
      const lines = [d.keys, ...expected].map((row) => row.map(spell).join(d.separator));
      const text = [...d.title, ...lines].join(d.gaps ? d.end + d.end : d.end);
      const marked = d.encoding === "utf-8" ? text : `\ufeff${text}`;
      const table = read(d.encoding === "utf-16" ? utf16(marked) : marked);
      assert.deepEqual([table.names, table.toRows<Cell>()], [d.keys, expected]);
    }),
    SETTINGS,
  );
});

Deno.test("a saved table reads back", () => {
  const name = fc.constantFrom("a.csv", "a.tsv");
  fc.assert(
    fc.property(fc.array(record, { minLength: 1 }), name, (records, name) => {
      const table = new Table(records);
      const back = withFile("", (path) => (table.save(path), readTable(path)), name);
      assert.deepEqual(back.toObjects(), table.toObjects());
    }),
    SETTINGS,
  );
});

Deno.test("plain numbers are read to the last bit", () => {
  const spelled = fc.oneof(number.map(String), fc.stringMatching(/^-?\d{1,10}\.\d{0,10}$/));
  const matrix = fc.array(fc.tuple(spelled, spelled, spelled), { minLength: 1 });
  fc.assert(
    fc.property(matrix, fc.constantFrom(" ", "  ", "\t", ",", ", ", ";"), (cells, separator) => {
      const text = cells.map((row) => row.join(separator)).join("\n");
      assert.deepEqual(rows(text), cells.map((row) => row.map(Number)));
      const filled = cells.some(([x]) => /e\+([3-9]\d|\d{3})$/.test(x));
      assert.equal(resolve(text).kind, filled ? "table" : "files");
    }),
    SETTINGS,
  );
});

Deno.test("any file gives a table or one of our errors", () => {
  using _ = onWarning(() => {});
  const unit = fc.constantFrom(...'12.,;\t \n\n"#>-:/°Wax|', "2020-01-01", "10:00", "NaN", "1 2\n");
  const content = fc.oneof(
    { arbitrary: fc.string({ unit, size: "medium" }), weight: 5 },
    fc.uint8Array(),
  );
  fc.assert(
    fc.property(content, fc.boolean(), (content, trailingText) => {
      for (
        const action of [() => read(content).toText(), () => resolve(content, { trailingText })]
      ) {
        try {
          action();
        } catch (error) {
          assert.ok(error instanceof GMTError, (error as Error).stack);
        }
      }
    }),
    { ...SETTINGS, numRuns: 600 },
  );
});
