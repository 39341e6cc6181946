import assert from "node:assert/strict";
import { COMMANDS, dataCommands } from "../../cli/commands/mod.ts";
import { script } from "../../cli/completions/mod.ts";
import { lacks, run, tempFolder } from "../support/mod.ts";
import { gmtts } from "./gmtts.ts";

const ALL = [...COMMANDS, ...await dataCommands()];

const CASES: [string, string[]][] = [
  ["gmtts surf", ["surface"]],
  ["gmtts --libgmt x doc", ["doctor"]],
  ["gmtts triangulate ", ["delaunay-triples", "regular-grid"]],
  ["gmtts triangulate regular-grid --outg", ["--outgrid"]],
  ["gmtts surface info --date", ["--date-order"]],
  ["gmtts info --date-order ", ["dmy", "mdy", "ymd"]],
  ["gmtts completions ", ["bash", "fish", "zsh"]],
  ["gmtts help grdi", ["grdinfo"]],
];

Deno.test("bash completes commands, options and values, and leaves files to itself", async () => {
  using folder = tempFolder();
  const path = folder.file("gmtts.bash", (await gmtts("completions bash")).stdout);
  const driver = `source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
    "$(complete -p gmtts | sed 's/.*-F \\([^ ]*\\).*/\\1/')"; echo "\${COMPREPLY[@]}"`;
  const more = [["gmtts info --date-order = m", ["mdy"]], ["gmtts surface so", []]];
  for (const [line, want] of [...CASES, ...more]) {
    const { stdout, stderr } = run("bash", ["-c", driver, path, ...line.split(" ")]);
    assert.deepEqual([stdout.split(/\s/).filter(Boolean).sort(), stderr], [want, ""], line);
  }
});

Deno.test("fish completes the same", { ignore: lacks("fish") }, () => {
  using folder = tempFolder();
  const path = folder.file("gmtts.fish", script("fish", ALL));
  const env = { HOME: folder.path, XDG_CONFIG_HOME: folder.path, XDG_DATA_HOME: folder.path };
  for (const [line, want] of CASES) {
    const code = `function gmtts; end; source ${path}; complete -C '${line}'`;
    const { stdout } = run("fish", ["--no-config", "-c", code], { env });
    assert.deepEqual(stdout.trim().split("\n").map((it) => it.split("\t")[0]).sort(), want, line);
  }
});

Deno.test("zsh reads its script", { ignore: lacks("zsh") }, () => {
  using folder = tempFolder();
  const { code, stderr } = run("zsh", ["-n", folder.file("_gmtts", script("zsh", ALL))]);
  assert.deepEqual([code, stderr], [0, ""]);
});
