import { assertSamePixels, picture } from "../support/mod.ts";

const MAP = { region: [0, 4, 0, 4], projection: "X4c" };
const data = [{ lon: 1, lat: 2, name: "one" }, { lon: 3, lat: 1, name: "two" }];
const [named, listed] = [{ data, x: "lon", y: "lat" }, { x: [1, 3], y: [2, 1] }];

Deno.test("a list may stand beside columns that are chosen by name", async () => {
  const draw = (source) =>
    picture((fig) => fig.plot({ ...MAP, ...source, size: [0.5, 1], style: "cc" }));
  assertSamePixels(await draw(named), await draw(listed));
});

Deno.test("text takes its table as data too", async () => {
  assertSamePixels(
    await picture((fig) => fig.text({ ...MAP, ...named, text: "name" })),
    await picture((fig) => fig.text({ ...MAP, ...listed, text: ["one", "two"] })),
  );
});
