// Day and night, served over HTTP on the port that the argument gives.
// Try http://127.0.0.1:8000/?lon=20&lat=35&time=2025-06-21T18:00Z
// Data: GSHHG, by P. Wessel and W. H. F. Smith.
import * as gmt from "gmtts";

async function globe(lon: number, lat: number, time: Date): Promise<Uint8Array<ArrayBuffer>> {
  using fig = new gmt.Figure();
  fig.coast({
    region: "g",
    projection: { name: "orthographic", centralMeridian: lon, centralLatitude: lat, width: 10 },
    land: "#e4d9b8",
    water: "#a9cfe8",
    areaThresh: 5000,
    frame: {
      title: `${time.toISOString().slice(0, 16).replace("T", " ")} UTC`,
      axis: { grid: 30 },
    },
  });
  for (const terminator of ["dayNight", "civil", "nautical", "astronomical"] as const) {
    fig.solar({ terminator, terminatorDatetime: time, fill: "midnightblue@80" });
  }
  return await fig.toBytes("png", { dpi: 150 });
}

async function answer(request: Request): Promise<Response> {
  const { pathname, searchParams: query } = new URL(request.url);
  if (pathname !== "/") return new Response("Not found\n", { status: 404 });
  const [lon, lat] = ["lon", "lat"].map((name) => Number(query.get(name) ?? 0));
  const time = new Date(query.get("time") ?? Date.now());
  const year = time.getUTCFullYear();
  if (Math.abs(lon) <= 180 && Math.abs(lat) <= 90 && year >= 1900 && year <= 2100) {
    return new Response(await globe(lon, lat, time), { headers: { "content-type": "image/png" } });
  }
  return new Response("Expected lon ±180, lat ±90 and a time from 1900 to 2100\n", { status: 400 });
}

gmt.config({ FONT_TITLE: "13p", MAP_GRID_PEN: "0.25p,white", MAP_FRAME_PEN: "0.5p" });
const onListen = ({ port }: Deno.NetAddr) => console.log(`http://127.0.0.1:${port}/`);
const port = Number(Deno.args[0] ?? 8000);
const server = Deno.serve({ hostname: "127.0.0.1", port, onListen }, answer);
Deno.addSignalListener("SIGINT", () => server.shutdown());
