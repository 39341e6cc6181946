import assert from "node:assert/strict";
import { lacks, ROOT, tempFolder } from "../support/mod.ts";
import { GMTTS, gmtts, spawn } from "./gmtts.ts";

Deno.test("--version is that of deno.json", async () => {
  const { version } = JSON.parse(Deno.readTextFileSync(`${ROOT}/deno.json`));
  const { code, stdout } = await gmtts("--version");
  assert.deepEqual([code, stdout], [0, `gmtts ${version}\n`]);
});

Deno.test("help goes to standard output when asked for, and needs no libgmt", async () => {
  const env = { GMT_LIBRARY_PATH: "/no/such/folder" };
  for (
    const [line, pattern] of [
      ["--help", /\n {2}doctor .*\n[^]*\n {2}triangulate regular-grid /],
      ["help surface", /^Usage: gmtts surface [^]*--max-radius [^]*--date-order [^]*Examples:/],
      ["triangulate --help", /delaunay-triples[^]*regular-grid/],
      ["help triangulate regularGrid", /^Usage: gmtts triangulate regular-grid /],
      ["x2sys_cross -h", /^Usage: gmtts x2sys-cross /],
    ] as const
  ) {
    const { code, stdout, stderr } = await gmtts(line, { env });
    assert.deepEqual([code, stderr], [0, ""], line);
    assert.match(stdout, pattern);
  }
});

Deno.test("a wrong command line has status 2, the nearest name, and no stack trace", async () => {
  for (
    const [line, pattern] of [
      ["", /^Usage: gmtts/],
      ["surfce", /^error: .*Did you mean "surface"\?\nSee "gmtts --help"\.\n$/],
      ["surface --regoin 1", /Did you mean "--region"\?\nSee "gmtts surface --help"\.\n$/],
      ["triangulate regular-gird", /Did you mean "regular-grid"\?/],
      ["completions tcsh", /expected "bash", "zsh" or "fish"/],
    ] as const
  ) {
    const { code, stdout, stderr } = await gmtts(line);
    assert.deepEqual([code, stdout], [2, ""], line);
    assert.match(stderr, pattern);
  }
});

Deno.test("--libgmt works before and after a command, and outranks the variable", async () => {
  for (const line of ["--libgmt /no/lib makecpt", "makecpt --libgmt=/no/lib"]) {
    const { code, stderr } = await gmtts(line, { env: { GMT_LIBRARY_PATH: "/no/other" } });
    assert.equal(code, 1);
    assert.match(stderr, /^error: Cannot load libgmt from "\/no\/lib"/);
    assert.doesNotMatch(stderr, /\n\s+at /);
  }
});

Deno.test("a closed pipe is quiet, and a full disk is not", async () => {
  using folder = tempFolder();
  const sh = (tail: string) =>
    spawn(
      [
        "bash",
        "-c",
        `set -o pipefail; "$@" project --center 0/0 --endpoint 9/0 ${tail}`,
        "-",
        ...GMTTS,
      ],
      { env: { TMPDIR: folder.path } },
    );
  const { code, stdout, stderr } = await sh("--generate 0.0002 | head -1");
  assert.deepEqual([code, stderr], [0, ""]);
  assert.match(stdout, /^0\t\S+\t0\n$/);
  assert.deepEqual(folder.names(), []);
  if (Deno.build.os !== "linux") return;
  const full = await sh("--generate 1 > /dev/full");
  assert.equal(full.code, 1);
  assert.match(full.stderr, /standard output.*the disk is full/);
});

Deno.test("colour is for a terminal, and NO_COLOR turns it off", {
  ignore: Deno.build.os !== "linux" || lacks("script"),
}, async () => {
  const onTerminal = async (lead: string) =>
    (await spawn(["script", "-qc", `${lead} ${GMTTS.join(" ")} nonsense`, "/dev/null"], {
      env: { TERM: "xterm" },
    })).stdout;
  assert.ok((await onTerminal("env -u NO_COLOR")).includes("\x1b[31merror"));
  assert.match(await onTerminal(""), /^error: /);
});
