// A year of migration, as a GIF: the map is drawn once, and the birds move over it.
// Data: F. A. La Sorte and D. Fink (2017), doi:10.5061/dryad.5h9c4, from the records of eBird.
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

type Fix = { species: string; day: number; lon: number; lat: number };
const fixes = gmt.readTable(dataFile("bird-migration.csv")).toObjects<Fix>();
const birds = [
  ["American Golden-Plover", "#d98e04"],
  ["Blackpoll Warbler", "#1f3b73"],
  ["Solitary Sandpiper", "#b5322e"],
].map(([label, fill]) => ({ label, fill, track: fixes.filter((it) => it.species === label) }));
const calendar = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "long" });

gmt.config({ FONT_ANNOT_PRIMARY: "8p", MAP_FRAME_PEN: "0.5p" });
await gmt.animate({
  output: "migration.gif",
  frames: 24,
  fps: 4,
  dpi: 100,
  background(fig) {
    const colors = { land: "#e4ded2", water: "#cfe2ee" };
    fig.coast({ region: "g", projection: "G-80/20/10c", ...colors, areaThresh: 9000, frame: true });
    for (const { label, fill, track } of birds) {
      fig.plot({ data: track, x: "lon", y: "lat", pen: `0.6p,${fill}`, label });
    }
    fig.legend({ position: { refpoint: "ML", offset: [0.4, -1.2] } });
  },
  draw(fig, i) {
    const day = 8 + 15 * i;
    for (const { fill, track } of birds) {
      const { lon, lat } = track.findLast((it) => it.day <= day)!;
      fig.plot({ x: lon, y: lat, style: "c0.3c", fill, pen: "0.6p,white" });
    }
    const date = calendar.format(new Date(2015, 0, day));
    fig.text({ x: -112, y: -16, text: date, font: "11p,Helvetica-Bold" });
  },
});
