// Flights from Denver: great circles, and a rose of their azimuths from mapproject.
// Data: U.S. Bureau of Transportation Statistics (2008) and Federal Aviation Administration.
import * as gmt from "gmtts";
import { dataFile } from "./data.ts";

type Airport = { iata: string; longitude: number; latitude: number };
type Route = { origin: string; destination: string; count: number };
const airports = gmt.readTable(dataFile("airports.csv")).toObjects<Airport>();
const places = new Map(airports.map((it) => [it.iata, [it.longitude, it.latitude]]));
const routes = gmt.readTable(dataFile("flights-airport.csv")).toObjects<Route>()
  .filter((it) => it.origin === "DEN").sort((a, b) => a.count - b.count);
const [origin, ends] = [places.get("DEN")!, routes.map((it) => places.get(it.destination)!)];
const counts = routes.map((it) => it.count);
const azimuth = gmt.mapproject({ data: ends, origin, azimuth: true }).numbers("azimuth");

gmt.config({ MAP_FRAME_TYPE: "plain", FONT: "9p", MAP_GRID_PEN: "0.25p,gray70" });
const cmap = gmt.makecpt({ cmap: "matter", series: [0, 9000], truncate: [0.15, 1] });
using fig = new gmt.Figure();
fig.coast({
  region: "-129/18/-61/45+r",
  projection: `E${origin.join("/")}/17c`, // Azimuthal equidistant: routes from its centre are straight
  land: "#eeebe4",
  water: "#d9e7f0",
  borders: ["1/0.7p,gray60", "2/0.4p,white"],
  frame: "lrtb",
});
for (const [i, end] of ends.entries()) {
  const color = cmap.colorAt(counts[i]);
  fig.plot({ data: [origin, end], pen: `${0.25 + counts[i] / 5000}p,${color}` });
  fig.plot({ data: [end], style: "c0.12c", fill: color });
}
fig.colorbar({ cmap, label: "Flights from Denver in 2008", position: "JBC+o0/0.4c+w8c" });

fig.shiftOrigin({ xshift: 0.9, yshift: 0.8 });
const dial = { region: [0, 1, 0, 360], diameter: 2.6, frame: ["xg0.5", "yg45", "+gwhite"] };
const petals = { sector: 15, norm: true, fill: cmap.colorAt(5000) };
fig.rose({ ...dial, ...petals, azimuth, length: counts, labels: "W,E,S,N", noScale: true });
await fig.savefig("flights.png", { dpi: 150 });
