/** Settings and palettes that are made between two panels. */
import * as gmt from "../../mod.ts";
import { assertSamePixels, hills, picture } from "../support/mod.ts";

Deno.test("a palette or setting that is made for the next panel holds there", async () => {
  const draw = (choose: "first" | "option" | "after") => (fig: gmt.Figure) => {
    {
      using _ = fig.subplot({ ncols: 3, subsize: "2c" });
      for (const [panel, cmap] of ["gray", "hot", "vik"].entries()) {
        if (choose === "first") fig.setPanel({ panel });
        using _ = gmt.config({ MAP_FRAME_PEN: `${panel + 1}p` });
        gmt.makecpt({ cmap, series: [-500, 500] });
        if (choose === "after") fig.setPanel({ panel });
        fig.grdimage({
          grid: hills(),
          cmap: true,
          projection: "X?",
          ...choose === "option" && { panel },
        });
      }
      gmt.makecpt({ cmap: "batlow", series: [0, 1] });
    }
    fig.colorbar({ frame: true });
  };
  const right = await picture(draw("first"));
  for (const way of ["option", "after"] as const) {
    assertSamePixels(await picture(draw(way)), right, way);
  }
});

// Quirk: oneOpenSideFillsPanel
Deno.test("a graph in a panel keeps the side that it is given", async () => {
  const draw = (projection: string) => (fig: gmt.Figure) => {
    using _ = fig.subplot({ subsize: ["2i", "2i"] });
    fig.basemap({ region: [0, 5, 0, 9], projection, frame: true, panel: 0 });
    fig.plot({ x: 1, y: 1, style: "c3mm", fill: "red" });
  };
  assertSamePixels(await picture(draw("X?/-3c")), await picture(draw("X2i/-3c")));
});
