/** The night against the height of the sun. */
import assert from "node:assert/strict";
import type * as gmt from "../../mod.ts";
import { spotsOf } from "../support/colors.ts";

/** Checks which of some places are filled. */
async function assertDark(map: object, options: object, dark: number[][], light: number[][]) {
  const base = (fig: gmt.Figure) => fig.basemap({ ...map, frame: "0" });
  const { spots } = await spotsOf((fig) => (base(fig), fig.solar({ ...options, fill: "red" })));
  const filled = new Set(spots.map(String));
  for (const place of [...dark, ...light]) {
    const dot = await spotsOf((
      fig,
    ) => (base(fig), fig.plot({ data: [place], style: "c3p", fill: "red" })));
    assert.equal(
      filled.has(String(dot.spots[dot.spots.length >> 1])),
      dark.includes(place),
      String(place),
    );
  }
}

// Quirk: nightIsFilledWrongly
Deno.test("the night is filled on a regional map and on a globe", async () => {
  const terminatorDatetime = "2023-11-10T16:00:00Z"; // The sun is over 64°W, 17°S.
  await assertDark({ region: [-12, 20, 38, 58], projection: "M4c" }, { terminatorDatetime }, [[
    17,
    54,
  ]], [[-8, 41]]);
  await assertDark({ region: [90, 110, 0, 20], projection: "M4c" }, { terminatorDatetime }, [[
    100,
    10,
  ]], []);
  await assertDark({ region: "g", projection: "G20/50/4c" }, { terminatorDatetime }, [[60, 40]], [[
    -20,
    20,
  ]]);
});

// Quirk: twilightIsMirrored
Deno.test("twilight lies where it should when neither pole is dark", async () => {
  const equinox = { terminatorDatetime: "2025-09-22T12:00:00Z", terminator: "astronomical" };
  await assertDark({ region: "d", projection: "Q0/8c" }, equinox, [[115, 0], [-170, 60]], [
    [98, 0],
    [170, 80],
  ]);
  const spring = { terminatorDatetime: "2024-04-16T06:00:00Z", terminator: "nautical" };
  await assertDark({ region: "d", projection: "W0/8c" }, spring, [[-90, -10]], [[90, 10], [0, 0]]);
});
