// Life expectancy in Africa: countries in natural classes, with labels and a legend that find room.
// Data: Gapminder (life expectancy), and GMT's Digital Chart of the World (boundaries).
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

const rows = gmt.readTable(dataFile("gapminder-health-income.csv")).toObjects();
const years = new Map(rows.map(({ country, health }) => [country, health]));
const gapminder: Record<string, string> = {
  CD: "Congo, Dem. Rep.",
  CG: "Congo, Rep.",
  CI: "Cote d'Ivoire",
  CV: "Cape Verde",
  SZ: "Swaziland",
};
const data = gmt.countries()
  .filter((row) => row.continent === "Africa" && !/^(BV|SH|TF|YT|RE)$/.test(String(row.iso2)))
  .derive({ health: (row) => years.get(gapminder[String(row.iso2)] ?? row.name) ?? NaN });
const classes = { classes: 5, scheme: "natural", missing: "gray80" } as const;
const cmap = gmt.makecpt({ cmap: "YlGnBu", data, column: "health", ...classes });

using fig = new gmt.Figure({ width: "140mm", theme: "journal" });
const map = { region: "-30/-34/66/36+r", projection: "A17/0/?", frame: "lrbt" };
fig.coast({ ...map, land: "gray94", areaThresh: 2000 });
fig.choropleth({ data, column: "health", cmap, pen: "0.25p,gray30" });
fig.legend({ cmap, title: "Life expectancy (years)", position: "auto" });
fig.labels({ data, text: "name", font: 6, halo: true });
await fig.savefig("lifespan.png", { dpi: 200 });
