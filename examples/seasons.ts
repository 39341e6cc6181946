// Four years of weather in two cities: uneven error bars and histograms.
// The bars run from the 10th percentile, through the median, to the 90th.
// Data: NOAA's National Climatic Data Center.
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

type Day = { location: string; date: Date; temp_max: number };
const days = gmt.readTable(dataFile("weather.csv")).toObjects<Day>();
const cities = [["Seattle", "#1b7a8c", -0.12], ["New York", "#d1603d", 0.12]] as const;

gmt.config({ FONT_ANNOT_PRIMARY: "9p", FONT_LABEL: "10p", FONT_TAG: "10p", MAP_FRAME_PEN: "0.7p" });
using fig = new gmt.Figure();
{
  using _ = fig.subplot({
    ncols: 2,
    subsize: ["10c,4.5c", "7c"],
    tag: "(a)",
    tagPosition: "TR",
    margins: 0,
  });

  const frame = ["WSrt", "xa1+lMonth", "ya10f5+lDaily high (°C)"];
  fig.basemap({ panel: 0, region: [0.4, 12.6, -10, 40], projection: "X?", frame });
  for (const [label, fill, shift] of cities) {
    const data = Array.from({ length: 12 }, (_, month) => {
      const highs = days.filter((it) => it.location === label && it.date.getUTCMonth() === month)
        .map((it) => it.temp_max).sort((a, b) => a - b);
      const [low, y, high] = [0.1, 0.5, 0.9].map((q) => highs[Math.floor(q * highs.length)]);
      return { x: month + 1 + shift, y, below: y - low, above: high - y };
    });
    const bars = { yError: ["below", "above"], errorBar: `+w3p+p0.8p,${fill}` };
    fig.plot({ data, x: "x", y: "y", ...bars, style: "c0.2c", fill, label });
  }
  fig.legend({ position: { refpoint: "BC", offset: 0.3 } });

  const bins = { region: [-10, 40, 0, 200], series: 2, horizontal: true, projection: "X?" };
  fig.setPanel({ panel: 1 });
  for (const [city, color] of cities) {
    const data = days.filter((it) => it.location === city).map((it) => it.temp_max);
    fig.histogram({
      ...bins,
      data,
      stairs: true,
      pen: `1p,${color}`,
      frame: ["wSrt", "ya50+lDays", "xf5"],
    });
  }
}
await fig.savefig("seasons.png", { dpi: 150 });
