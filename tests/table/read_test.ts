import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { onWarning } from "../../ffi/warnings.ts";
import { type Cell, readTable } from "../../figure/data/table/mod.ts";
import { GMTDataError, GMTFileError, GMTOptionError } from "../../figure/system/errors.ts";
import { tempFolder } from "../support/mod.ts";
import { encode, read, rows, utf16, withFile } from "./helpers.ts";

const PLAIN = [[1.5, 2], [-3, 4.25]];
const refused = (action: () => unknown, message: RegExp) =>
  assert.throws(action, (error: Error) => {
    assert.ok(error instanceof GMTDataError, error.stack);
    assert.match(error.message, message);
    return true;
  });

function each<Value>(cases: [string, Value][], actual: (text: string) => unknown): void {
  const wrong = cases.flatMap(([text, expected]) => {
    try {
      assert.deepEqual(actual(text), expected);
      return [];
    } catch (error) {
      return `${JSON.stringify(text)}: ${(error as Error).message}`;
    }
  });
  assert.equal(wrong.length, 0, wrong.join("\n\n"));
}

Deno.test("the same numbers however the file is laid out", () => {
  each(
    [
      "1.5 2\n-3 4.25",
      "\ufeff1.5,2\r\n-3,4.25\r\n",
      "1.5\t2\r-3\t4.25\r",
      "1,5;2\n-3;4,25\n",
      "1,5 2\n-3 4,25\n",
      "1,5\t2\n-3\t4,25\n",
      '"1,5","2"\n"-3","4,25"\n',
      'x, y\n"1.5", "2"\n-3, 4.25\n',
      "sep=;\nx;y\n1,5;2\n−3;4,25\n",
      "Survey of 2020\n\nx,y\n1.5,2\n\n,\n-3,4.25\n,\n",
      "2020 survey results\n1.5 2\n-3 4.25\n",
      "My own survey\n1.5 2\n-3 4.25\n",
      ",x,y\n0,1.5,2\n1,-3,4.25\n",
      '"","x","y"\n"1",1.5,2\n"2",-3,4.25\n',
      '"x" "y"\n"1" 1.5 2\n"2" -3 4.25\n',
      '"Big" survey\nx,y\n"1.5",2\n-3,4.25\n',
      '// saved\n{"type":"MultiPoint","coordinates":[["1.5","2"],[-3,4.25],]}',
      "Survey, part one\nx y\n1.5 2\n-3 4.25\n",
      "Station,1234\nDate,2020-01-01\n\nx,y\n1.5,2\n-3,4.25\n",
      "x,y\n(km),(m)\n1.5,2\n-3,4.25\n",
      "x,y,\n1.5,2,\n-3,4.25,\n",
      ",x,y\n,1.5,2\n,-3,4.25\n",
      "x,y\n1.5,2\nx,y\n-3,4.25\n",
      "| x | y |\n|---|---|\n| 1.5 | 2 |\n| -3 | 4.25 |\n",
      "```csv\nx,y\n1.5,2\n-3,4.25\n```\n",
      "x (km)   y (m)\n------ -----\n  1.5   2\n -3   4.25\n",
      "1.5\t\t2\n-3\t4.25\n",
      "1.5D+00 2\n(3) 425e-2\n",
      "１.５,2\n3-,4.25\n",
      "% made by hand\n1.5 2\n# gap\n-3 4.25\n\x1a",
      '[{"x":1.5,"y":2},{"x":-3,"y":4.25}]',
      '{"x":1.5,"y":2}\n{"x":-3,"y":4.25}\n',
    ].map((text) => [text, PLAIN]),
    rows,
  );
  for (const bytes of [utf16("\ufeff1.5\t2\n-3\t4.25"), utf16("1.5,2\n-3,4.25", false)]) {
    assert.deepEqual(rows(bytes), PLAIN);
  }
  assert.deepEqual(rows(gzipSync("x,y\n1.5,2\n-3,4.25\n")), PLAIN);
});

Deno.test("the names of the columns", () => {
  each([
    ["lon , lat\n1,2\n", ["lon", "lat"]],
    ["1,2\n3,4\n", ["0", "1"]],
    ["# lon lat\n1 2\n", ["lon", "lat"]],
    ["#lon,lat\n1,2\n", ["lon", "lat"]],
    ["# Source: survey\n1 2\n", ["0", "1"]],
    ['# Produced by "some program"\n1 2 3\n', ["0", "1", "2"]],
    [",a,a\n7,1,2\n", ["0", "a", "a_2"]],
    ["Position,,Size\nlon,lat,mag\n1,2,3\n", ["lon", "lat", "mag"]],
    ["lon,lat\ndegrees_east,degrees_north\n1,2\n", ["lon", "lat"]],
    ["Made by Kari, Oslo\nx,y\n1,2\n", ["x", "y"]],
    ["country,2019,2020\nChad,1.5,2\n", ["country", "2019", "2020"]],
    ["lon,lat,10,20\n1,2,3,4\n5,6,7,8\n", ["lon", "lat", "10", "20"]],
    ["Station name   East pos\nOslo   5\n", ["Station name", "East pos"]],
    ["date time z\n2020-01-01 10:30 5\n", ["datetime", "time", "z", "date"]],
    ["# lon lat name mag\n1 2 Oslo 5\n", ["lon", "lat", "name", "mag"]],
    ["name,city\nKari,Oslo\n", ["name", "city"]],
    ["lon,lat\n", ["lon", "lat"]],
    ["depth\n1,5\n2,25\n", ["depth"]],
    ["", []],
  ], (text) => read(text).names);
  assert.deepEqual(read("1,2\n3,4\n", { header: true }).toObjects(), [{ 1: 3, 2: 4 }]);
  assert.deepEqual(
    read("9,9\n1,2\n8,8\n", { skipRows: 1, skipFooter: 1, names: ["a", "b"] }).toObjects(),
    [{ a: 1, b: 2 }],
  );
});

Deno.test("text, gaps and labels keep their places", () => {
  each<Cell[][]>([
    ["1,,3\n4,5,6\n", [[1, NaN, 3], [4, 5, 6]]],
    ["1\t\t3\n4\t5\t6\n", [[1, NaN, 3], [4, 5, 6]]],
    ["\t2\t3\n4\t5\t\n", [[NaN, 2, 3], [4, 5, NaN]]],
    ["a,b\n#N/A,1\nn/a,2\n3,-\n", [[NaN, 1], [NaN, 2], [3, NaN]]],
    ["1 2 n/a\n3 4 5\n", [[1, 2, NaN], [3, 4, 5]]],
    ["n,x\nOslo,\nNA,2\n", [["Oslo", NaN], ["NA", 2]]],
    ["n,x\n#1,5\nB,6\n", [["#1", 5], ["B", 6]]],
    ['x,n\n1,"a, ""b""\nc"\n2,d\n', [[1, 'a, "b"\nc'], [2, "d"]]],
    ["x,y,n\n1,2,Oslo, Norway\n3,4,Rome\n", [[1, 2, "Oslo, Norway"], [3, 4, "Rome"]]],
    ["1 2 Oslo,  Norway\n3 4 Route 66\n", [[1, 2, "Oslo,  Norway"], [3, 4, "Route 66"]]],
    ["1 2 Oslo\n3 4 2020 event\n", [[1, 2, "Oslo"], [3, 4, "2020 event"]]],
    ["n x y\nSan Jose 1 2\nOslo 3 4\n", [["San Jose", 1, 2], ["Oslo", 3, 4]]],
    ['"San Jose" 1 2\nOslo 3 4\n', [["San Jose", 1, 2], ["Oslo", 3, 4]]],
    ["addr,x\n12 Main St 5,1\n7 High St 8,2\n", [["12 Main St 5", 1], ["7 High St 8", 2]]],
    ["x y\n1 2 San Jose\n3 4 Oslo\n", [[1, 2, "San Jose"], [3, 4, "Oslo"]]],
    ["1\tSite 1\t2\n3\tSite 2\t4\n", [[1, "Site 1", 2], [3, "Site 2", 4]]],
    ['n,x\n"a\n#b",1\n"a\n#c",2\n', [["a\n#b", 1], ["a\n#c", 2]]],
    ['[{"x":NaN,"n":"NaN // #,]"}]', [[NaN, "NaN // #,]"]]],
    ["id,x\n007,1\n012,2\n", [["007", 1], ["012", 2]]],
    ["k,x\n101,1\n102,2\n103A,3\n", [["101", 1], ["102", 2], ["103A", 3]]],
    ['x,y\n"1,234.5",1\n"2,000",2\n', [[1234.5, 1], [2000, 2]]],
    ["x;y\n1.234,5;1.000\n2\u00a0000;7\n", [[1234.5, 1000], [2000, 7]]],
  ], rows);
  assert.deepEqual(rows("1 -9999\n2 -9999.0\n3 4\n", { missing: -9999 }), [[1, NaN], [2, NaN], [
    3,
    4,
  ]]);
});

Deno.test("coordinates", () => {
  const west = [
    "12:30W",
    "12°30'W",
    "12° 30′ 00″ W",
    "W 12°30'",
    "12.5W",
    "12,5° W",
    "-12:30",
    "12 30 W",
    "12º30’W",
    "12d30'W",
  ];
  each(west.map((cell) => [`lon;y\n${cell};1\n`, [[-12.5, 1]]]), rows);
  assert.deepEqual(rows(`12°30'36"W,0°30'S\n1°E,2°N\n`), [[-12.51, -0.5], [1, 2]]);
  assert.deepEqual(rows("12° 30' W 5° 15' N 7\n"), [[-12.5, 5.25, 7]]);
  assert.deepEqual(rows("12.5 W 5.25 N\n1 E 2 S\n"), [[-12.5, 5.25], [1, -2]]);
  assert.deepEqual(read("5N 11:30W\n").columns.map((c) => "geo" in c && c.geo), ["lat", "lon"]);
  refused(() => read("x,y\n1:30W,1\n2:75W,1\n3W,1\n"), /line 3 has "2:75W"/);
});

Deno.test("dates", () => {
  const day = "2020-03-14T00:00:00Z";
  each(
    Object.entries({
      "2020-03-04T05:06:07+09:00": "2020-03-03T20:06:07Z",
      "2020-03-04 05:06:07.25 -0330": "2020-03-04T08:36:07.250Z",
      "2020-03-04 05:06 UTC": "2020-03-04T05:06:00Z",
      "3/14/2020 12:05 AM": "2020-03-14T00:05:00Z",
      "Sat, 14 Mar 2020 01:00:00 GMT": "2020-03-14T01:00:00Z",
      "04.03.2020": "2020-03-04T00:00:00Z",
      "0099-01-01": "0099-01-01T00:00:00Z",
      ...Object.fromEntries(
        [
          "14/03/2020",
          "3/14/20",
          "2020/3/14",
          "14-Mar-20",
          "March 14, 2020",
          "14. März 2020",
          "2020-074T",
          "2020-W11-6",
          "20200314T",
          "2020年3月14日",
        ]
          .map((cell) => [cell, day]),
      ),
    }).map(([cell, iso]) => [`t;x\n${cell};1\n`, [[new Date(iso), 1]]]),
    rows,
  );
  assert.deepEqual(rows("2020-03-14 01:00:00 5\n"), [[new Date("2020-03-14T01:00Z"), 5]]);
  assert.deepEqual(rows("03/04/2020,1\n13/04/2020,2\n")[0][0], new Date("2020-04-03"));
  assert.deepEqual(rows("03/04/2020,1\n", { dateOrder: "mdy" })[0][0], new Date("2020-03-04"));
  assert.deepEqual(rows("t\n43904\n", { types: { t: "spreadsheetDate" } }), [[new Date(day)]]);
});

Deno.test("what is ambiguous or broken is refused, with the line and the way out", () => {
  refused(() => read("t,x\n01/01/2020,1\n03/04/2020,2\n"), /line 3 .*03\/04\/2020.*dateOrder/);
  refused(() => read("t,x\n13/01/2020,1\n01/13/2020,2\n"), /line 3 .*dateOrder/);
  refused(() => read("t,x\n2020-02-30,1\n"), /line 2 .*real date/);
  refused(() => read("t,x\n2020-02-03 10:00 CST,1\n"), /line 2 .*offset/);
  refused(() => read("x;y\n1,234;5\n"), /line 2 .*1234 or 1\.234.*decimal/);
  refused(() => read("x;y\n1,5;5\n2.5;6\n"), /line 3 .*decimal mark/);
  refused(() => read('n,x\n"a\nb",1\nc,oops\nd,3\n'), /line 4 .*"oops".*missing/);
  refused(() => read("n,x\na,oops\nb,2\nc,3\n"), /line 2 .*"oops"/);
  refused(() => read("x,y\n1,5,2,5\n"), /line 2 has 4 cells, expected 2/);
  refused(() => read('x,n\n1,"open\n2,b\n'), /line 2 .*quote/);
  assert.deepEqual(read('x,"n\n1,2\n').toObjects(), [{ x: 1, n: 2 }]);
  refused(() => read("1 2 3\n4 5 x\n7 8 9\n"), /line 2 .*"x"/);
  refused(() => read("x y z\n1 2 3\n4 6\n"), /line 3 has 2 cells/);
  refused(() => read(Uint8Array.of(208, 207, 17, 224, 0), {}, "a.xls"), /Save it as .xlsx or CSV/);
  assert.deepEqual(rows("x;y\n1,234;5\n", { decimal: "," }), [[1.234, 5]]);
  assert.throws(
    () => readTable("no/such.csv"),
    (e) => e instanceof GMTFileError && /no\/such/.test(e.message),
  );
  assert.throws(
    () => read("1", { seperator: ";" } as object),
    (e) => e instanceof GMTOptionError && /mean "separator"/.test(e.message),
  );
});

Deno.test("code pages", () => {
  using _ = onWarning(() => {});
  const pages: [string, string[]][] = [
    ["windows-1252", [
      "Tromsø",
      "São Paulo",
      "Zürich",
      "Genève",
      "A Coruña",
      "Þingvellir",
      "Reykjavík",
      "Besançon",
      "Forlì",
      "Île d’Yeu",
      "5 °C ±2 µm",
      "Ærø",
      "Jyväskylä",
      "Côte-d'Or",
      "Mýrdalsjökull",
      "Bárðarbunga",
      "Goiânia",
    ]],
    ["windows-1250", [
      "Łódź",
      "Gdańsk",
      "Plzeň",
      "Přerov",
      "Győr",
      "České Budějovice",
      "Wrocław",
      "Częstochowa",
      "Timişoara",
      "Petrović",
    ]],
    ["windows-1251", ["Москва", "Санкт-Петербург", "Київ", "Уфа", "София"]],
    ["windows-1253", ["Αθήνα", "Θεσσαλονίκη", "Ρόδος"]],
    ["windows-1254", ["İstanbul,Eskişehir,Muğla", "Diyarbakır"]],
    ["shift_jis", ["東京,さいたま", "大阪"]],
    ["gbk", ["北京,乌鲁木齐,重庆"]],
    ["euc-kr", ["서울특별시,부산광역시"]],
  ];
  for (const [label, names] of pages) {
    each(
      [...names, names.join()].map((list) => [list, list.split(",")]),
      (list) =>
        read(encode(`x;n\n${list.split(",").map((n) => `1;${n}\n`).join("")}`, label)).column("n"),
    );
  }
  assert.deepEqual(rows(encode("12°30'W;5°N\n", "windows-1252")), [[-12.5, 5]]);
  const unsure = encode("x,n\n1,北京\n", "gbk");
  refused(() => read(unsure), /line 2 .*encoding/);
  assert.deepEqual(rows(unsure, { encoding: "gbk" }), [[1, "北京"]]);
  refused(() => read(unsure, { encoding: "utf-8" }), /line 2 .*not utf-8/);
});

Deno.test("segments, and several files", () => {
  const table = read("# c\n> -Wred\n1 2\n3 4\n>\n5 6\n");
  assert.deepEqual(table.segments, [{ start: 0, header: "-Wred" }, { start: 2, header: "" }]);
  assert.equal(table.toText(), "> -Wred\n1\t2\n3\t4\n>\n5\t6\n");
  const both = withFile("x,y\n1,2\n", (a) => withFile("Y;X\n4;3\n", (b) => readTable([a, b])));
  assert.equal(both.toText(), ">\n1\t2\n>\n3\t4\n");
});

Deno.test("lines that are left out and might be data are reported", () => {
  const seen: string[] = [];
  using _ = onWarning(({ message }) => seen.push(message));
  assert.deepEqual(rows("x,y\n1.5,2\n-3,4.25\n\nSource: a survey\n"), PLAIN);
  assert.match(seen.join(), /line 5.*Source/);
  assert.deepEqual(rows("n,x\na,1\nb,2\nTotal,3\n"), [["a", 1], ["b", 2]]);
  assert.match(seen[1], /line 4.*Total/);
  assert.deepEqual(rows("7,8\nx,y\n1.5,2\n", { skipRows: 1 }), [[1.5, 2]]);
  assert.equal(seen.length, 2);
});

Deno.test("a header of two names with units is not one column with decimal commas", () => {
  using folder = tempFolder();
  const table = readTable(folder.file("a.csv", "lat (deg),lon (deg)\n48,2\n50,3\n"));
  assert.deepEqual([table.names, table.toRows()], [["lat (deg)", "lon (deg)"], [[48, 2], [50, 3]]]);
});

Deno.test("a hemisphere called O is an error, not a column of text", () => {
  const text = "lon;lat;z\n12°30'O;45°N;1\n13,5°O;3°S;2\n";
  assert.throws(() => read(text), /line 2 has "12°30'O".*east in some.*Write E or W/);
});
