import assert from "node:assert/strict";
import { GMT, OFFSETS } from "../../ffi/layout.ts";
import { HAS_ALL, lacks, run, tempFolder } from "../support/mod.ts";

function includeFolder(): string | undefined {
  const told = run("gmt", ["--show-sharedir"]).stdout.trim().replace(
    /share(\/gmt)?$/,
    "include/gmt",
  );
  return [told, "/usr/include/gmt"].find((folder) => {
    try {
      return Deno.statSync(`${folder}/gmt.h`).isFile;
    } catch {
      return false;
    }
  });
}

Deno.test("every offset and constant is the one in the installed C headers", {
  ignore: lacks("cc") || !includeFolder() && !HAS_ALL,
}, () => {
  const ours = Object.fromEntries([
    ...Object.entries(GMT).map(([name, value]) => [`GMT_${name}`, value]),
    ...Object.entries(OFFSETS).flatMap(([struct, fields]) =>
      Object.entries(fields).map(([field, at]) => [`offsetof(struct ${struct}, ${field})`, at])
    ),
    ["sizeof(gmt_grdfloat)", 4],
    ["sizeof(union GMT_UNIVECTOR)", 8],
    ["GMT_GRID_HEADER_SIZE", 892],
  ]);
  const prints = Object.keys(ours).map((it) => `printf("%s=%ld\\n", "${it}", (long)(${it}));`);
  using folder = tempFolder();
  const source = folder.file(
    "layout.c",
    `#include <stddef.h>\n#include <stdio.h>\n#include "gmt.h"\nint main(void) {${
      prints.join("\n")
    }}`,
  );
  const compiled = run("cc", [`-I${includeFolder()}`, source, "-o", folder.file("layout")]);
  assert.equal(compiled.code, 0, compiled.stderr);
  const lines = run(folder.file("layout"), []).stdout.trim().split("\n");
  const theirs = lines.map((line) => line.split("=")).map(([name, value]) => [name, Number(value)]);
  assert.deepEqual(ours, Object.fromEntries(theirs));
});
