import assert from "node:assert/strict";
import { camelCase } from "../../figure/system/names.ts";
import { kebabCase, numberFrom, UsageError } from "../../cli/command.ts";
import { help, parse, type Syntax } from "../../cli/commander.ts";
import { DATA_COMMANDS } from "../../cli/data/mod.ts";
import { valueOf } from "../../cli/data/values.ts";
import { reworded } from "../../cli/data/wording.ts";
import { CATALOGUE } from "../../figure/catalogue/mod.ts";

const SYNTAX: Syntax = {
  name: "try",
  summary: "Tries.",
  arguments: [{ name: "FILE", summary: "A file." }],
  options: [
    { name: "max-radius", short: "r", value: "R", summary: "A radius. [-M]" },
    { name: "no-clip", summary: "A switch." },
    { name: "jobs", value: "N", summary: "A count.", parse: numberFrom(1, 8, { whole: true }) },
    { name: "mode", value: "NAME", summary: "A choice.", choices: ["fast", "exact"] },
    { name: "tag", value: "TAG", summary: "Many.", repeatable: true },
    { name: "watch", value: "PORT", summary: "Maybe.", takes: (word) => /^\d+$/.test(word) },
  ],
};
const read = (line: string, syntax = SYNTAX) => parse(syntax, line.split(" "));

Deno.test("an option has three spellings, a letter, and a value beside it or joined", () => {
  for (const it of ["--max-radius 5", "--maxRadius 5", "--max_radius=5", "-r 5", "-r5", "-r=5"]) {
    assert.deepEqual(read(`a ${it}`), { args: ["a"], options: { maxRadius: "5" } }, it);
  }
  assert.deepEqual(read("--no-clip a --tag x --tag=y=z --jobs 2").options, {
    noClip: true,
    tag: ["x", "y=z"],
    jobs: 2,
  });
  assert.deepEqual(read("a --tag=").options, { tag: [""] });
});

Deno.test("negative numbers are values and operands, and -- ends the options", () => {
  assert.deepEqual(read("-.5 -r -10/10"), { args: ["-.5"], options: { maxRadius: "-10/10" } });
  assert.deepEqual(read("-- --jobs").args, ["--jobs"]);
  assert.deepEqual(read("-").args, ["-"]);
});

Deno.test("an optional value does not swallow an operand", () => {
  assert.deepEqual(read("--watch a"), { args: ["a"], options: { watch: true } });
  assert.deepEqual(read("--watch 80 a"), { args: ["a"], options: { watch: "80" } });
});

Deno.test("passThrough leaves all that follows the first operand untouched", () => {
  const rest = { name: "ARGS", summary: "", optional: true, variadic: true };
  const syntax = { ...SYNTAX, passThrough: true, arguments: [...SYNTAX.arguments!, rest] };
  assert.deepEqual(read("--jobs 2 a.ts --help -- --jobs x --libgmt", syntax), {
    args: ["a.ts", "--help", "--", "--jobs", "x", "--libgmt"],
    options: { jobs: 2 },
  });
});

Deno.test("each mistake names its cause", () => {
  for (
    const [line, message] of [
      ["a --max-raduis 1", /no option "--max-raduis"\. Did you mean "--max-radius"\?/],
      ["a -M5", /no option "-M5"\. Did you mean "--max-radius"\?/],
      ["a --jobs", /--jobs: got no value, expected N/],
      ["a --jobs --no-clip", /--jobs: got no value/],
      ["a --jobs 1.5", /got "1.5", expected a whole number from 1 to 8/],
      ["a --mode exatc", /expected "fast" or "exact"\. Did you mean "exact"\?/],
      ["a --no-clip=1", /expected no value/],
      ["a -r 1 -r 2", /got it twice/],
      ["--no-clip", /it needs FILE/],
      ["a b", /got "b", expected only FILE/],
    ] as const
  ) {
    assert.throws(
      () => read(line),
      (e) => e instanceof UsageError && message.test(e.message),
      line,
    );
  }
});

Deno.test("every option of every data function is in its command and its help", () => {
  const calls = Object.values(CATALOGUE.functions)
    .filter(({ name }) => name !== "config" && name !== "showVersions");
  assert.equal(DATA_COMMANDS.length, calls.length);
  for (const [i, call] of calls.entries()) {
    const command = DATA_COMMANDS[i];
    const [text, names] = [help(command), command.options!.map(({ name }) => name)];
    assert.equal(new Set([...names, "help", "libgmt"]).size, names.length + 2, call.name);
    for (const name of Object.keys(call.options)) {
      if (name === "read") assert.ok(text.includes("  --date-order "), call.name);
      else assert.ok(text.includes(`  --${kebabCase(name)} `), `${call.name} ${name}`);
      assert.equal(camelCase(kebabCase(name), "-"), name);
    }
    const own = command.options!.filter(({ name }) => ["json", "csv", "config"].includes(name));
    assert.ok(own.every(({ name }) => !(name in call.options)), call.name);
  }
});

Deno.test("text becomes the value that the option's type asks for", () => {
  for (
    const [name, words, want] of [
      ["surface", "--region 0,10,-5,5", [0, 10, -5, 5]],
      ["surface", "--region -10/10/-5/5", "-10/10/-5/5"],
      ["surface", "--spacing 0.5", 0.5],
      ["surface", "--x 2", 2],
      ["surface", "--x lon", "lon"],
      ["surface", "--tension b0.5 --tension i0.1", ["b0.5", "i0.1"]],
      ["surface", "--verbose points.csv", true],
      ["surface", "--verbose quiet", "quiet"],
      ["surface", "--header 2", 2],
      ["surface", "--header false", false],
      ["grdgradient", "--azimuth 0/270", [0, 270]],
      ["makecpt", "--series -5/5/1", [-5, 5, 1]],
      ["makecpt", "--series 0,5,20", "0,5,20"],
      ["makecpt", "--series [0,1]", [0, 1]],
      ["grdclip", "--between 1/2/0 --between 5/6/NaN", [["1", "2", "0"], ["5", "6", "NaN"]]],
      ["grdblend", '--grids {"grid":"a.nc"}', [{ grid: "a.nc" }]],
    ] as const
  ) {
    const option = camelCase(words.slice(2).split(" ")[0], "-");
    const { options } = read(words, DATA_COMMANDS.find((it) => it.name === name));
    assert.deepEqual(
      valueOf(CATALOGUE.functions[name].options[option], options[option]),
      want,
      words,
    );
  }
});

Deno.test("a message names options as they are typed, and leaves values as they are", () => {
  const flags = new Map([["maxRadius", "--max-radius"], ["x", "--x"]]);
  assert.equal(
    reworded('Cannot use "maxRadius" in surface: got "x", expected a number', flags),
    'Cannot use --max-radius in surface: got "x", expected a number',
  );
});
