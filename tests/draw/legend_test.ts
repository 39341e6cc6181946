import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { assertSame, assertShows, GRAPH, tempFile } from "../text/reading.ts";

const SPEC = "H 12p Key\nS 0.2c c 0.2c red - 0.5c Site\n";

Deno.test("legend lists what was labelled, in a white box at the top right", () => {
  const draw = (legend: (fig: gmt.Figure) => void) => (fig: gmt.Figure) => {
    fig.plot({ ...GRAPH, frame: true, x: [1, 2], y: [1, 2], pen: "1p,red", label: "Route" });
    legend(fig);
  };
  return assertSame(
    draw((fig) => fig.legend()),
    draw((fig) => fig.call("legend", ["-DjTR+o0.2", "-F+gwhite+p1p"])),
  );
});

Deno.test("legend takes its specification from a string as from a file", async () => {
  using file = tempFile(SPEC);
  const options = {
    ...GRAPH,
    position: "BL",
    width: "4c",
    height: "2c",
    lineSpacing: 1.5,
    box: true,
  } as const;
  await assertSame(
    (fig) => fig.legend({ ...options, spec: { text: SPEC } }),
    (fig) => fig.call("legend", [file.path, "-R0/10/0/10", "-JX10c", "-DjBL+w4c/2c+l1.5", "-F"]),
  );
});

Deno.test("legend sets a paragraph in any script", () =>
  assertShows(
    (fig) => fig.legend({ ...GRAPH, spec: { text: "P\nT Данные café" }, position: "jTL+w6c" }),
    "Данные",
    "café",
  ));

Deno.test("legend refuses a specification of another kind", () => {
  using fig = new gmt.Figure();
  for (const spec of [["a.txt", "b.txt"], 5, { text: 5 }]) {
    assert.throws(() => fig.legend({ ...GRAPH, spec: spec as never }), gmt.GMTOptionError);
  }
});
