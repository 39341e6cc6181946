import { assertDraws } from "../support/mod.ts";

Deno.test("a backslash between a plus and a letter is dropped, as GMT drops it", async () => {
  await assertDraws(
    (fig) => fig.basemap({ region: [0, 1, 0, 1], projection: "X4c", frame: { title: "a+\\z" } }),
    "gmt basemap -R0/1/0/1 -JX4c '-B+ta+\\z'",
  );
});
