import assert from "node:assert/strict";
import * as arrow from "npm:apache-arrow@21.1.0";
import { type Cell, readTable, Table, toColumn } from "../../figure/data/table/mod.ts";
import { withFile } from "./helpers.ts";

const values = (input: Parameters<typeof toColumn>[0]) =>
  Array.from<unknown>(toColumn(input, "c").values);

Deno.test("every shape gives the same table", () => {
  interface Point {
    x: number;
    y: bigint;
  }
  const points: Point[] = [{ x: 1, y: 2n }, { x: 3, y: 4n }];
  const shapes = [
    points,
    new Set(points),
    [[1, 2], [3, 4]],
    [Int8Array.of(1, 2), Float32Array.of(3, 4)],
    { x: Uint16Array.of(1, 3), y: BigInt64Array.of(2n, 4n) },
    { x: Float16Array.of(1, 3), y: ["2", " 4"] },
    new Map([["x", [1, 3]], ["y", [2, 4]]]),
    { type: "MultiPoint", coordinates: [[1, 2], [3, 4]] },
  ];
  for (const shape of shapes) assert.deepEqual(new Table(shape).toRows(), [[1, 2], [3, 4]]);
  assert.deepEqual(new Table([1, 2, 3]).toRows(), [[1, 2, 3]]);
  assert.deepEqual(new Table({ type: "Point", x: 1 }).toObjects(), [{ type: "Point", x: 1 }]);
  assert.deepEqual(new Table([{ a: 1 }, { b: 2 }]).toRows(), [[1, NaN], [NaN, 2]]);
});

Deno.test("typed arrays are shared and left alone", () => {
  const x = Float32Array.of(1, -9999);
  assert.equal(new Table({ x }).column("x"), x);
  assert.deepEqual(new Table({ x }, { missing: -9999 }).toRows(), [[1], [NaN]]);
  assert.equal(x[1], -9999);
});

Deno.test("values of every type", () => {
  assert.deepEqual(values([true, null, undefined, 5n, "NaN", "n/a"]), [1, NaN, NaN, 5, NaN, NaN]);
  assert.deepEqual(values(["11:30W", "12:30:00", "2018", 4]), [-11.5, 12.5, 2018, 4]);
  for (const words of [["a", "b"], ["1", "2", "x"], ["N1", "S2"], ["1,234"], ["none", "-"]]) {
    assert.deepEqual(values(words), words);
  }
  assert.deepEqual(toColumn(["007", 1.5, null], "c", "text").values, ["007", "1.5", ""]);
  const times = [
    new Date("2018-01-01"),
    "2018",
    "2018-01",
    "2018-01-01T",
    "2018-01-01T09+09:00",
    Temporal.Instant.from("2018-01-01T00:00Z"),
    Temporal.PlainDate.from("2018-01-01"),
    Temporal.PlainDateTime.from("2018-01-01T00:00"),
    Temporal.PlainYearMonth.from("2018-01"),
    Temporal.ZonedDateTime.from("2018-01-01T09:00[Asia/Tokyo]"),
  ];
  assert.equal(toColumn(times, "t").kind, "time");
  assert.deepEqual(values([...times, null]), [...times.map(() => Date.UTC(2018, 0)), NaN]);
});

Deno.test("Arrow tables", () => {
  const day = new Date("2020-03-04");
  const source = new arrow.Table({
    a: arrow.vectorFromArray([1, null], new arrow.Int32()),
    b: arrow.vectorFromArray([3n, 4n], new arrow.Int64()),
    h: arrow.vectorFromArray([0.5, 2], new arrow.Float16()),
    s: arrow.vectorFromArray(["x", "y"]),
    t: arrow.vectorFromArray([day, null], new arrow.TimestampMicrosecond()),
    d: arrow.vectorFromArray([day, day], new arrow.DateDay()),
  });
  const expected = [[1, 3, 0.5, "x", day, day], [NaN, 4, 2, "y", null, day]];
  assert.deepEqual(new Table(source).toRows<Cell>(), expected);
  assert.deepEqual(new Table(source.concat(source).slice(2)).toRows<Cell>(), expected);
  assert.deepEqual(new Table(source.select(["a", "b"]).toArray()).toObjects()[0], { a: 1, b: 3 });
});

Deno.test("bad data is refused by name", () => {
  assert.throws(() => new Table({ x: [1, 2], y: [1] }), /"x" has 2 values and column "y" has 1/);
  assert.throws(() => new Table([[1, 2], [3]]), /index 1 has 1 values, expected 2/);
  assert.throws(() => new Table({ x: [1, 2, "oops"] }), /index 2 has "oops" in column "x"/);
  assert.throws(() => new Table({ x: [1, {}] }), /index 1 has \{\}/);
  assert.throws(() => new Table({ t: [new Date(), 5] }), /expected a date/);
  assert.throws(() => new Table({ t: ["03/04/2020"] }), /dateOrder/);
  assert.throws(() => new Table({ depth: [1] }).column("dpeth"), /Did you mean "depth"/);
});

Deno.test("a table is saved, and shown", () => {
  const table = new Table({ x: Float32Array.of(0.1), t: new Date(0), "<n>": '<b>, "c"' });
  withFile("", (path) => {
    table.save(path);
    assert.equal(Deno.readTextFileSync(path), 'x,t,<n>\n0.1,1970-01-01T00:00:00Z,"<b>, ""c"""\n');
  }, "a.CSV");
  withFile("", (path) => {
    table.save(path);
    assert.deepEqual(readTable(path).toObjects(), [{ ...table.toObjects()[0], x: 0.1 }]);
  });
  const display = Reflect.get(table, Symbol.for("Jupyter.display")).call(table);
  assert.match(display["text/html"], /<th>&#60;n&#62;<\/th>.*<td>&#60;b&#62;, &#34;c&#34;<\/td>/);
  const lines = Deno.inspect(new Table({ i: Array.from({ length: 100 }, (_, i) => i) })).split(
    "\n",
  );
  assert.deepEqual([lines.length, lines[0], lines.at(-1)], [13, "Table: 100 rows, 1 column", "99"]);
});
