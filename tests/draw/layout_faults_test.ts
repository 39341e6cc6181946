/** What GMT misplaces in insets and panels. */
import assert from "node:assert/strict";
import * as gmt from "../../mod.ts";
import { redBox, spotsOf } from "../support/colors.ts";
import { assertSamePixels, picture } from "../support/mod.ts";

const box = { region: [0, 10, 0, 10] };
const small = { region: [12, 16, 36, 39] };
const cmap = new gmt.Palette("0 blue 100 green\n");
const CM = 72 / 2.54;

function assertNear(got: number[], want: number[]) {
  assert.ok(got.every((it, i) => Math.abs(it - want[i]) <= 2), `got ${got}, expected ${want}`);
}

/** Draws in the second of two panels, each 6 by 4 cm. */
const inPanel = (draw: (fig: gmt.Figure) => unknown) => (fig: gmt.Figure) => {
  using _ = fig.subplot({ ncols: 2, subsize: [6, 4], frame: "0" });
  fig.basemap({ ...box, projection: "X?", panel: 0 });
  fig.setPanel({ panel: 1 });
  draw(fig);
};

const inInset = (draw: (fig: gmt.Figure) => unknown) => (fig: gmt.Figure) => {
  fig.basemap({ ...box, projection: "X6c/4c", frame: "0" });
  using _ = fig.inset({ position: "TR", width: 5, height: 2 });
  draw(fig);
};

// Quirk: laterLayersAreRescaled
Deno.test("later layers keep the size of a map in an inset or a panel", async () => {
  for (const within of [inInset, inPanel]) {
    const draw = (projection?: string) =>
      picture(within((fig) => {
        fig.basemap({ ...small, projection: "M1.5c", frame: "0" });
        fig.plot({ x: 15.6, y: 38.2, style: "c0.2c", fill: "red", projection });
        fig.text({ x: 13, y: 37, text: "A", projection });
      }));
    assertSamePixels(await draw(), await draw("M1.5c"));
  }
});

// Quirk: insetMissesPanelsMap
Deno.test("an inset lies on the map of its panel", async () => {
  const corner = { refpoint: [8, 0], cstype: "mapcoords" } as const;
  for (const projection of ["X?", "M?"]) {
    const map = (fig: gmt.Figure) => fig.basemap({ ...box, projection });
    const [, right, , bottom] = await redBox(inPanel((fig) => {
      map(fig);
      fig.plot({ x: [8, 10, 10, 8], y: [0, 0, 2, 2], fill: "red" });
    }));
    const [width, height] = [projection === "X?" ? 1.2 : 0.8, 0.8];
    for (const position of ["BR", corner] as const) {
      const got = await redBox(inPanel((fig) => {
        map(fig);
        using _ = fig.inset({ position, width, height, box: { fill: "red" } });
      }));
      assertNear(got, [right - width * CM, right, bottom - height * CM, bottom]);
    }
  }
});

// Quirk: insetIsCentredOnce
// Quirk: insetInPanelIsNotFitted
Deno.test("every layer of an inset in a panel is fitted and centred", async () => {
  const first = (fig: gmt.Figure) => fig.basemap({ ...small, projection: "M?", frame: "+gred" });
  const later = (fig: gmt.Figure) => {
    fig.basemap({ ...small, projection: "M?", frame: "+n" });
    fig.basemap({ frame: "+gred" });
  };
  for (const draw of [first, later]) {
    const [left, right, top, bottom] = await redBox(inPanel(inInset(draw)));
    const { width } = await spotsOf(inPanel(inInset(draw)));
    assertNear([bottom - top, width - (left + right) / 2], [2 * CM, 2.5 * CM]);
  }
});

Deno.test("a second inset is centred as the first is", async () => {
  const draw = (before: boolean) =>
    redBox((fig) => {
      fig.basemap({ ...box, projection: "X6c", frame: "0" });
      if (before) fig.inset({ position: "BL", width: 1 })[Symbol.dispose]();
      using _ = fig.inset({ position: "TR", width: 5, height: 2 });
      fig.basemap({ ...small, projection: "M?", frame: "+gred" });
    });
  assertNear(await draw(true), await draw(false));
});

// Quirk: ornamentNeedsPanelsMap
// Quirk: colorbarInInsetIsRescaled
Deno.test("a colour bar's ticks stay on it, alone in a panel or in an inset", async () => {
  const bar = (position: string) => (fig: gmt.Figure) => {
    fig.config({ MAP_TICK_PEN_PRIMARY: "8p,red", MAP_TICK_LENGTH_PRIMARY: "12p" });
    fig.colorbar({ cmap, position: `${position}+w2c/0.3c+h`, annot: 100 });
  };
  const onMap = (fig: gmt.Figure) => {
    fig.basemap({ ...box, projection: "X?", frame: "0" });
    bar("jMC")(fig);
  };
  for (const draw of [inPanel(bar("x1c/2c")), inPanel(bar("jMC")), inInset(onMap)]) {
    const [left, right] = await redBox(draw);
    assert.ok(right - left > 1.8 * CM && right - left < 2.8 * CM, `they span ${right - left}`);
  }
});

Deno.test("a colour bar leaves the map of its inset to later layers", async () => {
  const draw = (bar: boolean) =>
    redBox(inInset((fig) => {
      fig.basemap({ ...box, projection: "X?", frame: "0" });
      if (bar) fig.colorbar({ cmap, position: "jMC+w2c/0.3c+h", frame: "0" });
      fig.plot({ x: 1, y: 1, style: "c0.2c", fill: "red" });
    }));
  assert.deepEqual(await draw(true), await draw(false));
});

// Quirk: ornamentFallsApart
Deno.test("a legend and a logo keep their size and place on a fitted map", async () => {
  const ornaments = [
    (fig: gmt.Figure) =>
      fig.legend({ spec: { text: "S - s 0.4c red - - A" }, position: "TL", width: 1 }),
    (fig: gmt.Figure) => fig.logo({ position: "TL", width: 1.5, style: "no_label" }),
  ];
  const colors = [[255, 0, 0], [238, 86, 52]];
  for (const [i, ornament] of ornaments.entries()) {
    /** How far the ornament's red lies from the top left corner of the map, and its width. */
    const placeOf = async (within, projection: string) => {
      const draw = within((fig: gmt.Figure) => {
        fig.basemap({ ...box, projection, frame: "+gblue" });
        ornament(fig);
      });
      const [map, red] = [await spotsOf(draw, [0, 0, 255]), await spotsOf(draw, colors[i])]
        .map(({ spots }) =>
          [0, 1].map((axis) => spots.map((it) => it[axis]).sort((a, b) => a - b))
        );
      return [red[0][0] - map[0][0], red[1][0] - map[1][0], red[0].at(-1)! - red[0][0]];
    };
    const want = await placeOf((draw) => draw, "M4c");
    for (const within of [inPanel, inInset, (draw) => inPanel(inInset(draw))]) {
      assertNear(await placeOf(within, "M?"), want);
    }
  }
});
