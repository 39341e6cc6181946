/** What a module crashes on or fails to draw, and is drawn another way. */
import { assertSamePixels, picture } from "../support/mod.ts";

// Quirk: ternaryLineSwapsArguments
Deno.test("ternary joins its points with a line when it has a pen and no style", async () => {
  const diagram = { region: [0, 100, 0, 100, 0, 100], width: "6c", frame: "afg" };
  const up = Math.sqrt(3) / 2;
  const line = { x: [0.35, 0.75, 0.55], y: [0.3 * up, 0.3 * up, 0.9 * up], pen: "2p,red" };
  const data = [[20, 30, 50], [60, 30, 10], [10, 90, 0]];
  assertSamePixels(
    await picture((fig) => fig.ternary({ ...diagram, data, pen: line.pen })),
    await picture((fig) => {
      fig.ternary({ ...diagram, data: [], style: "c0.1c" });
      fig.plot({ ...line, region: [0, 1, 0, 1], projection: "X6c" });
    }),
  );
});

// Quirk: logoCrashesOnObliqueMap
Deno.test("a logo lies on a map given by its corners as on the same map given by its sides", async () => {
  for (const position of ["TR", { refpoint: [4, 6], cstype: "mapcoords" }]) {
    const [corners, sides] = ["0/0/10/8+r", "0/10/0/8"].map((region) => (fig) => {
      fig.basemap({ region, projection: "M6c", frame: "none" });
      fig.logo({ position, width: "2c" });
      fig.plot({ x: 5, y: 2, style: "c0.3c", fill: "red" });
    });
    assertSamePixels(await picture(corners), await picture(sides));
  }
});
