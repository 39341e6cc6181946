// One set of rates in three kinds of class, with a colour for the counties that have none.
// Data: U.S. Bureau of Labor Statistics (rates) and U.S. Census Bureau (boundaries).
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

// Texas, with the rates of every 40th county held back.
const inTexas = (row: gmt.UntypedRow) => row.id > 48_000 && row.id < 49_000;
const rates = gmt.readTable(dataFile("unemployment.tsv")).filter(inTexas);
const data = gmt.readFeatures(dataFile("us-10m.json"), { layer: "counties" }).filter(inTexas)
  .join(rates, { on: "id" })
  .derive({ percent: (row) => row.id % 80 === 1 ? NaN : 100 * row.rate });

using fig = new gmt.Figure();
const map = { region: [-107, -93, 25.5, 36.7], projection: "M7c", pen: "0.1p,gray40" };
for (const scheme of ["equal", "quantile", "natural"] as const) {
  const cmap = gmt.makecpt({ cmap: "YlOrRd", data, column: "percent", scheme, missing: "gray80" });
  fig.choropleth({ ...map, data, column: "percent", cmap });
  fig.colorbar({ label: `"${scheme}"`, unit: "%", length: 4.6, width: 0.3 });
  fig.shiftOrigin({ xshift: 7.5 });
}
await fig.savefig("classes.png", { dpi: 150 });
