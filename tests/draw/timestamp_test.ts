import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { hasGMT } from "../../ffi/library.ts";
import { assertSame, assertShows, GRAPH, shown } from "../text/reading.ts";

Deno.test("timestamp shows the time and a label", async () => {
  const [time, label] = await shown((fig) => fig.timestamp({ label: "Карта 1+c/2/3" }));
  assert.match(time, /^ +\d{4} \S+ \d\d \d\d:\d\d:\d\d +$/);
  assert.equal(label.trim(), "Карта 1+c/2/3");
  await assertShows((fig) => fig.timestamp({ timefmt: "100%% տարի" }), "  100% տարի  ");
});

Deno.test("timestamp takes a place and a font, and one offset for both axes", () =>
  assertSame((fig) => {
    fig.basemap({ ...GRAPH, frame: true });
    fig.timestamp({ justify: "TR", offset: "1c", font: "Times-Bold", timefmt: "then" });
  }, (fig) => {
    fig.basemap({ ...GRAPH, frame: true });
    fig.call("plot", ["-T", "-U+jTR+o1c/1c", "--FONT_LOGO=Times-Bold", "--FORMAT_TIME_STAMP=then"]);
  }));

Deno.test("text in place of the time works from GMT 6.5, and says so before", async () => {
  const text = `${"Draft, été ".repeat(8)}+1`;
  if (hasGMT("6.5")) return await assertShows((fig) => fig.timestamp({ text }), `  ${text}  `);
  using fig = new gmt.Figure();
  assert.throws(() => fig.timestamp({ text }), { name: "GMTVersionError", message: /6\.5/ });
});
