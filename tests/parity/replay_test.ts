import assert from "node:assert/strict";
import { DPI, gmtPicture, ROOT, run, tempFolder } from "../support/mod.ts";

Deno.test("the replayer passes a right case, and fails a wrong picture or number", () => {
  using folder = tempFolder();
  Deno.mkdirSync(folder.file("files"));
  folder.file("files/map.png", gmtPicture("gmt basemap -R0/1/0/1 -JX3c -B"));
  const drawing = (region) => [
    { new: "fig" },
    { figure: "fig", call: "basemap", options: { region, projection: "X3c", frame: true } },
    { figure: "fig", picture: "map.png", dpi: DPI },
  ];
  const base64 = new Uint8Array(Float64Array.of(1, 3, 2, 4).buffer).toBase64();
  const numbers = (last) => [{
    call: "info",
    options: { data: [[1, 2], [3, last]], perColumn: true },
    returns: { $array: "float64", shape: [4], base64 },
  }];
  const cases = {
    good_picture: drawing([0, 1, 0, 1]),
    bad_picture: drawing([0, 1, 1, 2]),
    good_numbers: numbers(4),
    bad_numbers: numbers(4.001),
  };
  for (const [name, steps] of Object.entries(cases)) {
    Deno.mkdirSync(folder.file(`cases/${name}`), { recursive: true });
    folder.file(`cases/${name}/case.json`, JSON.stringify({ steps }));
  }
  const args = ["run", "-A", `${ROOT}/tests/parity/replay.ts`, folder.file("cases")];
  const { code, stdout } = run(Deno.execPath(), args, { env: { TMPDIR: folder.path } });
  assert.equal(code, 1);
  assert.match(stdout, /FAIL cases\/bad_picture: step 2 \(picture\)/);
  assert.match(stdout, /FAIL cases\/bad_numbers: .*is 4.001, expected 4/);
  assert.match(stdout, /parity: 2 passed, 2 failed/);
});
