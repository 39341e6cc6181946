/** Finding a GMT that is not the system's, and what came with it. */
import assert from "node:assert/strict";
import { dirname } from "node:path";
import { variableSetter } from "../../ffi/host.ts";
import { candidatesAt } from "../../ffi/locate.ts";
import { SYMBOLS } from "../../ffi/symbols.ts";
import * as gmt from "../../mod.ts";
import { runScript } from "../support/child.ts";
import { assertClose, lacks, run, tempFolder } from "../support/mod.ts";

const WITH_C = { ignore: lacks("cc") || Deno.build.os !== "linux" };

function write(path: string, text = ""): string {
  Deno.mkdirSync(dirname(path), { recursive: true });
  Deno.writeTextFileSync(path, text, { mode: 0o755 });
  return path;
}

function compile(source: string, path: string): string {
  const args = ["-shared", "-fPIC", write(`${path}.c`, source), "-o", path];
  const { code, stderr } = run("cc", args);
  assert.equal(code, 0, stderr);
  return path;
}

/** A folder laid out as conda's is, with a libgmt that can only say that it is GMT 6.99. */
function installation(lib: string) {
  const folder = tempFolder();
  const stubs = Object.keys(SYMBOLS).filter((name) => /^GMT_(?!Get_Version)/.test(name));
  compile(
    "float GMT_Get_Version(void *api, int *a, int *b, int *c) { *a = 6; *b = 99; return 7; }\n" +
      stubs.map((name) => `void ${name}(void) {}\n`).join(""),
    folder.file(`${lib}/libgmt.so.6`),
  );
  write(folder.file("share/proj/proj.db"));
  write(folder.file("bin/gmt"), "#!/bin/sh\nexit 1\n");
  write(folder.file("bin/gs"), "#!/bin/sh\necho 99.1\n");
  return { ...folder, path: Deno.realPathSync(folder.path) };
}

/** What gmtts finds, and the variables that it leaves, when it starts with these. */
function found(env: Record<string, string>): Record<string, string> {
  const unset = { CONDA_PREFIX: "", GMT_LIBRARY_PATH: "", PROJ_DATA: "", PROJ_LIB: "" };
  const { stdout, stderr } = runScript(
    `gmt.showVersions();
    for (const name of ["PROJ_DATA", "PATH"]) console.log(name + ": " + Deno.env.get(name));`,
    { env: { ...unset, GMTTS_GS: "", ...env } },
  );
  assert.equal(stderr, "");
  return Object.fromEntries(stdout.split("\n").map((line) => line.split(": ")));
}

const PATH = Deno.env.get("PATH")!;

Deno.test("a GMT that is only named gets its own PROJ data and Ghostscript", WITH_C, () => {
  using it = installation("lib64");
  for (const GMT_LIBRARY_PATH of [it.path, it.file("lib64"), it.file("lib64/libgmt.so.6")]) {
    const { GMT, Ghostscript, PROJ_DATA, PATH: after } = found({ GMT_LIBRARY_PATH });
    assert.deepEqual(
      [GMT, Ghostscript, PROJ_DATA, after],
      ["6.99.0", `99.1 (${it.path}/bin/gs)`, `${it.path}/share/proj`, `${PATH}:${it.path}/bin`],
    );
  }
  const GMTTS_GS = write(it.file("other/gs"), "#!/bin/sh\necho 12.3\n");
  const own = found({ GMT_LIBRARY_PATH: it.path, PROJ_DATA: "/mine", GMTTS_GS });
  assert.deepEqual([own.PROJ_DATA, own.Ghostscript], ["/mine", `12.3 (${GMTTS_GS})`]);
  assert.equal(found({ GMT_LIBRARY_PATH: it.path, PROJ_LIB: "/mine" }).PROJ_DATA, "");
});

Deno.test("the first gmt on PATH outranks the system's library", WITH_C, () => {
  using it = installation("lib");
  using links = tempFolder();
  const library = `${it.path}/lib/libgmt.so.6`;
  Deno.mkdirSync(links.file("link"));
  Deno.symlinkSync(it.file("bin/gmt"), links.file("link/gmt"));
  write(links.file("script/gmt"), `#!/bin/sh\necho ${it.path}/lib/libgmt.so\n`);
  for (const first of [it.file("bin"), links.file("link"), links.file("script")]) {
    assert.equal(found({ PATH: `${first}:${PATH}` }).libgmt, library, first);
  }
  const real = dirname(run("bash", ["-c", "command -v gmt"]).stdout.trim());
  const later = found({ PATH: `${real}:${it.path}/bin:${PATH}` });
  assert.equal(later.GMT, gmt.gmtVersion().text);
  assert.doesNotMatch(later.Ghostscript, /^99/);
  assert.equal(found({ CONDA_PREFIX: it.path }).libgmt, library);
});

Deno.test("on Windows, a conda environment has libgmt in Library/bin", () => {
  using folder = tempFolder();
  const library = write(folder.file("Library/bin/gmt.dll"));
  assert.ok(candidatesAt(folder.path, "windows").includes(library));
});

Deno.test("a variable also reaches a C runtime that keeps its own copy", WITH_C, () => {
  using folder = tempFolder();
  const log = folder.file("log");
  const set = variableSetter(compile(
    `#include <stdio.h>
    int _putenv_s(const char *name, const char *value) {
      FILE *log = fopen("${log}", "a");
      fprintf(log, "%s=%s;", name, value);
      return fclose(log);
    }`,
    folder.file("runtime.so"),
  ));
  set("GMTTS_TRIED", "one");
  assert.equal(Deno.env.get("GMTTS_TRIED"), "one");
  set("GMTTS_TRIED", undefined);
  assert.equal(Deno.env.has("GMTTS_TRIED"), false);
  assert.equal(Deno.readTextFileSync(log), "GMTTS_TRIED=one;GMTTS_TRIED=;");
});

Deno.test("the GMT under test projects by an EPSG code", () => {
  const table = gmt.mapproject({ data: [[15, 40]], projection: "EPSG:32633" });
  assertClose(table.toRows(), [[500_000, 4_427_757.219]], 1e-8);
});
