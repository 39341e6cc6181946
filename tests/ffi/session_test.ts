import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { hills, tempFolder } from "../support/mod.ts";

function convert(session, input: string, kind = "dataset", ...args: string[]) {
  const output = session.openOutput(kind);
  session.call("convert", [input, ...args, `->${output.name}`]);
  return output.read();
}

const plain = (columns) => columns.map((column) => [...column]);

Deno.test("columns of every type pass in, with text, and come back as columns", () => {
  using session = new gmt.Session();
  const types = [
    Float64Array,
    Float32Array,
    Int32Array,
    Uint32Array,
    Int16Array,
    Int8Array,
    Uint8Array,
  ];
  const columns = types.map((type, i) => type.of(9, i, 100 + i).subarray(1));
  const input = session.putVectors({ columns, text: ["Zürich a", "b"] });
  const result = convert(session, input, "vectors");
  assert.deepEqual(plain(result.columns), plain(columns));
  assert.deepEqual(result.text, ["Zürich a", "b"]);
});

Deno.test("a matrix passes both ways", () => {
  using session = new gmt.Session();
  const input = session.putMatrix({ values: [1, 2, 3, 4, 5, 6], columns: 3 });
  const { values, columns } = convert(session, input, "matrix");
  assert.deepEqual([[...values], columns], [[1, 2, 3, 4, 5, 6], 3]);
});

Deno.test("a dataset keeps its segments, headers and text, and GMT frees only its own", () => {
  using session = new gmt.Session();
  const data = {
    columns: [Float64Array.of(1, 2, 3), Float64Array.of(4, 5, 6)],
    text: ["one", "two", "three"],
    segments: [{ start: 0, header: "-Z1" }, { start: 2, header: "-Z2" }],
  };
  for (let i = 0; i < 3; i++) {
    const { columns, text, segments } = convert(session, session.putDataset(data));
    session.release();
    assert.deepEqual({ columns, text, segments }, data);
  }
  assert.deepEqual(convert(session, session.putStrings(["some words", "more"])).text, [
    "some words",
    "more",
  ]);
});

Deno.test("times pass as milliseconds", () => {
  using session = new gmt.Session();
  using folder = tempFolder();
  const input = session.putVectors({ columns: [[Date.UTC(2020, 2, 4, 5, 6, 7)], [1]], times: [0] });
  session.call("convert", [input, `->${folder.file("out.txt")}`]);
  assert.equal(Deno.readTextFileSync(folder.file("out.txt")), "2020-03-04T05:06:07\t1\n");
});

Deno.test("a grid passes both ways, through memory and through a file", () => {
  using session = new gmt.Session();
  using folder = tempFolder();
  const { northFirst: _, ...data } = hills({ gtype: "geographic" }).toData();
  const output = session.openOutput("grid");
  session.call("grdmath", [session.putGrid(data), "NEG", "=", output.name]);
  assert.deepEqual(output.read(), { ...data, z: data.z.map((it) => -it) });
  session.writeGrid(folder.file("hills.nc"), data);
  assert.deepEqual(session.readGrid(folder.file("hills.nc")), data);
});

Deno.test("text that is not UTF-8, and rows with none, are read leniently", () => {
  using session = new gmt.Session();
  using folder = tempFolder();
  const latin1 = Uint8Array.from("1 2 caf\xe9\n3 4\n", (c) => c.charCodeAt(0));
  assert.deepEqual(convert(session, folder.file("a.txt", latin1)).text, ["café", ""]);
  // GMT cuts a long value in the middle of a character when it reports it.
  for (const lead of ["", "x"]) {
    assert.throws(
      () => session.call("makecpt", [`-T${lead}${"é".repeat(90)}`]),
      gmt.GMTModuleError,
    );
  }
});

Deno.test("an argument with spaces stays one argument", () => {
  using session = new gmt.Session();
  using folder = tempFolder();
  assert.deepEqual(plain(convert(session, folder.file("two words.txt", "1 2\n")).columns), [[1], [
    2,
  ]]);
  assert.throws(() => session.call("info", "a.txt -C"), /expected its arguments as a list/);
  assert.throws(() => session.call("info", ["a\0b"]), /zero character/);
});

Deno.test("a failure carries GMT's message and the command, and the session goes on", () => {
  using session = new gmt.Session();
  assert.throws(() => session.call("info", ["missing.txt"]), (error) => {
    assert.ok(error instanceof gmt.GMTModuleError && error instanceof gmt.GMTError);
    assert.deepEqual(error.command, ["info", "missing.txt"]);
    assert.match(error.message, /missing\.txt.*Command: gmt info missing\.txt/s);
    return true;
  });
  assert.throws(() => session.call("nonesuch", ["-A"]), /no module named "nonesuch"/);
  assert.equal(session.getDefault("PROJ_LENGTH_UNIT"), "cm");
});

Deno.test("a logged error is a failure even with status 0", () => {
  using session = new gmt.Session();
  using folder = tempFolder();
  const args = [
    folder.file("a.txt", "1 2\n"),
    "--FORMAT_GEO_OUT=nonsense",
    `->${folder.file("b")}`,
  ];
  assert.throws(
    () => session.call("convert", args),
    (error) => error instanceof gmt.GMTModuleError && error.messages.length > 0,
  );
  assert.throws(
    () => gmt.call("info", [folder.file("words.txt", "a b\nc d\n"), "-I1"]),
    gmt.GMTModuleError,
  );
});

Deno.test("warnings reach the handler, which can be replaced and put back", () => {
  const [outer, inner] = [[], []];
  const warn = () => gmt.call("grdsample", [hills(), "-I0.7"], { returns: "grid" });
  using _ = gmt.onWarning((warning) => outer.push(warning));
  {
    using _ = gmt.onWarning((warning) => inner.push(warning));
    warn();
  }
  assert.equal(inner[0].source, "grdsample");
  assert.equal(inner[0].level, "warning");
  assert.deepEqual(outer, []);
  warn();
  assert.deepEqual(outer, inner);
});

Deno.test("a long session renews itself unseen", () => {
  using session = new gmt.Session();
  let name = "";
  for (let i = 0; i < 20_010; i++) {
    name = session.putVectors({ columns: [[i], [i]] });
    session.release();
  }
  assert.ok(Number(/(\d+)$/.exec(name)![1]) < 100, name);
  assert.deepEqual(plain(convert(session, session.putVectors({ columns: [[7], [8]] })).columns), [[
    7,
  ], [8]]);
});

Deno.test("nothing can be read after it is freed, and disposing twice is safe", () => {
  const session = new gmt.Session();
  const output = session.openOutput("dataset");
  session.release();
  assert.throws(() => output.read(), /released/);
  assert.throws(() => session.putVectors({ columns: [[1, 2], [3]] }), /lengths \[2, 1\]/);
  session[Symbol.dispose]();
  session[Symbol.dispose]();
  assert.throws(() => session.call("info"), /disposed/);
});
