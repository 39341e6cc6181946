import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { readRows } from "../../figure/recipes/rows.ts";
import * as gmt from "../../mod.ts";
import { assertSamePixels, DPI, lacks, picture, run, tempFolder } from "../support/mod.ts";
import {
  assertGone,
  childrenOf,
  fifo,
  filesIn,
  MAP,
  recipe,
  RENDER,
  render,
  whenRead,
  workersOf,
} from "./support.ts";

const json = JSON.stringify;
const lines = (text: string) => text.split("\n").filter(Boolean).sort();
const quoted = (word: string) => `'${word.replaceAll("'", `'\\''`)}'`;
const SHELL_COMMAND = [Deno.execPath(), ...RENDER].map(quoted).join(" ");

Deno.test("--each fills each row, bad recipes spare the rest, and --skip-existing resumes", async () => {
  using folder = tempFolder();
  const steps = [
    { basemap: { ...MAP, frame: ["af", "+t{{id}} {{name}}"] } },
    { plot: { x: "{{x}}", y: "{{y}}", style: "c{{size}}c", fill: "{{fill}}" } },
  ];
  folder.file("r.json", json({ output: "maps/{{id}}.png", dpi: DPI, steps }));
  folder.file("broken.yaml", "steps: [");
  const rows =
    "id;name;x;size;fill\n007;a+gb@c;2,5;0,4;#ff0000\n8;Bad;1;1;nocolor\n../9;Up;1;1;red\n10;Ærø;5;1;\n";
  folder.file("rows.csv", Buffer.from(`\ufeff${rows}`, "utf16le"));
  const args = ["r.json", "--each", "rows.csv", "--set", "y=4", "--jobs", "2"];
  const { code, stdout, stderr } = render([...args, "broken.yaml"], folder.path);
  assert.deepEqual([code, lines(stdout)], [1, ["maps/007.png", "maps/10.png"]]);
  assert.match(stderr, /"r.json", row 2 \(maps\/8.png\): step 2 \(plot\): .*nocolor/);
  assert.match(stderr, /"r.json", row 3: output: .*out of its folder/);
  assert.equal(stderr.match(/"broken.yaml": line 1/g)?.length, 1);
  assert.match(stderr, /Rendered 2 of 8 in .*, 6 failed\n$/);
  assert.ok(!/\r|\n +at /.test(stderr), stderr);
  const want = await picture((fig) => {
    fig.basemap({ ...MAP, frame: ["af", `+t007 ${gmt.literal("a+gb@c")}`] });
    fig.plot({ x: 2.5, y: 4, style: "c0.4c", fill: "#ff0000" });
  });
  assertSamePixels(Deno.readFileSync(folder.file("maps/007.png")), want);

  folder.file("rows.csv", rows.replace("nocolor", "red").replace("../", ""));
  folder.file("maps/10.png", "kept");
  const again = render([...args, "--skip-existing"], folder.path);
  assert.deepEqual([again.code, lines(again.stdout)], [0, ["maps/8.png", "maps/9.png"]]);
  assert.equal(Deno.readTextFileSync(folder.file("maps/10.png")), "kept");
});

Deno.test("cells keep their type, and their spelling where GMT can read it", () => {
  using folder = tempFolder();
  const cells = (text: string, read?: [string, string][]) =>
    readRows(folder.file("rows.csv", text), read).map((row) =>
      [...row.values()].map(({ value, word, doubt }) => doubt ? "doubt" : [value, word])
    );
  assert.deepEqual(
    cells(
      "n,m,lon,day,on,iso,size\n007,1.50,12°30'W,31/01/2024,true,NA,5\n8,,3°E,01/02/2024,FALSE,NO,2c\n",
    ),
    [
      [
        ["007", "007"],
        [1.5, "1.50"],
        [-12.5, "-12.5"],
        [new Date("2024-01-31"), "2024-01-31"],
        [true, "true"],
        ["NA", "NA"],
        [5, "5"],
      ],
      [[8, "8"], [null, ""], [3, "3"], [new Date("2024-02-01"), "2024-02-01"], [false, "FALSE"], [
        "NO",
        "NO",
      ], ["2c", "2c"]],
    ],
  );
  assert.throws(() => cells(""), /it is empty/);
  assert.deepEqual(cells("code\nJP\nNZ\n"), [[["JP", "JP"]], [["NZ", "NZ"]]]);
  assert.deepEqual(cells("a,day\n1,03/04/2020\n"), [[[1, "1"], "doubt"]]);
  assert.equal(cells("a,day\n1,03/04/2020\n", [["date-order", "mdy"]])[0][1][1], "2020-03-04");
  assert.deepEqual(cells('[{ "region": [0, 1, 2, 3] }]'), [[[[0, 1, 2, 3], undefined]]]);
});

Deno.test("an unknown placeholder or a shared output stops everything before any work", () => {
  using folder = tempFolder();
  folder.file("rows.csv", "name,n\na,1\nb,1\n");
  folder.file("good.json", json(recipe("{{name}}.png")));
  const cases: [gmt.Recipe, RegExp][] = [
    [
      recipe("z{{nmae}}.png"),
      /"z.json": output: the placeholder \{\{nmae\}\}.*Did you mean "name"/,
    ],
    [recipe("z{{n}}.png"), /"z.json", row 1 and "z.json", row 2 would both write "z1.png"/],
    [recipe("sub/../{{name}}.png"), /"good.json", row 1 and "z.json", row 1 would both write/],
    [recipe("z{{name}}.png", { makecpt: { output: "a.cpt" } }), /both write "a.cpt"/],
  ];
  for (const [given, message] of cases) {
    folder.file("z.json", json(given));
    const { code, stderr } = render(["good.json", "z.json", "--each", "rows.csv"], folder.path);
    assert.equal(code, 1);
    assert.match(stderr, message);
  }
  assert.deepEqual(folder.names(), ["good.json", "rows.csv", "z.json"]);
  assert.equal(render(["good.json", "--shard", "0/2"], folder.path).code, 2);
});

Deno.test({
  name: "under GNU parallel, the shards together make every output exactly once",
  ignore: lacks("parallel"),
  fn() {
    using folder = tempFolder();
    using home = tempFolder();
    Deno.mkdirSync(folder.file("sub"));
    folder.file("a.json", json(recipe("out/a{{n}}.ps")));
    folder.file("sub/b.json", json(recipe("../out/b{{n}}.ps")));
    folder.file("rows.csv", "n\n1\n2\n3\n4\n");
    const all = [..."ab"].flatMap((name) => [1, 2, 3, 4].map((n) => `${name}${n}.ps`));
    const command = `${SHELL_COMMAND} a.json sub/b.json --each rows.csv --jobs 1 --shard {}/3`;
    const { code, stdout, stderr } = run("parallel", ["--tag", command, ":::", "1", "2", "3"], {
      cwd: folder.path,
      env: { PARALLEL_HOME: home.path },
    });
    assert.equal(code, 0, stderr);
    const made = lines(stdout).map((line) => line.split("\tout/"));
    assert.deepEqual(made.map(([, name]) => name).sort(), all);
    assert.deepEqual(filesIn(folder.file("out")), all);

    const second = made.filter(([shard]) => shard === "2").map(([, name]) => name);
    assert.equal(second.length, 3);
    for (const name of all) if (name !== second[0]) Deno.removeSync(folder.file(`out/${name}`));
    const elsewhere = ["b.json", folder.file("a.json"), "../sub/b.json", "--each", "../rows.csv"];
    const flags = ["--shard", "2/3", "--skip-existing", "--dry-run"];
    const listed = lines(render([...elsewhere, ...flags], folder.file("sub")).stdout);
    assert.deepEqual(listed.map((path) => path.split("/").at(-1)), second.slice(1));
  },
});

for (const signal of ["SIGKILL", "SIGINT"] as const) {
  Deno.test(`no worker and no work file outlives a command that gets ${signal}`, async () => {
    using folder = tempFolder();
    using temporary = tempFolder();
    const pipe = fifo(folder.file("pipe"));
    folder.file("r.json", json(recipe("a.png", { plot: { data: pipe } })));
    const child = new Deno.Command(Deno.execPath(), {
      args: [...RENDER, "r.json"],
      cwd: folder.path,
      env: { TMPDIR: temporary.path },
      stderr: "null",
    }).spawn();
    using _ = await whenRead(pipe);
    const children = childrenOf([child.pid]);
    assert.equal(workersOf(child.pid).length, 1);
    const family = [...children, ...childrenOf(children)];
    child.kill(signal);
    assert.ok(!(await child.status).success);
    await assertGone(family);
    assert.deepEqual([folder.names(), temporary.names()], [["pipe", "r.json"], []]);
  });
}

Deno.test("--jobs 2 has two figures under way at once, and one's crash spares the other", async () => {
  using folder = tempFolder();
  const pipes = ["a", "b"].map((name) => {
    folder.file(`${name}.json`, json(recipe(`${name}.ps`, { plot: { data: name } })));
    return fifo(folder.file(name));
  });
  const child = new Deno.Command(Deno.execPath(), {
    args: [...RENDER, "a.json", "b.json", "--jobs", "2", "--timeout", "120"],
    cwd: folder.path,
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const held = await Promise.all(pipes.map(whenRead));
  const workers = workersOf(child.pid);
  assert.equal(workers.length, 2);
  Deno.kill(workers[0], "SIGABRT");
  await assertGone([workers[0]]);
  for (const pipe of held) {
    await pipe.write(new TextEncoder().encode("1 1\n2 2\n")).catch(() => {});
    pipe.close();
  }
  const { code, stdout, stderr } = await child.output();
  const [made, said] = [stdout, stderr].map((bytes) => new TextDecoder().decode(bytes));
  const lost = /"([ab]).json": step 2 \(plot\): libgmt crashed/.exec(said)?.[1];
  assert.deepEqual([code, made], [1, { a: "b.ps\n", b: "a.ps\n" }[lost!]]);
});

Deno.test("a hang is reported by name, and a missing libgmt once", () => {
  using folder = tempFolder();
  folder.file("a.json", json(recipe("a.png", { plot: { data: fifo(folder.file("pipe")) } })));
  folder.file("b.json", json(recipe("b.png")));
  const hung = render(["a.json", "--timeout", "0.5"], folder.path);
  assert.equal(hung.code, 1);
  assert.match(hung.stderr, /^error: Cannot render "a.json": .*timed out after 0.5 s/);
  const { code, stderr } = render(["a.json", "b.json", "--libgmt", "pipe.so"], folder.path);
  assert.deepEqual([code, stderr.match(/Cannot load libgmt/g)?.length], [1, 1]);
});

Deno.test({
  name: "a terminal gets a progress bar",
  ignore: Deno.build.os !== "linux" || lacks("script"),
  fn() {
    using folder = tempFolder();
    folder.file("r.json", json(recipe("{{n}}.ps")));
    const command = `printf 'n\\n1\\n2\\n' | ${SHELL_COMMAND} r.json --each - --jobs 1`;
    const options = { cwd: folder.path, env: { TERM: "xterm" } };
    const { code, stdout } = run("script", ["-qec", command, "/dev/null"], options);
    assert.equal(code, 0, stdout);
    assert.match(stdout, /░ 0\/2.*█ 2\/2.*Rendered 2 of 2/s);
  },
});
