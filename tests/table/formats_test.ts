import assert from "node:assert/strict";
import { gzipSync } from "node:zlib";
import { describeTable } from "../../figure/data/table/describe.ts";
import { tensorOfAxes, tensorOfPlane } from "../../figure/formats/seismic/double_couple.ts";
import { type Cell, info, readTable, Table } from "../../mod.ts";
import { read, refuses, resolve, rows, utf16, warningsOf, withFile } from "./helpers.ts";
import { BUOY, FDSN, NDK, QUAKEML, STYLE, workbook } from "./samples.ts";

const utc = (text: string) => new Date(`${text}Z`);
const times = (table: Table, name: string) =>
  Array.from(table.numbers(name), (time) => new Date(time).toJSON()?.slice(0, 16));
const near = (got: ArrayLike<number>, want: number[]) =>
  want.forEach((value, i) => assert.ok(Math.abs(got[i] - value) < 1e-9, `${Array.from(got)}`));

const BOOK = workbook({
  empty: [],
  notes: [["About", "this"], ["made", "up"]],
  Quakes: [
    ["A survey"],
    [],
    ["lon", "lat", "when", "place"],
    ["deg", "deg", null, null],
    [1.5, [2, STYLE.red], [43832.5, STYLE.stamp], "A &amp; &quot;B&quot;, C"],
    [{ xml: '<c t="e"><v>#N/A</v></c>' }, "12°30'S", [43833, STYLE.date], {
      xml: '<c t="inlineStr"><is><r><t>東</t></r><r><t>京</t></r><rPh><t>x</t></rPh></is></c>',
    }],
  ],
  bad: [["x", "y"], [1, 2], [3, 4], [5, "six"]],
});

Deno.test("a sheet of a workbook is read as a CSV file would be, under any name", () => {
  const table = read(BOOK, { sheet: "quakes" });
  assert.deepEqual(table.toObjects(), [
    { lon: 1.5, lat: 2, when: utc("2020-01-02T12:00"), place: 'A & "B", C' },
    { lon: NaN, lat: -12.5, when: utc("2020-01-03T00:00"), place: "東京" },
  ]);
  assert.equal(table.find("lon").unit, "deg");
  assert.deepEqual(read(BOOK, { sheet: 2 }).names, table.names);
  assert.match(warningsOf(() => read(BOOK))[0], /only text on the sheet "notes".*"Quakes"/);
  const clocks = [["Date", "Time"], [[1, STYLE.date], [0.75, STYLE.clock]]] as never;
  assert.deepEqual(times(read(workbook({ clocks }, 'date1904="1"')), "datetime"), [
    "1904-01-02T18:00",
  ]);
  assert.deepEqual(rows(workbook({ a: [["x"], [1.234], ["1,5"]] }), { decimal: "," }), [[1.234], [
    1.5,
  ]]);
});

Deno.test("a workbook that cannot be read says why", () => {
  refuses(
    () => read(BOOK, { sheet: "quake" }),
    /"notes", "Quakes" or "bad".*Did you mean "Quakes"/,
  );
  refuses(() => read(BOOK, { sheet: "bad" }), /line 4 has "six" in column "y".*missing/);
  refuses(() => read("x,y\n1,2\n", { sheet: 0 }), /no \.xlsx workbook/);
  refuses(() => read(BOOK.subarray(0, 400)), /damaged or cut short/);
});

Deno.test("describeTable gives sheets, columns and rows, whatever faults they have", () => {
  const { format, sheets } = withFile(BOOK, describeTable);
  assert.equal(format, "xlsx");
  assert.deepEqual(
    sheets!.map(({ name, rows }) => `${name} ${rows}`).join(),
    "empty 0,notes 1,Quakes 2,bad 3",
  );
  assert.deepEqual(sheets![2].columns[0], { name: "lon", kind: "number", unit: "deg" });
  assert.match(sheets![3].columns[1].problem!, /"six"/);
  assert.equal(withFile(NDK, describeTable).format, "NDK");
  assert.deepEqual(withFile("x\n1\n", describeTable), {
    format: "text",
    rows: 1,
    columns: [{ name: "x", kind: "number" }],
  });
});

const fixture = (name: string) => new URL(`files/${name}.parquet`, import.meta.url);

Deno.test("Parquet, in row groups, with another compression for each column", () => {
  const table = readTable(fixture("codecs"));
  assert.equal(
    table.toText(),
    "1.5\t0.1\t1\t2020-01-02T03:04:05.0065\t2020-01-02T00:00:00\t01001\n" +
      "NaN\t2\t2\tNaN\tNaN\t01003\n-3.25\t3\tNaN\t1960-01-01T00:00:00\t1960-01-01T00:00:00\t\n",
  );
  const told = readTable(fixture("codecs"), { missing: 1.5, types: { county: "number" } });
  assert.deepEqual(told.select(["lon", "county"]).toRows()[0], [NaN, 1001]);
  assert.deepEqual(readTable(fixture("pandas")).toObjects(), [
    { site: "Åre", cell: "617700169958293503", ok: 1, price: 1.25, tags: "[1,2]" },
    { site: "b", cell: "1", ok: 0, price: NaN, tags: "[]" },
  ]);
  refuses(
    () => read(Deno.readFileSync(fixture("codecs")).subarray(0, 200)),
    /Parquet: it is cut short/,
  );
  assert.deepEqual(read("PAR1,PAR2\n1,2\n").names, ["PAR1", "PAR2"]);
});

Deno.test("NDK gives the centroid and the tensor", () => {
  const [quake] = read(NDK.replaceAll("\n", "\r\n")).toRows<Cell>();
  assert.deepEqual(quake, [
    ...[-170.6, -10.3, 135, 6, utc("2020-01-02T03:05:02.5"), "Mwc", "C202001020305A"],
    ...["SOME ISLANDS REGION", 4, -1, -3, -10.5, 2, 0.5, 24, 140, 10, 140, 270, 85, 80],
    ...[-170.5, -10.25, 30, utc("2020-01-02T03:05")],
  ]);
  assert.equal(read(gzipSync(`${NDK}\n${NDK}`)).length, 2);
  refuses(() => read(NDK + NDK.slice(0, 243)), /as NDK: the file ends/);
  refuses(() => read(NDK.replace("-10.25", "-AA.25")), /line 1 .*hypocentre/);
});

Deno.test("QuakeML gives the preferred origin, with depths in km and moments in dyne-cm", () => {
  const table = read(QUAKEML);
  const [first, second, third] = table.toRows<Cell>();
  assert.deepEqual(first.slice(0, 15), [
    ...[2, 5, 10.3, 6, utc("2020-01-02T03:04:05.5"), "Mw", "smi:a?x=1&y=2", "Côte d'Or"],
    ...[1.2, -0.2, -1, 0.3, 0, -0.4, 25],
  ]);
  assert.deepEqual(second.slice(14, 19), [23, 30, 60, -50, NaN]);
  assert.deepEqual([third[0], third[3], third[8]], [8, NaN, NaN]);
  assert.deepEqual(read(utf16(`\ufeff${QUAKEML}`)).toObjects(), table.toObjects());
  refuses(() => read(QUAKEML.slice(0, 700)), /damaged or cut short/);
  refuses(() => read(QUAKEML.replace(">6<", ">six<")), /"smi:a.*"six" as mag/);
});

Deno.test("the tensor of a double couple", () => {
  // A thrust that strikes north shortens the ground from east to west.
  near(tensorOfPlane(0, 45, 90), [1, 0, -1, 0, 0, 0]);
  near(tensorOfAxes([0, 90], [90, 0]), [1, 0, -1, 0, 0, 0]);
  // A left-lateral fault that strikes north is stretched to the north-east.
  near(tensorOfPlane(0, 90, 0), [0, 0, 0, 0, 0, -1]);
  near(tensorOfAxes([45, 0], [135, 0]), [0, 0, 0, 0, 0, -1]);
  near(tensorOfPlane(0, 90, 90), tensorOfAxes([270, 45], [90, 45]));
  near(tensorOfPlane(90, 90, 90), tensorOfAxes([0, 45], [180, 45]));
});

Deno.test("FDSN text keeps its names and its codes", () => {
  const table = read(FDSN);
  assert.deepEqual(table.names.slice(0, 5), [
    "EventID",
    "Time",
    "Latitude",
    "Longitude",
    "Depth/km",
  ]);
  assert.deepEqual(table.select(["eventid", "depth", "3", "EventLocationName"]).toRows<Cell>(), [
    ["007", 10, 120.5, '"NORTH, far'],
    ["977", NaN, 122.5, ""],
  ]);
  const channel = "#Network|Station|Location|Latitude|EndTime\n6E|0012|00|1.5|\n";
  assert.deepEqual(rows(channel), [["6E", "0012", "00", 1.5, null]]);
  refuses(() => read(`${FDSN}978|2020`), /line 4 has 2 cells.*skipFooter/);
  assert.equal(read(`${FDSN}978|2020`, { skipFooter: 1 }).length, 2);
});

Deno.test("every format is taken as data", () => {
  const extent = (content: string | Uint8Array, more = {}) =>
    withFile(
      content,
      (data) => [...info({ data, perColumn: true, ...more }) as number[]].slice(0, 4),
    );
  assert.deepEqual(extent(QUAKEML), [2, 8, 5, 5]);
  assert.deepEqual(extent(NDK), [-170.6, -170.6, -10.3, -10.3]);
  assert.deepEqual(extent(FDSN, { incols: ["longitude", "latitude"] }), [
    120.5,
    122.5,
    -12.5,
    10.5,
  ]);
  assert.deepEqual(extent(BOOK, { read: { sheet: "bad", missing: "six" } }), [1, 5, 2, 4]);
  assert.deepEqual(extent(Deno.readFileSync(fixture("codecs")), { incols: ["n", "lon"] }), [
    1,
    2,
    -3.25,
    1.5,
  ]);
  assert.equal(resolve(gzipSync(QUAKEML)).kind, "table");
});

Deno.test("a buoy file has its names, its units, its gaps and its time", () => {
  const table = read(BUOY);
  assert.deepEqual(table.names, ["YY", "MM", "DD", "hh", "mm", "WDIR", "WSPD", "WVHT"]);
  assert.deepEqual(table.toRows().map((row) => row.slice(4)), [[10, 99, NaN, 1.2], [
    40,
    NaN,
    6,
    NaN,
  ]]);
  assert.equal(table.find("WSPD").unit, "m/s");
  assert.deepEqual(times(table, "time"), ["2023-04-02T00:10", "2023-04-02T01:40"]);
  assert.deepEqual(times(read("YY MM DD hh WD\n98 12 31 23 10\n"), "datetime"), [
    "1998-12-31T23:00",
  ]);
});

Deno.test("a row of units is not taken for the names", () => {
  for (
    const [text, names, units] of [
      ["# lon lat depth\n# deg deg km\n1 2 3\n", "lon lat depth", "deg deg km"],
      ["#site temp wind\n#- degC knots\n1 2 3\n", "site temp wind", " degC knots"],
      ["# lon lat depth\ndeg deg km\n1 2 3\n", "lon lat depth", "deg deg km"],
      ["lon,lat,depth\n(°E),(°N),[km]\n1,2,3\n", "lon lat depth", "°E °N km"],
      ["sal,chl,temp\n1e-3,mg m-3,degree_C\n1,2,3\n", "sal chl temp", "1e-3 mg m-3 degree_C"],
      ["oxygen,no3,pres\nµmol/kg,µmol/kg,dbar\n1,2,3\n", "oxygen no3 pres", "µmol/kg µmol/kg dbar"],
      ["SiO2,MgO,Sr\nwt%,wt%,ppm\n1,2,3\n", "SiO2 MgO Sr", "wt% wt% ppm"],
      [
        "TOA5,a,b\nRECORD,Batt,Air\nRN,Volts,Deg C\n,Min,Avg\n1,2,3\n",
        "RECORD Batt Air",
        "RN Volts Deg C",
      ],
      ["Site,Far,Away\nx,y,z\n1,2,3\n", "x y z", "  "],
      ["Site,Far,Away\nyear,day,rain\n1,2,3\n", "year day rain", "  "],
      ["# Major element data\n# Mg Na Al\n1 2 3\n", "Mg Na Al", "  "],
      ["Group A,Group B,Group C\nMn,Mo,Dy\n1,2,3\n", "Mn Mo Dy", "  "],
      ["# first model run\n# t s v\n1 2 3\n", "t s v", "  "],
      ["#year month flux\n#yr mo W/m2\n1 2 3\n", "year month flux", "yr mo W/m2"],
      ["# the big survey\n# x y t\n1 2 3\n", "x y t", "  "],
      ["# Tide gauge data\n# year day level\n1 2 3\n", "year day level", "  "],
    ]
  ) {
    const { columns } = read(text);
    const each = (key: "name" | "unit") => columns.map((column) => column[key]).join(" ");
    assert.deepEqual([each("name"), each("unit"), rows(text)], [names, units, [[1, 2, 3]]], text);
  }
});

Deno.test("a date and its time of day make one time, and both keep their names", () => {
  const table = read("Date,Time (GMT),Level\n2021/01/01,00:00,0\n2021/01/01,13:30,1\n");
  assert.deepEqual(table.names, ["datetime", "Time (GMT)", "Level", "Date"]);
  assert.deepEqual(times(table, "datetime"), ["2021-01-01T00:00", "2021-01-01T13:30"]);
  assert.deepEqual(times(table, "Date"), ["2021-01-01T00:00", "2021-01-01T00:00"]);
  assert.deepEqual([...table.column("Time (GMT)")], [0, 13.5]);
  for (
    const text of [
      "day;hour;z\n31.01.2021;1:05 PM;1\n",
      "time,site,date\n13:05:00,a,2021-01-31\n",
      "date time z\n2021-01-31 13:05 1\n",
      "Year,Month,Day,Hour,Minute,z\n2021,1,31,13,5,1\n",
      "year,doy,hour,z\n2021,31,1305,1\n",
      "DATE,TIME,z\n20210131,1305,1\n",
    ]
  ) assert.deepEqual(times(read(text), "datetime"), ["2021-01-31T13:05"], text);
  assert.deepEqual(times(read("2021-01-31,13:05,1\n"), "0"), ["2021-01-31T13:05"]);
  assert.equal(resolve("2021-01-31,13:05,1\n").kind, "table");
  const monthly = new Table({ year: [2020, 2020], month: [2, 13], mm: [5, 6] });
  assert.deepEqual(times(monthly, "time"), ["2020-02-01T00:00", undefined]);
  for (const text of ["date,lon,lat", "date,duration,sunrise"]) {
    assert.equal(read(`${text}\n2021-01-31,13:05,4:30\n`).names.join(), text);
  }
  assert.deepEqual(times(read("2021-01-31,13:05,4:30\n"), "0"), ["2021-01-31T00:00"]);
});

Deno.test("saved text cannot be taken for a formula, and reads back as it was", () => {
  const texts = [
    "=1+1",
    "@SUM(A1)",
    "+1",
    "-2",
    "\t=a",
    " =a",
    "'=a",
    "''-a",
    "'a",
    "a=b",
    "=A(1,2)",
    "＝a",
  ];
  for (const name of ["a.csv", "a.tsv"]) {
    withFile("", (path) => {
      const table = new Table({ "=name": texts, depth: texts.map(() => -1) });
      table.save(path);
      const saved = Deno.readTextFileSync(path);
      assert.doesNotMatch(saved, /^"?\s*[-=+@＝]/m);
      assert.match(saved, /[,\t]-1\n/);
      assert.deepEqual(readTable(path).toObjects(), table.toObjects());
      new Table({ code: ["1", "2", "-3"] }, { types: { code: "text" } }).save(path);
      assert.deepEqual(readTable(path).column("code"), ["1", "2", "-3"]);
    }, name);
  }
});

Deno.test("a large file is read in pieces, to the same table as when read whole", () => {
  const lines = Array.from({ length: 20_000 }, (_, i) =>
    [
      i % 7 ? new Date(i * 1e8 + i).toISOString() : i % 2 ? "" : "2020-01-01 10:00+09:00",
      i % 5 ? i / 7 : "NA",
      `"${-i / 8}"`,
      i % 3 ? `"Tōkyō ""${i}"", e\u0301"` : " plain ",
    ].join());
  const file = (...last: string[]) => `\ufefftime,a,b,name\r\n${[...lines, ...last].join("\r\n")}`;
  assert.ok(file().length > 1 << 20);
  // The option `types` is not for the quick way.
  const whole = { types: { a: "number" } } as const;
  for (const last of [[], [""], ["", "2020-01-01,1,2,x"], ['2020-01-01,1,2,"x\ny"']]) {
    assert.deepEqual(read(file(...last)).columns, read(file(...last), whole).columns);
  }
  refuses(() => read(file("2020-02-30,1,2,x")), /line 20002 .*real date/);
});
