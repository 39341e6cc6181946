import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSame, GRAPH, shown, tempFile } from "../text/reading.ts";

const RAW = ["-R0/10/0/10", "-JX10c"];

Deno.test("text takes an angle, a font and a justification for each point", async () => {
  using file = tempFile("2 2 30 14p,Times-Bold,red BL one\n6 7 -45 9p TR two words\n");
  await assertSame(
    (fig) =>
      fig.text({
        ...GRAPH,
        x: [2, 6],
        y: [2, 7],
        text: ["one", "two words"],
        angle: [30, -45],
        font: ["14p,Times-Bold,red", "9p"],
        justify: ["BL", "TR"],
      }),
    (fig) => fig.call("text", [file.path, ...RAW, "-F+a+f+j"]),
  );
});

Deno.test("text at a position takes a box and an offset", () =>
  assertSame(
    (fig) =>
      fig.text({ ...GRAPH, position: "TL", text: "a b", fill: "red", pen: "1p", offset: [1, -1] }),
    (fig) => fig.call("text", [...RAW, "-F+cTL+ta b", "-Gred", "-W1p", "-D1/-1"]),
  ));

Deno.test("text prints numbers, skips empty strings, and reads columns by name", async () => {
  const at = { ...GRAPH, x: [1, 2, 3], y: [1, 2, 3] };
  assert.deepEqual(await shown((fig) => fig.text({ ...at, text: [1, 2.5, 30] })), [
    "1",
    "2.5",
    "30",
  ]);
  assert.deepEqual(await shown((fig) => fig.text({ ...at, text: ["a", "", "c"] })), ["a", "c"]);
  const font = ["9p", "9p", "9p"];
  const withFonts = await shown((fig) => fig.text({ ...at, font, text: ["a", "", "c"] }));
  assert.equal(withFonts.join(""), "ac");
  using file = tempFile('name,lon,lat\n"Tromsø, Norge",2,3\n', ".csv");
  const named = { textfiles: file.path, x: "lon", y: "lat", text: "name" };
  assert.deepEqual(await shown((fig) => fig.text({ ...GRAPH, ...named })), ["Tromsø, Norge"]);
});

Deno.test("text refuses options that do not go together", () => {
  using fig = new gmt.Figure();
  const bad: gmt.TextOptions[] = [
    {},
    { x: 1, y: 1 },
    { position: "TL" },
    { position: "TL", text: ["a", "b"] },
    { position: "TL", text: "a", x: 1, y: 1 },
    { position: "TL", text: "a", angle: [1] },
  ];
  for (const options of bad) {
    assert.throws(() => fig.text({ ...GRAPH, ...options }), gmt.GMTOptionError);
  }
  assert.throws(() => fig.text({ ...GRAPH, x: [1, 2], y: [1, 2], text: ["a"] }), gmt.GMTDataError);
});
