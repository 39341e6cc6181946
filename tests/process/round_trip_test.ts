import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import fc from "npm:fast-check@4.3.0";

const RUNS = { seed: 20260101, numRuns: 25 };
const through = (table: gmt.TableInput) => gmt.call("convert", [table], { returns: "table" });
const numbers = (table: gmt.Table) =>
  table.columns.filter(({ kind }) => kind !== "text").map(({ values }) =>
    Array.from(values, (it) => it + 0)
  );

/** GMT takes NaN in x or y for a gap, so the first two columns hold the row's number. */
function tableOf(columns: Omit<gmt.Column, "name">[], segments = []): gmt.Table {
  const index = { kind: "number", values: Float64Array.from(columns[0].values, (_, i) => i) };
  return gmt.Table.fromColumns(
    [index, index, ...columns].map((it, i) => ({ ...it, name: `c${i}` })),
    segments,
  );
}

const sized = { minLength: 1, maxLength: 30 };
const ARRAYS = [
  "int8Array",
  "uint8Array",
  "uint8ClampedArray",
  "int16Array",
  "uint16Array",
  "int32Array",
  "uint32Array",
  "float32Array",
  "float64Array",
];

Deno.test("every typed array comes back from GMT as it went, and is left unchanged", () => {
  for (const kind of ARRAYS) {
    fc.assert(
      fc.property(fc[kind](sized), (values) => {
        const before = values.slice();
        const table = tableOf([{ kind: "number", values }]);
        assert.deepEqual(numbers(through(table)), numbers(table));
        assert.deepEqual(values, before);
      }),
      { ...RUNS, numRuns: 6 },
    );
  }
});

Deno.test("64-bit integers come back as the nearest numbers", () => {
  fc.assert(
    fc.property(
      fc.oneof(
        fc.bigInt64Array({ ...sized, min: -(2n ** 53n) + 1n, max: 2n ** 53n - 1n }),
        fc.bigUint64Array({ ...sized, max: 2n ** 53n - 1n }),
      ),
      (values) => {
        assert.deepEqual(
          numbers(through(new gmt.Table({ x: values, y: values })))[1],
          Array.from(values, Number),
        );
      },
    ),
    RUNS,
  );
});

const extreme = fc.oneof(
  fc.double(),
  fc.constantFrom(NaN, Infinity, -Infinity, Number.MAX_VALUE, Number.MIN_VALUE, 0.1 + 0.2),
);

Deno.test("NaN and extremes keep every bit, whole or in segments", () => {
  const header = fc.stringMatching(/^[a-z]\w{0,8}$/);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(extreme, fc.option(header, { freq: 2 })), sized),
      fc.boolean(),
      (rows, divided) => {
        const segments = rows.flatMap(([, header], start) =>
          divided && (header || !start) ? [{ start, header: header ?? "first" }] : []
        );
        // Segments travel as text, in which GMT reads no infinity.
        const values = Float64Array.from(
          rows,
          ([value]) => divided && !Number.isFinite(value) ? NaN : value,
        );
        const table = tableOf([{ kind: "number", values }], segments);
        const back = through(table);
        assert.deepEqual([numbers(back), back.segments], [numbers(table), segments]);
      },
    ),
    RUNS,
  );
});

Deno.test("text comes back, from rows or segments", () => {
  const label = fc.stringMatching(/^[g-mé東][\w é東,;#>@+"]{0,20}[a-z]$/u);
  fc.assert(
    fc.property(fc.array(label, sized), fc.boolean(), (values, divided) => {
      const table = tableOf([{ kind: "text", values }], divided ? [{ start: 0, header: "a" }] : []);
      assert.deepEqual(through(divided ? table : table.toRows()).column(2), values);
    }),
    RUNS,
  );
});

const time = fc.date({
  min: new Date("1600-01-01"),
  max: new Date("2400-01-01"),
  noInvalidDate: true,
});

Deno.test("times come back as seconds, to the millisecond", () => {
  fc.assert(
    fc.property(fc.array(time, sized), fc.boolean(), (dates, divided) => {
      const values = Float64Array.from(dates, Number);
      const back = through(
        tableOf([{ kind: "time", values }], divided ? [{ start: 0, header: "a" }] : []),
      );
      assert.deepEqual(back.numbers(2).map((seconds) => Math.round(seconds * 1000) + 0), values);
    }),
    RUNS,
  );
});

Deno.test("select gives back any rows whole: numbers, times and any text", () => {
  const row = fc.tuple(fc.string({ unit: "grapheme" }), extreme, time, fc.string());
  fc.assert(
    fc.property(fc.array(row, sized), (rows) => {
      const at = (i: number) => rows.map((row) => row[i]);
      const table = tableOf([
        { kind: "text", values: at(0) },
        { kind: "number", values: Float64Array.from(at(1)) },
        { kind: "time", values: Float64Array.from(at(2), Number) },
        { kind: "text", values: at(3) },
      ]);
      assert.deepEqual(
        gmt.select({ data: table, region: [-1, 9.5, -1, 99] }).toObjects(),
        table.toObjects().slice(0, 10),
      );
    }),
    RUNS,
  );
});
